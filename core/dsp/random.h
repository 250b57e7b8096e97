#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <random>

namespace fogscope {

/// Seeded draws that are the same with every standard library, which std's distributions are not.
class Random {
public:
    explicit Random(std::uint64_t seed) : m_engine(seed) {}

    /// From [0, 1).
    double uniform() { return double(m_engine() >> 11) * 0x1p-53; }
    double uniform(double low, double high) { return low + (high - low) * uniform(); }
    /// From 0 to count − 1.
    std::size_t index(std::size_t count) { return std::size_t(uniform() * double(count)); }
    double normal()
    {
        const double radius = std::sqrt(-2 * std::log(1 - uniform()));
        return radius * std::cos(2 * std::numbers::pi * uniform());
    }

private:
    std::mt19937_64 m_engine;
};

} // namespace fogscope
