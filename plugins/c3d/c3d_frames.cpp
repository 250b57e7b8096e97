#include "plugins/c3d/c3d_frames.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/samples.h"
#include "core/base/text.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace fogscope::c3d {
namespace {

/// Whether a label such as "S1:LHEE", "R.Toe" or "heel_left" is that of a marker on the foot of one side.
bool isOnFoot(const std::string& label, const std::string& side)
{
    static const std::set<std::string> parts{"hee", "heel", "toe", "toetip", "ank", "ankle", "cal", "calc", "fcc",
                                             "fal", "fm",   "mt",  "mth",    "met", "meta",  "mtp", "foot", "f"};
    std::string bare = lowered(label.substr(label.rfind(':') + 1));
    std::erase_if(bare, [](char c) { return c < 'a' || c > 'z'; });
    return std::ranges::any_of(std::array{side, side.substr(0, 1)}, [&](const std::string& mark) {
        return (bare.starts_with(mark) && parts.contains(bare.substr(mark.size()))) ||
               (bare.ends_with(mark) && parts.contains(bare.substr(0, bare.size() - mark.size())));
    });
}

std::vector<std::size_t> markersOnFoot(const Head& head, const std::string& side)
{
    const std::vector<std::string> labels = head.parameters.texts("POINT:LABELS");
    std::vector<std::size_t> markers;
    for (std::size_t i = 0; i < std::min(labels.size(), head.word(2)); ++i) {
        if (isOnFoot(labels[i], side))
            markers.push_back(i);
    }
    return markers;
}

Point meanOfMarkers(const Head& head, std::string_view frame, const std::vector<std::size_t>& markers)
{
    const double scale = head.real(7);
    const auto number = [&](std::size_t i) {
        return scale < 0 ? head.processor.real(frame, 4 * i) : scale * head.processor.integer(frame, 2 * i);
    };
    Point sum{};
    double seen = 0;
    for (const std::size_t marker : markers) {
        const Point point{number(4 * marker), number(4 * marker + 1), number(4 * marker + 2)};
        // A marker that was not seen has a negative residual, or lies at the origin.
        if (!(number(4 * marker + 3) >= 0) || point == Point{})
            continue;
        std::ranges::transform(sum, point, sum.begin(), std::plus());
        ++seen;
    }
    for (double& coordinate : sum)
        coordinate = seen > 0 ? coordinate / seen : missing;
    return sum;
}

} // namespace

Frames readFrames(const Head& head, const FrameLayout& layout, const std::filesystem::path& path,
                  const Progress& progress)
{
    const bool isUnsigned = lowered(entryOr<std::string>(head.parameters.texts("ANALOG:FORMAT"), 0, "")) == "unsigned";
    std::vector<double> offsets = head.parameters.numbers("ANALOG:OFFSET");
    std::vector<double> scales = head.parameters.numbers("ANALOG:SCALE");
    offsets.resize(layout.channels, 0);
    scales.resize(layout.channels, 1);
    const double generalScale = head.parameters.number("ANALOG:GEN_SCALE", 1);
    for (double& offset : offsets)
        offset += isUnsigned && offset < 0 ? 65536 : 0;
    const std::array markers{markersOnFoot(head, "left"), markersOnFoot(head, "right")};

    Frames frames{std::vector<std::vector<double>>(layout.channels)};
    for (std::vector<double>& values : frames.analog)
        values.reserve(layout.frames * layout.samplesPerFrame);
    InputFile file(path);
    file.read(layout.start);
    for (std::size_t done = 0; done < layout.frames; ++done) {
        const std::string_view frame = file.read(layout.frameBytes());
        if (frame.size() < layout.frameBytes())
            fail("{} changed while it was read.", displayName(path));
        for (std::size_t foot = 0; foot < 2; ++foot) {
            if (!markers.at(foot).empty())
                frames.feet.at(foot).push_back(meanOfMarkers(head, frame, markers.at(foot)));
        }
        const std::string_view analog = frame.substr(layout.markerBytes);
        for (std::size_t i = 0; i < analog.size() / layout.width; ++i) {
            const std::size_t c = i % layout.channels;
            const double stored = layout.width == 4 ? head.processor.real(analog, 4 * i)
                                  : isUnsigned      ? double(head.processor.word(analog, 2 * i))
                                                    : head.processor.integer(analog, 2 * i);
            frames.analog[c].push_back((stored - offsets[c]) * scales[c] * generalScale);
        }
        progress.report(file.fractionRead());
    }
    return frames;
}

} // namespace fogscope::c3d
