#include "plugins/c3d/c3d_reader.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/formats/limits.h"
#include "core/formats/text/column_names.h"
#include "core/formats/text/text_decoding.h"
#include "core/formats/unit_inference.h"
#include "plugins/c3d/c3d_parameters.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

constexpr std::size_t blockBytes = 512;

/// The header and the parameters, which come before the frames.
struct C3dHead {
    std::string header;
    c3d::Processor processor;
    c3d::Parameters parameters;

    /// Counted from 1, as the format's manual does.
    std::size_t word(std::size_t number) const { return processor.word(header, 2 * (number - 1)); }
    double real(std::size_t number) const { return processor.real(header, 2 * (number - 1)); }

    /// A count that long recordings keep in two words of a parameter, since the header has only one.
    double longCount(const char* name, double otherwise) const
    {
        const std::vector<double> words = parameters.numbers(name);
        const auto withoutSign = [](double word) { return word < 0 ? word + 65536 : word; };
        return words.size() == 2 && std::isfinite(words[0] + words[1])
                   ? withoutSign(words[0]) + 65536 * withoutSign(words[1])
                   : otherwise;
    }
    double firstFrame() const { return longCount("TRIAL:ACTUAL_START_FIELD", double(word(4))); }
    double frames() const
    {
        const double stated = double(word(5)) - double(word(4)) + 1;
        if (word(5) < 65535)
            return stated;
        const double counted = longCount("TRIAL:ACTUAL_END_FIELD", 0) - firstFrame() + 1;
        return std::max(
            {stated, counted, parameters.number("POINT:LONG_FRAMES", 0), parameters.number("POINT:FRAMES", 0)});
    }
};

std::optional<c3d::Processor> processorOf(std::string_view head)
{
    const std::size_t at =
        head.size() < blockBytes || head[1] != 'P' ? 0 : static_cast<unsigned char>(head[0]) * blockBytes;
    if (at < 2 * blockBytes || at - blockBytes + 3 >= head.size())
        return std::nullopt;
    const int kind = static_cast<unsigned char>(head[at - blockBytes + 3]);
    return kind >= 84 && kind <= 86 ? std::optional(c3d::Processor{c3d::Processor::Kind(kind)}) : std::nullopt;
}

C3dHead readHead(const std::filesystem::path& path)
{
    const std::string bytes = readBytes(path, 512 * blockBytes);
    const auto processor = processorOf(bytes);
    if (!processor)
        fail("{} is damaged or cut short within its header.", displayName(path));
    const std::size_t start = (static_cast<unsigned char>(bytes[0]) - 1) * blockBytes + 4;
    return {bytes.substr(0, blockBytes), *processor,
            c3d::Parameters(std::string_view(bytes).substr(start), *processor)};
}

template <typename Value>
Value entryOr(const std::vector<Value>& values, std::size_t index, Value otherwise)
{
    return index < values.size() ? values[index] : otherwise;
}

/// Each frame holds its markers, and then several samples of every analog channel.
std::vector<std::vector<double>> readAnalog(const C3dHead& head, std::size_t channels,
                                            const std::filesystem::path& path, const Progress& progress)
{
    const bool isReal = head.real(7) < 0;
    const bool isUnsigned = lowered(entryOr<std::string>(head.parameters.texts("ANALOG:FORMAT"), 0, "")) == "unsigned";
    const std::size_t width = isReal ? 4 : 2;
    const std::size_t markerBytes = 4 * width * head.word(2);
    const std::size_t frameBytes = markerBytes + width * head.word(3);
    std::vector<double> offsets = head.parameters.numbers("ANALOG:OFFSET");
    std::vector<double> scales = head.parameters.numbers("ANALOG:SCALE");
    offsets.resize(channels, 0);
    scales.resize(channels, 1);
    const double generalScale = head.parameters.number("ANALOG:GEN_SCALE", 1);
    for (double& offset : offsets)
        offset += isUnsigned && offset < 0 ? 65536 : 0;

    std::vector<std::vector<double>> values(channels);
    InputFile file(path);
    file.read((head.word(9) - 1) * blockBytes);
    const double frames = head.frames();
    for (std::size_t done = 0; double(done) < frames && file.left() >= frameBytes; ++done) {
        const std::string_view frame = file.read(frameBytes).substr(markerBytes);
        for (std::size_t i = 0; i < frame.size() / width; ++i) {
            const std::size_t c = i % channels;
            const double stored = isReal       ? head.processor.real(frame, 4 * i)
                                  : isUnsigned ? double(head.processor.word(frame, 2 * i))
                                               : head.processor.integer(frame, 2 * i);
            values[c].push_back((stored - offsets[c]) * scales[c] * generalScale);
        }
        progress.report(file.fractionRead());
    }
    return values;
}

/// Plates of type 1 and 2 store their three forces first. Those of other types store parts of them, or volts.
void nameForcePlates(const c3d::Parameters& parameters, std::vector<Channel>& channels)
{
    const std::vector<double> types = parameters.numbers("FORCE_PLATFORM:TYPE");
    const std::vector<double> numbers = parameters.numbers("FORCE_PLATFORM:CHANNEL");
    const std::size_t perPlate = types.empty() ? 0 : numbers.size() / types.size();
    for (std::size_t plate = 0; plate < types.size() && perPlate >= 3; ++plate) {
        for (std::size_t axis = 0; axis < 3 && (types[plate] == 1 || types[plate] == 2); ++axis) {
            const double number = numbers[plate * perPlate + axis];
            if (!(number >= 1 && number <= double(channels.size())))
                continue;
            Channel& channel = channels[std::size_t(number) - 1];
            channel.role.quantity = Quantity::Force;
            channel.role.axis = std::array{Axis::X, Axis::Y, Axis::Z}.at(axis);
            channel.unit = channel.unit == "kN" ? "kN" : "N";
        }
    }
}

/// An event is a moment, so it is given the length of one frame.
std::vector<Event> eventsOfHead(const C3dHead& head, double frameHz)
{
    std::vector<Event> events;
    const auto add = [&](const std::string& name, double timeS) {
        const double startS = timeS - (head.firstFrame() - 1) / frameHz;
        if (std::abs(startS) < 1e9)
            events.push_back(eventNamed(std::string(trimmed(name)), {startS, startS + 1 / frameHz}));
    };
    const std::vector<double> times = head.parameters.numbers("EVENT:TIMES");
    const std::vector<std::string> labels = head.parameters.texts("EVENT:LABELS");
    const std::vector<std::string> contexts = head.parameters.texts("EVENT:CONTEXTS");
    const double used = head.parameters.number("EVENT:USED", double(labels.size()));
    for (std::size_t i = 0; 2 * i + 1 < times.size() && double(i) < used; ++i) {
        const auto context = entryOr<std::string>(contexts, i, "");
        add(fmt::format("{} {}", context == "General" ? "" : context, entryOr<std::string>(labels, i, "")),
            60 * times[2 * i] + times[2 * i + 1]);
    }
    // Older files keep up to 18 in the header.
    for (std::size_t i = 0; times.empty() && i < std::min<std::size_t>(head.word(151), 18); ++i)
        add(decodeName(head.header.substr(396 + 4 * i, 4)), head.real(153 + 2 * i));
    sortByTime(events);
    return events;
}

class C3dReader : public Reader {
public:
    std::string name() const override { return "C3D"; }
    std::vector<std::string> extensions() const override { return {"c3d"}; }

    Recognition recognize(const std::filesystem::path& path, std::string_view head) const override
    {
        const bool isBinary = head.substr(0, blockBytes).find('\0') != std::string_view::npos;
        return isBinary && (processorOf(head) || lowered(path.extension().string()) == ".c3d") ? Recognition::Certain
                                                                                               : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& /*options*/,
                   const Progress& progress) const override
    {
        const std::string fileName = displayName(path);
        const C3dHead head = readHead(path);
        const double frameHz = head.real(11);
        const std::size_t perFrame = head.word(10);
        if (head.word(3) == 0)
            fail("{} has no analog channels. FogScope does not read markers.", fileName);
        if (!(frameHz > 1e-3 && frameHz < 1e7) || perFrame == 0 || head.word(3) % perFrame != 0 || head.word(9) < 2)
            fail("{} is damaged: the rates and counts in its header do not fit together.", fileName);
        const std::size_t count = head.word(3) / perFrame;
        if (count > limits::columns)
            fail("{} has more than {} channels, which is the limit.", fileName, limits::columns);

        std::vector<std::vector<double>> values = readAnalog(head, count, path, progress);
        if (values.front().empty())
            fail("{} is cut short before the end of its first frame.", fileName);
        Stream stream = regularStream(path.stem().string(), values.front().size(), frameHz * double(perFrame));
        const std::vector<std::string> labels = head.parameters.texts("ANALOG:LABELS");
        const std::vector<std::string> units = head.parameters.texts("ANALOG:UNITS");
        std::vector<std::string> names;
        for (std::size_t i = 0; i < count; ++i) {
            const auto label = entryOr<std::string>(labels, i, "");
            names.push_back(uniqueName(label.empty() ? fmt::format("analog {}", i + 1) : label, names));
            stream.channels.push_back(
                channelNamed(names.back(), entryOr<std::string>(units, i, ""), std::move(values[i])));
        }
        nameForcePlates(head.parameters, stream.channels);

        Recording recording{.warnings = inferUnits(stream, fileName)};
        if (double(stream.size()) < head.frames() * double(perFrame))
            recording.warnings.push_back(
                say("{} is cut short. Its first {:.6g} s could be read.", fileName, stream.span().endS));
        if (std::vector<Event> events = eventsOfHead(head, frameHz); !events.empty())
            recording.annotationSets.push_back({importedRater, std::move(events), true});
        recording.streams.push_back(std::move(stream));
        return recording;
    }
};

} // namespace

std::shared_ptr<const Reader> c3dReader()
{
    return std::make_shared<C3dReader>();
}

} // namespace fogscope
