#include "core/formats/workbook/sheet_text.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formats/limits.h"

#include <expat.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>
#include <optional>

namespace fogscope::workbook {
namespace {

constexpr std::size_t mostSheetRows = 1 << 24;

std::optional<std::size_t> indexIn(std::string_view text)
{
    std::size_t index = 0;
    const bool isNumber = std::from_chars(text.data(), text.data() + text.size(), index).ec == std::errc();
    return isNumber ? std::optional(index) : std::nullopt;
}

/// From 1, for a reference such as "AB12". 0 if it names none.
std::size_t columnIn(std::string_view reference)
{
    std::size_t column = 0;
    for (const char c : reference.substr(0, 4)) {
        if (c >= 'A' && c <= 'Z')
            column = 26 * column + std::size_t(c - 'A' + 1);
    }
    return column;
}

std::string_view attributeIn(const char** attributes, std::string_view name)
{
    for (; *attributes; attributes += 2) {
        if (name == *attributes)
            return attributes[1];
    }
    return {};
}

/// A number of days holds a date to about a microsecond, so it is rounded to ten.
std::string timeText(double days, bool countsFrom1904)
{
    namespace chrono = std::chrono;
    constexpr long long ticksPerSecond = 100'000;
    constexpr long long ticksPerDay = 86400 * ticksPerSecond;
    const long long ticks = std::llround(days * double(ticksPerDay));
    const bool hasDate = days >= 40;
    const long long seconds = (hasDate ? ticks % ticksPerDay : ticks) / ticksPerSecond;
    std::string clock =
        fmt::format("{:02}:{:02}:{:02}.{:05}", seconds / 3600, seconds / 60 % 60, seconds % 60, ticks % ticksPerSecond);
    if (!hasDate)
        return clock;
    const chrono::year_month_day date(
        chrono::sys_days(chrono::days(ticks / ticksPerDay - (countsFrom1904 ? 24107 : 25569))));
    return fmt::format("{:04}-{:02}-{:02} {}", int(date.year()), unsigned(date.month()), unsigned(date.day()), clock);
}

} // namespace

SheetText::SheetText(CellContext context, std::string fileName)
    : m_context(std::move(context)), m_fileName(std::move(fileName)),
      m_parser(XML_ParserCreate(nullptr), XML_ParserFree)
{
    XML_SetUserData(m_parser.get(), this);
    XML_SetElementHandler(
        m_parser.get(),
        [](void* self, const char* name, const char** attributes) {
            static_cast<SheetText*>(self)->start(localName(name), attributes);
        },
        [](void* self, const char* name) { static_cast<SheetText*>(self)->end(localName(name)); });
    XML_SetCharacterDataHandler(m_parser.get(), [](void* self, const char* text, int size) {
        auto& sheet = *static_cast<SheetText*>(self);
        if (sheet.m_inValue && sheet.m_value.size() <= limits::lineBytes)
            sheet.m_value.append(text, std::size_t(size));
    });
    XML_SetStartDoctypeDeclHandler(m_parser.get(), [](void* self, const char*, const char*, const char*, int) {
        static_cast<SheetText*>(self)->refuse("it defines a document type, which no spreadsheet does");
    });
}

void SheetText::refuse(const std::string& cause)
{
    // An exception must not pass through the parser, which is C.
    if (m_fault.empty())
        m_fault = cause;
    XML_StopParser(m_parser.get(), XML_FALSE);
}

void SheetText::start(std::string_view element, const char** attributes)
{
    if (++m_depth > limits::nesting)
        refuse(say("it is nested more than {} levels deep, which is the limit", limits::nesting));
    m_inValue = element == "v" || element == "t";
    if (element == "c") {
        const std::size_t named = columnIn(attributeIn(attributes, "r"));
        const std::size_t style = indexIn(attributeIn(attributes, "s")).value_or(0);
        m_column = named > 0 ? named : m_column + 1;
        m_type = attributeIn(attributes, "t");
        m_isTime = style < m_context.styleIsTime.size() && m_context.styleIsTime[style];
        m_value.clear();
    } else if (element == "row") {
        startRow(attributeIn(attributes, "r"));
    }
}

void SheetText::startRow(std::string_view number)
{
    const std::size_t line = indexIn(number).value_or(m_line + 1);
    if (line <= m_line || line > mostSheetRows)
        return refuse("its rows are out of order");
    m_rows.append(line - m_line - 1, '\n');
    m_line = line;
    m_row.clear();
    m_cells = m_column = 0;
}

void SheetText::end(std::string_view element)
{
    --m_depth;
    m_inValue = false;
    if (element == "c" && !m_value.empty()) {
        endCell();
    } else if (element == "row") {
        // A sheet leaves out empty cells, and a table's rows must be equally long.
        m_width = std::max(m_width, m_cells);
        m_rows.append(m_row).append(m_cells > 0 ? m_width - m_cells : 0, '\t') += '\n';
    }
}

void SheetText::endCell()
{
    if (m_column > limits::columns)
        return refuse(say("it has more than {} columns, which is the limit", limits::columns));
    if (m_column <= m_cells)
        return refuse("its cells are out of order");
    if (m_type == "s") {
        const std::size_t index = indexIn(m_value).value_or(std::string::npos);
        if (index >= m_context.sharedTexts.size())
            return refuse("a cell refers to text that is not there");
        m_value = m_context.sharedTexts[index];
    } else if (m_isTime && (m_type.empty() || m_type == "n")) {
        if (const double days = parseNumber(m_value).value_or(-1); days >= 0 && days < 2e6)
            m_value = timeText(days, m_context.countsFrom1904);
    }
    m_row.append(m_column - std::max<std::size_t>(m_cells, 1), '\t');
    m_cells = m_column;
    const bool needsQuotes = m_value.find('"') != std::string::npos;
    m_row.append(needsQuotes ? 1 : 0, '"');
    for (const char c : m_value)
        m_row.append(c == '"' ? 2 : 1, c == '\t' || c == '\n' || c == '\r' ? ' ' : c);
    m_row.append(needsQuotes ? 1 : 0, '"');
    if (m_row.size() > limits::lineBytes)
        refuse(say("it is longer than {} MiB, which is the limit", limits::lineBytes >> 20));
    else if (m_rows.size() > 64 * limits::lineBytes)
        refuse("its cells repeat long texts beyond the limit");
}

void SheetText::convert(std::string_view xml, std::string& text)
{
    if (XML_Parse(m_parser.get(), xml.data(), int(xml.size()), xml.empty()) != XML_STATUS_OK) {
        if (!m_fault.empty())
            fail("{}, row {}: {}.", m_fileName, m_line, m_fault);
        fail("{} is damaged after row {}: {}.", m_fileName, m_line, XML_ErrorString(XML_GetErrorCode(m_parser.get())));
    }
    text += m_rows;
    m_rows.clear();
}

} // namespace fogscope::workbook
