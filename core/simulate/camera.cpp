#include "core/simulate/camera.h"

#include "core/base/files.h"
#include "core/dsp/random.h"
#include "core/video/encoding.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fogscope {
namespace {

/// Adds noise from a table of draws, since a draw for each pixel would take longer than all the rest.
void addPictureNoise(Image& image, const std::vector<int>& draws, Random& random)
{
    std::size_t next = random.index(draws.size() - image.pixels.size());
    for (std::uint32_t& pixel : image.pixels) {
        const int noise = draws[next++];
        std::uint32_t noisy = 0xFF000000;
        for (const int shift : {0, 8, 16})
            noisy |= std::uint32_t(std::clamp(int((pixel >> shift) & 0xFF) + noise, 0, 255)) << shift;
        pixel = noisy;
    }
}

} // namespace

Sound simulateSound(const GaitScript& script, const SimulatedCamera& camera)
{
    Random random(camera.seed);
    std::vector<double> wave(std::size_t(std::max(0.0, script.durationS - camera.startS) * Sound::rateHz));
    const auto add = [&](double startS, double durationS, const auto& valueAfter) {
        const auto first = std::lround((startS - camera.startS) * Sound::rateHz);
        const auto end = std::min<long>(first + long(durationS * Sound::rateHz), std::ssize(wave));
        for (long i = std::max(first, 0L); i < end; ++i)
            wave[std::size_t(i)] += valueAfter(double(i - first) / Sound::rateHz);
    };
    // A knock, and the room's echo of it.
    const auto knock = [&](double timeS, double peak) {
        add(timeS, 0.3, [&](double sinceS) {
            return peak * (0.9 * std::exp(-sinceS / 0.008) + 0.1 * std::exp(-sinceS / 0.06)) * random.uniform(-1, 1);
        });
    };
    for (const double tapS : script.tapsS)
        knock(tapS, 1);
    for (const Step& step : script.steps)
        knock(step.swing.endS, 0.25 * std::min(1.0, 0.15 + step.lengthM()) * random.uniform(0.7, 1.3));
    for (const Interval& stop : intervalsOf(script.events, label::vol)) {
        constexpr double callS = 0.4;
        add(stop.startS - 1, callS, [](double sinceS) {
            double tone = 0;
            for (int harmonic = 1; harmonic <= 6; ++harmonic)
                tone += std::sin(2 * std::numbers::pi * 160 * harmonic * sinceS) / harmonic;
            return 0.25 * std::sin(std::numbers::pi * sinceS / callS) * tone;
        });
    }
    std::vector<std::int16_t> samples(wave.size());
    std::ranges::transform(wave, samples.begin(), [&](double value) {
        return std::int16_t(std::clamp(20'000 * (value + camera.soundNoise * random.normal()), -32'767.0, 32'767.0));
    });
    return Sound(std::move(samples));
}

void writeSimulatedVideo(const std::filesystem::path& path, const GaitScript& script, const SimulatedCamera& camera,
                         const Progress& progress)
{
    Random random(camera.seed + 1);
    std::vector<int> draws(camera.pictureNoise > 0 ? std::size_t(4) * camera.view.width * camera.view.width : 0);
    std::ranges::generate(draws, [&] { return int(std::lround(camera.pictureNoise * random.normal())); });
    const auto count = std::size_t(std::max(1.0, (script.durationS - camera.startS) * camera.framesPerSecond));
    const auto draw = [&](std::size_t frame) {
        progress.report(double(frame) / double(count));
        Image image = drawFigure(script, camera.startS + double(frame) / camera.framesPerSecond, camera.view);
        if (!draws.empty())
            addPictureNoise(image, draws, random);
        return image;
    };
    FileReplacement replacement(path);
    writeVideo(replacement.temporary(), camera.framesPerSecond, count, draw,
               {camera.withSound ? simulateSound(script, camera) : Sound(), camera.compression});
    replacement.commit();
}

} // namespace fogscope
