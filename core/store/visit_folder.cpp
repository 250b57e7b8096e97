#include "core/store/visit_folder.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/elan/annotation_files.h"
#include "core/formats/elan/media_links.h"
#include "core/formats/text/column_names.h"
#include "core/formats/text/table_layout.h"
#include "core/formats/text/text_decoding.h"
#include "core/store/file_names.h"
#include "core/store/trial_store.h"
#include "core/video/chapters.h"

#include <algorithm>
#include <set>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> pathsUnder(const fs::path& folder)
{
    std::vector<fs::path> paths;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error), end;
         !error && entry != end && paths.size() < 5000; entry.increment(error)) {
        const std::string name = entry->path().filename().string();
        const bool isHidden = name.starts_with('.') || name.starts_with("~$");
        if (isHidden || entry.depth() > 0 || name.ends_with(trialFolderExtension))
            entry.disable_recursion_pending();
        if (std::error_code ignored; !isHidden && entry->is_regular_file(ignored))
            paths.push_back(absolutePath(entry->path()));
    }
    std::ranges::sort(paths);
    return paths;
}

/// The start of a file, taken as a table.
struct TableHead {
    explicit TableHead(const std::string& bytes)
        : text(decodeText(bytes).value_or(DecodedText()).text), layout(detectLayout(text))
    {
    }

    bool isMostlyWords() const
    {
        return !layout || 2 * std::ranges::count(layout->holdsText, true) > std::ssize(layout->holdsText);
    }

    std::string text;
    std::optional<TableLayout> layout;
};

/// Any text could be a table. One with a header and many rows of numbers is not a note or a list.
bool holdsSamples(const TableHead& head)
{
    if (head.isMostlyWords())
        return false;
    return head.text.size() > 1 << 14 || std::ranges::any_of(head.layout->names, [](const std::string& name) {
               const Role role = meaningOf(name).role;
               return role.quantity != Quantity::Other;
           });
}

} // namespace

bool isNoteOrList(const fs::path& path)
{
    const TableHead head(readBytes(path, 1 << 16));
    // A sensor's file that is empty, or ends at its header, is a fault that the user should hear of.
    if (!head.layout && lowered(path.extension().string()) == ".csv")
        return false;
    return !trimmed(head.text).empty() &&
           (head.isMostlyWords() || (head.layout->names.empty() && std::ranges::count(head.text, '\n') < 20));
}

std::optional<FolderFile::Kind> kindOfFile(const Readers& readers, const fs::path& path)
{
    if (hasVideoName(path))
        return FolderFile::Kind::Video;
    const std::string ending = lowered(path.extension().string());
    const auto takesEnding = [&](const auto& reader) {
        return !ending.empty() && std::ranges::count(reader->extensions(), ending.substr(1)) > 0;
    };
    if (std::ranges::none_of(readers, takesEnding))
        return std::nullopt;
    if (isAnnotationFile(path))
        return FolderFile::Kind::Annotations;
    try {
        const Reader* reader = readerFor(readers, path);
        const std::string head = readBytes(path, 1 << 16);
        if (reader && (reader->recognize(path, head) > Recognition::Possible || holdsSamples(TableHead(head))))
            return FolderFile::Kind::Recording;
    } catch (const Error&) {
        return std::nullopt;
    }
    return std::nullopt;
}

std::vector<FolderFile> filesInFolder(const Readers& readers, const fs::path& folder, const Progress& progress)
{
    std::vector<FolderFile> files;
    const std::vector<fs::path> paths = pathsUnder(folder);
    for (std::size_t i = 0; i < paths.size(); ++i) {
        progress.report(double(i) / double(paths.size()));
        if (const auto kind = kindOfFile(readers, paths[i]))
            files.push_back({paths[i], *kind});
    }
    std::ranges::stable_sort(files, {}, &FolderFile::kind);

    std::map<std::vector<std::string>, std::size_t> takes;
    std::map<FolderFile::Kind, std::set<std::size_t>> takesByKind;
    for (FolderFile& file : files) {
        const fs::path named = firstChapterAmong(paths, file.path);
        file.take =
            takes.try_emplace(takeWords(named.lexically_relative(absolutePath(folder))), takes.size()).first->second;
        takesByKind[file.kind].insert(file.take);
    }
    const std::size_t recordings = takesByKind[FolderFile::Kind::Recording].size();
    const std::size_t videos = takesByKind[FolderFile::Kind::Video].size();
    if (recordings == 1 ? videos <= maxCameras : recordings == 0 && videos == 1) {
        for (FolderFile& file : files)
            file.take = 0;
    }
    std::ranges::stable_sort(files, {}, &FolderFile::take);
    return files;
}

std::vector<fs::path> filesToOpen(const Readers& readers, const std::vector<fs::path>& paths)
{
    std::vector<fs::path> files;
    for (const fs::path& path : paths) {
        if (std::error_code ignored; !fs::is_directory(path, ignored) || asTrialFolder(path)) {
            files.push_back(path);
            continue;
        }
        const std::vector<FolderFile> found = filesInFolder(readers, path);
        if (found.empty())
            fail("{} is a folder with no trial in it, and no recording or video.", displayName(path));
        if (found.back().take > 0)
            fail("{} is a folder with {} takes in it (separate recordings). Choose the files of one take.",
                 displayName(path), found.back().take + 1);
        std::ranges::transform(found, std::back_inserter(files), &FolderFile::path);
    }
    // A trial is identified by its first recording, so that should be one with samples.
    std::stable_partition(files.begin(), files.end(), [](const fs::path& path) { return !isAnnotationFile(path); });
    return files;
}

std::vector<fs::path> linkedVideos(const fs::path& annotationFile, const ReadOptions& options)
{
    std::vector<fs::path> videos;
    const fs::path folder = absolutePath(annotationFile).parent_path();
    for (const std::string& media : parseAnnotationFile(readBytes(annotationFile), annotationFile, options).media) {
        const fs::path decoded = elan::percentDecoded(media);
        for (const fs::path& place :
             {folder / media, folder / decoded, folder / fs::path(media).filename(), folder / decoded.filename()}) {
            if (std::error_code ignored; hasVideoName(place) && fs::is_regular_file(place, ignored)) {
                videos.push_back(absolutePath(place));
                break;
            }
        }
    }
    return videos;
}

} // namespace fogscope
