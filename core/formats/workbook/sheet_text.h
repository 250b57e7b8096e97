#pragma once

#include <memory>
#include <string>
#include <vector>

struct XML_ParserStruct;

namespace fogscope::workbook {

/// What a sheet's cells refer to.
struct CellContext {
    std::vector<std::string> sharedTexts;
    /// By the index of a style, whether it shows a number as a date or time.
    std::vector<bool> styleIsTime;
    bool countsFrom1904 = false;
};

/// The name of an element or attribute, less its prefix.
inline std::string_view localName(std::string_view name)
{
    return name.substr(name.find(':') + 1);
}

/// Turns a sheet's XML into tab-separated text as it comes. Row N is line N, and dates are in ISO 8601.
class SheetText {
public:
    SheetText(CellContext context, std::string fileName);
    SheetText(const SheetText&) = delete;
    SheetText& operator=(const SheetText&) = delete;

    /// Appends the rows that a piece of XML completes. An empty piece is the end. Throws Error.
    void convert(std::string_view xml, std::string& text);

private:
    void start(std::string_view element, const char** attributes);
    void startRow(std::string_view number);
    void end(std::string_view element);
    void endCell();
    void refuse(const std::string& cause);

    CellContext m_context;
    std::string m_fileName;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> m_parser;
    std::string m_fault;
    std::string m_rows;
    std::string m_row;
    std::size_t m_line = 0;
    std::size_t m_depth = 0;
    /// The number of cells in the current row, and in the widest row so far.
    std::size_t m_cells = 0;
    std::size_t m_width = 0;

    std::size_t m_column = 0;
    std::string m_type;
    std::string m_value;
    bool m_isTime = false;
    bool m_inValue = false;
};

} // namespace fogscope::workbook
