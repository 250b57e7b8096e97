#include "plugins/fogstar/fogstar_reader.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/labels/freeze_terms.h"
#include "core/formats/limits.h"
#include "core/formats/text/row_scanner.h"
#include "core/formats/text/table_reader.h"

#include <algorithm>
#include <array>

namespace fogscope {
namespace {

constexpr std::array fogstarTypes{"shuffling", "trembling", "akinetic"};
constexpr std::array fogstarTasks{
    "Timed Up and Go",      "standing", "walking", "walking through a doorway", "walking with water",
    "walking and counting", "360° turn"};
constexpr std::array takeColumns{std::pair{"subjectID", "subject"}, std::pair{"sessionID", "session"},
                                 std::pair{"taskID", "task"}};

/// The header and the rows of one take. The other rows are left blank, so that lines keep their numbers.
class FogstarTake : public TextSource {
public:
    FogstarTake(TextInput input, char delimiter) : m_input(std::move(input)), m_delimiter(delimiter) {}

    /// With no name, it takes the first. Returns the names of all.
    std::vector<std::string> find(std::string name)
    {
        std::vector<std::string> names;
        std::array<std::size_t, 3> columns{};
        for (bool more = true; more;) {
            more = m_input.fill(4 * limits::lineBytes);
            const std::string_view block =
                m_input.text().substr(0, more ? m_input.text().rfind('\n') + 1 : std::string_view::npos);
            if (block.empty() && more)
                fail("{} has a line longer than {} MiB, which is the limit.", m_input.name(), limits::lineBytes >> 20);
            RowScanner scanner(block, m_delimiter);
            for (Row row; scanner.next(row); m_text += row.terminated ? "\n" : "") {
                if (m_text.empty()) {
                    for (std::size_t i = 0; i < columns.size(); ++i)
                        columns.at(i) =
                            std::size_t(std::ranges::find(row.cells, takeColumns.at(i).first) - row.cells.begin());
                    m_text = row.text;
                    continue;
                }
                // A row that is cut short belongs to the take before it.
                if (std::ranges::max(columns) < row.filledWidth())
                    addTake(row, columns, names);
                name = name.empty() && !names.empty() ? names.front() : name;
                m_text += m_current == name ? row.text : "";
            }
            m_input.drop(block.size());
        }
        return names;
    }

    bool append(std::string& text) override
    {
        text += std::exchange(m_text, {});
        return false;
    }
    double fractionRead() const override { return 1; }

private:
    void addTake(const Row& row, const std::array<std::size_t, 3>& columns, std::vector<std::string>& names)
    {
        std::string name;
        for (std::size_t i = 0; i < columns.size(); ++i)
            name += fmt::format("{}{} {}", i > 0 ? ", " : "", takeColumns.at(i).second,
                                parseNumber(row.cells[columns.at(i)]).value_or(0));
        if (name != m_current && std::ranges::count(names, name) == 0)
            names.push_back(name);
        if (names.size() > limits::columns)
            fail("{} holds more than {} trials, which is the limit.", m_input.name(), limits::columns);
        m_current = std::move(name);
    }

    TextInput m_input;
    char m_delimiter;
    std::string m_text;
    std::string m_current;
};

/// Takes a channel of codes out of a stream.
Samples takeCodes(Stream& stream, const char* name)
{
    const auto found = std::ranges::find(stream.channels, name, &Channel::name);
    Samples codes = found == stream.channels.end() ? Samples() : found->values;
    std::erase_if(stream.channels, [&](const Channel& channel) { return channel.name == name; });
    return codes;
}

std::vector<Event> eventsOfCode(const Stream& stream, const Samples& codes, std::size_t code, const Event& like)
{
    std::vector<bool> flags(stream.size());
    std::transform(codes.begin(), codes.end(), flags.begin(), [&](double each) { return each == double(code); });
    std::vector<Event> events = eventsFrom(flaggedIntervals(stream, flags), like.label);
    for (Event& event : events)
        event.attributes = like.attributes;
    return events;
}

class FogstarReader : public TableReader {
public:
    std::string name() const override { return "FoG-STAR"; }
    std::vector<std::string> extensions() const override { return {"csv"}; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        const std::string text = textOfHead(head);
        const std::string_view header = std::string_view(text).substr(0, text.find_first_of("\r\n"));
        const auto has = [&](const char* name) { return header.find(name) != std::string_view::npos; };
        return has("ankleL_acc_x") && has("activity") && has("fog_severity") ? Recognition::Likely : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& progress) const override
    {
        Recording recording = TableReader::read(path, options, progress);
        recording.trialName = options.part;
        return recording;
    }

protected:
    TextInput open(const std::filesystem::path& path, const ReadOptions& options) const override
    {
        TextInput input = TableReader::open(path, options);
        const char delimiter = detectLayout(input.head()).value_or(TableLayout()).delimiter;
        auto take = std::make_unique<FogstarTake>(std::move(input), delimiter);
        const std::vector<std::string> names = take->find(options.part);
        if (options.part.empty() && names.size() > 1)
            throw Question(Question::About::Part, path, say("{} holds {} trials.", displayName(path), names.size()),
                           names);
        if (!options.part.empty() && std::ranges::count(names, options.part) == 0)
            fail("{} has no trial \"{}\". They are named like \"subject 1, session 1, task 1\".", displayName(path),
                 options.part);
        return {std::move(take), displayName(path)};
    }

    void adjust(TablePlan& plan, std::string_view /*head*/, const std::filesystem::path& /*path*/) const override
    {
        for (std::size_t i = 0; i < plan.meanings.size(); ++i) {
            const std::string& name = plan.layout.names[i];
            ColumnMeaning& meaning = plan.meanings[i];
            if (name == "activity" || name == "fog_severity" || name == "taskID")
                meaning = {.unit = "code"};
            else if (name == "sessionID")
                meaning.kind = ColumnMeaning::Kind::Unused;
            else if (meaning.role.quantity != Quantity::Other && meaning.unit.empty())
                meaning.unit = meaning.role.quantity == Quantity::Acceleration ? "g" : "deg/s";
        }
    }

    void complete(Recording& recording, const TablePlan& /*plan*/, const std::filesystem::path& path) const override
    {
        Stream& stream = recording.streams.front();
        const Samples activity = takeCodes(stream, "activity");
        const Samples severity = takeCodes(stream, "fog_severity");
        const Samples task = takeCodes(stream, "taskID");
        if (stream.channels.empty())
            fail("{} has no column of samples.", displayName(path));
        recording.changedReadings.push_back(say("only its column fog gives freezes, and its activities give turns"));
        if (recording.annotationSets.empty())
            return;

        std::vector<Event>& events = recording.annotationSets.front().events;
        std::vector<Event> types;
        for (std::size_t i = 0; i < fogstarTypes.size(); ++i)
            std::ranges::copy(
                eventsOfCode(stream, severity, i + 1, {.attributes = {{"type_text", fogstarTypes.at(i)}}}),
                std::back_inserter(types));
        sortByTime(types);
        for (Event& freeze : events) {
            for (const Event& type : types) {
                if (freeze.label == label::fog && type.time.overlaps(freeze.time))
                    addValue(freeze.attributes["type_text"], type.attributes.at("type_text"));
            }
            mapToVocabulary(freeze);
        }

        const bool hasUnratedTime = !intervalsOf(events, label::task).empty();
        for (std::size_t i = 0; !hasUnratedTime && i < fogstarTasks.size(); ++i)
            std::ranges::copy(
                eventsOfCode(stream, task, i + 1, {.label = label::task, .attributes = {{"name", fogstarTasks.at(i)}}}),
                std::back_inserter(events));
        for (const auto& [code, side] : {std::pair{6, "right"}, {7, "left"}})
            std::ranges::copy(
                eventsOfCode(stream, activity, code, {.label = label::turn, .attributes = {{"side", side}}}),
                std::back_inserter(events));
        sortByTime(events);
    }
};

} // namespace

std::shared_ptr<const Reader> fogstarReader()
{
    return std::make_shared<FogstarReader>();
}

} // namespace fogscope
