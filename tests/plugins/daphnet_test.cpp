#include "tests/support/support.h"

namespace fogscope::test {
namespace {

std::string daphnetText(int brokenRow = -1, const std::string& broken = {})
{
    std::string text;
    for (int i = 0; i < 256; ++i)
        text += i == brokenRow ? broken + "\n"
                               : fmt::format("{} 1 1000 3 4 5 6 7 8 {} {}\n", (i + 1) * 1000 / 64, i,
                                             std::array{0, 1, 2, 1}[i / 64]);
    return text;
}

TEST(DaphnetReader, NamesItsChannelsAndReadsItsCoding)
{
    const Scratch scratch;
    const Recording recording = readRecording(catalog().readers, scratch.write("any name.dat", daphnetText()));
    const Stream& stream = recording.streams.at(0);
    EXPECT_EQ(stream.rateHz, 64);
    EXPECT_EQ(stream.channels.at(1).name, "ankle_vertical");
    EXPECT_EQ(stream.channels.at(8).name, "trunk_lateral");
    EXPECT_EQ(stream.channels.at(8).values[255], 255);
    EXPECT_THAT(recording.annotationSets.at(0).events, ElementsAre(Event{{1, 4}, "task"}, Event{{2, 3}, "FOG"}));
}

TEST(DaphnetReader, ABrokenRowIsNamedWhereverItIs)
{
    const Scratch scratch;
    const auto errorWith = [&](int row, const std::string& text) {
        return errorOf([&] { readRecording(catalog().readers, scratch.write("S01R01.txt", daphnetText(row, text))); });
    };
    EXPECT_EQ(errorWith(0, "15 1 x 3 4 5 6 7 8 9 0"),
              "S01R01.txt, line 1: \"x\" is not a number (column ankle_vertical).");
    EXPECT_EQ(errorWith(3, "62 1 2"), "S01R01.txt, line 4: the row has 3 cells where 11 are expected.");
    EXPECT_EQ(errorWith(199, "3125 1 2 3 4 5 6 7 8 9 7"),
              "S01R01.txt, line 200: the label is 7, and must be 0, 1 or 2.");
}

} // namespace
} // namespace fogscope::test
