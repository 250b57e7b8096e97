#include "core/base/files.h"
#include "core/dsp/series.h"
#include "core/model/sensor.h"
#include "tests/support/foreign_files.h"

namespace fogscope::test {
namespace {

/// 2024-02-01 09:30:00.
constexpr double sampleStartS = 1'706'779'800;

TEST(Devices, EdfGivesItsRatesScalesGapsAndAnnotations)
{
    const ForeignFiles files;
    for (const char* name : {"steady.edf", "steady.bdf", "interrupted.edf"}) {
        SCOPED_TRACE(name);
        const Recording recording = files.read(name);
        ASSERT_THAT(recording.streams, SizeIs(2));
        EXPECT_EQ(recording.streams[0].rateHz, 4);
        EXPECT_EQ(recording.streams[0].channels[0].role, (Role{.side = Side::Left, .quantity = Quantity::Force}));
        EXPECT_NEAR(recording.streams[0].channels[0].values[11], 1.1, 1e-9);
        EXPECT_THAT(toVector(recording.streams[1].channels[0].values), AllOf(SizeIs(24), Each(DoubleNear(-0.5, 1e-9))));
        EXPECT_EQ(recording.start.value_or(ClockReading()).seconds, sampleStartS);
        EXPECT_THAT(recording.annotationSets.at(0).events,
                    ElementsAre(Event{{0.5, 1.75}, "FOG"}, Event{{1, 1.25}, "Recording stop"}));
    }
    const Stream interrupted = files.read("interrupted.edf").streams[0];
    EXPECT_THAT(interrupted.stretches, ElementsAre(IndexRange{0, 8}, IndexRange{8, 12}));
    EXPECT_EQ(interrupted.timeS[8], 5);
}

TEST(Devices, C3dOfEveryProcessorGivesTheSameSamplesAndEvents)
{
    const ForeignFiles files;
    for (const char* name : {"84real", "84integer", "85real", "85integer", "86real", "86integer"}) {
        SCOPED_TRACE(name);
        const Recording recording = files.read(std::string(name) + ".c3d");
        const Stream& stream = recording.streams.at(0);
        EXPECT_EQ(stream.rateHz, 100);
        EXPECT_THAT(toVector(stream.channels.at(0).values), ElementsAre(0, 1, 2, 3, 4, 5, 6, 7, 8, 9));
        EXPECT_THAT(toVector(stream.channels.at(1).values), Each(-2));
        EXPECT_EQ(stream.channels[1].unit, "V");
        EXPECT_EQ(recording.annotationSets.at(0).events.at(0).label, "Left Foot Strike");
        EXPECT_NEAR(recording.annotationSets[0].events[0].time.startS, 0.05, 1e-9);
    }
}

TEST(Devices, AFileCutAnywhereGivesItsStartWithAWarningOrNamesTheCause)
{
    const ForeignFiles files;
    for (const std::string name : {"steady.edf", "84real.c3d", "lengths.mat", "clean.xlsx", "opal.h5"}) {
        const ReadOptions options{.settings = {{"variables", "t,force"}}};
        const std::string bytes = readBytes(files / name);
        const Samples whole = files.read(name, options).streams[0].channels[0].values;
        int readable = 0;
        for (std::size_t size = 200; size < bytes.size(); size += bytes.size() / 60) {
            files.write("cut " + name, bytes.substr(0, size));
            const std::string error = errorOf([&] {
                const Recording cut = files.read("cut " + name, options);
                const Samples& values = cut.streams.at(0).channels.at(0).values;
                EXPECT_THAT(cut.warnings, Contains(HasSubstr("cut short"))) << name << size;
                EXPECT_TRUE(std::equal(values.begin(), values.end(), whole.begin())) << name << size;
                ++readable;
            });
            EXPECT_TRUE(error.empty() || error.starts_with("cut " + name)) << error;
        }
        EXPECT_EQ(readable > 0, name != "clean.xlsx" && name != "opal.h5") << name;
    }
}

TEST(Devices, ApdmSensorsArePlacedByTheirLabelsAndClocks)
{
    const Recording recording = ForeignFiles().read("opal.h5");
    ASSERT_THAT(recording.streams, SizeIs(2));
    const Stream& first = recording.streams[0];
    EXPECT_EQ(first.rateHz, 128);
    EXPECT_EQ(first.channels.at(4).role, (Role{Site::Shank, Side::Left, Quantity::AngularVelocity, Axis::Y}));
    EXPECT_EQ(first.channels[4].unit, "rad/s");
    EXPECT_EQ(first.channels[4].values[2], 0.007);
    EXPECT_EQ(first.channels.at(6).role.site, Site::Lumbar);
    EXPECT_NEAR(recording.streams[1].timeS.front(), 0.5, 1e-6);
}

TEST(Devices, BidsMotionTakesItsMeaningFromItsSidecars)
{
    const ForeignFiles files;
    const std::string stem = "sub-01/motion/sub-01_task-walk_tracksys-imu_";
    const Recording recording = files.read(stem + "motion.tsv");
    const Stream& stream = recording.streams.at(0);
    EXPECT_EQ(recording.subject, "01");
    EXPECT_EQ(stream.rateHz, 200);
    EXPECT_EQ(stream.size(), 20);
    EXPECT_EQ(stream.channels.at(3).role, (Role{Site::Shank, Side::Left, Quantity::AngularVelocity, Axis::X}));
    EXPECT_EQ(stream.channels[3].unit, "deg/s");
    EXPECT_TRUE(std::isnan(stream.channels.at(4).values[3]));
    EXPECT_EQ(recording.start.value_or(ClockReading()).seconds, sampleStartS + 0.5);
    EXPECT_EQ(recording.annotationSets.at(0).events.at(0), (Event{{0.02, 0.05}, "FOG"}));
    files.write(stem + "channels.tsv", "name\ttype\nonly\tACCEL\n");
    EXPECT_THAT(files.errorIn(stem + "motion.tsv"), HasSubstr("has 6 columns, but"));
}

struct RealChannel {
    std::string file;
    std::string channel;
    std::string unit;
    double rateHz;
    /// Python that gives the channel's values, from the file `p`.
    std::string values;
};

TEST(Devices, EveryRealFormatAgreesWithPython)
{
    REQUIRE_SHARED();
    const std::vector<RealChannel> channels{
        {"devices/apdm_six_sensors.csv", "Left Ankle Gyroscope Y", "rad/s", 128, "column(3, 33)"},
        {"devices/apdm_pendulum.csv", "Upper/Acceleration/X", "m/s^2", 128, "column(4, 16)"},
        {"devices/xsens_mt.txt", "Gyr_X", "rad/s", 100, "column(6, 17, '\\t')"},
        {"devices/xsens_dot.csv", "Gyr_Z", "deg/s", 120, "column(8, 10)"},
        {"devices/delsys_trigno.csv", "Mini sensor 11: EMG 11", "V", 1259.26, "column(18, 15)"},
        {"devices/delsys_trigno.csv", "Mini sensor 11: GYRO.Z 11", "deg/s", 148.15, "column(18, 27)"},
        {"devices/shimmer.csv", "Shimmer_952D_Accel_WR_X_CAL", "m/s^2", 512 / 7.0, "column(3, 4)"},
        {"devices/xio_foot_walk.csv", "Accelerometer Z", "g", 16538 / 41.618, "column(1, 6)"},
        {"devices/physionet_insoles.txt", "right_total", "N", 100, "column(0, 18, '\\t')"},
        {"devices/trigno.edf", "Mini sensor 10:", "mV", 1259,
         "np.interp(np.fromfile(p, '<i2', offset=4096).reshape(3, -1)[:, :1259], [-32768, 32767], [-461.585, "
         "474.5098])"},
        // Its ANALOG:SCALE is -1.
        {"devices/qualisys_force_plates.c3d", "Amti Gen 5 OR6-5-1000 3582_3", "N", 2000,
         "-np.fromfile(p, '<f4', 340 * 910, offset=28 * 512).reshape(340, -1)[:, 220:].reshape(-1, 69)[:, 65]"},
        {"stepping/SeventyFive_Bertec.mat", "sip_r_fz", "N", 1000, "scipy.io.loadmat(p)['sip_r_fz']"},
        {"stanford/pt3_visit_12.1_tbc_walklr_1_trial_2.xlsx", "imu_chest_gx", "rad/s", 128,
         "re.findall(rb'r=\"F\\d+\" t=\"n\"><v>([^<]+)', zipfile.ZipFile(p).read('xl/worksheets/sheet1.xml'))"},
        {"u-turn/2-2_lf.txt", "Acc_X", "m/s^2", 100, "column(2, 1, '\\t')"},
        {"fogstar/ankle_right.csv", "gyrY", "deg/s", 60, "column(1, 1)"},
        {"video/phone_floor_acceleration.csv", "acc_z", "m/s^2", 1690 / 33.406, "column(1, 3)"}};
    std::vector<std::string> arguments;
    for (const RealChannel& real : channels)
        arguments.insert(arguments.end(), {shared("data/" + real.file), real.values});
    const Json expected = runPython(R"(
import re, zipfile, scipy.io
def column(skip, index, mark=','):
    return [c for line in open(p, encoding='utf-8').read().splitlines()[skip:] if (c := line.split(mark)[index])]
found = []
for p, code in zip(sys.argv[1::2], sys.argv[2::2]):
    x = np.array(eval(code), float).ravel()
    found.append([len(x), x.mean(), x.std(ddof=1), x[-1]])
print(json.dumps(found)))",
                                    arguments);

    for (std::size_t i = 0; i < channels.size(); ++i) {
        const RealChannel& real = channels[i];
        SCOPED_TRACE(real.file);
        const ReadOptions options{.rateHz = real.file.starts_with("fogstar") ? std::optional(60.0) : std::nullopt};
        const auto found = findChannel(sensorsOf(placedStreams(sharedTrial({real.file}, options))), real.channel);
        ASSERT_TRUE(found);
        const Stream& stream = found->first.stream;
        const Channel& channel = stream.channels[found->second];
        EXPECT_EQ(channel.unit, real.unit);
        EXPECT_NEAR(stream.rateHz / real.rateHz, 1, 2e-4);
        EXPECT_THAT(stream.stretches, SizeIs(1));
        EXPECT_THAT((std::array{double(stream.size()), mean(channel.values), standardDeviation(channel.values),
                                channel.values.back()}),
                    Pointwise(DoubleNear(1e-8), expected[i].get<std::vector<double>>()));
    }
    const auto events = allEvents(placedAnnotations(sharedTrial({"devices/qualisys_force_plates.c3d"})));
    ASSERT_THAT(events, SizeIs(7));
    EXPECT_NEAR(events[0].time.startS, 3.59 - 704 / 200.0, 1e-6);
}

} // namespace
} // namespace fogscope::test
