// An example of a Method in a plugin: how much one sensor's signal varies around each moment.

#include <core/dsp/series.h>
#include <core/methods/method.h>
#include <plugins/plugin.h>

#include <cmath>

namespace {

using namespace fogscope;

/// The standard deviation in each window, for windows that follow each other.
std::vector<double> deviations(std::span<const double> values, std::size_t window)
{
    std::vector<double> result;
    for (std::size_t start = 0; start + window <= values.size(); start += window)
        result.push_back(standardDeviation(values.subspan(start, window)));
    return result;
}

class IntensityMethod : public Method {
public:
    const MethodInfo& info() const override { return m_info; }

    Result compute(const MethodInput& input, const Parameters& parameters, const Progress& progress) const override
    {
        const Stream stream = bestMounts(m_info.needs.front(), input.sensors).front().stream();
        const Channel& channel = stream.channels.front();
        const auto window = std::max<std::size_t>(2, std::lround(parameters.number("window") * stream.rateHz));

        TrackBuilder tracks("intensity", stream.rateHz / double(window), {{"intensity", channel.unit}});
        for (const IndexRange& run : completeRuns(stream.stretches, {channel.values})) {
            progress.check();
            const std::vector<double> values = deviations(run.of(channel.values), window);
            std::vector<double> timeS(values.size());
            for (std::size_t i = 0; i < timeS.size(); ++i)
                timeS[i] = stream.timeS[run.begin + i * window + window / 2];
            if (!values.empty())
                tracks.addStretch(timeS, {values});
        }
        return {.tracks = {tracks.finish()},
                .summary = {{"channel", channel.name}},
                .lanes = {{.title = "Intensity", .tracks = {"intensity"}}}};
    }

private:
    MethodInfo m_info{.name = "intensity",
                      .title = "Intensity",
                      .summary = "The standard deviation of an accelerometer's first axis, window by window.",
                      .needs = {{.quantities = {Quantity::Acceleration}}},
                      .parameters = {{.name = "window",
                                      .title = "Window",
                                      .defaultValue = 1.0,
                                      .unit = "s",
                                      .minimum = 0.1,
                                      .maximum = 60,
                                      .step = 0.1,
                                      .help = "The time that each value covers."}},
                      .givesEvents = false};
};

} // namespace

FOGSCOPE_PLUGIN([](PluginOffer& offer) { offer.methods.push_back(std::make_shared<IntensityMethod>()); });
