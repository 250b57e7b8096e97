#pragma once

#include <complex>
#include <memory>
#include <span>
#include <vector>

struct fftw_plan_s;

namespace fogscope {

using Complex = std::complex<double>;

/// An in-place complex transform of one size, on its own buffer. Neither direction scales.
/// Any thread can make one; one thread at a time can use it.
class Fft {
public:
    explicit Fft(std::size_t size);

    std::span<Complex> buffer() { return {m_buffer.get(), m_size}; }
    /// Fills the buffer with `values` minus `offset`, padded with zeros.
    void load(std::span<const double> values, double offset = 0);
    void forward();
    void inverse();

private:
    struct Release {
        void operator()(Complex* buffer) const;
        void operator()(fftw_plan_s* plan) const;
    };

    std::size_t m_size;
    std::unique_ptr<Complex, Release> m_buffer;
    std::unique_ptr<fftw_plan_s, Release> m_forward;
    std::unique_ptr<fftw_plan_s, Release> m_inverse;
};

/// A complex transform of one size from one array to another, which many threads can use at once. It does not scale.
class FftPlan {
public:
    enum class Direction { Forward, Inverse };

    FftPlan(std::size_t size, Direction direction);

    /// Both vectors must have the plan's size.
    void run(const std::vector<Complex>& from, std::vector<Complex>& to) const;

private:
    std::shared_ptr<fftw_plan_s> m_plan;
};

/// The least size from `atLeast` up that has no prime factor above 7.
std::size_t fastFftSize(std::size_t atLeast);

} // namespace fogscope
