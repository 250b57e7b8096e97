#include "core/formats/csv_output.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/vocabulary_file.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace fogscope {
namespace {

void appendCell(std::string& csv, double value)
{
    std::array<char, 32> text{};
    if (std::isfinite(value))
        csv.append(text.data(),
                   std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::general, 12).ptr);
}

void appendCell(std::string& csv, const std::string& text)
{
    const std::string_view bare = trimmed(text);
    const bool isFormula = !bare.empty() && std::string_view("=+-@").find(bare.front()) != std::string_view::npos &&
                           !std::isfinite(parseNumber(bare).value_or(missing));
    // Semicolons and tabs are quoted too, since a spreadsheet may be set to split at them.
    const bool needsQuotes = text.find_first_of(",;\t\"\r\n") != std::string::npos;
    csv += needsQuotes ? "\"" : "";
    csv += isFormula ? "'" : "";
    for (const char c : text)
        csv.append(c == '"' ? 2 : 1, c);
    csv += needsQuotes ? "\"" : "";
}

void appendCell(std::string& csv, const Cell& cell)
{
    std::visit([&](const auto& value) { appendCell(csv, value); }, cell);
}

template <typename Cells>
void appendRow(std::string& csv, const Cells& cells)
{
    for (std::size_t i = 0; i < cells.size(); ++i) {
        csv += i > 0 ? "," : "";
        appendCell(csv, cells[i]);
    }
    csv += '\n';
}

/// Includes the header if `rows` starts at the first row.
std::string csvOfRows(const Stream& stream, IndexRange rows)
{
    std::vector<std::string> header{"time_s"};
    for (const Channel& channel : stream.channels)
        header.push_back(channel.name);
    std::string csv;
    if (rows.begin == 0)
        appendRow(csv, header);
    std::vector<double> row(header.size());
    for (std::size_t i = rows.begin; i < rows.end; ++i) {
        row[0] = stream.timeS[i];
        for (std::size_t c = 0; c < stream.channels.size(); ++c)
            row[c + 1] = stream.channels[c].values[i];
        appendRow(csv, row);
    }
    return csv;
}

void addOnce(std::vector<std::string>& names, const std::string& name)
{
    if (std::ranges::count(names, name) == 0)
        names.push_back(name);
}

void addAttributeNames(std::vector<std::string>& names, const std::vector<Event>& events)
{
    for (const Event& event : events) {
        for (const auto& attribute : event.attributes)
            addOnce(names, attribute.first);
    }
}

void appendAttributes(std::vector<Cell>& row, const Event& event, const std::vector<std::string>& names)
{
    for (const std::string& name : names)
        row.emplace_back(event.attributes.contains(name) ? event.attributes.at(name) : "");
}

} // namespace

std::string toCsv(const Table& table)
{
    std::string csv;
    appendRow(csv, table.columns);
    for (const auto& row : table.rows)
        appendRow(csv, row);
    return csv;
}

std::string toCsv(const Stream& stream)
{
    return csvOfRows(stream, {0, stream.size()});
}

void writeCsv(const Stream& stream, const std::filesystem::path& path)
{
    constexpr std::size_t pieceRows = 1 << 16;
    replaceFileByPieces(path, stream.size() / pieceRows + 1, [&](std::size_t piece) {
        return csvOfRows(stream, {piece * pieceRows, std::min((piece + 1) * pieceRows, stream.size())});
    });
}

Table eventTable(const std::vector<Event>& events)
{
    std::vector<std::string> attributes;
    addAttributeNames(attributes, events);
    Table table{"events", {"start_s", "end_s", "label"}};
    table.columns.insert(table.columns.end(), attributes.begin(), attributes.end());
    for (const Event& event : events)
        appendAttributes(table.rows.emplace_back(std::vector<Cell>{event.time.startS, event.time.endS, event.label}),
                         event, attributes);
    return table;
}

Table annotationTable(const std::vector<AnnotationSet>& sets)
{
    std::vector<std::string> attributes;
    for (const LabelDefinition& label : defaultVocabulary().labels) {
        for (const AttributeDefinition& attribute : label.attributes)
            addOnce(attributes, attribute.name);
    }
    for (const AnnotationSet& set : sets)
        addAttributeNames(attributes, set.events);

    Table table{"events", {"start_s", "end_s", "label", "rater"}};
    table.columns.insert(table.columns.end(), attributes.begin(), attributes.end());
    table.columns.emplace_back("note");
    for (const AnnotationSet& set : sets) {
        for (const Event& event : set.events) {
            std::vector<Cell> row{event.time.startS, event.time.endS, event.label, set.rater};
            appendAttributes(row, event, attributes);
            row.emplace_back(event.note);
            table.rows.push_back(std::move(row));
        }
    }
    std::ranges::stable_sort(table.rows, {}, [](const auto& row) { return std::get<double>(row[0]); });
    return table;
}

} // namespace fogscope
