#include "core/formats/text/table_events.h"

#include "core/base/text.h"
#include "core/formats/labels/freeze_terms.h"

#include <algorithm>

namespace fogscope {
namespace {

void addEach(std::vector<Event>& events, const LabelColumn& column, const std::string& value, Event event)
{
    for (const Interval& time : column.values.timeWhere([&](const std::string& each) { return each == value; })) {
        event.time = time;
        events.push_back(event);
    }
}

} // namespace

void TableEvents::add(const LabelColumn& column, const ColumnReading& reading, bool isDaphnetCoded)
{
    std::set<std::string> labels;
    for (const auto& [value, label] : reading.labels) {
        const bool isWord = !parseNumber(value) && !meansPresent(value) && !edgeMarkerIn(value);
        if (label == label::task && isWord && labelNamed(value).empty())
            addEach(m_others, column, value, {.label = label, .attributes = {{"name", value}}});
        else if (!label.empty() && edgeMarkerIn(value))
            addEach(m_others, column, value, {.label = label, .note = value});
        else if (!label.empty())
            labels.insert(label);
        if (Event described{.label = label}; label == label::fog && isWord && takeAsTerm(described.attributes, value))
            addEach(m_descriptions[described.attributes.begin()->first], column, value, described);
    }
    for (const std::string& label : labels) {
        const auto holds = [&](const std::string& value) {
            const std::string& own = reading.labels.at(value);
            return (own == label && !edgeMarkerIn(value)) ||
                   (isDaphnetCoded && label == label::task && own == label::fog);
        };
        for (const Interval& time : column.values.timeWhere(holds))
            (label == label::fog ? m_freezes : m_others)
                .push_back({.time = time, .label = label, .note = edgeMarkerIn(column.name) ? column.name : ""});
    }
}

void TableEvents::addAttribute(const LabelColumn& column, const std::string& attribute)
{
    for (const auto& entry : column.values.firstRows()) {
        if (!meansAbsent(entry.first) && !isOrdinaryActivity(entry.first))
            addEach(m_descriptions[attribute], column, entry.first,
                    {.label = label::fog, .attributes = {{attribute, entry.first}}});
    }
}

void TableEvents::addRated(const LabelColumn& column)
{
    std::ranges::copy(eventsFrom(column.values.timeWhere([](const std::string&) { return true; }), label::task),
                      std::back_inserter(m_others));
}

std::vector<Event> TableEvents::finish(bool freezesAreStated)
{
    sortByTime(m_freezes);
    for (auto& [attribute, descriptions] : m_descriptions) {
        std::erase_if(descriptions,
                      [&](const Event& each) { return freezesAreStated && freezesAt(m_freezes, each.time).empty(); });
        sortByTime(descriptions);
        describeFreezes(m_freezes, descriptions, attribute);
    }
    std::ranges::for_each(m_freezes, mapToVocabulary);
    m_freezes.insert(m_freezes.end(), m_others.begin(), m_others.end());
    sortByTime(m_freezes);
    return std::move(m_freezes);
}

} // namespace fogscope
