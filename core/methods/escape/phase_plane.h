#pragma once

#include "core/base/samples.h"
#include "core/dsp/fft.h"

#include <cstdint>
#include <optional>

/// A trajectory in the unit disc, the polar boxes that it passes through, and the classes that they fall into.
namespace fogscope {

struct PhasePoint {
    double amplitude = 0;
    double phaseDeg = 0;

    Complex complex() const;
};

/// An interval of an analytic signal, with its mean removed and scaled to a maximum amplitude of 1.
std::vector<PhasePoint> normalized(std::span<const Complex> interval);

/// Numbered from 0, by angle and then by ring.
using Box = std::uint32_t;
/// The box of each sample.
using BoxPath = std::vector<Box>;

struct PolarGrid {
    std::uint32_t rings = 10;
    std::uint32_t sectors = 72;

    /// Boxes `p` deep and `qDeg` wide or, where that does not divide the disc, the next smaller ones that do.
    static PolarGrid withBoxes(double p, double qDeg);

    std::size_t size() const { return std::size_t(rings) * sectors; }
    Box boxOf(PhasePoint point) const;
    BoxPath boxesOf(std::span<const PhasePoint> points) const;
    PhasePoint centreOf(Box box) const;
    bool operator==(const PolarGrid&) const = default;
};

/// The stepping class is the communicating class with the most boxes. The initial set leads to it, and nothing in the
/// absorbing set does.
enum class StateClass { Initial, Stepping, Absorbing };

/// The samples of one path that lie in its stepping class. Those before are initial and those after absorbing, since a
/// path that came back to a class would join it to all between. Empty if the path never returns to a box that it left.
///
/// One path leaves its stepping class once, so every way out runs through the last of these samples' boxes. That box
/// therefore has the least mean escape time, and X_min needs no linear algebra.
IndexRange steppingSamples(const BoxPath& path, const PolarGrid& grid);

} // namespace fogscope
