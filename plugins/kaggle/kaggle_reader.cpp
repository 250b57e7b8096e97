#include "plugins/kaggle/kaggle_reader.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/gravity.h"
#include "core/formats/text/row_scanner.h"
#include "core/formats/text/table_reader.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// The trigger that each column of freezes stands for. "Event" is a freeze of a recording that has no types.
const std::map<std::string, std::string> kaggleTriggers{
    {"StartHesitation", "start"}, {"Turn", "turn"}, {"Walking", ""}, {"Event", ""}};

bool hasColumn(const TablePlan& plan, const char* name)
{
    return std::ranges::count(plan.layout.names, name) > 0;
}

/// The files state no rate. DeFOG's are at 100 Hz and in g, and tDCS-FOG's at 128 Hz and in m/s².
bool isDefog(const TablePlan& plan, std::string_view head)
{
    RowScanner scanner(head, plan.layout.delimiter);
    double sum = 0;
    double count = 0;
    for (Row row; scanner.next(row) && row.line < 200;) {
        double squares = 0;
        for (std::size_t i = 0; i < std::min(row.cells.size(), plan.layout.names.size()); ++i)
            squares += plan.layout.names[i].starts_with("Acc")
                           ? std::pow(parseNumber(row.cells[i], plan.layout.decimalMark).value_or(0), 2)
                           : 0;
        sum += std::sqrt(squares);
        count += squares > 0 ? 1 : 0;
    }
    const std::string unit = unitOfOneG(sum / count);
    return unit.empty() ? hasColumn(plan, "Valid") : unit == "g";
}

class KaggleReader : public TableReader {
public:
    std::string name() const override { return "Kaggle's FOG recordings"; }
    std::vector<std::string> extensions() const override { return {"csv"}; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        const std::string text = textOfHead(head);
        const auto layout = text.find("AccML") < 256 ? detectLayout(text) : std::nullopt;
        const auto has = [&](const char* name) { return std::ranges::count(layout->names, name) > 0; };
        // Others use these names too, but with a time in seconds and no triggers.
        return layout && has("Time") && has("AccV") && has("AccML") && has("AccAP") &&
                       (has("StartHesitation") || countsSamples(text, *layout))
                   ? Recognition::Likely
                   : Recognition::No;
    }

protected:
    void adjust(TablePlan& plan, std::string_view head, const std::filesystem::path& /*path*/) const override
    {
        const bool isInG = isDefog(plan, head);
        const bool hasOwnTime = !countsSamples(head, plan.layout);
        plan.layout.preamble = hasOwnTime ? "" : isInG ? "Sample rate: 100 Hz" : "Sample rate: 128 Hz";
        for (std::size_t i = 0; i < plan.meanings.size(); ++i) {
            const std::string& name = plan.layout.names[i];
            ColumnMeaning& meaning = plan.meanings[i];
            if (name == "Time" && !hasOwnTime) {
                meaning = {.kind = ColumnMeaning::Kind::Counter};
            } else if (kaggleTriggers.contains(name) || name == "Valid" || name == "Task") {
                meaning = {.kind = ColumnMeaning::Kind::Flag, .label = name};
            } else if (meaning.role.quantity == Quantity::Acceleration) {
                meaning.role.site = Site::Lumbar;
                meaning.unit = isInG ? "g" : "m/s^2";
            }
        }
    }

    void complete(Recording& recording, const TablePlan& plan, const std::filesystem::path& path) const override
    {
        const bool isInG = recording.streams.front().channels.front().unit == "g";
        recording.warnings.push_back(
            say("{} has the layout of Kaggle's {}, and is taken to be from the lower back at {:.6g} Hz.",
                displayName(path), isInG ? "DeFOG" : "tDCS-FOG", recording.streams.front().rateHz));
        if (recording.annotationSets.empty())
            return;
        recording.changedReadings = {say("its columns of labels are freezes with their triggers")};
        std::vector<Event>& events = recording.annotationSets.front().events;
        const Intervals rated = intersected(intervalsOf(events, "Valid"), intervalsOf(events, "Task"));
        std::erase_if(events, [](const Event& event) { return event.label == "Valid" || event.label == "Task"; });
        for (Event& event : events) {
            const auto trigger = kaggleTriggers.find(event.label);
            if (trigger == kaggleTriggers.end())
                continue;
            if (!trigger->second.empty())
                event.attributes["trigger"] = trigger->second;
            event.note = event.label == "Walking" ? "while walking" : "";
            event.label = label::fog;
        }
        std::ranges::copy(eventsFrom(rated, label::task), std::back_inserter(events));
        sortByTime(events);
        if (rated.empty() && hasColumn(plan, "Valid")) {
            recording.annotationSets.clear();
            recording.warnings.push_back(
                say("{}: no sample is both Valid and Task, so nothing in it is rated.", displayName(path)));
        }
    }

private:
    static bool countsSamples(std::string_view text, const TableLayout& layout)
    {
        const auto column = std::size_t(std::ranges::find(layout.names, "Time") - layout.names.begin());
        std::vector<double> times;
        RowScanner scanner(text, layout.delimiter);
        for (Row row; times.size() < 2 && scanner.next(row);) {
            if (row.line >= layout.firstDataLine && column < row.cells.size())
                times.push_back(parseNumber(row.cells[column]).value_or(missing));
        }
        return times.size() == 2 && times[1] - times[0] == 1;
    }
};

} // namespace

std::shared_ptr<const Reader> kaggleReader()
{
    return std::make_shared<KaggleReader>();
}

} // namespace fogscope
