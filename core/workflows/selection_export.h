#pragma once

#include "core/formats/dataset/dataset_writer.h"
#include "core/methods/method.h"
#include "core/model/study.h"

namespace fogscope {

struct ExportChoices {
    /// With none, everyone. A trial gives those of them that it has.
    std::vector<std::string> raters;
    std::vector<std::pair<std::shared_ptr<const Method>, Parameters>> methods;
    /// Every stream at this rate. Methods still run on the samples as recorded.
    std::optional<double> rateHz;
    /// Renames subjects, trials and files, and leaves out dates, notes and text that is not of the vocabulary.
    bool anonymous = false;
    Vocabulary vocabulary;
    /// Whether it is an error if a chosen rater is in none of the trials.
    bool needsEveryRater = true;
    /// Whether it is an error, and not a warning, if a method cannot run on a trial.
    bool needsEveryMethod = false;
};

/// Writes any number of trials into one dataset, which appears only at `commit()`.
class SelectionExport {
public:
    SelectionExport(const std::filesystem::path& path, ExportChoices choices);

    /// Returns warnings. A trial that lacks a method's sensors goes without that method. Throws Error or Cancelled.
    std::vector<std::string> add(const Trial& given, const Conditions& conditions, const Progress& progress = {});
    /// Changes the methods and their parameters, for the trials that are added from now on.
    void setMethods(decltype(ExportChoices::methods) methods) { m_choices.methods = std::move(methods); }
    /// Throws Error if a chosen rater is in none of the trials.
    void commit();

    /// `subject`, `trial` and the names that the dataset has for them.
    const Table& key() const { return m_key; }

private:
    DatasetWriter m_writer;
    ExportChoices m_choices;
    std::set<std::string> m_ratersSeen;
    /// By subject: their code, and how many trials they have so far.
    std::map<std::string, std::pair<std::string, int>> m_codes;
    Table m_key{"key", {"subject", "trial", "new_subject", "new_trial"}};
};

/// At another rate, each unbroken stretch from its own first sample. What would alias is filtered out first.
Stream resampledStream(const Stream& stream, double rateHz);

} // namespace fogscope
