#include "core/dsp/fft.h"

#include <fftw3.h>

#include <algorithm>
#include <mutex>

namespace fogscope {
namespace {

/// FFTW's planner is not thread-safe.
std::mutex plannerMutex;

fftw_plan planInPlace(std::span<Complex> buffer, int sign)
{
    const std::lock_guard lock(plannerMutex);
    auto* data = reinterpret_cast<fftw_complex*>(buffer.data());
    return fftw_plan_dft_1d(int(buffer.size()), data, data, sign, FFTW_ESTIMATE);
}

} // namespace

void Fft::Release::operator()(Complex* buffer) const
{
    fftw_free(buffer);
}

void Fft::Release::operator()(fftw_plan_s* plan) const
{
    const std::lock_guard lock(plannerMutex);
    fftw_destroy_plan(plan);
}

Fft::Fft(std::size_t size) : m_size(size), m_buffer(reinterpret_cast<Complex*>(fftw_alloc_complex(size)))
{
    if (!m_buffer)
        throw std::bad_alloc();
    m_forward.reset(planInPlace(buffer(), FFTW_FORWARD));
    m_inverse.reset(planInPlace(buffer(), FFTW_BACKWARD));
}

void Fft::load(std::span<const double> values, double offset)
{
    const auto rest = std::ranges::transform(values, m_buffer.get(), [offset](double x) { return x - offset; }).out;
    std::fill(rest, m_buffer.get() + m_size, 0);
}

void Fft::forward()
{
    fftw_execute(m_forward.get());
}

void Fft::inverse()
{
    fftw_execute(m_inverse.get());
}

std::size_t fastFftSize(std::size_t atLeast)
{
    for (std::size_t size = std::max<std::size_t>(atLeast, 1);; ++size) {
        std::size_t rest = size;
        for (const std::size_t prime : {2, 3, 5, 7}) {
            while (rest % prime == 0)
                rest /= prime;
        }
        if (rest == 1)
            return size;
    }
}

} // namespace fogscope
