#include "core/formats/workbook/workbook.h"

#include "core/base/text.h"
#include "core/formats/xml.h"

#include <map>

namespace fogscope::workbook {
namespace {

/// Some programs write every element with a prefix.
std::vector<pugi::xml_node> elementsOf(pugi::xml_node parent, std::string_view name)
{
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node node : parent.children()) {
        if (localName(node.name()) == name)
            found.push_back(node);
    }
    return found;
}

pugi::xml_node elementOf(pugi::xml_node parent, std::string_view name)
{
    return parent.find_child([&](pugi::xml_node node) { return localName(node.name()) == name; });
}

struct XmlPart {
    XmlPart(const Package& package, const std::string& name) : bytes(package.contents(name))
    {
        parseXml(document, bytes, package.fileName());
    }
    pugi::xml_node root() const { return document.document_element(); }

    std::string bytes;
    pugi::xml_document document;
};

std::vector<std::string> sharedTexts(pugi::xml_node table)
{
    std::vector<std::string> texts;
    for (const pugi::xml_node item : elementsOf(table, "si")) {
        std::string& text = texts.emplace_back(elementOf(item, "t").child_value());
        for (const pugi::xml_node run : elementsOf(item, "r"))
            text += elementOf(run, "t").child_value();
    }
    return texts;
}

/// Whether a format's code has days, hours or seconds outside its quoted text and its colours.
bool showsTime(std::string_view code)
{
    char closing = 0;
    for (std::size_t i = 0; i < code.size(); ++i) {
        const char c = code[i];
        if (closing != 0)
            closing = c == closing ? '\0' : closing;
        else if (c == '"' || c == '[')
            closing = c == '[' ? ']' : '"';
        else if (c == '\\' || c == '_' || c == '*')
            ++i;
        else if (std::string_view("dDhHsSyY").find(c) != std::string_view::npos)
            return true;
    }
    return false;
}

std::vector<bool> timeStyles(pugi::xml_node styles)
{
    std::map<int, bool> custom;
    for (const pugi::xml_node format : elementsOf(elementOf(styles, "numFmts"), "numFmt"))
        custom[format.attribute("numFmtId").as_int()] = showsTime(format.attribute("formatCode").value());
    std::vector<bool> isTime;
    for (const pugi::xml_node style : elementsOf(elementOf(styles, "cellXfs"), "xf")) {
        const int id = style.attribute("numFmtId").as_int();
        isTime.push_back(custom.contains(id) ? custom[id] : (id >= 14 && id <= 22) || (id >= 45 && id <= 47));
    }
    return isTime;
}

} // namespace

Workbook readWorkbook(const Package& package)
{
    const XmlPart book(package, "xl/workbook.xml");
    const XmlPart relations(package, "xl/_rels/workbook.xml.rels");
    std::map<std::string, std::string> sheetParts;
    std::map<std::string, std::string> partsByType;
    for (const pugi::xml_node relation : elementsOf(relations.root(), "Relationship")) {
        const std::string target = relation.attribute("Target").value();
        const std::string type = relation.attribute("Type").value();
        const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
        if (type.ends_with("/worksheet"))
            sheetParts[relation.attribute("Id").value()] = part;
        else if (package.has(part))
            partsByType[type.substr(type.rfind('/') + 1)] = part;
    }

    Workbook workbook;
    workbook.cells.countsFrom1904 = elementOf(book.root(), "workbookPr").attribute("date1904").as_bool();
    if (partsByType.contains("sharedStrings"))
        workbook.cells.sharedTexts = sharedTexts(XmlPart(package, partsByType["sharedStrings"]).root());
    if (partsByType.contains("styles"))
        workbook.cells.styleIsTime = timeStyles(XmlPart(package, partsByType["styles"]).root());
    for (const pugi::xml_node sheet : elementsOf(elementOf(book.root(), "sheets"), "sheet")) {
        const auto isId = [](pugi::xml_attribute attribute) { return localName(attribute.name()) == "id"; };
        const auto part = sheetParts.find(sheet.find_attribute(isId).value());
        if (part != sheetParts.end() && lowered(sheet.attribute("state").value()).find("hidden") == std::string::npos)
            workbook.sheets.push_back({sheet.attribute("name").value(), part->second});
    }
    return workbook;
}

} // namespace fogscope::workbook
