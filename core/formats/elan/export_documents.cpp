#include "core/formats/elan/export_documents.h"

#include "core/base/text.h"
#include "core/formats/elan/media_links.h"
#include "core/formats/text/table_settings.h"

#include <algorithm>
#include <cmath>

namespace fogscope::elan {
namespace {

/// From a line such as "#file:///data/walk.mp4 -- offset: 5000, duration: …".
std::optional<LinkedMedium> mediumOnLine(std::string_view line)
{
    constexpr std::string_view key = " -- offset:";
    const std::size_t at = line.find(key);
    const std::size_t start = line.find('#');
    if (at == std::string_view::npos || start > at)
        return std::nullopt;
    const std::string_view rest = trimmed(line.substr(at + key.size()));
    const double ms = parseNumber(rest.substr(0, rest.find_first_not_of("-0123456789"))).value_or(0);
    return LinkedMedium{pathOfLink(line.substr(start + 1, at - start - 1)), std::abs(ms) < 1e13 ? ms / 1000 : 0};
}

/// Sorts an export's lines into documents, which are known by their paths.
class DocumentSorter {
public:
    void addComment(const Row& row)
    {
        if (const auto medium = mediumOnLine(row.text)) {
            // With no names, only a new list of media shows where the next document starts.
            if (std::exchange(m_followsRows, false))
                m_current = medium->path;
            m_media.push_back(*medium);
        } else if (namesDocument(row.cells.front())) {
            m_current = pathOfLink(row.cells.front().substr(1));
            m_followsRows = false;
        }
    }

    void addRow(Row row)
    {
        std::string path;
        for (row.cells.resize(row.filledWidth()); row.cells.size() > 2 && namesDocument(row.cells.back());
             row.cells.pop_back())
            path = path.empty() ? pathOfLink(row.cells.back()) : path;
        if (path.empty() && m_current.empty() && !m_media.empty())
            m_current = m_media.front().path;
        const auto place = m_places.try_emplace(path.empty() ? m_current : path, m_documents.size());
        if (place.second)
            m_documents.push_back({place.first->first, m_media});
        m_media.clear();
        m_documents[place.first->second].rows.push_back(std::move(row));
        m_followsRows = true;
    }

    /// Each is named by its file, and by its folder too where two files have one name.
    std::vector<Document> finish()
    {
        std::map<std::string, int> uses;
        for (const Document& document : m_documents)
            ++uses[std::filesystem::path(document.name).stem().string()];
        for (Document& document : m_documents) {
            const std::filesystem::path path = document.name;
            document.name = (uses[path.stem().string()] > 1 ? path.parent_path().filename() / path.stem() : path.stem())
                                .generic_string();
        }
        return std::move(m_documents);
    }

private:
    std::vector<Document> m_documents;
    std::map<std::string, std::size_t> m_places;
    std::string m_current;
    std::vector<LinkedMedium> m_media;
    bool m_followsRows = false;
};

} // namespace

bool namesDocument(std::string_view cell)
{
    return cell.size() > 4 && lowered(cell.substr(cell.size() - 4)) == ".eaf";
}

Document documentOfExport(const EventTable& table, AnnotationFile& file)
{
    DocumentSorter sorter;
    RowScanner scanner(table.text, table.delimiter);
    for (Row row; scanner.next(row);) {
        // An export of several documents may repeat its header.
        if (row.isComment())
            sorter.addComment(row);
        else if (row.line > table.header.line && !row.isBlank() && row.cells != table.header.cells)
            sorter.addRow(row);
    }
    Document document = chosenDocument(sorter.finish(), table, file);
    for (const LinkedMedium& medium : document.media)
        file.link(medium);
    return document;
}

void settleOffset(const EventTable& table, AnnotationFile& file)
{
    const double offsetS = file.originS;
    if (offsetS == 0)
        return;
    ReaderSetting& setting = file.settings.emplace_back(ReaderSetting{.name = "offset",
                                                                      .title = say("The video's offset is"),
                                                                      .choices = {"to-add", "included"},
                                                                      .assumed = "to-add"});
    const std::string answer = table_settings::chosen(table.options, setting);
    std::vector<Event>& events = file.sets.front().events;
    if (answer == "included") {
        for (Event& event : events)
            event.time = {event.time.startS - offsetS, event.time.endS - offsetS};
    }
    if (!answer.empty())
        return;
    file.changedReadings.push_back(say("the video's offset of {:.3f} s is added to its times", offsetS));
    const std::string assumption =
        say("{} gives its video an offset of {:.3f} s. Its times are assumed not to include that, so it was added.",
            table.fileName(), offsetS);
    // Times that include the offset cannot be earlier than it.
    if (!events.empty() && events.front().time.startS < offsetS)
        file.warnings.push_back(assumption);
    else
        setting.doubt = assumption;
}

} // namespace fogscope::elan
