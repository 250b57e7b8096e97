#include "core/io/annotation_json.h"

#include "core/model/error.h"

#include <set>

namespace fogscope {

Json toJson(const AnnotationSet& set)
{
    Json json = versionedJson(annotationsFormat, annotationsVersion);
    json["rater"] = set.rater;
    json["finished"] = set.finished;
    Json events = Json::array();
    for (const Event& event : set.events) {
        Json entry{{"id", event.id},
                   {"label", event.label},
                   {"clock", event.clock},
                   {"start_s", event.time.startS},
                   {"end_s", event.time.endS}};
        if (!event.attributes.empty())
            entry["attributes"] = event.attributes;
        if (!event.note.empty())
            entry["note"] = event.note;
        if (event.provenance) {
            entry["visible"] = event.provenance->visible;
            entry["began_as_suggestion"] = event.provenance->beganAsSuggestion;
        }
        events.push_back(std::move(entry));
    }
    json["events"] = std::move(events);
    for (const StrikeEdit& edit : set.strikeEdits)
        json["heel_strikes"].push_back(
            {{"side", nameOf(edit.side)}, {"clock", edit.clock}, {"time_s", edit.timeS}, {"added", edit.added}});
    for (const SetChange& change : set.history)
        json["history"].push_back({{"when", change.when}, {"who", change.who}, {"what", change.what}});
    return json;
}

AnnotationSet setFromJson(const Json& json)
{
    AnnotationSet set{.rater = json.at("rater")};
    std::set<EventId> ids;
    for (const Json& entry : json.at("events")) {
        Event event{.time = {entry.at("start_s"), entry.at("end_s")},
                    .label = entry.at("label"),
                    .attributes = entry.value("attributes", std::map<std::string, std::string>()),
                    .note = entry.value("note", ""),
                    .id = entry.at("id"),
                    .clock = entry.at("clock")};
        if (entry.contains("visible"))
            event.provenance = {entry.at("visible").get<std::set<std::string>>(),
                                entry.value("began_as_suggestion", false)};
        if (!(event.time.durationS() > 0))
            fail("event {} does not end after it starts.", event.id);
        if (!ids.insert(event.id).second)
            fail("two events have the id {}.", event.id);
        set.events.push_back(std::move(event));
    }
    for (const Json& entry : json.value("heel_strikes", Json::array())) {
        set.strikeEdits.push_back({roleFromNames("", entry.at("side").get<std::string>(), "other", "").side,
                                   entry.at("time_s"), entry.at("added"), entry.at("clock")});
    }
    set.finished = json.value("finished", false);
    for (const Json& entry : json.value("history", Json::array()))
        set.history.push_back({entry.at("when"), entry.at("who"), entry.at("what")});
    return set;
}

} // namespace fogscope
