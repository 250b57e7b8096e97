#pragma once

#include "core/base/files.h"
#include "core/model/recording.h"

namespace fogscope::edf {

struct Signal {
    std::string label;
    std::string transducer;
    std::string unit;
    double physicalMinimum = 0;
    double physicalMaximum = 0;
    double digitalMinimum = 0;
    double digitalMaximum = 0;
    std::size_t samplesPerRecord = 0;

    bool holdsAnnotations() const { return label == "EDF Annotations" || label == "BDF Annotations"; }
};

struct Header {
    /// 2 in EDF, and 3 in BDF.
    std::size_t sampleBytes = 2;
    /// Negative while the recorder had not closed the file.
    double statedRecords = 0;
    double recordS = 0;
    /// Whether each record states its own time, and there may be gaps between them.
    bool isInterrupted = false;
    std::optional<ClockReading> start;
    std::vector<Signal> signals;

    std::size_t recordBytes() const;
};

/// Reads up to the first record. Throws Error with the cause.
Header readHeader(InputFile& file, const std::string& fileName);

} // namespace fogscope::edf
