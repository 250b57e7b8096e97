#pragma once

#include "core/model/trial.h"

namespace fogscope::elan {

/// A video that a document links to.
struct Media {
    std::filesystem::path path;
    /// The time in the video at which the document's clock starts.
    double originS = 0;
};

/// An ELAN document, valid by the EAF 3.0 schema, to be kept in `folder`. Times are rounded to milliseconds. What lies
/// before 0 is cut off, with a warning. Media are linked by relative paths only.
std::string toEaf(const std::vector<AnnotationSet>& sets, const std::vector<Media>& media,
                  const std::filesystem::path& folder, std::vector<std::string>& warnings);

/// Writes an ELAN document. `sets` are in trial time, and are converted to the clock of the trial's first video, as
/// ELAN plays it, if there is one. Returns warnings about anything that could not be kept. Throws Error.
std::vector<std::string> writeEaf(const Trial& trial, std::vector<AnnotationSet> sets,
                                  const std::filesystem::path& path);

} // namespace fogscope::elan
