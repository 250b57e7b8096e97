#include "plugins/actigraph/actigraph_files.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/device/description.h"
#include "core/formats/spill.h"
#include "core/formats/text/delimited_reader.h"
#include "core/formats/text/row_scanner.h"
#include "core/formats/text/table_settings.h"
#include "plugins/actigraph/gt3x_samples.h"

#include <algorithm>

namespace fogscope::gt3x {
namespace {

/// The ten lines above the samples. The first has "date format M/d/yyyy at 30 Hz".
struct ExportHeader {
    std::optional<double> rateHz;
    bool dayFirst = false;
    bool holdsEpochs = false;
    std::optional<double> startS;
    std::string limb;
};

ExportHeader exportHeaderIn(std::string_view text)
{
    text = text.substr(0, 4096);
    const std::string_view title = text.substr(0, text.find_first_of("\r\n"));
    const auto after = [&](std::string_view key) {
        const std::size_t at = title.find(key);
        return at == std::string_view::npos ? std::string_view() : title.substr(at + key.size());
    };
    const std::string_view format = after("date format ");
    const auto epoch = parseMoment(device::headerField(text, "Epoch Period (hh:mm:ss)"));
    ExportHeader header{.rateHz = device::loggerRateHz(after(" at ")),
                        .dayFirst = format.starts_with('d'),
                        .holdsEpochs = epoch && epoch->seconds >= 1,
                        .limb = std::string(after("Limb:"))};
    header.startS = device::secondsOfMoment(
        device::headerField(text, "Start Date") + " " + device::headerField(text, "Start Time"), header.dayFirst);
    return header;
}

/// ActiLife writes zeros where the device recorded nothing, and repeats the last sample in idle sleep mode.
void findFilledRows(Recording& recording, const std::string& fileName, const Progress& progress)
{
    Stream& stream = recording.streams.front();
    std::vector<Channel*> axes;
    for (Channel& channel : stream.channels) {
        if (channel.role.quantity == Quantity::Acceleration)
            axes.push_back(&channel);
    }
    if (axes.size() != 3)
        return;
    const auto repeats = [&](std::size_t i) {
        return std::ranges::all_of(axes, [&](const Channel* axis) { return axis->values[i] == axis->values[i - 1]; });
    };
    std::vector<IndexRange> zeros;
    double zeroS = 0;
    double heldS = 0;
    for (const IndexRange& run : runsWhere({1, stream.size()}, repeats)) {
        const double lengthS = double(run.size() + 1) / stream.rateHz;
        const bool isZero =
            std::ranges::all_of(axes, [&](const Channel* axis) { return axis->values[run.begin] == 0; });
        if (isZero && lengthS > 0.99) {
            zeros.push_back({run.begin - 1, run.end});
            zeroS += lengthS;
        } else if (lengthS >= 2) {
            heldS += lengthS;
        }
    }
    if (heldS > 0)
        recording.warnings.push_back(say("{} repeats one sample for {:.0f} s in all, as ActiLife does in idle sleep "
                                         "mode. Open the .gt3x file to have those times as gaps.",
                                         fileName, heldS));
    if (zeros.empty())
        return;
    for (Channel* axis : axes) {
        progress.check();
        SampleWriter values(shouldSpill(double(stream.size() * (stream.channels.size() + 1))));
        auto zero = zeros.begin();
        for (std::size_t i = 0; i < stream.size(); ++i) {
            zero += zero != zeros.end() && i == zero->end ? 1 : 0;
            values.push(zero != zeros.end() && i >= zero->begin ? missing : axis->values[i]);
        }
        axis->values = values.finish();
    }
    recording.warnings.push_back(
        say("{} has {:.0f} s of zeros, which ActiLife writes where nothing was recorded. They are read as missing.",
            fileName, zeroS));
    recording.changedReadings.push_back(say("its rows of zeros are missing samples"));
}

class ActigraphTable : public TableReader {
public:
    std::string name() const override { return "ActiGraph"; }
    std::vector<std::string> extensions() const override { return {"csv"}; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        const std::string text = textOfHead(head);
        const std::string title = lowered(std::string_view(text).substr(0, text.find_first_of("\r\n")));
        return title.find("---") < 2 && title.find("file created by actigraph") != std::string::npos
                   ? Recognition::Certain
                   : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& progress) const override
    {
        const std::string fileName = displayName(path);
        const ExportHeader header = exportHeaderIn(textOfHead(readBytes(path, 1 << 16)));
        // A user who says how to read the table, as release 0.1.0 needed, gets it as a plain one.
        if (options.settings.contains("header") || (header.holdsEpochs && options.rateHz))
            return delimitedReader()->read(path, options, progress);
        if (header.holdsEpochs)
            fail("{} holds ActiGraph's activity counts for each epoch, not raw samples. Open the .gt3x file, or export "
                 "it as raw CSV.",
                 fileName);
        ReadOptions completed = options;
        completed.rateHz = options.rateHz ? options.rateHz : header.rateHz;
        const ReaderSetting dates = table_settings::dates();
        completed.settings.emplace(dates.name, dates.choices.at(header.dayFirst ? 0 : 1));
        Recording recording = TableReader::read(path, completed, progress);

        Stream& stream = recording.streams.front();
        if (options.rateHz && header.rateHz && *options.rateHz != *header.rateHz && stream.rateHz == *options.rateHz)
            recording.warnings.push_back(
                say("{} states a rate of {:.6g} Hz, but is read at the {:.6g} Hz that was given.", fileName,
                    *header.rateHz, *options.rateHz));
        if (header.startS && !recording.start)
            recording.start = ClockReading{ClockReading::Kind::Local, *header.startS};
        // ActiLife may end a local time with a Z.
        if (recording.start && recording.start->kind == ClockReading::Kind::Utc)
            recording.start->kind = ClockReading::Kind::Local;
        device::placeChannels(stream, header.limb, path);
        findFilledRows(recording, fileName, progress);
        return recording;
    }

protected:
    void adjust(TablePlan& plan, std::string_view head, const std::filesystem::path& path) const override
    {
        RowScanner scanner(head, ',');
        Row row;
        scanner.next(row);
        bool isAtRule = false;
        while (!isAtRule && scanner.next(row))
            isAtRule = row.text.find("-----") < 2;
        device::planRowsFrom(plan, head, scanner.position(), scanner.line(), path);

        std::vector<std::string> names = plan.layout.names;
        if (names.empty()) {
            names = {"Accelerometer X", "Accelerometer Y", "Accelerometer Z"};
            if (!plan.layout.holdsClock.empty() && plan.layout.holdsClock.front())
                names.insert(names.begin(), "Timestamp");
            while (names.size() < plan.layout.holdsText.size())
                names.push_back(fmt::format("column {}", names.size() + 1));
        }
        std::vector<std::string> units;
        std::ranges::transform(names, std::back_inserter(units), unitOfColumn);
        plan.name(names, units);
        // Older exports number the axes as the counts do.
        for (const auto& [name, axis] : {std::pair{"axis1", Axis::Y}, {"axis2", Axis::X}, {"axis3", Axis::Z}}) {
            for (std::size_t i = 0; i < names.size(); ++i) {
                if (lowered(names[i]) == name)
                    plan.meanings[i] = {.role = {.quantity = Quantity::Acceleration, .axis = axis}, .unit = "g"};
            }
        }
    }
};

} // namespace

const Reader& csvReader()
{
    static const ActigraphTable reader;
    return reader;
}

} // namespace fogscope::gt3x
