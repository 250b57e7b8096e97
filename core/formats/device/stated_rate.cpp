#include "core/formats/device/stated_rate.h"

#include "core/base/translation.h"
#include "core/formats/device/warnings.h"
#include "core/formats/text/timestamps.h"
#include "core/formats/unit_inference.h"

#include <algorithm>
#include <cmath>

namespace fogscope {

bool isDeviceRate(double rateHz)
{
    return rateHz > 1e-3 && rateHz < 1e7;
}

bool keepsRate(std::span<const double> timeS, double rateHz, double toleranceS)
{
    if (timeS.empty() || !isDeviceRate(rateHz) || !(std::abs(timeS.front()) < 1e13))
        return false;
    for (std::size_t i = 0; i < timeS.size(); ++i) {
        if (!(std::abs(timeS[i] - timeS.front() - double(i) / rateHz) <= toleranceS))
            return false;
    }
    return true;
}

std::optional<Stream> streamOfStatedTimes(const std::string& name, std::span<const double> timeS, double rateHz)
{
    if (isDeviceRate(rateHz) && keepsRate(timeS, rateHz, 0.5 / rateHz))
        return regularStream(name, timeS.size(), rateHz);
    if (timeS.size() < 2 || !std::ranges::all_of(timeS, [](double t) { return std::abs(t) < 1e13; }) ||
        !std::ranges::is_sorted(timeS) || timeS.back() - timeS.front() < 1e-6)
        return std::nullopt;
    Stream stream = streamOfTimestamps(name, timeS, 1);
    return isDeviceRate(stream.rateHz) ? std::optional(std::move(stream)) : std::nullopt;
}

void overruleGivenRate(Recording& recording, const ReadOptions& options, const std::string& fileName)
{
    const double givenHz = options.rateHz.value_or(missing);
    if (std::ranges::none_of(recording.streams,
                             [&](const Stream& stream) { return std::abs(givenHz / stream.rateHz - 1) > 1e-5; }))
        return;
    recording.warnings.push_back(
        say("{} states its own sample rate, so the rate of {:.6g} Hz was not used.", fileName, givenHz));
    recording.changedReadings.push_back(say("its samples are at the rate that it states, not at {:.6g} Hz", givenHz));
}

void checkStreams(Recording& recording, const std::string& fileName)
{
    for (Stream& stream : recording.streams) {
        std::ranges::copy(inferUnits(stream, fileName, recording.changedReadings),
                          std::back_inserter(recording.warnings));
        if (stream.stretches.size() > 1)
            recording.warnings.push_back(device::gapWarning(fmt::format("{}: {}", fileName, stream.name), stream));
    }
}

} // namespace fogscope
