#include "core/video/tone_map.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <vector>

namespace fogscope {
namespace {

constexpr double referenceWhiteNits = 203;

/// BT.2100's HLG, on a display of 1000 cd/m². The system gamma is applied to each component.
double nitsOfHlg(double signal)
{
    const double scene =
        signal <= 0.5 ? signal * signal / 3 : (std::exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12;
    return 1000 * std::pow(scene, 1.2);
}

/// BT.2100's PQ.
double nitsOfPq(double signal)
{
    const double root = std::pow(signal, 1 / 78.84375);
    return 10'000 * std::pow(std::max(root - 0.8359375, 0.0) / (18.8515625 - 18.6875 * root), 1 / 0.1593017578125);
}

/// Light as a share of reference white, to a BT.1886 signal. Above the knee it approaches 1 and never reaches it.
double sdrSignal(double light)
{
    constexpr double knee = 0.8;
    const double over = std::max(0.0, light - knee);
    return std::pow(std::min(light, knee) + (1 - knee) * over / (over + 1 - knee), 1 / 2.4);
}

using PrimariesMatrix = std::array<std::array<double, 3>, 3>;

PrimariesMatrix toBt709(AVColorPrimaries primaries)
{
    if (primaries == AVCOL_PRI_BT709)
        return {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    if (primaries == AVCOL_PRI_SMPTE432)
        return {{{1.2249, -0.2249, 0}, {-0.0421, 1.0421, 0}, {-0.0196, -0.0786, 1.0982}}};
    return {{{1.6605, -0.5876, -0.0729}, {-0.1246, 1.1329, -0.0083}, {-0.0182, -0.1006, 1.1188}}};
}

/// Light is counted in whole steps, so that a pixel's three primaries fit in one 64-bit word and are added at once. It
/// is cut off at `brightestLight` times white, which a change of primaries spreads over -5.3 to 13.3 times white.
constexpr int lightBits = 21;
constexpr int stepsToWhite = 1 << 15;
constexpr double brightestLight = 8;
constexpr int stepOfBlack = 6 * stepsToWhite;
constexpr int lightSteps = 20 * stepsToWhite;

/// The 8-bit level of each step of light.
const std::vector<std::uint8_t>& levelsOfLight()
{
    static const std::vector<std::uint8_t> levels = [] {
        std::vector<std::uint8_t> all(lightSteps);
        for (int step = stepOfBlack; step < lightSteps; ++step) {
            const double light = double(step - stepOfBlack) / stepsToWhite;
            all[step] = all[step - 1] == 255 ? 255 : std::uint8_t(std::lround(255 * sdrSignal(light)));
        }
        return all;
    }();
    return levels;
}

auto colourTagsOf(const AVFrame& frame)
{
    return std::tuple(frame.color_trc, frame.color_primaries, frame.colorspace, frame.color_range);
}

} // namespace

/// For 10-bit Y'CbCr. R', G' and B' are counted in steps of luma, so that each is the luma plus a term from the chroma.
struct ToneMapper::Tables {
    static constexpr int codes = 1024;
    /// Room for the chroma's terms on both sides of the luma's range.
    static constexpr int margin = 1280;

    explicit Tables(const AVFrame& frame) : tags(colourTagsOf(frame))
    {
        const bool isFull = frame.color_range == AVCOL_RANGE_JPEG;
        const double black = isFull ? 0 : 64;
        const double lumaRange = isFull ? 1023 : 876;
        const double kr = frame.colorspace == AVCOL_SPC_BT709 ? 0.2126 : 0.2627;
        const double kb = frame.colorspace == AVCOL_SPC_BT709 ? 0.0722 : 0.0593;
        for (int code = 0; code < codes; ++code) {
            const double chroma = 2 * (code - 512) * lumaRange / (isFull ? 1023 : 896);
            redOfCr[code] = int(std::lround(chroma * (1 - kr)));
            blueOfCb[code] = int(std::lround(chroma * (1 - kb)));
            greenOfCr[code] = int(std::lround(-chroma * (1 - kr) * kr / (1 - kr - kb)));
            greenOfCb[code] = int(std::lround(-chroma * (1 - kb) * kb / (1 - kr - kb)));
        }
        const PrimariesMatrix matrix = toBt709(frame.color_primaries);
        for (int i = 0; i < codes + 2 * margin; ++i) {
            const double signal = std::clamp((i - margin - black) / lumaRange, 0.0, 1.0);
            const double nits = frame.color_trc == AVCOL_TRC_SMPTE2084 ? nitsOfPq(signal) : nitsOfHlg(signal);
            const double steps = std::min(nits / referenceWhiteNits, brightestLight) * stepsToWhite;
            for (int from = 0; from < 3; ++from) {
                // A negative part borrows from its neighbour, which the whole sum pays back.
                for (int to = 0; to < 3; ++to)
                    light[from][i] +=
                        std::uint64_t(std::llround(matrix[to][from] * steps) + (from == 0 ? stepOfBlack : 0))
                        << (to * lightBits);
            }
        }
    }

    /// `frame` is 4:2:0.
    void mapRow(const AVFrame& frame, int y, std::uint32_t* pixels) const
    {
        const auto row = [&](int plane, int number) {
            return reinterpret_cast<const std::uint16_t*>(frame.data[plane] +
                                                          std::ptrdiff_t(number) * frame.linesize[plane]);
        };
        const std::uint16_t* luma = row(0, y);
        const std::uint16_t* cbs = row(1, y / 2);
        const std::uint16_t* crs = row(2, y / 2);
        const std::uint8_t* level = levelsOfLight().data();
        const int width = frame.width;
        for (int left = 0; left < width; left += 2) {
            const int cb = cbs[left / 2] % codes;
            const int cr = crs[left / 2] % codes;
            const std::uint64_t* red = &light[0][margin + redOfCr[cr]];
            const std::uint64_t* green = &light[1][margin + greenOfCr[cr] + greenOfCb[cb]];
            const std::uint64_t* blue = &light[2][margin + blueOfCb[cb]];
            const auto pixelOf = [=](int code) {
                constexpr std::uint64_t field = (1U << lightBits) - 1;
                const std::uint64_t sum = red[code] + green[code] + blue[code];
                return 0xFF000000U | level[sum & field] << 16 | level[sum >> lightBits & field] << 8 |
                       level[sum >> 2 * lightBits];
            };
            const int right = std::min(left + 1, width - 1);
            pixels[left] = pixelOf(luma[left] % codes);
            pixels[right] = pixelOf(luma[right] % codes);
        }
    }

    std::tuple<AVColorTransferCharacteristic, AVColorPrimaries, AVColorSpace, AVColorRange> tags;
    std::array<int, codes> redOfCr{};
    std::array<int, codes> greenOfCr{};
    std::array<int, codes> greenOfCb{};
    std::array<int, codes> blueOfCb{};
    /// What each of R', G' and B' adds to the light of BT.709's three primaries.
    std::array<std::array<std::uint64_t, codes + 2 * margin>, 3> light{};
};

bool isHdr(const AVFrame& frame)
{
    return frame.color_trc == AVCOL_TRC_ARIB_STD_B67 || frame.color_trc == AVCOL_TRC_SMPTE2084;
}

ToneMapper::ToneMapper() = default;
ToneMapper::~ToneMapper() = default;

Image ToneMapper::toImage(const AVFrame& frame, int width)
{
    libav::Owned<AVFrame> converted;
    if (frame.format != AV_PIX_FMT_YUV420P10 || width != frame.width) {
        m_converter.reset(sws_getCachedContext(m_converter.release(), frame.width, frame.height,
                                               AVPixelFormat(frame.format), width, frame.height, AV_PIX_FMT_YUV420P10,
                                               SWS_BILINEAR, nullptr, nullptr, nullptr));
        converted.reset(av_frame_alloc());
        converted->format = AV_PIX_FMT_YUV420P10;
        converted->width = width;
        converted->height = frame.height;
        if (!m_converter || av_frame_get_buffer(converted.get(), 0) < 0)
            return {};
        const int* matrix = sws_getCoefficients(frame.colorspace == AVCOL_SPC_BT709 ? SWS_CS_ITU709 : SWS_CS_BT2020);
        const int isFull = frame.color_range == AVCOL_RANGE_JPEG ? 1 : 0;
        sws_setColorspaceDetails(m_converter.get(), matrix, isFull, matrix, isFull, 0, 1 << 16, 1 << 16);
        sws_scale(m_converter.get(), frame.data, frame.linesize, 0, frame.height, converted->data, converted->linesize);
    }
    if (!m_tables || m_tables->tags != colourTagsOf(frame))
        m_tables = std::make_unique<Tables>(frame);

    Image image(width, frame.height);
    const auto mapRows = [&](IndexRange rows) {
        for (auto y = int(rows.begin); y < int(rows.end); ++y)
            m_tables->mapRow(converted ? *converted : frame, y, &image.at(0, y));
    };
    forEachPiece({0, std::size_t(frame.height)}, mapRows, 128);
    return image;
}

} // namespace fogscope
