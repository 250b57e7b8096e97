#include "plugins/vicon/vicon_reader.h"

#include "core/base/text.h"
#include "core/formats/device/force_sides.h"
#include "core/formats/device/stated_rate.h"
#include "core/formats/device/warnings.h"
#include "core/formats/limits.h"
#include "core/formats/text/table_recording.h"
#include "core/formats/text/table_time.h"
#include "core/formats/text/text_decoding.h"
#include "plugins/vicon/vicon_section.h"

#include <cmath>
#include <utility>

namespace fogscope {
namespace {

bool namesViconFrames(const Row& row)
{
    return row.cells.size() > 1 && row.cells[0] == "Frame" &&
           (row.cells[1] == "Sub Frame" || row.cells[1] == "SubFrame");
}

bool namesViconEvents(const Row& row)
{
    return row.cells.size() > 3 && row.cells[0] == "Subject" && row.cells[1] == "Context" &&
           row.cells[3].starts_with("Time");
}

/// The delimiter with which the text has a title, a lone number under it, and then a header of Vicon's.
std::optional<char> viconDelimiter(std::string_view text)
{
    for (const char delimiter : {',', '\t', ';'}) {
        RowScanner scanner(text.substr(0, 1 << 16), delimiter);
        std::size_t rateLine = 0;
        bool isUnderTitle = false;
        for (Row row; scanner.next(row);) {
            if (rateLine > 0 && row.line <= rateLine + 2 && (namesViconFrames(row) || namesViconEvents(row)))
                return delimiter;
            const bool isAlone = row.filledWidth() == 1;
            const bool isNumber = isAlone && finiteNumberIn(row.cells[0]);
            rateLine = isUnderTitle && isNumber ? row.line : rateLine;
            isUnderTitle = isAlone && !isNumber;
        }
    }
    return std::nullopt;
}

/// Takes a file's rows in order, and sorts them into sections.
class ViconSections {
public:
    ViconSections(const RowInput& input, std::filesystem::path path, const ReadOptions& options)
        : m_input(input), m_path(std::move(path)), m_options(options)
    {
    }

    void add(const Row& row)
    {
        const bool isAlone = row.filledWidth() == 1;
        if (isAlone && !finiteNumberIn(row.cells[0])) {
            closeSection();
            m_heading = {.title = excerpt(row.cells[0])};
            m_holdsEvents = false;
            m_endsInHeading = true;
        } else if (m_holdsEvents) {
            addEvent(row);
        } else if (!m_heading.components.empty()) {
            addUnderComponents(row);
        } else if (namesViconFrames(row)) {
            m_heading.components = textsOfRow(row);
        } else if (namesViconEvents(row)) {
            m_holdsEvents = true;
            m_endsInHeading = false;
        } else if (isAlone) {
            m_heading.rateHz = finiteNumberIn(row.cells[0]).value_or(missing);
        } else if (row.cells[0].empty()) {
            m_heading.groups = textsOfRow(row);
        } else if (m_endsInHeading && row.terminated) {
            m_warnings.push_back(say("{}, line {}: the section \"{}\" holds no frames, and was left out.",
                                     m_input.name(), row.line, m_heading.title));
            m_endsInHeading = false;
        }
    }

    Recording finish()
    {
        closeSection();
        if (m_parts.empty())
            fail("{} has no section of samples. Export Devices or Trajectories from Nexus.", m_input.name());
        if (m_parts.size() == 1)
            m_parts.front().streams.front().name = m_path.stem().string();
        Recording recording = joinedRecording(std::move(m_parts));
        std::vector<std::string> names;
        for (Stream& stream : recording.streams) {
            for (Channel& channel : stream.channels)
                channel.name = names.emplace_back(uniqueName(channel.name, names));
        }
        placeEvents(recording);
        // Frame numbers start anew in each capture, so they cannot place one file beside another.
        recording.start.reset();
        std::ranges::copy(m_warnings, std::back_inserter(recording.warnings));
        if (m_isCut || m_endsInHeading)
            recording.warnings.push_back(device::cutShortWarning(m_input.name(), recording.streams.back().span().endS));
        overruleGivenRate(recording, m_options, m_input.name());
        if (recording.streams.size() > 1 || !m_events.empty())
            recording.changedReadings.push_back(say("all its sections are read"));
        if (m_hasVolts || m_options.settings.contains("header") || m_options.settings.contains("time"))
            recording.changedReadings.push_back(say("its channels' names, units and times come from its own header"));
        else if (recording.streams.front().stretches.size() > 1)
            recording.changedReadings.push_back(say("frames that it lacks are gaps"));
        return recording;
    }

private:
    void addUnderComponents(const Row& row)
    {
        if (!m_table && row.cells[0].empty()) {
            m_heading.units = textsOfRow(row);
            m_hasVolts = m_hasVolts || std::ranges::count(m_heading.units, "V") > 0;
            return;
        }
        if (!m_table)
            m_table = std::make_unique<DeviceTableBuilder>(vicon::tableUnder(m_heading, m_input));
        m_table->checkWidth(row);
        m_table->add(row);
        m_endsInHeading = false;
    }

    /// An event is a moment, so it is given the length of one frame.
    void addEvent(const Row& row)
    {
        if (!row.terminated && row.cells.size() < 5) {
            m_isCut = true;
            return;
        }
        const std::vector<std::string> cells = textsOfRow(row);
        const double timeS = finiteNumberIn(cellOrEmpty(cells, 3)).value_or(missing);
        if (!(std::abs(timeS) < 1e9))
            fail("{}, line {}: the event has no time in seconds.", m_input.name(), row.line);
        const std::string name = (cells[1] == "General" ? "" : cells[1]) + " " + cells[2];
        const double frameS = isDeviceRate(m_heading.rateHz) ? 1 / m_heading.rateHz : 0.01;
        m_events.push_back(eventNamed(std::string(trimmed(name)), {timeS, timeS + frameS}));
    }

    void closeSection()
    {
        if (!m_table)
            return;
        DeviceTable table = std::exchange(m_table, nullptr)->finish();
        const auto isEmpty = [](const TextColumn& column) { return isEmptyColumn(column); };
        if (std::all_of(table.cells.columns.begin() + 2, table.cells.columns.end(), isEmpty)) {
            m_warnings.push_back(
                say("{}: the section \"{}\" holds no samples, and was left out.", m_input.name(), m_heading.title));
        } else {
            m_columns += table.meanings.size();
            if (m_columns > limits::columns)
                fail("{} has more than {} columns, which is the limit.", m_input.name(), limits::columns);
            m_parts.push_back(vicon::recordingOfSection(m_heading, table, m_path, m_options));
            m_parts.back().streams.front().name = m_heading.title;
        }
        m_isCut = table.isCut;
    }

    /// Events are timed from frame 1, which an export may leave out.
    void placeEvents(Recording& recording) const
    {
        if (m_events.empty())
            return;
        const double firstS = recording.start.value_or(ClockReading()).seconds;
        recording.annotationSets.resize(1, {importedRater, {}, true});
        std::vector<Event>& events = recording.annotationSets.front().events;
        for (Event event : m_events) {
            event.time = {event.time.startS - firstS, event.time.endS - firstS};
            events.push_back(std::move(event));
        }
        sortByTime(events);
    }

    const RowInput& m_input;
    std::filesystem::path m_path;
    const ReadOptions& m_options;
    vicon::Heading m_heading;
    std::unique_ptr<DeviceTableBuilder> m_table;
    std::vector<Recording> m_parts;
    std::vector<Event> m_events;
    std::vector<std::string> m_warnings;
    std::size_t m_columns = 0;
    bool m_holdsEvents = false;
    bool m_endsInHeading = false;
    bool m_isCut = false;
    bool m_hasVolts = false;
};

class ViconReader : public Reader {
public:
    std::string name() const override { return "Vicon Nexus"; }
    std::vector<std::string> extensions() const override { return {"csv", "txt"}; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        const auto decoded = decodeText(std::string(head));
        return decoded && viconDelimiter(decoded->text) ? Recognition::Certain : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& progress) const override
    {
        RowInput input(path, options, progress.part(0, 0.95));
        const char delimiter = viconDelimiter(input.head()).value_or(',');
        ViconSections sections(input, path, options);
        for (Row row; input.next(row, delimiter);)
            sections.add(row);
        Recording recording = sections.finish();
        std::ranges::copy(input.warnings(), std::back_inserter(recording.warnings));
        warnOfForcesWithoutSide(recording, input.name());
        return recording;
    }
};

} // namespace

std::shared_ptr<const Reader> viconReader()
{
    return std::make_shared<ViconReader>();
}

} // namespace fogscope
