#include "core/formats/absurd_input.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/dsp/series.h"
#include "core/formats/spill.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

constexpr double slowestRecordingHz = 0.01;
constexpr double fastestRecordingHz = 1e6;

/// The unit may be wrong or unknown, so the limit is relative to what the channel usually holds. The floors keep it
/// above any real movement, also in 16-bit counts, when a sensor mostly lies still.
double largestCredible(const Channel& channel)
{
    const Quantity quantity = channel.role.quantity;
    if (quantity == Quantity::Other)
        return 1e20;
    std::vector<double> sizes;
    for (std::size_t i = 0; i < channel.values.size(); i += channel.values.size() / 1000 + 1)
        sizes.push_back(std::abs(channel.values[i]));
    const double floor = quantity == Quantity::Force || channel.unit == "mg" || channel.unit == "mm/s^2" ? 1000
                         : quantity == Quantity::AngularVelocity || channel.unit.empty()                 ? 200
                                                                                                         : 10;
    return std::min(200 * std::fmax(quantile(sizes, 0.9), floor), 1e10);
}

} // namespace

void refuseAbsurdRate(double rateHz)
{
    if (!(rateHz >= slowestRecordingHz && rateHz <= fastestRecordingHz))
        fail("A sample rate of {} Hz is not possible. FogScope reads {} Hz to {} MHz.", rateHz, slowestRecordingHz,
             fastestRecordingHz / 1e6);
}

void refuseAbsurdRates(const Recording& recording, const std::string& fileName)
{
    if (recording.streams.empty())
        return;
    const double rateHz = std::ranges::max_element(recording.streams, {}, &Stream::rateHz)->rateHz;
    if (!(rateHz >= slowestRecordingHz && rateHz <= fastestRecordingHz))
        fail(
            "{} would have a sample rate of {:.6g} Hz, and FogScope reads {} Hz to {} MHz. Check the unit of its time.",
            fileName, rateHz, slowestRecordingHz, fastestRecordingHz / 1e6);
}

void dropAbsurdValues(Stream& stream, const std::string& fileName, std::span<const std::size_t> lines,
                      Recording& recording)
{
    std::size_t dropped = 0;
    std::string first;
    std::size_t firstRow = stream.size();
    for (Channel& channel : stream.channels) {
        const auto isAbsurd = [limit = largestCredible(channel)](double value) { return std::abs(value) > limit; };
        const double* found = std::ranges::find_if(channel.values, isAbsurd);
        if (found == channel.values.end())
            continue;
        if (const auto row = std::size_t(found - channel.values.begin()); row < firstRow) {
            firstRow = row;
            first = say("{:.6g} is not a possible value ({} {})", *found,
                        lines.empty() ? say("channel") : say("column"), channel.name);
        }
        SampleWriter kept(shouldSpill(double(stream.size() * stream.channels.size())));
        for (const double value : channel.values) {
            dropped += isAbsurd(value) ? 1 : 0;
            kept.push(isAbsurd(value) ? missing : value);
        }
        channel.values = kept.finish();
    }
    if (dropped == 0)
        return;
    recording.warnings.push_back(
        say("{}, {}: {}. {} taken as missing.", fileName,
            lines.empty() ? say("at {:.3f} s", stream.timeS[firstRow]) : say("line {}", lines[firstRow]), first,
            dropped == 1 ? say("It is") : say("It and {} more are", dropped - 1)));
    recording.changedReadings.push_back(say("impossible values are missing"));
}

} // namespace fogscope
