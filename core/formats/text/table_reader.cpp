#include "core/formats/text/table_reader.h"

#include "core/base/translation.h"
#include "core/formats/limits.h"
#include "core/formats/text/row_scanner.h"
#include "core/formats/text/table_recording.h"
#include "core/formats/text/table_settings.h"
#include "core/formats/text/text_decoding.h"

#include <algorithm>

namespace fogscope {
namespace {

constexpr std::size_t previewRows = 60;

std::vector<std::string> numberedColumns(std::size_t count)
{
    std::vector<std::string> names(count);
    for (std::size_t i = 0; i < count; ++i)
        names[i] = fmt::format("column {}", i + 1);
    return names;
}

/// Settles which columns are read as text, now that their meanings are known.
void chooseTextColumns(TablePlan& plan)
{
    using Kind = ColumnMeaning::Kind;
    TableLayout& layout = plan.layout;
    for (std::size_t i = 0; i < plan.meanings.size(); ++i) {
        const Kind kind = plan.meanings[i].kind;
        if (kind == Kind::Subject || kind == Kind::Flag || kind == Kind::Labels ||
            (kind == Kind::Unused && layout.holdsClock[i]))
            layout.holdsText[i] = true;
        // Text under the name of a measured quantity is a fault to report, not a column to leave out.
        if (plan.meanings[i].role.quantity != Quantity::Other)
            layout.holdsText[i] = layout.holdsClock[i] = false;
    }
}

/// If no column is named as the time, uses a column of clock times, whatever its name.
void takeClockAsTime(TablePlan& plan)
{
    const std::vector<bool>& holdsClock = plan.layout.holdsClock;
    const auto clock = std::size_t(std::find(holdsClock.begin(), holdsClock.end(), true) - holdsClock.begin());
    bool hasTime = false;
    for (std::size_t i = 0; i < plan.meanings.size(); ++i)
        hasTime = hasTime || (plan.meanings[i].kind == ColumnMeaning::Kind::Time && !plan.layout.holdsText[i]);
    if (!hasTime && clock < plan.meanings.size()) {
        plan.meanings[clock] = {.kind = ColumnMeaning::Kind::Time};
        if (plan.layout.names[clock].empty())
            plan.layout.names[clock] = "time";
    }
}

} // namespace

void TablePlan::name(std::vector<std::string> names, std::vector<std::string> units)
{
    layout.names = std::move(names);
    layout.units = std::move(units);
    layout.units.resize(layout.names.size());
    meanings.clear();
    for (std::size_t i = 0; i < layout.names.size(); ++i)
        meanings.push_back(meaningOf(layout.names[i], layout.units[i]));
}

std::string TableReader::textOfHead(std::string_view head)
{
    return decodeText(std::string(head)).value_or(DecodedText()).text;
}

TextInput TableReader::open(const std::filesystem::path& path, const ReadOptions& options) const
{
    return TextInput(path, table_settings::chosen(options, table_settings::encoding()));
}

std::optional<TablePlan> TableReader::planOf(std::string_view head, const std::filesystem::path& path,
                                             const ReadOptions& options) const
{
    LayoutHints hints = table_settings::layoutHints(options);
    hints.delimiter = fixedDelimiter() ? fixedDelimiter() : hints.delimiter;
    const auto layout = detectLayout(head, hints);
    if (!layout)
        return std::nullopt;
    TablePlan plan{*layout};
    plan.name(hints.headerLine == 0U ? numberedColumns(layout->holdsText.size()) : layout->names, layout->units);
    adjust(plan, head, path);
    return plan;
}

Recording TableReader::read(const std::filesystem::path& path, const ReadOptions& options,
                            const Progress& progress) const
{
    TextInput input = open(path, options);
    auto plan = planOf(input.head(), path, options);
    if (!plan)
        fail("{} has no rows of numbers.", input.name());
    TableLayout& layout = plan->layout;
    if (layout.holdsText.size() > limits::columns)
        fail("{} has more than {} columns, which is the limit.", input.name(), limits::columns);
    if (layout.names.empty())
        throw Question(path,
                       say("{}, line 1: there is no header. Add a first row that names each column.", input.name()),
                       table_settings::header(0));
    if (!layout.ambiguousNumber.empty())
        throw Question(
            path,
            say("{}: the comma in \"{}\" could mark decimals or thousands.", input.name(), layout.ambiguousNumber),
            table_settings::decimal());

    layout.holdsText.resize(layout.names.size());
    layout.holdsClock.resize(layout.names.size());
    takeClockAsTime(*plan);
    applyTimeSettings(layout.names, plan->meanings, options);
    chooseTextColumns(*plan);
    for (const ColumnMeaning& meaning : plan->meanings)
        layout.maySpill.push_back(meaning.kind == ColumnMeaning::Kind::Signal);
    TextTable table = parseTable(input, layout, progress.part(0, 0.95));
    plan->meanings.resize(table.columns.size());
    Recording recording = recordingOfTable(std::move(table), plan->meanings, layout, path, options);
    complete(recording, *plan, path);
    return recording;
}

Preview TableReader::preview(const std::filesystem::path& path, const ReadOptions& options) const
{
    namespace settings = table_settings;
    TextInput input = open(path, options);
    const auto plan = planOf(input.head(), path, options);
    Preview preview;
    if (plan)
        preview.columns =
            plan->layout.names.empty() ? numberedColumns(plan->layout.holdsText.size()) : plan->layout.names;
    RowScanner scanner(input.text(),
                       plan ? plan->layout.delimiter
                            : settings::layoutHints(options).delimiter.value_or(fixedDelimiter().value_or(',')));
    for (Row row; preview.rows.size() < previewRows && scanner.next(row);) {
        row.cells.resize(std::min(row.cells.size(), limits::columns));
        std::ranges::transform(row.cells, std::back_inserter(preview.rows.emplace_back()), unquoted);
    }
    preview.settings = {settings::time(preview.columns),
                        settings::timeUnit(),
                        settings::dates(),
                        settings::header(preview.rows.size()),
                        settings::delimiter(),
                        settings::decimal(),
                        settings::encoding()};
    return preview;
}

} // namespace fogscope
