#pragma once

#include "core/base/progress.h"

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>

namespace fogscope {

/// A file's name without its folder, for messages and exports.
std::string displayName(const std::filesystem::path& path);

/// An absolute path with no "..", and no slash at its end. Links are not followed.
std::filesystem::path absolutePath(const std::filesystem::path& path);

bool isSameFile(const std::filesystem::path& a, const std::filesystem::path& b);

/// Reads a file from start to end. Every failure throws Error with the cause.
class InputFile {
public:
    explicit InputFile(const std::filesystem::path& path);

    /// The next `count` bytes, or fewer at the end of the file. The view is valid until the next call.
    std::string_view read(std::size_t count);
    std::size_t size() const { return m_size; }
    std::size_t left() const { return m_size - m_position; }
    double fractionRead() const { return m_size > 0 ? double(m_position) / double(m_size) : 1; }

private:
    std::string m_name;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> m_file;
    std::string m_block;
    std::size_t m_size = 0;
    std::size_t m_position = 0;
};

/// Up to `limit` bytes from the start of a file. Throws Error with the cause.
std::string readBytes(const std::filesystem::path& path, std::size_t limit = std::string::npos);

/// "xxh128:" and the file's XXH3 128-bit hash, as `xxhsum -H2` prints it.
std::string hashFile(const std::filesystem::path& path, const Progress& progress = {});
std::string hashText(std::string_view text);

/// Makes a folder and its parents. Throws Error with the cause.
void makeFolder(const std::filesystem::path& folder);

/// Replaces a file atomically. Write to `temporary()` and call `commit()`; until then, and if anything fails, the
/// existing file stays intact.
class FileReplacement {
public:
    explicit FileReplacement(const std::filesystem::path& target);
    FileReplacement(const FileReplacement&) = delete;
    FileReplacement& operator=(const FileReplacement&) = delete;
    ~FileReplacement();

    /// A hidden path beside the target. If the target does not exist, the caller may create a folder there instead of a
    /// file.
    const std::filesystem::path& temporary() const { return m_temporary; }
    void commit();

private:
    std::filesystem::path m_target;
    std::filesystem::path m_temporary;
};

/// Replaces a file's contents by write, sync and rename. Throws Error with the cause.
void replaceFile(const std::filesystem::path& path, std::string_view contents);
/// The same, for contents that are too long to hold at once.
void replaceFileByPieces(const std::filesystem::path& path, std::size_t count,
                         const std::function<std::string(std::size_t)>& piece);

} // namespace fogscope
