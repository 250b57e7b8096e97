#pragma once

#include "core/video/sound.h"

#include <array>

namespace fogscope {

/// Plays a sound from wherever it is told, one short piece at a time, at its own pitch and without clicks.
///
/// Each piece is faded in from the one before, at the nearby place where the two waves are most alike (Verhelst and
/// Roelands' WSOLA). Pieces that follow on from each other give the sound unchanged. Unlike a streaming filter it holds
/// nothing back, so the sound can follow a playhead that changes speed or waits for a frame.
class SoundStretcher {
public:
    static constexpr std::ptrdiff_t pieceSize = 320;
    static constexpr double pieceS = double(pieceSize) / Sound::rateHz;
    using Piece = std::array<std::int16_t, pieceSize>;

    /// The piece that starts within 10 ms of a time.
    Piece pieceAt(const Sound& sound, double timeS);

private:
    /// The sample that would follow the last piece, once there is one.
    std::optional<std::ptrdiff_t> m_following;
};

} // namespace fogscope
