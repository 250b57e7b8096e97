#include "core/formats/csv_output.h"
#include "core/formats/dataset/dataset_writer.h"
#include "tests/support/support.h"

#include <sys/resource.h>

#include <csignal>

namespace fogscope::test {
namespace {

Trial markedTrial(const Scratch& scratch, int rows = 1000)
{
    Trial trial = openTrial(catalog().readers, {scratch.write("walk.csv", smallCsv(rows))}).trial;
    trial.annotationSets.push_back(
        {"Ø/A", {{{3, 4}, "VOL", {}, "=1+1 «é»", 1}, {{0.5, 6}, "task", {{"name", "walk"}}, "", 2}}});
    return trial;
}

void exportTo(const fs::path& path, const Trial& trial, const Progress& progress = {})
{
    DatasetWriter writer(path);
    writer.add(trial, placedAnnotations(trial), {analyze(trial, "fi")}, progress);
    writer.commit();
}

TEST(Dataset, H5pyFindsTheLayoutOfTheManual)
{
    const Scratch scratch;
    exportTo(scratch / "out.h5", markedTrial(scratch));
    const Json found = runPython(R"(
f = h5py.File(sys.argv[1]); t = f['trials/walk']; s = t['streams/walk']
edges = lambda mask: np.flatnonzero(np.diff(np.r_[0, mask[:], 0])).tolist()
print(json.dumps(dict(format=[f.attrs['format'], int(f.attrs['format_version'])], shape=s['data'].shape,
    stored=[s['data'].compression, str(s['time'].dtype), str(s['labels/FOG'].dtype)], last=s['time'][-1],
    attrs=[list(s['data'].attrs['channels'])[0], list(s['data'].attrs['units'])[0], s['data'].attrs['rate_hz']],
    labels={k: edges(v) for k, v in s['labels'].items()}, own=edges(s['raters/Ø_A/FOG']),
    notes=list(t['events/note'].asstr()), source=list(t.attrs['source_names']),
    window=json.loads(t['methods/fi'].attrs['parameters'])['window'], first=t['methods/fi/tracks/time_s'][0]))))",
                                 {scratch / "out.h5"});
    EXPECT_EQ(
        found,
        Json::parse(R"({"format": ["fogscope-dataset", 1], "shape": [1000, 3], "stored": ["gzip", "float64", "uint8"],
        "last": 9.99, "attrs": ["shank_l_acc_x", "g", 100.0],
        "labels": {"FOG": [100, 200], "VOL": [300, 400], "turn": [], "rated": [50, 600]}, "own": [],
        "notes": ["", "", "=1+1 «é»"], "source": ["walk.csv"], "window": 5, "first": 2.5})"));
    EXPECT_THAT(readBytes(scratch / "out.h5"), Not(HasSubstr(scratch.path().filename().string())));
}

TEST(Dataset, OpensAgainWithTheSameSamplesRolesAndEvents)
{
    const Scratch scratch;
    const Trial trial = markedTrial(scratch);
    exportTo(scratch / "out.h5", trial);
    const Trial again = openTrial(catalog().readers, {scratch / "out.h5"}).trial;
    EXPECT_EQ(again.name, "walk");
    EXPECT_EQ(toCsv(placedStreams(again).at(0)), toCsv(placedStreams(trial).at(0)));
    EXPECT_EQ(placedStreams(again)[0].channels[1].role, placedStreams(trial)[0].channels[1].role);
    EXPECT_EQ(toCsv(annotationTable(placedAnnotations(again))), toCsv(annotationTable(placedAnnotations(trial))));
}

TEST(Dataset, ACancelledExportLeavesTheEarlierFileWhole)
{
    const Scratch scratch;
    const Trial trial = markedTrial(scratch, 20'000);
    scratch.write("out.h5", "earlier");
    std::stop_source stop;
    EXPECT_THROW(exportTo(scratch / "out.h5", trial,
                          {stop.get_token(), [&](double done) { done > 0.3 && stop.request_stop(); }}),
                 Cancelled);
    EXPECT_EQ(readBytes(scratch / "out.h5"), "earlier");
    EXPECT_THAT(scratch.names(), ElementsAre("out.h5", "walk.csv"));
}

TEST(Dataset, AFullDiskGivesItsCauseAndLeavesTheEarlierFileWhole)
{
    const Scratch scratch;
    const Trial trial = markedTrial(scratch, 20'000);
    exportTo(scratch / "out.h5", trial);
    const std::string earlier = readBytes(scratch / "out.h5");
    std::signal(SIGXFSZ, SIG_IGN);
    rlimit usual{};
    ::getrlimit(RLIMIT_FSIZE, &usual);
    for (const std::size_t room : {std::size_t(1000), earlier.size() / 2, earlier.size() - 2000}) {
        const rlimit tight{room, usual.rlim_max};
        ::setrlimit(RLIMIT_FSIZE, &tight);
        const std::string error = errorOf([&] { exportTo(scratch / "out.h5", trial); });
        ::setrlimit(RLIMIT_FSIZE, &usual);
        EXPECT_EQ(error, "out.h5 cannot be written: File too large.");
        EXPECT_TRUE(readBytes(scratch / "out.h5") == earlier);
        EXPECT_THAT(scratch.names(), ElementsAre("out.h5", "walk.csv"));
    }
    EXPECT_NO_THROW(exportTo(scratch / "out.h5", trial));
}

TEST(Dataset, NeverReplacesASource)
{
    const Scratch scratch;
    const Trial trial = markedTrial(scratch);
    fs::create_symlink(scratch / "walk.csv", scratch / "link.h5");
    EXPECT_THAT(errorOf([&] { exportTo(scratch / "link.h5", trial); }), HasSubstr("is a source of this trial"));
    EXPECT_EQ(readBytes(scratch / "walk.csv"), smallCsv(1000));
}

TEST(StoredFormats, Version1OfADatasetOpensWhole)
{
    const Trial trial = openTrial(catalog().readers, {sample("v1/walk.h5")}).trial;
    EXPECT_EQ(toVector(placedStreams(trial).at(0).channels.at(2).values),
              readColumns(sample("v1/walk.csv")).at("acc_z [g]"));
    const AnnotationSet marks = placedAnnotations(trial).at(0);
    EXPECT_EQ(marks.rater, "Rater A");
    EXPECT_EQ(marks.events.at(0),
              (Event{{0.5, 1}, "FOG", {{"type", "akinetic"}, {"unsure", "yes"}}, "At the door", 1}));
}

TEST(CsvOutput, TextStaysTextAndMissingNumbersAreEmpty)
{
    const Table table{"t", {"a", "b"}, {{"=SUM(A1)", missing}, {" @x", -1.5}, {"-90", 0.1}, {"say \"a,b\"\n", 1e-7}}};
    EXPECT_EQ(toCsv(table), "a,b\n'=SUM(A1),\n' @x,-1.5\n-90,0.1\n\"say \"\"a,b\"\"\n\",1e-07\n");
}

} // namespace
} // namespace fogscope::test
