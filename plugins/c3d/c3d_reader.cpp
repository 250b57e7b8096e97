#include "plugins/c3d/c3d_reader.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/formats/device/force_sides.h"
#include "core/formats/device/warnings.h"
#include "core/formats/text/column_names.h"
#include "core/formats/unit_inference.h"
#include "plugins/c3d/force_plates.h"

#include <algorithm>

namespace fogscope {
namespace {

std::vector<Channel> analogChannels(const c3d::Parameters& parameters, std::vector<std::vector<double>> values)
{
    const std::vector<std::string> labels = parameters.texts("ANALOG:LABELS");
    const std::vector<std::string> units = parameters.texts("ANALOG:UNITS");
    std::vector<std::string> names;
    std::vector<Channel> channels;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const auto label = c3d::entryOr<std::string>(labels, i, "");
        names.push_back(uniqueName(label.empty() ? fmt::format("analog {}", i + 1) : label, names));
        channels.push_back(channelNamed(names.back(), c3d::entryOr<std::string>(units, i, ""), std::move(values[i])));
    }
    return channels;
}

void reportC3dReading(Recording& recording, const c3d::FrameLayout& layout, const std::string& fileName)
{
    const Stream& stream = recording.streams.front();
    if (layout.isCut)
        recording.warnings.push_back(device::cutShortWarning(fileName, stream.span().endS));
    if (layout.hasSurplus)
        recording.warnings.push_back(say("{} holds more data than its header counts. The first {:.6g} s were read.",
                                         fileName, stream.span().endS));
    if (layout.correctsHeader)
        recording.changedReadings.push_back(say("all its samples are read, which its header miscounts"));
    if (std::ranges::count(stream.channels, "mm/s^2", &Channel::unit) > 0)
        recording.changedReadings.push_back(say("its channels in mm/s² are accelerations"));
}

class C3dReader : public Reader {
public:
    std::string name() const override { return "C3D"; }
    std::vector<std::string> extensions() const override { return {"c3d"}; }

    Recognition recognize(const std::filesystem::path& path, std::string_view head) const override
    {
        const bool isBinary = head.substr(0, c3d::blockBytes).find('\0') != std::string_view::npos;
        return isBinary && (c3d::processorOf(head) || lowered(path.extension().string()) == ".c3d")
                   ? Recognition::Certain
                   : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& /*options*/,
                   const Progress& progress) const override
    {
        const std::string fileName = displayName(path);
        const c3d::Head head = c3d::readHead(path);
        const c3d::FrameLayout layout = c3d::layoutOf(head, path);
        c3d::Frames frames = c3d::readFrames(head, layout, path, progress);
        std::vector<Event> events = c3d::eventsOf(head, layout.frameHz);

        Recording recording{.streams = {regularStream(path.stem().string(), layout.frames * layout.samplesPerFrame,
                                                      layout.frameHz * double(layout.samplesPerFrame))}};
        Stream& stream = recording.streams.front();
        stream.channels = analogChannels(head.parameters, std::move(frames.analog));
        for (const c3d::ForcePlate& plate : c3d::resolveForcePlates(head.parameters, recording, fileName)) {
            const Side side = c3d::sideOfPlate(plate, head.parameters, stream, frames, events);
            for (const std::size_t force : plate.forces)
                stream.channels[force].role.side = side;
        }
        std::ranges::copy(inferUnits(stream, fileName), std::back_inserter(recording.warnings));
        warnOfForcesWithoutSide(recording, fileName);
        reportC3dReading(recording, layout, fileName);
        if (!events.empty())
            recording.annotationSets.push_back({importedRater, std::move(events), true});
        return recording;
    }
};

} // namespace

std::shared_ptr<const Reader> c3dReader()
{
    return std::make_shared<C3dReader>();
}

} // namespace fogscope
