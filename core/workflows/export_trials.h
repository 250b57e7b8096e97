#pragma once

#include "core/workflows/batch.h"
#include "core/workflows/method_setup.h"
#include "core/workflows/trial_selection.h"

namespace fogscope {

struct ExportRequest {
    TrialQuery trials;
    std::filesystem::path output;
    /// The raters to include. With none, everyone.
    std::vector<std::string> raters;

    /// The rest is for datasets only.
    std::vector<MethodChoice> methods;
    std::optional<double> rateHz;
    bool anonymous = false;
    /// Gets the table of which new name is whose. It must not exist, since an earlier key cannot be rebuilt.
    std::filesystem::path keyFile;
};

struct ExportResult {
    std::vector<std::string> trials;
    /// How many were written to a file of events.
    std::size_t events = 0;
    std::size_t raters = 0;
    std::vector<std::string> warnings;
};

/// Writes a labelled HDF5 dataset.
ExportResult exportDataset(const Catalog& catalog, const ExportRequest& request, const Monitor& monitor = {});

enum class EventFormat { Table, Elan };
/// Writes the events of one trial.
ExportResult exportEvents(const Catalog& catalog, const ExportRequest& request, EventFormat format,
                          const Monitor& monitor = {});

/// Writes a study's dataset with `runBatch`: on all cores, and resuming an earlier run.
BatchOutcome
exportInBatch(const Catalog& catalog, const ExportRequest& request, Shard shard,
              const std::function<void(std::size_t done, std::size_t of, const std::string& trial)>& onTrial,
              const Monitor& monitor = {});

} // namespace fogscope
