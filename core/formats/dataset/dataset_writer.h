#pragma once

#include "core/base/files.h"
#include "core/formats/dataset/hdf5.h"
#include "core/methods/result.h"
#include "core/model/trial.h"

namespace fogscope {

inline constexpr const char* datasetFormat = "fogscope-dataset";
inline constexpr int datasetVersion = 1;

/// Writes the labelled HDF5 dataset of docs/formats.md, a trial at a time. The file appears only at `commit()`:
/// if anything fails or is cancelled before then, an earlier file of that name stays whole.
class DatasetWriter {
public:
    explicit DatasetWriter(const std::filesystem::path& path);

    /// `sets` are the annotations to include, in trial time. Throws Error or Cancelled.
    void add(const Trial& trial, const std::vector<AnnotationSet>& sets, const std::vector<Result>& results,
             const Progress& progress = {});
    /// Sets the conditions of the trial that was added last.
    void addConditions(const std::map<std::string, std::string>& conditions);
    /// Copies every trial of another dataset, and returns how many. Throws Error if this dataset already has one of
    /// them.
    std::size_t addTrialsOf(const std::filesystem::path& dataset);
    void commit();

    /// Throws Error if the dataset would replace one of a trial's sources. `add` checks this too.
    void refuseSourcesOf(const Trial& trial) const;

private:
    template <typename Write>
    void namingTheFile(Write write) const;

    std::filesystem::path m_path;
    FileReplacement m_replacement;
    std::optional<hdf5::Node> m_file;
    std::vector<std::string> m_trialNames;
};

} // namespace fogscope
