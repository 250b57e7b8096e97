#include "core/video/sound_stretcher.h"

#include <cmath>
#include <numbers>

namespace fogscope {
namespace {

constexpr std::ptrdiff_t stretchReach = Sound::rateHz / 100;

std::ptrdiff_t mostAlike(const Sound& sound, std::ptrdiff_t model, std::ptrdiff_t near)
{
    if (std::abs(model - near) <= stretchReach)
        return model;
    std::ptrdiff_t best = near;
    float bestLikeness = 0;
    for (std::ptrdiff_t start = near - stretchReach; start <= near + stretchReach; ++start) {
        float product = 0;
        float energy = 1;
        for (std::ptrdiff_t i = 0; i < SoundStretcher::pieceSize; ++i) {
            product += sound.at(model + i) * sound.at(start + i);
            energy += sound.at(start + i) * sound.at(start + i);
        }
        if (const float likeness = product / std::sqrt(energy); likeness > bestLikeness) {
            best = start;
            bestLikeness = likeness;
        }
    }
    return best;
}

} // namespace

SoundStretcher::Piece SoundStretcher::pieceAt(const Sound& sound, double timeS)
{
    const std::ptrdiff_t wanted = std::lround(timeS * Sound::rateHz);
    const std::ptrdiff_t start = m_following ? mostAlike(sound, *m_following, wanted) : wanted;
    Piece piece{};
    for (std::ptrdiff_t i = 0; i < pieceSize; ++i) {
        const auto share = float(1 - std::cos(std::numbers::pi * double(i) / pieceSize)) / 2;
        const float fading = m_following ? sound.at(*m_following + i) : 0;
        piece[std::size_t(i)] = std::int16_t(std::lround(std::lerp(fading, sound.at(start + i), share)));
    }
    m_following = start + pieceSize;
    return piece;
}

} // namespace fogscope
