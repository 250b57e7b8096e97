#include "app/cli/command.h"
#include "app/cli/console.h"
#include "core/base/files.h"
#include "core/formats/json.h"
#include "core/video/encoding.h"
#include "core/video/video_decoder.h"

namespace fogscope::cli {
namespace {

struct FrameOptions {
    std::string video;
    std::int64_t index = 0;
    std::string output;
    bool json = false;
};

void runFrame(const FrameOptions& options)
{
    if (options.index < 0)
        throw UsageError("--index counts frames from 0, and cannot be negative.");
    if (isSameFile(options.video, options.output))
        fail("{} is the video itself. Choose another name.", options.output);
    const auto index = indexVideo(options.video, consoleProgress("Reading " + displayName(options.video)));
    printWarnings(index->warnings);
    const auto frame = std::size_t(options.index);
    const Image image = VideoDecoder(index, 0).image(frame);
    replaceFile(options.output, encodePng(image));

    const double timeS = index->frames.startS[frame];
    printLine(options.json
                  ? toText(Json{{"index", frame}, {"time_s", timeS}, {"width", image.width}, {"height", image.height}})
                  : fmt::format("Frame {}, at {:.3f} s, written to {}", frame, timeS, options.output));
}

} // namespace

void addFrameCommand(CLI::App& program)
{
    auto options = std::make_shared<FrameOptions>();
    Command(program, "frame", "Save one frame of a video, upright, as PNG")
        .required("VIDEO", options->video, "", "The video")
        .required("--index", options->index, "N", "The frame, from 0")
        .required("--output", options->output, "F.png", "The picture to write")
        .flag("--json", options->json, "Print JSON")
        .onRun([options] { runFrame(*options); });
}

} // namespace fogscope::cli
