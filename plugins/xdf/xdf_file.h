#pragma once

#include "core/base/progress.h"
#include "core/formats/device/warnings.h"
#include "core/formats/spill.h"

#include <filesystem>
#include <optional>

/// The contents of an XDF file as they are stored, after the specification in sccn/xdf.
namespace fogscope::xdf {

enum class Format { Int8, Int16, Int32, Int64, Float32, Double64, String };

struct ChannelInfo {
    std::string label;
    std::string unit;
    std::string type;
};

struct StreamInfo {
    std::string name;
    std::string type;
    Format format = Format::String;
    /// 0 for an irregular stream.
    double nominalHz = 0;
    /// Whether the sender says that it skips samples, so that its timestamps must not be smoothed.
    bool canDropSamples = false;
    /// At least one.
    std::vector<ChannelInfo> channels;
};

/// What must be added to the sender's clock, when it read `timeS`, to give the recorder's.
struct ClockOffset {
    double timeS = 0;
    double valueS = 0;
};

struct StoredStream {
    StreamInfo info;
    /// On the sender's clock.
    std::vector<double> timeS;
    /// One for each channel of a numeric stream.
    std::vector<SampleWriter> numbers;
    /// The texts of a string stream that are not empty, each with the index of its sample.
    std::vector<std::pair<std::size_t, std::string>> texts;
    std::vector<ClockOffset> offsets;
    /// The samples that follow a damaged part of the file.
    std::vector<std::size_t> breaks;
    std::optional<double> footerSamples;
    bool hasFooter = false;
};

struct Contents {
    std::vector<StoredStream> streams;
    device::Damage damage;
    bool endsInAChunk = false;
};

/// Nothing if the XML of a stream's header is malformed or describes no possible stream.
std::optional<StreamInfo> parseStreamHeader(std::string xml);
/// The `sample_count` in the XML of a stream's footer.
std::optional<double> footerSampleCount(std::string xml);

/// Reads every chunk, and after a damaged one goes on at the next boundary chunk. Throws Error or Cancelled.
Contents readChunks(const std::filesystem::path& path, const Progress& progress);

} // namespace fogscope::xdf
