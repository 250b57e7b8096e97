#include "core/formats/elan/event_tables.h"

#include "core/base/error.h"
#include "core/formats/elan/boris_export.h"
#include "core/formats/elan/column_export.h"
#include "core/formats/elan/plain_table.h"
#include "core/formats/elan/row_export.h"
#include "core/formats/limits.h"

#include <algorithm>

namespace fogscope::elan {
namespace {

struct RecognisedTable {
    EventTable table;
    AnnotationFile (*read)(const EventTable&);
};

std::optional<RecognisedTable> recognisedTable(std::string_view text)
{
    // BORIS lists an observation's media and variables above its header.
    constexpr std::size_t mostRowsAbove = 60;
    const std::string_view head = text.substr(0, 1 << 16);
    for (const char delimiter : {'\t', ',', ';'}) {
        std::vector<Row> rows;
        RowScanner scanner(head, delimiter);
        for (Row row; rows.size() < mostRowsAbove && scanner.next(row);) {
            if (!row.isBlank() && !row.isComment() && (row.terminated || head.size() < 1 << 16))
                rows.push_back(row);
        }
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const EventTable table{text, delimiter, rows[i]};
            const Row next = i + 1 < rows.size() ? rows[i + 1] : Row();
            if (isBorisExport(table))
                return RecognisedTable{table, readBorisExport};
            if (isColumnExport(table, next))
                return RecognisedTable{table, readColumnExport};
            if (isPlainTable(table, next))
                return RecognisedTable{table, readPlainTable};
        }
        rows.resize(std::min<std::size_t>(rows.size(), 20));
        if (isRowExport(rows, delimiter))
            return RecognisedTable{{text, delimiter}, readRowExport};
    }
    return std::nullopt;
}

} // namespace

bool isEventTable(std::string_view text)
{
    return recognisedTable(text).has_value();
}

AnnotationFile parseEventTable(std::string_view text, const std::string& fileName)
{
    return parseEventTable(text, fileName, {});
}

AnnotationFile parseEventTable(std::string_view text, const std::filesystem::path& path, const ReadOptions& options)
{
    auto found = recognisedTable(text);
    if (!found)
        fail("{} is not an annotation file: an ELAN document, an export of ELAN or BORIS, or a table with the columns "
             "start_s, end_s and label.",
             path.filename().string());
    EventTable& table = found->table;
    table.path = path;
    table.options = options;
    if (table.header.cells.size() > limits::columns)
        fail("{} has more than {} columns, which is the limit.", table.fileName(), limits::columns);
    return found->read(table);
}

} // namespace fogscope::elan
