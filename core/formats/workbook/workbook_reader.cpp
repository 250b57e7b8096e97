#include "core/formats/workbook/workbook_reader.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/formats/elan/event_tables.h"
#include "core/formats/limits.h"
#include "core/formats/text/table_reader.h"
#include "core/formats/workbook/workbook.h"

#include <algorithm>

namespace fogscope {
namespace {

class SheetSource : public TextSource {
public:
    SheetSource(const workbook::Package& package, const workbook::CellContext& cells, const workbook::Sheet& sheet,
                std::vector<std::string> warnings)
        : m_part(package.open(sheet.part, limits::unpackedBytes)), m_text(cells, package.fileName()),
          m_warnings(std::move(warnings))
    {
    }

    bool append(std::string& text) override
    {
        const std::string_view xml = m_part.read();
        m_text.convert(xml, text);
        return !xml.empty();
    }
    double fractionRead() const override { return m_part.fractionRead(); }
    std::vector<std::string> warnings() const override { return m_warnings; }

private:
    workbook::Part m_part;
    workbook::SheetText m_text;
    std::vector<std::string> m_warnings;
};

/// 2 if a sheet's header names a time or a sensor, 1 if it has other numbers, and else 0.
int promiseOf(TextInput sheet)
{
    sheet.fill(1 << 15);
    const auto layout = detectLayout(sheet.text(), {.delimiter = '\t'});
    if (!layout)
        return 0;
    return 1 + int(std::ranges::any_of(layout->names, [](const std::string& name) {
               const ColumnMeaning meaning = meaningOf(name);
               return meaning.kind == ColumnMeaning::Kind::Time || meaning.role.quantity != Quantity::Other;
           }));
}

class WorkbookReader : public TableReader {
public:
    std::string name() const override { return "Excel workbooks"; }
    std::vector<std::string> extensions() const override { return {"xlsx", "xlsm"}; }

    Recognition recognize(const std::filesystem::path& path, std::string_view head) const override
    {
        const bool hasItsName = lowered(path.extension().string()).starts_with(".xls");
        const bool isPackage = head.starts_with("PK\3\4") && (hasItsName || head.find("xl/") != std::string_view::npos);
        return isPackage || (hasItsName && head.starts_with(olderFormat)) ? Recognition::Likely : Recognition::No;
    }

    Preview preview(const std::filesystem::path& path, const ReadOptions& options) const override
    {
        Preview preview = TableReader::preview(path, options);
        std::erase_if(preview.settings,
                      [](const auto& setting) { return setting.name == "delimiter" || setting.name == "encoding"; });
        return preview;
    }

protected:
    std::optional<char> fixedDelimiter() const override { return '\t'; }

    void adjust(TablePlan& /*plan*/, std::string_view head, const std::filesystem::path& path) const override
    {
        if (elan::isEventTable(head))
            fail("{} holds a table of events, and no samples. Save it as CSV, which FogScope reads as marks.",
                 displayName(path));
    }

    TextInput open(const std::filesystem::path& path, const ReadOptions& options) const override
    {
        if (readBytes(path, olderFormat.size()) == olderFormat)
            fail("{} is in Excel's older format, or has a password. Save it as .xlsx without a password, or as CSV.",
                 displayName(path));
        const workbook::Package package(path);
        const workbook::Workbook book = readWorkbook(package);
        const auto inputOf = [&](const workbook::Sheet& sheet, std::vector<std::string> warnings) {
            return TextInput(std::make_unique<SheetSource>(package, book.cells, sheet, std::move(warnings)),
                             package.fileName());
        };
        if (book.sheets.empty() || book.sheets.size() > limits::columns)
            fail("{} has {}.", package.fileName(), book.sheets.empty() ? "no sheet" : "more sheets than the limit");
        if (book.sheets.size() == 1)
            return inputOf(book.sheets.front(), {});
        if (const auto named = std::ranges::find(book.sheets, options.part, &workbook::Sheet::name);
            named != book.sheets.end())
            return inputOf(*named, {});

        std::map<int, std::vector<std::string>> byPromise;
        for (const workbook::Sheet& sheet : book.sheets)
            byPromise[promiseOf(inputOf(sheet, {}))].push_back(sheet.name);
        const std::vector<std::string>& best = byPromise.rbegin()->second;
        if (!options.part.empty())
            fail("{} has no sheet \"{}\". It has {}.", package.fileName(), options.part, joined(best, ", "));
        if (best.size() > 1 && byPromise.rbegin()->first > 0)
            throw Question(Question::About::Part, path,
                           say("{} has {} sheets of samples.", package.fileName(), best.size()), best);
        return inputOf(*std::ranges::find(book.sheets, best.front(), &workbook::Sheet::name),
                       {say("{}: of its {} sheets, {} holds the samples and was read.", package.fileName(),
                            book.sheets.size(), best.front())});
    }

private:
    static constexpr std::string_view olderFormat = "\xD0\xCF\x11\xE0";
};

} // namespace

std::shared_ptr<const Reader> workbookReader()
{
    return std::make_shared<WorkbookReader>();
}

} // namespace fogscope
