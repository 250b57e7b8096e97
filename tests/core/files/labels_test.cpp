#include "core/formats/labels/label_words.h"
#include "tests/support/cases.h"

namespace fogscope::test {
namespace {

const char* onBetween(double timeS, double startS, double endS, const char* on = "1", const char* off = "0")
{
    return timeS >= startS && timeS < endS ? on : off;
}

TEST(Labels, OneListOfWordsServesInAnyCase)
{
    for (const char* name :
         {"FOG", "FoG", "freezing", "FREEZE", "Freezing of gait", "fogLabel", "is_fog", "FOG episodes"})
        EXPECT_EQ(labelNamed(name), "FOG") << name;
    for (const char* name : {"no FOG", "pre-FOG", "freeze index", "fog_probability", "taskID", "turn angle", "fogger"})
        EXPECT_EQ(labelFor(name), "") << name;
    EXPECT_EQ(labelNamed("Voluntary Stop"), "VOL");
    EXPECT_EQ(eventNamed("Recording stop", {}).label, "Recording stop");
    EXPECT_EQ(freezeAttributeNamed("Freezing subtype"), "type");
    EXPECT_EQ(freezeAttributeNamed("sensor type"), "");
}

TEST(Labels, KagglesColumnsAreFreezesWithTheirTriggers)
{
    REQUIRE_SHARED();
    const Json lab = infoOf({caseFile("labels/kaggle_tdcsfog.csv")});
    const Json home = infoOf({caseFile("labels/kaggle_defog.csv")});
    for (const Json& info : {lab, home}) {
        EXPECT_THAT(eventsIn(info, "FOG", {"trigger"}), ElementsAre("2-4 start", "8-11 turn", "15-16"));
        EXPECT_THAT(eventsIn(info, "turn"), IsEmpty());
        EXPECT_THAT(channelsIn(info, "site"), ElementsAre("lumbar", "lumbar", "lumbar"));
    }
    EXPECT_EQ(lab["streams"][0]["rate_hz"], 128);
    EXPECT_EQ(home["streams"][0]["rate_hz"], 100);
    EXPECT_THAT(eventsIn(home, "task"), ElementsAre("1-12", "14-18"));
}

TEST(Labels, KagglesNamesWithATimeInSecondsAreAnOrdinaryTable)
{
    const Scratch scratch;
    const Json info = infoOf({scratch.write("own.csv", "Time,AccV,AccML,AccAP\n0,1,0,0\n0.02,1,0,0\n0.04,1,0,0\n")});
    EXPECT_EQ(info["streams"][0]["rate_hz"], 50);
}

TEST(Labels, FogstarHasOneFreezeAndOffersItsTrials)
{
    REQUIRE_SHARED();
    const Json info = infoOf({caseFile("labels/fogstar_one.csv")});
    ASSERT_THAT(eventsIn(info, "FOG"), SizeIs(1));
    EXPECT_THAT(eventsIn(info, "FOG", {"type"}), ElementsAre("4-7 trembling"));

    const Scratch scratch;
    std::string both = "timestamp,ankleL_acc_x,activity,fog,fog_severity,subjectID,sessionID,taskID\n";
    for (const int subject : {1, 2}) {
        for (int i = 0; i < 300; ++i)
            both += fmt::format("{},1,{},{},{},{},1,7\n", i * 20, i < 100 ? 1 : 7, int(subject == 2 && i >= 200),
                                subject == 2 && i >= 200 ? 3 : 0, subject);
    }
    const fs::path file = scratch.write("sensor_data.csv", both);
    EXPECT_THAT(infoOf({file})["trials"], SizeIs(2));
    const Json second = infoOf({file, "--trial", "subject 2, session 1, task 7"});
    EXPECT_THAT(eventsIn(second, "FOG", {"type"}), ElementsAre("4-6 akinetic"));
    EXPECT_THAT(eventsIn(second, "turn", {"side"}), ElementsAre("2-6 left"));
    EXPECT_EQ(second["subject"], "2");
}

TEST(Labels, AGuessNeverBeatsAColumnThatSaysFog)
{
    const Scratch scratch;
    for (const std::string other : {"label", "activity", "fog_pred", "FOG_Maria"}) {
        const Json info = infoOf({scratch.write("walk.csv", tableWith(other + ",FoG", [](double t) {
                                                    return fmt::format("{},{}", onBetween(t, 0, 4), onBetween(t, 1, 2));
                                                }))});
        EXPECT_THAT(eventsIn(info, "FOG"), ElementsAre("1-2")) << other;
        EXPECT_THAT(warningsIn(info), HasSubstr("--read label:" + other + "=")) << other;
    }
}

TEST(Labels, AColumnThatIsNotUnderstoodIsAskedAboutAndCanBeAnswered)
{
    const Scratch scratch;
    const fs::path flags =
        scratch.write("flags.csv", tableWith("episode?", [](double t) { return onBetween(t, 1, 2); }));
    EXPECT_THAT(warningsIn(infoOf({flags})), HasSubstr("--read label:episode?="));
    const Json answered = infoOf({flags, "--read", "label:episode?=freeze"});
    EXPECT_THAT(eventsIn(answered, "FOG"), ElementsAre("1-2"));
    EXPECT_THAT(answered["warnings"], IsEmpty());
    EXPECT_THAT(runCli({"info", flags, "--read", "label:episode?=maybe"}).err, HasSubstr("The choices are FOG"));
    EXPECT_EQ(runCli({"info", flags, "--read", "label:other=FOG"}).exitCode, 2);

    const fs::path codes = scratch.write("codes.csv", tableWith("state", [](double t) {
                                             return onBetween(t, 1, 2, "F", onBetween(t, 3, 4, "T", "walk"));
                                         }));
    EXPECT_THAT(warningsIn(infoOf({codes})), HasSubstr("F, T"));
    EXPECT_THAT(warningsIn(infoOf({codes, "--read", "label:state:F=FOG"})),
                HasSubstr("further values, which give no events: T"));
    const Json byValue = infoOf({codes, "--read", "label:state:F=FOG", "--read", "label:state:T=turn"});
    EXPECT_THAT(eventsIn(byValue, "FOG"), ElementsAre("1-2"));
    EXPECT_THAT(eventsIn(byValue, "turn"), ElementsAre("3-4"));
}

TEST(Labels, AnAnswerForSomeCodesEndsTheGuessAtOthers)
{
    const Scratch scratch;
    const fs::path file = scratch.write(
        "walk.csv", tableWith("label", [](double t) { return onBetween(t, 2, 3, "2", onBetween(t, 3, 4)); }));
    EXPECT_THAT(eventsIn(infoOf({file, "--read", "label:label:1=FOG"}), "FOG"), ElementsAre("3-4"));
    const fs::path coded =
        scratch.write("coded.csv", tableWith("fog", [](double t) { return onBetween(t, 2, 3, "1", "-1"); }));
    EXPECT_THAT(warningsIn(infoOf({coded, "--read", "label:fog=FOG"})), HasSubstr("in every row"));
}

TEST(Labels, ARemarkInBracketsIsNoUnitAndTwoRatersColumnsAreAskedAbout)
{
    const Scratch scratch;
    const fs::path file =
        scratch.write("walk.csv", tableWith("Freezing (rater 1),Freezing (rater 2),Turn (deg)", [](double t) {
                          return fmt::format("{},{},{}", onBetween(t, 1, 2), onBetween(t, 3, 4), t * 10);
                      }));
    EXPECT_THAT(warningsIn(infoOf({file})), AllOf(HasSubstr("both mark FOG"), Not(HasSubstr("Turn"))));
    EXPECT_THAT(eventsIn(infoOf({file, "--read", "label:Freezing (rater 2)=none"}), "FOG"), ElementsAre("1-2"));
}

TEST(Labels, ATableOfEventsMayHaveOtherHeadersAndLabels)
{
    const Scratch scratch;
    const fs::path file =
        scratch.write("marks.csv", "Onset (ms),Duration (ms),Event\n1000,500,FOG trembling\n3000,1000,Blocking\n");
    const Json info = infoOf({file});
    EXPECT_THAT(eventsIn(info, "FOG", {"type"}), ElementsAre("1-1.5 trembling"));
    EXPECT_THAT(warningsIn(info), HasSubstr("--read label:Blocking="));
    EXPECT_THAT(eventsIn(infoOf({file, "--read", "label:Blocking=FOG"}), "FOG"), ElementsAre("1-1.5", "3-4"));
    EXPECT_THAT(eventsIn(infoOf({scratch.write("markers.csv", "time,event\n2,FOG start\n5,FOG end\n")}), "FOG"),
                ElementsAre("2-5"));
}

TEST(Labels, WordsBesideAColumnThatSaysFogAreKeptOrAskedAbout)
{
    const Scratch scratch;
    const auto cells = [](double t) {
        return fmt::format("{},{}", onBetween(t, 1, 2), onBetween(t, 3, 4, "freezes", ""));
    };
    const fs::path named = scratch.write("named.csv", tableWith("fog,label", cells));
    EXPECT_THAT(eventsIn(infoOf({named}), "FOG"), ElementsAre("1-2", "3-4"));
    EXPECT_THAT(readRecording(catalog().readers, named).changedReadings, Not(IsEmpty()));
    const Json unnamed = infoOf({scratch.write("unnamed.csv", tableWith("fog,remark", cells))});
    EXPECT_THAT(eventsIn(unnamed, "FOG"), ElementsAre("1-2"));
    EXPECT_THAT(warningsIn(unnamed), HasSubstr("--read label:remark="));
    const Json typed =
        infoOf({scratch.write("typed.csv", "start_s,end_s,label,type\n1,1.1,FOG start,akinetic\n3,3.1,FOG end,\n")});
    EXPECT_THAT(eventsIn(typed, "FOG", {"type", "trigger"}), ElementsAre("1-3 akinetic"));
}

TEST(Labels, PulsesAndSignalsAreNotAskedAbout)
{
    const Scratch scratch;
    const Json info = infoOf({scratch.write("walk.csv", tableWith("pulse,left_contact,temperature", [](double t) {
                                                return fmt::format("{},{},{}", onBetween(t, 1, 1.02),
                                                                   onBetween(t, 1, 2), onBetween(t, 0, 3, "21", "22"));
                                            }))});
    EXPECT_THAT(info["warnings"], IsEmpty());
    EXPECT_THAT(info["events"], IsEmpty());
}

TEST(Labels, ColumnsOfWordsGiveEventsWhateverTheirName)
{
    const Scratch scratch;
    const Json info =
        infoOf({scratch.write("walk.csv", tableWith("Phase,FOG type,Task", [](double t) {
                                  return fmt::format("{},{},{}", onBetween(t, 1, 2, "FREEZING", "walking"),
                                                     onBetween(t, 1, 2, "Akinesia", ""), onBetween(t, 0, 3, "TUG", ""));
                              }))});
    EXPECT_THAT(eventsIn(info, "FOG", {"type"}), ElementsAre("1-2 akinetic"));
    EXPECT_THAT(eventsIn(info, "task", {"name"}), ElementsAre("0-3 TUG"));
}

TEST(Labels, AStartAndAnEndMarkerAreOneEvent)
{
    const Scratch scratch;
    const Json columns = infoOf({scratch.write("columns.csv", tableWith("fog_onset,fog_offset", [](double t) {
                                                   return fmt::format("{},{}", int(t == 1 || t == 4), int(t == 2.5));
                                               }))});
    EXPECT_THAT(eventsIn(columns, "FOG"), ElementsAre("1-2.5", "4-4.01"));
    EXPECT_THAT(warningsIn(columns), HasSubstr("no partner"));
    const Json words = infoOf({scratch.write(
        "words.csv", tableWith("Comment", [](double t) {
            return t == 1 ? "Turn start" : t == 3 ? "turn end" : t == 2 ? "FOG start" : t == 4 ? "FOG end" : "";
        }))});
    EXPECT_THAT(eventsIn(words, "FOG", {"trigger"}), ElementsAre("2-4"));
    EXPECT_THAT(eventsIn(words, "turn"), ElementsAre("1-3"));

    REQUIRE_SHARED();
    EXPECT_THAT(eventsIn(infoOf({caseFile("labels/fog_start_end.edf")}), "FOG"), ElementsAre("1.5-3.5", "5-8"));
}

TEST(Labels, ATableTypedByHandKeepsItsTypesAndTriggers)
{
    REQUIRE_SHARED();
    EXPECT_THAT(eventsIn(infoOf({caseFile("labels/capital_headers.csv")}), "FOG", {"type", "trigger"}),
                ElementsAre("1-2 trembling turn", "3-4 akinetic"));
}

TEST(Labels, ATierNamedFreezingCounts)
{
    REQUIRE_SHARED();
    const Json found = Json::parse(
        runCli({"agree", caseFile("labels/tier_freezing_a.eaf"), caseFile("labels/tier_freezing_b.eaf"), "--json"})
            .out);
    EXPECT_EQ(found["freezes_first"], 1);
    EXPECT_EQ(found["freezes_second"], 1);
    EXPECT_LT(found["negative_agreement"], 1);
}

TEST(Labels, AnUnknownTierIsAskedAboutAndAgreementOnNoFreezeSaysSo)
{
    const Scratch scratch;
    const fs::path a = scratch.write("a.txt", "Gait_Task\t\t0.0\t30.0\t30.0\tWalk\nBlocks\t\t2.0\t4.0\t2.0\t\n");
    const fs::path b = scratch.write("b.txt", "Gait_Task\t\t0.0\t30.0\t30.0\tWalk\nBlocks\t\t3.0\t5.0\t2.0\t\n");
    EXPECT_THAT(warningsIn(Json::parse(runCli({"agree", a, b, "--json"}).out)),
                AllOf(HasSubstr("Neither rater has a freeze"), HasSubstr("--read label:Blocks=")));
    const Json answered = Json::parse(runCli({"agree", a, b, "--json", "--read", "label:Blocks=FOG"}).out);
    EXPECT_NEAR(answered["positive_agreement"], 0.5, 1e-9);
    EXPECT_THAT(answered["warnings"], IsEmpty());
}

TEST(Labels, BorisExportsAreMarks)
{
    const Scratch scratch;
    const Json aggregated = infoOf(
        {scratch.write(
             "aggregated.tsv",
             "Observation id\tTime offset (s)\tSubject\tBehavior\tModifier #1\tBehavior type\tStart (s)\tStop (s)\n"
             "walk1\t10.0\tp1\tFreezing\tTrembling\tSTATE\t14\t17.5\nwalk1\t10.0\tp1\tTurn\tNone\tSTATE\t12\t15\n"
             "walk2\t0\tp1\tFreezing\tNone\tSTATE\t1\t2\n"),
         "--trial", "walk1"});
    EXPECT_THAT(eventsIn(aggregated, "FOG", {"type"}), ElementsAre("4-7.5 trembling"));
    EXPECT_THAT(eventsIn(aggregated, "turn"), ElementsAre("2-5"));
    const Json unpaired = infoOf({scratch.write(
        "tabular.csv", "Subject,Behavior,Behavior type,Time\n,FOG,START,1\n,FOG,STOP,2\n,FOG,START,5\n,FO")});
    EXPECT_THAT(eventsIn(unpaired, "FOG"), ElementsAre("1-2"));
    EXPECT_THAT(warningsIn(unpaired), AllOf(HasSubstr("line 4: this start"), HasSubstr("line 5: the file ends")));

    REQUIRE_SHARED();
    EXPECT_THAT(eventsIn(infoOf({caseFile("labels/boris_a.csv")}), "FOG"), ElementsAre("4-7.5", "12-20", "31-33.2"));
    const Outcome agreed = runCli({"agree", caseFile("labels/boris_a.csv"), caseFile("labels/boris_b.csv"), "--json"});
    EXPECT_NEAR(Json::parse(agreed.out)["positive_agreement"], 0.891, 0.0005);
}

} // namespace
} // namespace fogscope::test
