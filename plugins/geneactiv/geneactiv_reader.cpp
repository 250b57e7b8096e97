#include "plugins/geneactiv/geneactiv_reader.h"

#include "core/base/files.h"
#include "core/formats/device/description.h"
#include "core/formats/text/delimited_reader.h"
#include "core/formats/text/text_decoding.h"
#include "plugins/geneactiv/geneactiv_files.h"

#include <algorithm>

namespace fogscope {
namespace {

bool isGeneactivBin(std::string_view head)
{
    return head.substr(0, 20).find("Device Identity") != std::string_view::npos &&
           head.find("Device Unique Serial Code:") != std::string_view::npos;
}

void turnButtonIntoEvents(Recording& recording)
{
    Stream& stream = recording.streams.front();
    const auto button = std::ranges::find(stream.channels, "button", &Channel::name);
    if (button == stream.channels.end())
        return;
    std::vector<Event> presses;
    for (const IndexRange& stretch : stream.stretches) {
        for (const IndexRange& run : runsWhere(stretch, [&](std::size_t i) { return button->values[i] > 0; }))
            presses.push_back({stream.spanOf(run), "button"});
    }
    stream.channels.erase(button);
    if (!presses.empty())
        recording.annotationSets.push_back({importedRater, std::move(presses), true});
}

class GeneactivReader : public Reader {
public:
    std::string name() const override { return "GENEActiv"; }
    std::vector<std::string> extensions() const override { return {"bin", "csv"}; }

    Recognition recognize(const std::filesystem::path& path, std::string_view head) const override
    {
        return isGeneactivBin(head) ? Recognition::Certain : geneactiv::csvReader().recognize(path, head);
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& progress) const override
    {
        const std::string head = readBytes(path, 1 << 16);
        // A user who says where the table starts, as release 0.1.0 needed, gets it as a plain one.
        if (!isGeneactivBin(head) && options.settings.contains("header"))
            return delimitedReader()->read(path, options, progress);
        Recording recording = isGeneactivBin(head) ? geneactiv::readBin(path, progress)
                                                   : geneactiv::csvReader().read(path, options, progress);
        const auto decoded = decodeText(head);
        const std::string& header = decoded ? decoded->text : head;
        recording.subject = device::headerField(header, "Subject Code");
        // The header's place comes before the one that a table takes from its file's name.
        for (Channel& channel : recording.streams.front().channels)
            channel.role = {.quantity = channel.role.quantity, .axis = channel.role.axis};
        device::placeChannels(recording.streams.front(), device::headerField(header, "Device Location Code"), path);
        turnButtonIntoEvents(recording);
        return recording;
    }

    Preview preview(const std::filesystem::path& path, const ReadOptions& options) const override
    {
        return isGeneactivBin(readBytes(path, 1 << 16)) ? Preview() : geneactiv::csvReader().preview(path, options);
    }
};

} // namespace

std::shared_ptr<const Reader> geneactivReader()
{
    return std::make_shared<GeneactivReader>();
}

} // namespace fogscope
