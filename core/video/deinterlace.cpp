#include "core/video/deinterlace.h"

extern "C" {
#include <libavutil/imgutils.h>
#include <libavutil/pixdesc.h>
}

#include <algorithm>
#include <array>
#include <cstring>
#include <new>

namespace fogscope {
namespace {

/// Rows are worked on in blocks of a fixed size, which the compiler turns into vector instructions.
constexpr int fieldBlockBytes = 32;

template <typename Sample>
void clampBetweenRows(std::uint8_t* row, const std::uint8_t* above, const std::uint8_t* below, int bytes)
{
    using Block = std::array<Sample, fieldBlockBytes / sizeof(Sample)>;
    const auto blockAt = [](const std::uint8_t* start) {
        Block block;
        std::memcpy(block.data(), start, fieldBlockBytes);
        return block;
    };
    for (int x = 0; x < bytes; x += fieldBlockBytes) {
        const Block a = blockAt(above + x);
        const Block b = blockAt(below + x);
        Block own = blockAt(row + x);
        for (std::size_t i = 0; i < own.size(); ++i) {
            const Sample low = std::min(a[i], b[i]);
            const Sample high = std::max(a[i], b[i]);
            const Sample raised = std::max(own[i], low);
            own[i] = std::min(raised, high);
        }
        std::memcpy(row + x, own.data(), fieldBlockBytes);
    }
}

} // namespace

libav::Owned<AVFrame> deinterlaced(const AVFrame& frame)
{
    const auto format = AVPixelFormat(frame.format);
    const AVPixFmtDescriptor* layout = av_pix_fmt_desc_get(format);
    constexpr auto untreatable =
        AV_PIX_FMT_FLAG_PAL | AV_PIX_FMT_FLAG_BITSTREAM | AV_PIX_FMT_FLAG_BE | AV_PIX_FMT_FLAG_FLOAT;
    if (!layout || (layout->flags & untreatable) != 0 || layout->comp[0].depth < 8)
        return nullptr;
    libav::Owned<AVFrame> whole(av_frame_alloc());
    whole->format = frame.format;
    whole->width = frame.width;
    whole->height = frame.height;
    // Rows that are padded to whole blocks.
    if (av_frame_get_buffer(whole.get(), fieldBlockBytes) < 0 || av_frame_copy(whole.get(), &frame) < 0 ||
        av_frame_copy_props(whole.get(), &frame) < 0)
        throw std::bad_alloc();

    const auto clampRow = layout->comp[0].depth > 8 ? clampBetweenRows<std::uint16_t> : clampBetweenRows<std::uint8_t>;
    for (int plane = 0; plane < av_pix_fmt_count_planes(format); ++plane) {
        const int rows = plane == 1 || plane == 2 ? AV_CEIL_RSHIFT(frame.height, layout->log2_chroma_h) : frame.height;
        const int bytes = av_image_get_linesize(format, frame.width, plane);
        const auto row = [&](int y) { return whole->data[plane] + std::ptrdiff_t(y) * whole->linesize[plane]; };
        for (int y = frame.top_field_first != 0 ? 1 : 0; y < rows && rows > 1; y += 2)
            clampRow(row(y), row(y > 0 ? y - 1 : y + 1), row(y + 1 < rows ? y + 1 : y - 1), bytes);
    }
    return whole;
}

} // namespace fogscope
