#include "core/base/platform.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <iconv.h>
#include <link.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>

namespace fogscope::platform {
namespace {

std::filesystem::path xdgFolder(const char* variable, const char* underHome)
{
    if (const char* named = std::getenv(variable); named && *named == '/')
        return named;
    const char* home = std::getenv("HOME");
    return home && *home == '/' ? std::filesystem::path(home) / underHome : "";
}

int openNameless(const std::filesystem::path& folder)
{
#ifdef O_TMPFILE
    if (const int descriptor = ::open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600); descriptor >= 0)
        return descriptor;
#endif
    std::string name = (folder / ".fogscope-XXXXXX").string();
    const int descriptor = ::mkstemp(name.data());
    if (descriptor >= 0)
        ::unlink(name.c_str());
    return descriptor;
}

} // namespace

bool isWholeLibrary(const std::filesystem::path& library)
{
    // The table of sections comes last.
    ElfW(Ehdr) header{};
    std::ifstream(library, std::ios::binary).read(reinterpret_cast<char*>(&header), sizeof header);
    std::error_code error;
    const std::size_t size = std::filesystem::file_size(library, error);
    return !error && size >= sizeof header && header.e_shoff <= size &&
           std::size_t(header.e_shnum) * header.e_shentsize <= size - header.e_shoff;
}

void syncToDisk(const std::filesystem::path& path)
{
    const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    // Some network file systems cannot sync a folder, and say so with EINVAL.
    const int error = file < 0 || (::fsync(file) != 0 && errno != EINVAL) ? errno : 0;
    if (file >= 0)
        ::close(file);
    if (error != 0)
        throw std::system_error(error, std::generic_category());
}

bool isWritableFolder(const std::filesystem::path& folder)
{
    using std::filesystem::perms;
    std::error_code error;
    const auto status = std::filesystem::status(folder, error);
    const perms writeBits = status.permissions() & (perms::owner_write | perms::group_write | perms::others_write);
    return std::filesystem::is_directory(status) && writeBits != perms::none && ::access(folder.c_str(), W_OK) == 0;
}

std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding)
{
    iconv_t converter = ::iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    std::string text(3 * bytes.size(), '\0');
    char* in = const_cast<char*>(bytes.data());
    char* out = text.data();
    std::size_t inLeft = bytes.size();
    std::size_t outLeft = text.size();
    // EINVAL is a character cut off by the end, as in a file's first few kilobytes.
    const bool valid = ::iconv(converter, &in, &inLeft, &out, &outLeft) != std::size_t(-1) || errno == EINVAL;
    ::iconv_close(converter);
    text.resize(text.size() - outLeft);
    return valid ? std::optional(std::move(text)) : std::nullopt;
}

const void* loadSymbol(const std::filesystem::path& library, const char* name)
{
    if (!isWholeLibrary(library))
        throw std::runtime_error("it is cut short, or is no library");
    void* handle = ::dlopen(std::filesystem::absolute(library).c_str(), RTLD_NOW | RTLD_LOCAL);
    if (!handle) {
        const std::string cause = ::dlerror();
        const std::string prefix = std::filesystem::absolute(library).string() + ": ";
        throw std::runtime_error(cause.starts_with(prefix) ? cause.substr(prefix.size()) : cause);
    }
    return ::dlsym(handle, name);
}

std::filesystem::path libraryHolding(const void* address)
{
    Dl_info info{};
    return ::dladdr(address, &info) != 0 && *info.dli_fname != 0 ? std::filesystem::absolute(info.dli_fname) : "";
}

std::filesystem::path libraryFolder()
{
    static const char anchor = 0;
    return libraryHolding(&anchor).parent_path();
}

std::filesystem::path userDataFolder()
{
    return xdgFolder("XDG_DATA_HOME", ".local/share");
}

Mapping mapFile(std::FILE* file)
{
    struct stat status {};
    if (::fstat(::fileno(file), &status) != 0 || status.st_size == 0)
        return {};
    const auto size = std::size_t(status.st_size);
    void* start = ::mmap(nullptr, size, PROT_READ, MAP_SHARED, ::fileno(file), 0);
    if (start == MAP_FAILED)
        return {};
    return {{static_cast<const char*>(start), size},
            std::shared_ptr<void>(start, [size](void* mapped) { ::munmap(mapped, size); })};
}

std::shared_ptr<std::FILE> namelessFile(const std::filesystem::path& folder)
{
    const int descriptor = openNameless(folder);
    if (descriptor < 0)
        return nullptr;
    std::FILE* file = descriptor < ::sysconf(_SC_OPEN_MAX) / 2 ? ::fdopen(descriptor, "w+b") : nullptr;
    if (!file) {
        ::close(descriptor);
        return nullptr;
    }
    std::setvbuf(file, nullptr, _IONBF, 0);
    return {file, [](std::FILE* open) { std::fclose(open); }};
}

bool nameFile(std::FILE* file, const std::filesystem::path& path)
{
    const std::string open = "/proc/self/fd/" + std::to_string(::fileno(file));
    return ::linkat(AT_FDCWD, open.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

void startSyncToDisk([[maybe_unused]] std::FILE* file)
{
#ifdef SYNC_FILE_RANGE_WRITE
    ::sync_file_range(::fileno(file), 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
}

void lowerThreadPriority()
{
#ifdef __linux__
    // On Linux, niceness belongs to a thread, and the process's id names its first thread.
    ::setpriority(PRIO_PROCESS, 0, ::getpriority(PRIO_PROCESS, id_t(::getpid())) + 10);
#endif
}

std::filesystem::path userCacheFolder()
{
    const std::filesystem::path all = xdgFolder("XDG_CACHE_HOME", ".cache");
    return all.empty() ? all : all / "fogscope";
}

void endProgramAfter(unsigned seconds)
{
    alarm(seconds);
}

} // namespace fogscope::platform
