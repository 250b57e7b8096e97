#include "core/store/pairing.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/formats/elan/annotation_files.h"
#include "core/formats/vocabulary_file.h"
#include "core/store/file_names.h"
#include "core/store/study_store.h"
#include "core/store/trial_loader.h"
#include "core/store/trial_store.h"
#include "core/store/visit_folder.h"
#include "core/video/chapters.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

struct FoundFiles {
    std::vector<fs::path> trials;
    std::vector<fs::path> recordings;
    std::vector<fs::path> videos;
};

bool isRecordingFile(const Readers& readers, const fs::path& path)
{
    const std::string ending = lowered(path.extension().string());
    const bool hasUsualName = std::ranges::any_of(readers, [&](const auto& reader) {
        return !ending.empty() && std::ranges::count(reader->extensions(), ending.substr(1)) > 0;
    });
    try {
        const Reader* reader = hasUsualName && !isAnnotationFile(path) ? readerFor(readers, path) : nullptr;
        return reader &&
               (reader->recognize(path, readBytes(path, 1 << 16)) > Recognition::Possible || !isNoteOrList(path));
    } catch (const Error&) {
        // It is proposed all the same, so that the user hears why it cannot be read.
        return true;
    }
}

FoundFiles filesUnder(const Readers& readers, const fs::path& folder, const Progress& progress)
{
    FoundFiles found;
    std::error_code error;
    fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error);
    for (; !error && entry != fs::recursive_directory_iterator(); entry.increment(error)) {
        progress.check();
        const fs::path& path = entry->path();
        const std::string name = path.filename().string();
        std::error_code ignored;
        if (name.starts_with('.') || name.starts_with("~$")) {
            entry.disable_recursion_pending();
        } else if (entry->is_directory(ignored) && asTrialFolder(path)) {
            found.trials.push_back(path);
            entry.disable_recursion_pending();
        } else if (entry->is_regular_file(ignored) && (hasVideoName(path) || isRecordingFile(readers, path))) {
            (hasVideoName(path) ? found.videos : found.recordings).push_back(path);
        }
    }
    if (error)
        fail("The folder {} cannot be read: {}.", displayName(folder), error.message());
    for (auto* paths : {&found.trials, &found.recordings, &found.videos})
        std::ranges::sort(*paths);
    return found;
}

StudyTrial entryFor(const fs::path& relative)
{
    return {
        .name = relative.stem().string(), .subject = subjectInName(relative), .conditions = conditionsInName(relative)};
}

std::set<fs::path> sourcesOfStored(const fs::path& folder)
{
    std::set<fs::path> paths;
    try {
        std::vector<std::string> warnings;
        const Trial trial = readTrial(folder, warnings);
        for (const Source* source : trial.sources())
            paths.insert(fs::weakly_canonical(source->path));
    } catch (const Error&) {
        // Opening it says what is wrong.
    }
    return paths;
}

/// Takes the stored trials' sources out of what is left to pair.
std::vector<ProposedTrial> storedTakes(FoundFiles& found, const fs::path& root)
{
    std::vector<ProposedTrial> takes;
    std::set<fs::path> used;
    for (const fs::path& folder : found.trials) {
        ProposedTrial& take = takes.emplace_back(ProposedTrial{entryFor(folder.lexically_relative(root))});
        take.entry.folder = folder;
        try {
            std::vector<std::string> warnings;
            const Trial trial = readTrial(folder, warnings);
            take.entry.name = trial.name;
            take.entry.subject = take.entry.subject.empty() ? trial.subject : take.entry.subject;
            std::ranges::transform(trial.recordings, std::back_inserter(take.recordings), &Source::path);
            for (const VideoSource& video : trial.videos) {
                take.videos.push_back(video.path);
                std::ranges::transform(video.chapters, std::back_inserter(take.videos), &Source::path);
            }
            used.merge(sourcesOfStored(folder));
        } catch (const Error&) {
            // It stays listed, and opening it says what is wrong.
        }
    }
    for (auto* paths : {&found.recordings, &found.videos})
        std::erase_if(*paths, [&](const fs::path& path) { return used.contains(fs::weakly_canonical(path)); });
    return takes;
}

/// Leaves the first chapter of each video in the list, to stand for the others, and returns those by it.
std::map<fs::path, std::vector<fs::path>> takeOutLaterChapters(std::vector<fs::path>& videos)
{
    std::map<fs::path, std::vector<fs::path>> later;
    std::map<std::string, fs::path> firsts;
    for (const fs::path& video : inChapterOrder(std::exchange(videos, {}))) {
        const auto name = chapterNameOf(video);
        const fs::path first = name ? firsts.try_emplace(name->video, video).first->second : video;
        (first == video ? videos : later[first]).push_back(video);
    }
    return later;
}

void putBackLaterChapters(ProposedTrial& take, const std::map<fs::path, std::vector<fs::path>>& later)
{
    for (const fs::path& video : std::exchange(take.videos, {})) {
        take.videos.push_back(video);
        if (const auto chapters = later.find(video); chapters != later.end())
            take.videos.insert(take.videos.end(), chapters->second.begin(), chapters->second.end());
    }
}

using TakeWords = std::vector<std::string>;

/// Whether all the words of one are in the other, in the same order.
bool namesFit(const TakeWords& a, const TakeWords& b)
{
    const TakeWords& longer = a.size() > b.size() ? a : b;
    auto from = longer.begin();
    return !a.empty() && !b.empty() && std::ranges::all_of(&longer == &a ? b : a, [&](const std::string& word) {
        from = std::find(from, longer.end(), word);
        return from != longer.end() && (++from, true);
    });
}

std::optional<std::size_t> takeByName(const std::vector<TakeWords>& takes, const TakeWords& video)
{
    if (const auto same = std::ranges::find(takes, video); same != takes.end())
        return std::ranges::count(takes, video) == 1 ? std::optional(std::size_t(same - takes.begin())) : std::nullopt;
    const auto fits = [&](const TakeWords& take) { return namesFit(take, video); };
    if (std::ranges::count_if(takes, fits) != 1)
        return std::nullopt;
    return std::size_t(std::ranges::find_if(takes, fits) - takes.begin());
}

/// The time in a file's name, if it has one, and the time it was last written.
using FileTimes = std::pair<std::optional<double>, double>;

FileTimes timesOf(const fs::path& file)
{
    std::error_code error;
    const auto written = fs::last_write_time(file, error);
    return {timeInName(file), error ? missing : std::chrono::duration<double>(written.time_since_epoch()).count()};
}

/// The nearest take must be close in time and the next nearest far off, since files that were copied together all have
/// about the same time.
std::optional<std::size_t> takeByTime(const std::vector<FileTimes>& takes, const FileTimes& video)
{
    std::vector<std::pair<double, std::size_t>> apart;
    const bool byNames =
        video.first && std::ranges::any_of(takes, [](const FileTimes& take) { return take.first.has_value(); });
    for (std::size_t i = 0; i < takes.size(); ++i) {
        const double apartS =
            byNames ? takes[i].first.value_or(missing) - *video.first : takes[i].second - video.second;
        if (!std::isnan(apartS))
            apart.emplace_back(std::abs(apartS), i);
    }
    std::ranges::sort(apart);
    if (apart.empty() || apart[0].first > 300 || (apart.size() > 1 && apart[1].first < 2 * apart[0].first + 30))
        return std::nullopt;
    return apart[0].second;
}

/// Files of one folder and one kind whose names differ only in the device are one take.
void addByWords(std::vector<ProposedTrial>& takes, std::map<std::pair<fs::path, TakeWords>, std::size_t>& known,
                const fs::path& path, const fs::path& root, bool isVideo)
{
    const fs::path relative = path.lexically_relative(root);
    const auto [place, isNew] = known.try_emplace(
        {relative.parent_path() / lowered(relative.extension().string()), takeWords(relative)}, takes.size());
    if (isNew)
        takes.push_back({entryFor(relative)});
    (isVideo ? takes[place->second].videos : takes[place->second].recordings).push_back(path);
}

void giveSite(Trial& trial, Site site)
{
    for (RecordingSource& source : trial.recordings) {
        for (const Stream& stream : source.data->streams) {
            for (const Channel& channel : stream.channels) {
                if (site != Site::Unknown && channel.role.site == Site::Unknown &&
                    channel.role.quantity != Quantity::Other)
                    source.corrections.try_emplace(channel.name, ChannelCorrection{channel.unit, channel.role})
                        .first->second.role.site = site;
            }
        }
    }
}

StudyTrial storeTake(const Readers& readers, const Study& study, const ProposedTrial& take, Site site,
                     const Progress& progress)
{
    std::vector<fs::path> files = take.recordings;
    files.insert(files.end(), take.videos.begin(), take.videos.end());
    Trial trial = openTrial(readers, files, {}, progress).trial;
    StudyTrial entry = take.entry;
    entry.subject = entry.subject.empty() ? trial.subject : entry.subject;
    trial.name = entry.name;
    trial.subject = entry.subject;
    giveSite(trial, site);
    const fs::path beside = files.front().parent_path();
    entry.folder =
        newTrialFolder(*beside.lexically_relative(study.folder).begin() == ".." ? study.folder : beside, entry.name);
    saveTrial(trial, entry.folder);
    return entry;
}

} // namespace

std::vector<ProposedTrial> proposeTrials(const Readers& readers, const fs::path& folder, const Progress& progress)
{
    const fs::path root = absolutePath(folder);
    FoundFiles found = filesUnder(readers, root, progress);
    const std::vector<ProposedTrial> stored = storedTakes(found, root);
    const auto laterChapters = takeOutLaterChapters(found.videos);
    std::vector<ProposedTrial> takes;
    std::map<std::pair<fs::path, TakeWords>, std::size_t> known;
    for (const fs::path& path : found.recordings)
        addByWords(takes, known, path, root, false);
    std::vector<TakeWords> words;
    std::vector<FileTimes> times;
    for (const ProposedTrial& take : takes) {
        words.push_back(takeWords(take.recordings.front().lexically_relative(root)));
        times.push_back(timesOf(take.recordings.front()));
    }
    for (const auto by : {ProposedTrial::PairedBy::Name, ProposedTrial::PairedBy::Time}) {
        std::erase_if(found.videos, [&](const fs::path& video) {
            const fs::path relative = video.lexically_relative(root);
            // A file is last written when its take ends, and a video ends with its last chapter.
            const fs::path& last = laterChapters.contains(video) ? laterChapters.at(video).back() : video;
            const auto index = by == ProposedTrial::PairedBy::Name ? takeByName(words, takeWords(relative))
                                                                   : takeByTime(times, timesOf(last));
            if (!index || takes[*index].videos.size() == maxCameras)
                return false;
            ProposedTrial& take = takes[*index];
            const std::string subject = subjectInName(relative);
            const bool isOtherSubject =
                !subject.empty() && !take.entry.subject.empty() && takeWords(subject) != takeWords(take.entry.subject);
            if (isOtherSubject || (!take.videos.empty() && take.pairedBy != by))
                return false;
            take.videos.push_back(video);
            take.pairedBy = by;
            return true;
        });
    }
    for (const fs::path& path : found.videos)
        addByWords(takes, known, path, root, true);
    for (ProposedTrial& take : takes)
        putBackLaterChapters(take, laterChapters);
    takes.insert(takes.end(), stored.begin(), stored.end());
    std::ranges::stable_sort(takes, {},
                             [](const ProposedTrial& take) { return std::tie(take.entry.subject, take.entry.name); });
    return takes;
}

bool isForStudy(const Readers& readers, const fs::path& path)
{
    if (asStudyFolder(path) || asTrialFolder(path))
        return !asTrialFolder(path);
    std::set<TakeWords> takes;
    std::error_code error;
    fs::recursive_directory_iterator entry(path, fs::directory_options::skip_permission_denied, error);
    for (; !error && entry != fs::recursive_directory_iterator() && takes.size() < 2; entry.increment(error)) {
        std::error_code ignored;
        if (entry->path().filename().string().starts_with('.') || asTrialFolder(entry->path()))
            entry.disable_recursion_pending();
        else if (entry->is_regular_file(ignored) && kindOfFile(readers, entry->path()) == FolderFile::Kind::Recording)
            takes.insert(takeWords(entry->path().lexically_relative(path)));
    }
    return takes.size() > 1;
}

Study newStudy(const fs::path& folder, const fs::path& ofFiles)
{
    return {
        .folder = absolutePath(folder), .name = displayName(absolutePath(ofFiles)), .vocabulary = defaultVocabulary()};
}

std::vector<std::string> addToStudy(const Readers& readers, Study& study, const std::vector<ProposedTrial>& proposed,
                                    Site site, const Progress& progress)
{
    std::vector<std::string> leftOut;
    std::vector<std::string> names(study.trials.size());
    std::ranges::transform(study.trials, names.begin(), &StudyTrial::name);
    makeFolder(study.folder);
    // A study that is kept away from its files lists trials that `proposeTrials` did not come across.
    std::set<fs::path> taken;
    for (const StudyTrial& entry : study.trials)
        taken.merge(sourcesOfStored(entry.folder));
    for (std::size_t i = 0; i < proposed.size(); ++i) {
        ProposedTrial take = proposed[i];
        if (std::ranges::count(study.trials, take.entry.folder, &StudyTrial::folder) > 0 ||
            (take.entry.folder.empty() &&
             taken.contains(fs::weakly_canonical((take.recordings.empty() ? take.videos : take.recordings).front()))))
            continue;
        take.entry.name = uniqueName(take.entry.name, names);
        try {
            study.trials.push_back(take.entry.folder.empty()
                                       ? storeTake(readers, study, take, site, progress.step(i, proposed.size()))
                                       : take.entry);
            names.push_back(take.entry.name);
        } catch (const Error& error) {
            leftOut.push_back(say("{} was left out. {}", take.entry.name, error.what()));
        }
    }
    return leftOut;
}

} // namespace fogscope
