#include "core/io/files.h"

#include "core/io/platform.h"
#include "core/model/error.h"

#include <xxhash.h>

#include <cstdio>
#include <memory>
#include <random>
#include <vector>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

using OpenFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

std::string lastError()
{
    return std::generic_category().message(errno);
}

/// Calls `consume` with each block of the file, until it returns false.
template <typename Consume>
void forEachBlock(const fs::path& path, std::size_t blockSize, Consume consume)
{
    std::error_code error;
    if (fs::exists(path, error) && !fs::is_regular_file(path, error))
        fail("{} is {}.", displayName(path),
             fs::is_directory(path, error) ? "a folder, not a file" : "not an ordinary file");
    const OpenFile file(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!file)
        fail("{} cannot be opened: {}.", displayName(path), lastError());
    std::vector<char> block(blockSize);
    while (const std::size_t size = std::fread(block.data(), 1, block.size(), file.get())) {
        if (!consume(std::string_view(block.data(), size)))
            return;
    }
    if (std::ferror(file.get()))
        fail("{} cannot be read: {}.", displayName(path), lastError());
}

std::string toHex(XXH128_hash_t hash)
{
    return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

} // namespace

std::string displayName(const fs::path& path)
{
    return absolutePath(path).filename().string();
}

fs::path absolutePath(const fs::path& path)
{
    const fs::path normal = fs::absolute(path.empty() ? "." : path).lexically_normal();
    return normal.has_filename() ? normal : normal.parent_path();
}

bool isSameFile(const fs::path& a, const fs::path& b)
{
    std::error_code error;
    return absolutePath(a) == absolutePath(b) || fs::equivalent(a, b, error);
}

std::string readBytes(const fs::path& path, std::size_t limit)
{
    std::string bytes;
    std::error_code error;
    if (const auto size = fs::file_size(path, error); !error)
        bytes.reserve(std::min<std::size_t>(size, limit));
    forEachBlock(path, 1 << 16, [&](std::string_view block) {
        bytes.append(block.substr(0, limit - bytes.size()));
        return bytes.size() < limit;
    });
    return bytes;
}

std::string hashFile(const fs::path& path, const Progress& progress)
{
    const std::unique_ptr<XXH3_state_t, XXH_errorcode (*)(XXH3_state_t*)> state(XXH3_createState(), XXH3_freeState);
    XXH3_128bits_reset(state.get());
    std::error_code error;
    const auto size = double(fs::file_size(path, error));
    double done = 0;
    forEachBlock(path, 1 << 20, [&](std::string_view block) {
        XXH3_128bits_update(state.get(), block.data(), block.size());
        progress.report((done += double(block.size())) / size);
        return true;
    });
    return "xxh128:" + toHex(XXH3_128bits_digest(state.get()));
}

std::string hashText(std::string_view text)
{
    return toHex(XXH3_128bits(text.data(), text.size()));
}

void makeFolder(const fs::path& folder)
{
    std::error_code error;
    fs::create_directories(folder, error);
    if (error)
        fail("The folder {} cannot be made: {}.", folder.string(), error.message());
}

FileReplacement::FileReplacement(const fs::path& target)
{
    std::error_code error;
    m_target = fs::weakly_canonical(absolutePath(target), error);
    if (error || !fs::is_directory(m_target.parent_path(), error))
        fail("{} cannot be written: its folder does not exist.", target.string());
    if (fs::exists(m_target, error) && !fs::is_regular_file(m_target, error))
        fail("{} cannot be written: it is not an ordinary file.", target.string());
    std::random_device random;
    m_temporary = m_target.parent_path() / fmt::format(".fogscope-{:08x}{:08x}.tmp", random(), random());
}

FileReplacement::~FileReplacement()
{
    std::error_code ignored;
    fs::remove_all(m_temporary, ignored);
}

void FileReplacement::commit()
{
    try {
        std::error_code ignored;
        if (const auto earlier = fs::status(m_target, ignored); fs::exists(earlier))
            fs::permissions(m_temporary, earlier.permissions(), ignored);
        platform::syncToDisk(m_temporary);
        fs::rename(m_temporary, m_target);
        platform::syncToDisk(m_target.parent_path());
    } catch (const std::system_error& error) {
        fail("{} cannot be written: {}.", displayName(m_target), error.code().message());
    }
}

void replaceFile(const fs::path& path, std::string_view contents)
{
    FileReplacement replacement(path);
    OpenFile file(std::fopen(replacement.temporary().c_str(), "wb"), std::fclose);
    if (!file || std::fwrite(contents.data(), 1, contents.size(), file.get()) != contents.size() ||
        std::fclose(file.release()) != 0)
        fail("{} cannot be written: {}.", displayName(path), lastError());
    replacement.commit();
}

} // namespace fogscope
