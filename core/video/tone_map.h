#pragma once

#include "core/video/image.h"
#include "core/video/libav.h"

namespace fogscope {

/// Whether a frame's transfer function is HLG or PQ.
bool isHdr(const AVFrame& frame);

/// Turns HDR frames into pictures for an ordinary screen: BT.709 primaries, with HDR's reference white of 203 cd/m²
/// (ITU-R BT.2408) near white, and what is brighter compressed above it. The curve is the same for every frame.
class ToneMapper {
public:
    ToneMapper();
    ~ToneMapper();

    /// The frame as it is stored, scaled to a width. Empty if its pixel format cannot be converted.
    Image toImage(const AVFrame& frame, int width);

private:
    struct Tables;

    std::unique_ptr<Tables> m_tables;
    libav::Owned<SwsContext> m_converter;
};

} // namespace fogscope
