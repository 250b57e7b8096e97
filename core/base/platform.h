#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>

/// The calls that are not standard C++. They are POSIX unless they say otherwise, and take libraries to be ELF.
namespace fogscope::platform {

/// Returns once a file's or folder's contents are on the disk. Throws std::system_error.
void syncToDisk(const std::filesystem::path& path);

/// Whether files can be made in a folder. One that nobody may write to counts as read-only for root too.
bool isWritableFolder(const std::filesystem::path& folder);

/// Text in an encoding such as "UTF-16LE", as UTF-8. Nothing if it is not valid in that encoding.
std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding);

/// Loads a shared library for good, and gives the address of a symbol in it, or null if it has none. Throws
/// std::runtime_error with the cause if it cannot be loaded.
const void* loadSymbol(const std::filesystem::path& library, const char* name);

/// Whether a file is a shared library with none of its end missing.
bool isWholeLibrary(const std::filesystem::path& library);

/// The file of the program or shared library that holds an address. Empty if that is not known.
std::filesystem::path libraryHolding(const void* address);

/// The folder that the core library was loaded from.
std::filesystem::path libraryFolder();

/// Where the person who is logged in keeps programs' data. Empty if that is not known.
std::filesystem::path userDataFolder();

/// The bytes of a file, read from the disk as they are used. They last as long as `owner`, even if the file is deleted.
struct Mapping {
    std::string_view bytes;
    std::shared_ptr<const void> owner;
};

/// Empty if it cannot be mapped.
Mapping mapFile(std::FILE* file);
/// An unbuffered file on a folder's disk that has no name there. Null if it cannot be made, or if half of the files
/// that a program may have open are.
std::shared_ptr<std::FILE> namelessFile(const std::filesystem::path& folder);
/// Gives such a file a name. False where the system cannot, which is everywhere but on Linux.
bool nameFile(std::FILE* file, const std::filesystem::path& path);
/// Has the disk begin on what was written, without waiting for it. It does nothing but on Linux.
void startSyncToDisk(std::FILE* file);
/// Lets the program's other threads go before this one, and before those that it starts. It does nothing but on Linux.
void lowerThreadPriority();
/// Empty if the user has no home.
std::filesystem::path userCacheFolder();

/// Ends the program after some seconds, whatever it is doing then. A signal handler may call it.
void endProgramAfter(unsigned seconds);

} // namespace fogscope::platform
