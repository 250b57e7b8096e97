#include "core/base/error.h"
#include "core/base/files.h"
#include "core/formats/device/stated_rate.h"
#include "core/formats/limits.h"
#include "plugins/c3d/c3d_frames.h"

#include <algorithm>
#include <cmath>
#include <fstream>

namespace fogscope::c3d {
namespace {

constexpr double wordRange = 65536;

double framesInHeader(const Head& head)
{
    return double(head.word(5)) - double(head.word(4)) + 1;
}

/// The largest count among the parameters that can hold more than one word.
double framesInParameters(const Head& head)
{
    const double frames = head.parameters.number("POINT:FRAMES", 0);
    return std::max({head.longCount("TRIAL:ACTUAL_END_FIELD", 0) - head.firstFrame() + 1,
                     head.parameters.number("POINT:LONG_FRAMES", 0), frames < 0 ? frames + wordRange : frames});
}

/// Some programs write the number of channels where the header should count a frame's samples. The parameters then
/// decide, unless only the header explains the file's length.
void countChannels(FrameLayout& layout, const Head& head, std::size_t dataBytes)
{
    if (head.word(10) > 0 && head.word(3) % head.word(10) == 0) {
        layout.channels = head.word(3) / head.word(10);
        layout.samplesPerFrame = head.word(10);
    }
    const double used = head.parameters.number("ANALOG:USED", 0);
    const double ratio = std::round(head.parameters.number("ANALOG:RATE", 0) / layout.frameHz);
    const double perFrame = ratio >= 1 && ratio < wordRange ? ratio : double(head.word(10));
    if (!(used >= 1 && used < wordRange) || used == double(layout.channels) || perFrame == 0)
        return;
    FrameLayout other = layout;
    other.channels = std::size_t(used);
    other.samplesPerFrame = std::size_t(perFrame);
    other.correctsHeader = layout.channels > 0;
    const auto fits = [&](const FrameLayout& one) {
        return std::abs(framesInHeader(head) * double(one.frameBytes()) - double(dataBytes)) <= blockBytes;
    };
    if (fits(other) || !fits(layout))
        layout = other;
}

/// The frames before the zeros that fill the last block.
std::size_t framesBeforePadding(const FrameLayout& layout, std::size_t dataBytes, const std::filesystem::path& path)
{
    const std::size_t whole = dataBytes / layout.frameBytes();
    if (dataBytes < blockBytes || dataBytes % blockBytes != 0)
        return whole;
    std::string last(blockBytes, '\0');
    std::ifstream(path, std::ios::binary)
        .seekg(std::streamoff(layout.start + dataBytes - blockBytes))
        .read(last.data(), blockBytes);
    const std::size_t filled = dataBytes - blockBytes + (last.find_last_not_of('\0') + 1);
    return std::min(whole, (filled + layout.frameBytes() - 1) / layout.frameBytes());
}

/// The header's last frame has one word, which stops at 65535 in some programs and starts again from 0 in others.
void countFrames(FrameLayout& layout, const Head& head, std::size_t dataBytes, const std::filesystem::path& path)
{
    const std::size_t whole = dataBytes / layout.frameBytes();
    const auto filled = double(framesBeforePadding(layout, dataBytes, path));
    const double inHeader = framesInHeader(head);
    const double inParameters = framesInParameters(head);
    const bool isFull = head.word(5) == 65535;
    const double wrapped = inHeader + wordRange * std::ceil((filled - inHeader) / wordRange);
    double frames = inHeader;
    if (isFull && inParameters > inHeader && inParameters != 65535) {
        frames = inParameters;
    } else if (isFull) {
        frames = std::max(inHeader, filled);
        layout.isCut = dataBytes % blockBytes != 0 && dataBytes % layout.frameBytes() != 0;
        layout.correctsHeader = layout.correctsHeader || frames > inHeader;
    } else if ((filled - inHeader) * double(layout.frameBytes()) >= blockBytes &&
               (inParameters > inHeader || wrapped <= double(whole))) {
        frames = wrapped <= double(whole) ? wrapped : inParameters;
        layout.correctsHeader = true;
    }
    layout.isCut = layout.isCut || frames > double(whole);
    layout.frames = std::size_t(std::clamp(frames, 0.0, double(whole)));
    layout.hasSurplus = (filled - double(layout.frames)) * double(layout.frameBytes()) > 2 * blockBytes;
}

} // namespace

FrameLayout layoutOf(const Head& head, const std::filesystem::path& path)
{
    const std::string fileName = displayName(path);
    FrameLayout layout{.frameHz = isDeviceRate(head.real(11)) ? head.real(11) : head.parameters.number("POINT:RATE", 0),
                       .width = head.real(7) < 0 ? 4U : 2U};
    layout.markerBytes = 4 * layout.width * head.word(2);
    layout.start = (std::max<std::size_t>(head.word(9), 1) - 1) * blockBytes;
    std::size_t end = InputFile(path).size();
    // Segments' rotations may follow the frames.
    if (const double next = (head.parameters.number("ROTATION:DATA_START", 0) - 1) * blockBytes;
        next > double(layout.start) && next < double(end))
        end = std::size_t(next);
    const std::size_t dataBytes = end - std::min(end, layout.start);

    if (isDeviceRate(layout.frameHz))
        countChannels(layout, head, dataBytes);
    if (layout.channels == 0 && head.word(3) == 0)
        fail("{} has no analog channels. FogScope does not read markers from C3D files.", fileName);
    if (layout.channels == 0 || layout.start == 0)
        fail("{} is damaged: the rates and counts in its header do not fit together.", fileName);
    if (layout.channels > limits::columns)
        fail("{} has more than {} channels, which is the limit.", fileName, limits::columns);
    countFrames(layout, head, dataBytes, path);
    if (layout.frames == 0)
        fail("{} is cut short before the end of its first frame.", fileName);
    return layout;
}

} // namespace fogscope::c3d
