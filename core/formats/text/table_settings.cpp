#include "core/formats/text/table_settings.h"

#include "core/base/text.h"

#include <algorithm>

namespace fogscope::table_settings {

ReaderSetting delimiter()
{
    return {"delimiter", "Between cells", {"comma", "semicolon", "tab", "space", "bar"}};
}

ReaderSetting decimal()
{
    return {"decimal", "Decimal mark", {"point", "comma"}};
}

ReaderSetting encoding()
{
    ReaderSetting setting{"encoding", "Code page"};
    for (int page = 1250; page <= 1257; ++page)
        setting.choices.push_back(fmt::format("Windows-{}", page));
    setting.choices.insert(setting.choices.end(), {"CP932", "GBK", "Big5", "CP949", "CP850", "Macintosh"});
    return setting;
}

ReaderSetting header(std::size_t lines)
{
    ReaderSetting setting{"header", "Header on line", {none}};
    for (std::size_t line = 1; line <= lines; ++line)
        setting.choices.push_back(std::to_string(line));
    return setting;
}

ReaderSetting time(std::vector<std::string> columns)
{
    std::erase(columns, "");
    columns.insert(columns.begin(), none);
    return {"time", "Time column", std::move(columns)};
}

ReaderSetting timeUnit()
{
    return {"time_unit", "Unit of time", {"s", "ms", "us", "ns", "min", "days"}};
}

ReaderSetting dates()
{
    return {"dates", "Dates", {"day-first", "month-first"}};
}

std::string given(const ReadOptions& options, const std::string& name)
{
    const auto found = options.settings.find(name);
    return found == options.settings.end() ? "" : found->second;
}

std::string chosen(const ReadOptions& options, const ReaderSetting& setting)
{
    std::string value = given(options, setting.name);
    if (!value.empty() && std::ranges::count(setting.choices, value) == 0)
        fail("The setting {} cannot be \"{}\". The choices are {}.", setting.name, value,
             joined(setting.choices, ", "));
    return value;
}

LayoutHints layoutHints(const ReadOptions& options)
{
    static const std::map<std::string, char> marks{{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'},
                                                   {"space", ' '}, {"bar", '|'},       {"point", '.'}};
    LayoutHints hints;
    if (const std::string name = chosen(options, delimiter()); !name.empty())
        hints.delimiter = marks.at(name);
    if (const std::string name = chosen(options, decimal()); !name.empty())
        hints.decimalMark = marks.at(name);
    if (const std::string line = given(options, "header"); !line.empty()) {
        const double number = line == none ? 0 : parseNumber(line).value_or(-1);
        if (!(number >= 0 && number < 1e6))
            fail("The setting header cannot be \"{}\". It must be a line number, or none.", line);
        hints.headerLine = std::size_t(number);
    }
    return hints;
}

DateOrder dateOrder(const ReadOptions& options)
{
    const std::string order = chosen(options, dates());
    return order.empty() ? DateOrder::Unknown : order == "day-first" ? DateOrder::DayFirst : DateOrder::MonthFirst;
}

} // namespace fogscope::table_settings
