#include "core/workflows/suggest/public_sets.h"

#include "core/base/files.h"
#include "core/store/trial_loader.h"

#include <algorithm>

namespace fogscope {
namespace {

using Paths = std::vector<std::filesystem::path>;

struct PublicSet {
    std::string name;
    std::string extension;
    /// A file's name gives its subject, up to this character. With none, all files are one trial of one subject.
    std::optional<char> subjectEnd;
    std::optional<double> rateHz;
};

Paths filesOfSet(const std::filesystem::path& folder, const PublicSet& set)
{
    Paths files;
    std::error_code error;
    for (const auto& entry : std::filesystem::directory_iterator(folder / set.name, error)) {
        if (entry.path().extension() == set.extension)
            files.push_back(absolutePath(entry.path()));
    }
    if (files.empty())
        fail("{} has no folder {} with {} files in it.", displayName(folder), set.name, set.extension);
    std::ranges::sort(files);
    return files;
}

suggest::LabelledTrial readPublicTrial(const Catalog& catalog, const PublicSet& set, const Paths& files,
                                       const Progress& progress)
{
    Answers answers;
    for (const auto& file : files)
        answers[file].rateHz = set.rateHz;
    const std::string name = displayName(files.front());
    const Trial trial = openTrial(catalog.readers, files, answers, progress.part(0, 0)).trial;
    const std::vector<AnnotationSet> sets = placedAnnotations(trial);
    if (sets.empty())
        fail("{} has no labels.", name);
    suggest::LabelledTrial labelled = suggest::labelledTrial(trial, sets.front());
    labelled.dataSet = set.name;
    labelled.subject = set.name + " " + (set.subjectEnd ? name.substr(0, name.find(*set.subjectEnd)) : "");
    return labelled;
}

} // namespace

std::vector<suggest::LabelledTrial> readPublicSets(const Catalog& catalog, const std::filesystem::path& folder,
                                                   const Progress& progress)
{
    std::vector<suggest::LabelledTrial> trials;
    for (const PublicSet& set : {PublicSet{"turning", ".txt", '_'},
                                 {"daphnet", ".txt", 'R'},
                                 {"stanford", ".csv", '_'},
                                 {"fogstar", ".csv", {}, 60}}) {
        const Paths files = filesOfSet(folder, set);
        if (!set.subjectEnd) {
            trials.push_back(readPublicTrial(catalog, set, files, progress));
            continue;
        }
        for (const auto& file : files)
            trials.push_back(readPublicTrial(catalog, set, {file}, progress));
    }
    return trials;
}

} // namespace fogscope
