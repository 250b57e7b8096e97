#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// A file in a folder that FogScope can open.
struct FolderFile {
    enum class Kind { Recording, Video, Annotations };

    std::filesystem::path path;
    Kind kind = Kind::Recording;
    /// Files that seem to be of one take have the same number, from 0.
    std::size_t take = 0;
};

/// The kind of a file in a folder. Empty for notes, lists and other files that FogScope would not open automatically.
std::optional<FolderFile::Kind> kindOfFile(const Readers& readers, const std::filesystem::path& path);

/// Whether a file that is read as a table holds words, and few numbers or none. Throws Error if it cannot be read.
bool isNoteOrList(const std::filesystem::path& path);

/// The recordings, videos and annotation files in a folder and its direct subfolders, grouped by take. Files with the
/// same `takeWords` belong to one take. If all the recordings belong to one take, so do all the other files.
std::vector<FolderFile> filesInFolder(const Readers& readers, const std::filesystem::path& folder,
                                      const Progress& progress = {});

/// The paths, with each folder that is not a trial replaced by its files, and annotation files last. Throws Error if a
/// folder holds no take, or several.
std::vector<std::filesystem::path> filesToOpen(const Readers& readers, const std::vector<std::filesystem::path>& paths);

/// The existing videos that an ELAN document links to, found at the linked path or beside the document.
std::vector<std::filesystem::path> linkedVideos(const std::filesystem::path& annotationFile,
                                                const ReadOptions& options = {});

} // namespace fogscope
