#include "core/methods/suggest/method.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/dsp/series.h"
#include "core/methods/suggest/predictor.h"
#include "core/methods/suggest/second_look.h"
#include "core/methods/suggest/stillness.h"
#include "core/methods/turns/method.h"

#include <algorithm>

namespace fogscope {
namespace {

MethodInfo declareSuggest()
{
    return {.name = suggest::methodName,
            .title = "Suggestions",
            .summary =
                "A first draft of the freezes from a learned model, with stops and turns, for a rater to review.",
            .needs = {suggest::legNeed()},
            .parameters = {{.name = "threshold",
                            .title = "Threshold",
                            .defaultValue = suggest::defaultThreshold,
                            .minimum = 0.01,
                            .maximum = 0.99,
                            .step = 0.05,
                            .help = "A lower probability misses fewer freezes, and gives more false alarms."},
                           {.name = "shortest",
                            .title = "Shortest freeze",
                            .defaultValue = suggest::defaultShortestS,
                            .unit = "s",
                            .minimum = 0,
                            .maximum = 30,
                            .step = 0.25,
                            .help = "A shorter one is not suggested."},
                           {.name = "stops",
                            .title = "Suggest stops",
                            .kind = Parameter::Kind::Flag,
                            .defaultValue = true,
                            .help = "Offers standing still, after moving, as VOL."},
                           {.name = "turns",
                            .title = "Suggest turns",
                            .kind = Parameter::Kind::Flag,
                            .defaultValue = true,
                            .help = "Offers what the method turns finds with its defaults."}},
            .offersSuggestions = true,
            .takesModel = true};
}

std::string describeLegs(const suggest::Legs& legs)
{
    std::map<std::string, std::vector<std::string>> instruments;
    for (const suggest::SensorFeatures& sensor : legs.sensors)
        instruments[sensor.role.site == Site::Unknown ? "unplaced" : describePlace(sensor.role)].emplace_back(
            sensor.role.quantity == Quantity::Acceleration ? "accelerometer" : "gyroscope");
    std::vector<std::string> parts;
    parts.reserve(instruments.size());
    for (const auto& [place, names] : instruments)
        parts.push_back(place + " " + joined(names, " and "));
    return parts.empty() ? "no sensor" : joined(parts, ", ");
}

void addSuggestedTurns(const MethodInput& input, Result& result, const Progress& progress)
{
    try {
        std::ranges::copy(runMethod(*turnsMethod(), input, {}, progress).events, std::back_inserter(result.events));
    } catch (const Error& error) {
        result.notes.push_back(std::string("No turns are suggested. ") + error.what());
    }
}

class SuggestMethod : public Method {
public:
    explicit SuggestMethod(std::shared_ptr<const suggest::Model> model) : m_model(std::move(model)) {}

    const MethodInfo& info() const override { return m_info; }

    std::optional<std::set<std::string>> learnedFrom() const override
    {
        const std::set<std::string>& hashes = (m_model ? m_model : suggest::shippedModel())->learnedFrom;
        return hashes.empty() ? std::nullopt : std::optional(hashes);
    }

    Result compute(const MethodInput& input, const Parameters& parameters, const Progress& progress) const override
    {
        const auto model = m_model ? m_model : suggest::shippedModel();
        const suggest::Predictor predictor(*model);
        const suggest::Legs legs = suggest::measureLegs(input.sensors, suggest::Spares::Skip, progress.part(0, 0.8));
        const std::vector<double> probability = predictor.probability(legs);
        const std::vector<double> moving = suggest::movingShare(legs);
        const double threshold = parameters.number("threshold");
        const Intervals freezes =
            suggest::suggestedFreezes(legs.rows, probability, threshold, parameters.number("shortest"));

        Result result;
        const double unfamiliar = predictor.unfamiliarShare(legs);
        if (unfamiliar > 0.2)
            result.notes.push_back(
                say("This trial is unlike anything that the model was trained on, in {:.0f} % of its movement. "
                    "Check the sensors' units and places, and do not trust the suggestions.",
                    100 * unfamiliar));
        if (!moving.empty() && std::ranges::none_of(moving, [](double share) { return share > 0.5; }))
            result.notes.emplace_back("The legs hardly move in this trial, so nothing is taken for FOG. If the person "
                                      "walks, check the units.");
        result.addNotes(legs.notes);

        Table table{"suggestions", {"start_s", "end_s", "probability", "reasons"}};
        std::vector<std::string> allReasons(freezes.size());
        forEachInParallel(
            freezes.size(),
            [&](std::size_t i, const Progress& /*step*/) {
                allReasons[i] = joined(predictor.reasons(legs, freezes[i]), "; ");
            },
            progress.part(0.8, 0.85));
        for (std::size_t i = 0; i < freezes.size(); ++i) {
            const Interval time = freezes[i];
            const double sureness = mean(indicesIn(legs.rows.timeS, time).of(probability));
            const std::string& reasons = allReasons[i];
            result.events.push_back(
                {time, label::fog, {{suggest::probabilityAttribute, fmt::format("{:.2f}", sureness)}}, reasons});
            table.rows.push_back({time.startS, time.endS, sureness, reasons});
        }
        for (const Interval& stop :
             subtracted(parameters.flag("stops") ? suggest::findStops(legs) : Intervals(), freezes)) {
            if (stop.durationS() >= 1)
                result.events.push_back({.time = stop, .label = label::vol, .note = "no leg steps; no leg trembles"});
        }
        if (parameters.flag("turns"))
            addSuggestedTurns(input, result, progress.part(0.85, 1));

        result.tracks = {legs.rows};
        result.tracks[0].channels = {{"probability", "", {}, probability}, {"moving", "", {}, moving}};
        result.tables = {table};
        result.summary = {{"input", describeLegs(legs)},          {"model", model->name},
                          {"model_trained_on", model->trainedOn}, {"model_fingerprint", suggest::fingerprintOf(*model)},
                          {"events", double(freezes.size())},     {"unfamiliar_share", unfamiliar}};
        result.lanes = {{.title = "Probability of FOG",
                         .tracks = {"probability"},
                         .threshold = {{"threshold", threshold}},
                         .range = {{0, 1}}},
                        {.title = "Moving", .tracks = {"moving"}, .range = {{0, 1}}, .optional = true}};
        return result;
    }

    std::shared_ptr<const Method> withModel(std::string_view contents, const std::string& fileName) const override
    {
        return suggestMethod(std::make_shared<const suggest::Model>(suggest::parseModel(contents, fileName)));
    }

    std::vector<Event> secondLook(const Result& result, const std::vector<Event>& marks,
                                  Interval wholeTrial) const override
    {
        return suggest::secondLook(result, marks, wholeTrial);
    }

private:
    MethodInfo m_info = declareSuggest();
    std::shared_ptr<const suggest::Model> m_model;
};

} // namespace

std::shared_ptr<const Method> suggestMethod(std::shared_ptr<const suggest::Model> model)
{
    return std::make_shared<SuggestMethod>(std::move(model));
}

} // namespace fogscope
