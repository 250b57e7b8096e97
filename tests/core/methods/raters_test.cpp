#include "core/formats/elan/annotation_files.h"
#include "core/methods/raters/agreement.h"
#include "core/model/change_history.h"
#include "tests/support/support.h"

#include <fstream>
#include <random>

namespace fogscope::test {
namespace {

using TabRows = std::vector<std::vector<std::string>>;

TabRows tabRowsOf(const fs::path& path)
{
    TabRows rows;
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        std::istringstream cells(line);
        rows.emplace_back();
        for (std::string cell; std::getline(cells, cell, '\t');)
            rows.back().push_back(cell);
    }
    return rows;
}

AnnotationSet publishedRater(const std::string& rater, const std::string& video)
{
    std::vector<std::string> warnings;
    return readAnnotationFile(shared("data/two-raters/" + rater + "/" + video + ".txt"), warnings).at(0);
}

std::vector<double> boundsOf(const Intervals& intervals)
{
    std::vector<double> bounds;
    for (const Interval& each : intervals)
        bounds.insert(bounds.end(), {each.startS, each.endS});
    return bounds;
}

Intervals disputedTime(const std::vector<Event>& merged)
{
    Intervals disputed;
    for (const Event& event : merged) {
        if (event.label == label::disputed && disputeOf(event).attribute.empty())
            disputed.push_back(event.time);
    }
    return disputed;
}

AnnotationSet randomRater(const std::string& name, std::mt19937& random)
{
    AnnotationSet set{name};
    std::uniform_real_distribution<double> lengthS(0.2, 6);
    for (double timeS = lengthS(random); timeS < 90; timeS = set.events.back().time.endS + lengthS(random))
        set.events.push_back({{timeS, timeS + lengthS(random)},
                              label::fog,
                              {{"type", random() % 2 == 0 ? "shuffling" : "trembling"}},
                              "",
                              EventId(set.events.size() + 1)});
    return set;
}

TEST(Raters, AgreementMatchesThePublishedTable)
{
    REQUIRE_SHARED();
    const Json found = Json::parse(
        runCli({"agree", "--json", shared("data/two-raters/rater1"), shared("data/two-raters/rater2")}).out);
    const TabRows table = tabRowsOf(shared("data/two-raters/agreement.tsv"));
    ASSERT_EQ(found["trials"].size(), 4);
    for (const Json& trial : found["trials"]) {
        const auto row = std::ranges::find_if(table, [&](const auto& cells) { return trial["trial"] == cells.at(1); });
        ASSERT_NE(row, table.end());
        for (const auto& [ours, column] : {std::pair("positive_agreement", 2),
                                           {"negative_agreement", 3},
                                           {"prevalence_index", 4},
                                           {"trigger_agreement", 5},
                                           {"type_agreement", 6},
                                           {"freezes_first", 7},
                                           {"freezes_second", 8}}) {
            const double published = std::stod(row->at(std::size_t(column)));
            EXPECT_THAT(trial.at(ours).is_null() ? missing : trial.at(ours).get<double>(),
                        testing::NanSensitiveDoubleNear(published, 0.001))
                << trial["trial"] << ours;
        }
    }
}

TEST(Raters, TheMergeMatchesThePublishedOne)
{
    REQUIRE_SHARED();
    for (const std::string video : {"VS06_704", "VS24_823", "sub-PD06", "sub-PD10"}) {
        std::map<std::string, Intervals> published;
        for (const auto& row : tabRowsOf(shared("data/two-raters/merged/" + video + ".txt"))) {
            if (row.size() > 2 && row[2].starts_with("FOG_"))
                published[row[2]].push_back({std::stod(row[0]) / 1000, std::stod(row[1]) / 1000});
        }
        for (auto& tier : published)
            std::ranges::sort(tier.second, {}, &Interval::startS);
        const std::vector<Event> merged =
            mergeRaters(publishedRater("rater1", video), publishedRater("rater2", video), {0, 1e4}, {}, {});
        EXPECT_THAT(boundsOf(intervalsOf(merged, label::fog)),
                    Pointwise(DoubleNear(0.005), boundsOf(published["FOG_agreed_Type"])))
            << video;
        EXPECT_THAT(boundsOf(disputedTime(merged)),
                    Pointwise(DoubleNear(0.005), boundsOf(published["FOG_disagreed_Type"])))
            << video;
    }
}

TEST(Raters, FiguresOfACaseWorkedByHand)
{
    const Agreement found =
        agreementOf({"a", eventsFrom({{10, 30}}, label::fog)}, {"b", eventsFrom({{15, 40}}, label::fog)}, {0, 100});
    // Both 15, the first alone 5, the second alone 10, neither 70. Chance is 0.2 × 0.25 + 0.8 × 0.75.
    EXPECT_NEAR(found.positive(), 30.0 / 45, 1e-12);
    EXPECT_NEAR(found.negative(), 140.0 / 155, 1e-12);
    EXPECT_NEAR(found.prevalenceIndex(), -0.55, 1e-12);
    EXPECT_NEAR(found.kappa(), (0.85 - 0.65) / 0.35, 1e-12);
    EXPECT_THAT(found.onsetDifferencesS, ElementsAre(5));
}

TEST(Raters, TheIccMatchesShroutAndFleissExample)
{
    const Estimate icc =
        absoluteAgreementIcc({{9, 6, 8, 7, 10, 6}, {2, 1, 4, 1, 5, 2}, {5, 3, 6, 2, 6, 4}, {8, 2, 8, 6, 9, 7}});
    EXPECT_NEAR(icc.value, 0.29, 0.005);
    EXPECT_NEAR(icc.low, 0.019, 0.001);
    EXPECT_NEAR(icc.high, 0.761, 0.001);
    const BlandAltman limits = blandAltman(std::array{3.0, 5.0, 10.0}, std::array{2.0, 2.0, 5.0});
    EXPECT_NEAR(limits.bias.value, 3, 1e-12);
    EXPECT_NEAR(limits.upperLimit.value, 3 + 1.96 * 2, 1e-3);
}

TEST(Raters, AcceptingEveryDisputeGivesTheUnionAndRejectingEveryOneTheIntersection)
{
    for (unsigned seed = 0; seed < 30; ++seed) {
        std::mt19937 random(seed);
        const AnnotationSet first = randomRater("a", random);
        const AnnotationSet second = randomRater("b", random);
        const auto settled = [&](bool accepts) {
            std::vector<Event> events = mergeRaters(first, second, {0, 100}, {.includes = accepts});
            EventId next = 1000;
            while (disputesIn({"", events}) > 0) {
                const Settlement change =
                    settleDispute(events, *std::ranges::find(events, label::disputed, &Event::label),
                                  accepts ? std::optional<std::size_t>(0) : std::nullopt);
                std::erase_if(events,
                              [&](const Event& event) { return std::ranges::count(change.removed, event.id) > 0; });
                for (const Event& event : change.added)
                    events.emplace_back(event).id = event.id == 0 ? ++next : event.id;
            }
            return boundsOf(united(intervalsOf(events, label::fog)));
        };
        EXPECT_THAT(settled(true),
                    Pointwise(DoubleNear(1e-6), boundsOf(united(intervalsOf(allEvents({first, second}), label::fog)))))
            << seed;
        EXPECT_THAT(settled(false),
                    Pointwise(DoubleNear(1e-6), boundsOf(intersected(intervalsOf(first.events, label::fog),
                                                                     intervalsOf(second.events, label::fog)))))
            << seed;
        EXPECT_EQ(boundsOf(disputedTime(mergeRaters(first, second, {0, 100}))),
                  boundsOf(disputedTime(mergeRaters(second, first, {0, 100}))))
            << seed;
    }
}

TEST(Raters, MarksMadeWhileLookingAtAMethodAreCounted)
{
    std::vector<Event> events = eventsFrom({{1, 2}, {3, 4}, {5, 6}}, label::fog);
    events[0].provenance = Provenance{{seen::overlay("fi")}};
    events[1].provenance = Provenance{{seen::video}, true};
    EXPECT_THAT(circularityWarning(events, catalog().method("fi")->info()).value_or(""), HasSubstr("1 of 3"));
    EXPECT_THAT(circularityWarning(events, catalog().method("suggest")->info()).value_or(""), HasSubstr("1 of 3"));
    EXPECT_FALSE(circularityWarning(events, catalog().method("pfog")->info()));
}

} // namespace
} // namespace fogscope::test
