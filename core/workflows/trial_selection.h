#pragma once

#include "core/model/counted_marks.h"
#include "core/store/pairing.h"
#include "core/workflows/input_files.h"
#include "core/workflows/open_trial.h"

namespace fogscope {

/// Which trials a workflow runs over.
struct TrialQuery {
    /// One study, one folder of takes, or any number of trials and files. With none, the open trial.
    std::vector<std::filesystem::path> paths;
    /// A filter on a study's trials, as `matches` takes it.
    std::vector<std::string> where;
    /// If set, only the study's trials that are stored in these folders.
    std::optional<std::set<std::filesystem::path>> only;
    /// Whether all the files are one trial.
    bool together = false;
    InputOptions input;

    std::optional<OpenTrial> open;
    /// The study that lists the open trial, which may be stored outside the study's folder.
    std::filesystem::path studyOfOpen;
    /// For a blinded rater: the only set that may be used, and whether conditions are left out.
    std::string onlyRater;
    bool hidesConditions = false;
};

/// One trial of a selection, with its sources read.
struct SelectedTrial {
    Trial trial;
    /// Its folder is empty if it is not stored.
    StudyTrial entry;
    /// The sets that may be used, in trial time.
    std::vector<AnnotationSet> sets;
    bool isOpen = false;
    /// For the work on this trial.
    Progress progress;
    /// The stamp of its trial.json when it was read. Empty for the open trial, and for one that is not stored.
    std::string stamp;
    /// Its place in the selection, from 0, for a job that goes through the trials twice.
    std::size_t position = 0;
    /// Its subject or, if it has none, a name that no other trial of the selection has.
    std::string person;
};

/// The one way through trials. A folder of several takes that is not a study yet is paired as a new study would be, and
/// nothing is written.
class TrialSelection {
public:
    using Use = std::function<void(const SelectedTrial&)>;

    TrialSelection(const Catalog& catalog, TrialQuery query, WarningLog& log);

    /// Whether the query names a study or a folder of takes, and not single trials.
    bool isStudy() const { return !m_takes.empty(); }
    /// The study whose settings apply: the one named, or the one that lists all the named trials. With neither, it has
    /// the default settings and no folder.
    const Study& study() const { return m_study; }
    /// The entries of a study that the query selects.
    std::vector<StudyTrial> entries() const;

    /// A trial of a study that cannot be read is an error, since figures without it would be wrong.
    void forEach(const Use& use, const Progress& progress) const;
    /// The same, but a study's trial for which `use` throws Error, as when it lacks a sensor, is left out with a
    /// warning. Throws Error if that leaves none.
    void forEachSuitable(const Use& use, const Progress& progress) const;
    /// For a workflow on one trial: all the files together.
    SelectedTrial single(const Progress& progress) const;

    /// The named raters' sets, or all of them. An unknown name is an error, except in a study, where a trial may lack
    /// any rater.
    std::vector<AnnotationSet> setsOf(const SelectedTrial& selected, const std::vector<std::string>& raters) const;
    /// The marks that count. It logs their warnings.
    CountedMarks marksOf(const SelectedTrial& selected, const std::vector<std::string>& raters) const;

private:
    void selectTakes();
    void findStudyOfNamedTrials();
    SelectedTrial readFiles(const std::vector<std::filesystem::path>& files, const InputOptions& input,
                            const Progress& progress) const;
    SelectedTrial readOpenTrial(const Progress& progress) const;
    SelectedTrial readTake(const ProposedTrial& take, const Progress& progress) const;
    SelectedTrial selected(Trial trial, const std::filesystem::path& folder, const Progress& progress) const;
    void forEachInFiles(const std::vector<std::filesystem::path>& files, const Use& use,
                        const Progress& progress) const;

    const Readers& m_readers;
    TrialQuery m_query;
    WarningLog& m_log;
    Study m_study;
    std::vector<ProposedTrial> m_takes;
};

} // namespace fogscope
