#include "core/formats/elan/event_rows.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/elan/tier_meanings.h"
#include "core/formats/labels/label_words.h"
#include "core/formats/limits.h"
#include "core/formats/reader.h"

#include <algorithm>

namespace fogscope::elan {

std::string EventTable::fileName() const
{
    return displayName(path);
}

std::optional<std::size_t> EventTable::column(std::initializer_list<std::string_view> names) const
{
    for (const std::string_view name : names) {
        if (const auto found = std::ranges::find(header.cells, name, lowered); found != header.cells.end())
            return std::size_t(found - header.cells.begin());
    }
    return std::nullopt;
}

std::vector<Row> EventTable::rows() const
{
    std::vector<Row> found;
    RowScanner scanner(text, delimiter);
    for (Row row; scanner.next(row);) {
        if (row.line > header.line && !row.isBlank() && !row.isComment())
            found.push_back(row);
    }
    return found;
}

void EventTable::checkWidth(const Row& row) const
{
    if (row.filledWidth() > header.cells.size())
        fail("{}, line {}: the row has {} cells where {} are expected.", fileName(), row.line, row.filledWidth(),
             header.cells.size());
}

bool EventTable::hasLength(Interval time, const Row& row, AnnotationFile& file) const
{
    if (time.durationS() < 0)
        fail("{}, line {}: the event ends before it starts.", fileName(), row.line);
    if (time.durationS() == 0)
        file.warnings.push_back(say("{}, line {}: the event has no length, and was left out.", fileName(), row.line));
    return time.durationS() > 0;
}

std::string_view cellAt(const Row& row, std::optional<std::size_t> column)
{
    return column && *column < row.cells.size() ? row.cells[*column] : "";
}

Document chosenDocument(std::vector<Document> documents, const EventTable& table, AnnotationFile& file)
{
    if (documents.size() < 2)
        return documents.empty() ? Document() : std::move(documents.front());
    if (documents.size() > limits::columns)
        fail("{} holds more than {} documents, which is the limit.", table.fileName(), limits::columns);
    std::vector<std::string> names;
    names.reserve(documents.size());
    for (const Document& document : documents)
        names.push_back(uniqueName(document.name.empty() ? say("unnamed") : document.name, names));
    const std::string& part = table.options.part;
    const auto named =
        std::ranges::find_if(names, [&](const std::string& name) { return name == part || name + ".eaf" == part; });
    if (named == names.end() && !part.empty())
        fail("{} has no marks of \"{}\". It has those of {}.", table.fileName(), part, joined(names, ", "));
    if (named == names.end())
        throw Question(Question::About::Part, table.path,
                       say("{} holds the marks of {} trials.", table.fileName(), names.size()), names);
    file.changedReadings.push_back(say("only the marks of {} are taken", *named));
    return std::move(documents[std::size_t(named - names.begin())]);
}

void TierCollector::add(std::string_view tier, Annotation annotation)
{
    const auto place = m_places.try_emplace(unquoted(tier), m_tiers.size());
    if (place.second)
        m_tiers.push_back({place.first->first});
    m_tiers[place.first->second].annotations.push_back(std::move(annotation));
}

void TierCollector::finish(const EventTable& table, AnnotationFile& file)
{
    if (m_tiers.size() > limits::columns)
        fail("{} has more than {} tiers, which is the limit.", table.fileName(), limits::columns);
    for (Tier& tier : m_tiers) {
        std::ranges::stable_sort(tier.annotations, {}, [](auto& a) { return std::pair(a.time.startS, -a.time.endS); });
        std::vector<Annotation> kept;
        for (Annotation& next : tier.annotations) {
            if (kept.empty() || kept.back().value != next.value || kept.back().time.endS < next.time.endS)
                kept.push_back(std::move(next));
        }
        if (!(labelNamed(tier.name) + freezeAttributeNamed(tier.name)).empty() &&
            std::ranges::adjacent_find(kept, [](auto& a, auto& b) { return a.time.overlaps(b.time); }) != kept.end())
            file.warnings.push_back(
                say("{}: annotations of the tier {} overlap. The file may hold several trials or raters.",
                    table.fileName(), tier.name));
        tier.annotations = std::move(kept);
    }
    file.sets.push_back({.events = eventsOfUnknownTiers(m_tiers, table.fileName(), table.options, file)});
}

} // namespace fogscope::elan
