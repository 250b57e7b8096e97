#pragma once

#include "core/io/reader.h"

namespace fogscope {

/// A file in a folder that FogScope can open.
struct FolderFile {
    enum class Kind { Recording, Video, Annotations };

    std::filesystem::path path;
    Kind kind = Kind::Recording;
    /// Files that seem to be of one take have the same number, from 0.
    std::size_t take = 0;
};

/// What a file in a folder is. Nothing for notes, lists and whatever else FogScope would not open by itself.
std::optional<FolderFile::Kind> kindOfFile(const Readers& readers, const std::filesystem::path& path);

/// Whether a file that is read as a table holds words, and few numbers or none. Throws Error if it cannot be read.
bool isNoteOrList(const std::filesystem::path& path);

/// The recordings, videos and annotation files in a folder and the folders directly in it, by take. Files are of one
/// take if they have the same `takeWords`. Where the recordings are all of one, so are the other files.
std::vector<FolderFile> filesInFolder(const Readers& readers, const std::filesystem::path& folder,
                                      const Progress& progress = {});

/// The paths, with each folder that is not a trial replaced by its files, and annotation files last. Throws Error if a
/// folder holds no take, or several.
std::vector<std::filesystem::path> filesToOpen(const Readers& readers, const std::vector<std::filesystem::path>& paths);

/// The videos that an ELAN document links to and that are there, by its own path or beside it.
std::vector<std::filesystem::path> linkedVideos(const std::filesystem::path& annotationFile);

} // namespace fogscope
