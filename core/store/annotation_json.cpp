#include "core/store/annotation_json.h"

#include "core/base/error.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <set>

namespace fogscope {
namespace {

/// Writes JSON text directly, because every edit saves the whole file before it is shown. Building a `Json` of 10,000
/// events first would take ten times as long.
class JsonText {
public:
    void beginObject() { m_text += '{'; }
    void endObject() { m_text += '}'; }

    template <typename Value>
    void field(std::string_view name, const Value& value)
    {
        m_text += m_text.back() == '{' ? "" : ", ";
        put(name);
        m_text += ": ";
        put(value);
    }

    /// A list of objects, each on a line of its own.
    template <typename Items, typename PutFields>
    void list(std::string_view name, const Items& items, PutFields putFields)
    {
        m_text.append(",\n \"").append(name).append("\": [");
        for (const auto& item : items) {
            m_text += m_text.back() == '[' ? "\n  {" : ",\n  {";
            putFields(item);
            m_text += '}';
        }
        m_text += "\n ]";
    }

    std::string finish() { return std::move(m_text += '\n'); }

private:
    void put(std::string_view text)
    {
        // A dash in the history is common, and need not go the slow way.
        constexpr std::string_view dash = "–";
        bool isPlain = true;
        for (std::size_t i = 0; isPlain && i < text.size(); ++i) {
            if (text[i] == dash[0] && text.substr(i).starts_with(dash))
                i += dash.size() - 1;
            else
                isPlain = text[i] >= ' ' && text[i] <= '~' && text[i] != '"' && text[i] != '\\';
        }
        if (isPlain)
            m_text.append(1, '"').append(text).append(1, '"');
        else
            m_text += Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
    }
    void put(bool flag) { m_text += flag ? "true" : "false"; }
    void put(std::integral auto number) { m_text += std::to_string(number); }
    void put(double number)
    {
        std::array<char, 32> digits{};
        const std::string_view text(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
        m_text += std::isfinite(number) ? text : "null";
        m_text += text.find_first_not_of("-0123456789") == std::string_view::npos ? ".0" : "";
    }
    void put(const std::set<std::string>& names)
    {
        m_text += '[';
        for (const std::string& name : names) {
            m_text += m_text.back() == '[' ? "" : ", ";
            put(name);
        }
        m_text += ']';
    }
    void put(const std::map<std::string, std::string>& attributes)
    {
        beginObject();
        for (const auto& [name, value] : attributes)
            field(name, value);
        endObject();
    }

    std::string m_text;
};

} // namespace

std::string toText(const AnnotationSet& set)
{
    JsonText json;
    json.beginObject();
    json.field("format", std::string_view(annotationsFormat));
    // A file that needs nothing of version 3 stays readable by colleagues who have not updated.
    json.field("format_version", set.transitionEdits.empty() ? 2 : annotationsVersion);
    json.field("rater", set.rater);
    json.field("finished", set.finished);
    json.list("events", set.events, [&](const Event& event) {
        json.field("id", event.id);
        json.field("label", event.label);
        json.field("clock", event.clock);
        json.field("start_s", event.time.startS);
        json.field("end_s", event.time.endS);
        if (!event.attributes.empty())
            json.field("attributes", event.attributes);
        if (!event.note.empty())
            json.field("note", event.note);
        if (event.provenance) {
            json.field("visible", event.provenance->visible);
            json.field("began_as_suggestion", event.provenance->beganAsSuggestion);
        }
    });
    if (!set.strikeEdits.empty()) {
        json.list("heel_strikes", set.strikeEdits, [&](const StrikeEdit& edit) {
            json.field("side", nameOf(edit.side));
            json.field("clock", edit.clock);
            json.field("time_s", edit.timeS);
            json.field("added", edit.added);
        });
    }
    if (!set.transitionEdits.empty()) {
        json.list("transitions", set.transitionEdits, [&](const TransitionEdit& edit) {
            json.field("clock", edit.clock);
            json.field("onset_s", edit.onsetS);
            json.field("start_s", edit.interval.startS);
            json.field("end_s", edit.interval.endS);
        });
    }
    if (!set.history.empty()) {
        json.list("history", set.history, [&](const SetChange& change) {
            json.field("when", change.when);
            json.field("who", change.who);
            json.field("what", change.what);
        });
    }
    json.endObject();
    return json.finish();
}

Json toJson(const AnnotationSet& set)
{
    return Json::parse(toText(set));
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
    for (const Json& entry : json.value("transitions", Json::array()))
        set.transitionEdits.push_back(
            {entry.at("onset_s"), {entry.at("start_s"), entry.at("end_s")}, entry.at("clock")});
    set.finished = json.value("finished", false);
    for (const Json& entry : json.value("history", Json::array()))
        set.history.push_back({entry.at("when"), entry.at("who"), entry.at("what")});
    return set;
}

} // namespace fogscope
