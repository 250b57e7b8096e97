#include "core/base/files.h"

#include "core/base/error.h"
#include "core/base/platform.h"

#include <xxhash.h>

#include <cstdio>
#include <memory>
#include <random>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

using OpenFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

std::string lastError()
{
    return std::generic_category().message(errno);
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

InputFile::InputFile(const fs::path& path) : m_name(displayName(path)), m_file(nullptr, std::fclose)
{
    std::error_code error;
    if (fs::exists(path, error) && !fs::is_regular_file(path, error))
        fail("{} is {}.", m_name, fs::is_directory(path, error) ? "a folder, not a file" : "not an ordinary file");
    m_file.reset(std::fopen(path.c_str(), "rb"));
    if (!m_file)
        fail("{} cannot be opened: {}.", m_name, lastError());
    m_size = fs::file_size(path, error);
    if (error)
        fail("{} cannot be read: {}.", m_name, error.message());
}

std::string_view InputFile::read(std::size_t count)
{
    m_block.resize(std::min(count, left()));
    const std::size_t got = std::fread(m_block.data(), 1, m_block.size(), m_file.get());
    if (got < m_block.size())
        fail("{} cannot be read: {}.", m_name, std::ferror(m_file.get()) ? lastError() : "it shrank while it was read");
    m_position += got;
    return m_block;
}

std::string readBytes(const fs::path& path, std::size_t limit)
{
    InputFile file(path);
    std::string bytes;
    bytes.reserve(std::min(file.size(), limit));
    while (file.left() > 0 && bytes.size() < limit)
        bytes += file.read(std::min<std::size_t>(1 << 20, limit - bytes.size()));
    return bytes;
}

std::string hashFile(const fs::path& path, const Progress& progress)
{
    const std::unique_ptr<XXH3_state_t, XXH_errorcode (*)(XXH3_state_t*)> state(XXH3_createState(), XXH3_freeState);
    XXH3_128bits_reset(state.get());
    for (InputFile file(path); file.left() > 0;) {
        const std::string_view block = file.read(1 << 20);
        XXH3_128bits_update(state.get(), block.data(), block.size());
        progress.report(file.fractionRead());
    }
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
    replaceFileByPieces(path, 1, [&](std::size_t /*piece*/) { return std::string(contents); });
}

void replaceFileByPieces(const fs::path& path, std::size_t count, const std::function<std::string(std::size_t)>& piece)
{
    FileReplacement replacement(path);
    OpenFile file(std::fopen(replacement.temporary().c_str(), "wb"), std::fclose);
    bool isWhole = file != nullptr;
    for (std::size_t i = 0; isWhole && i < count; ++i) {
        const std::string bytes = piece(i);
        isWhole = std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size();
    }
    if (!isWhole || std::fclose(file.release()) != 0)
        fail("{} cannot be written: {}.", displayName(path), lastError());
    replacement.commit();
}

} // namespace fogscope
