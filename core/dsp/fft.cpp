#include "core/dsp/fft.h"

#include <fftw3.h>

#include <algorithm>
#include <mutex>

namespace fogscope {
namespace {

/// FFTW's planner is not thread-safe.
std::mutex plannerMutex;

fftw_complex* asFftw(const Complex* values)
{
    return reinterpret_cast<fftw_complex*>(const_cast<Complex*>(values));
}

fftw_plan makePlan(std::span<Complex> from, std::span<Complex> to, int sign)
{
    const std::lock_guard lock(plannerMutex);
    return fftw_plan_dft_1d(int(from.size()), asFftw(from.data()), asFftw(to.data()), sign, FFTW_ESTIMATE);
}

void destroyPlan(fftw_plan plan)
{
    const std::lock_guard lock(plannerMutex);
    fftw_destroy_plan(plan);
}

} // namespace

void Fft::Release::operator()(Complex* buffer) const
{
    fftw_free(buffer);
}

void Fft::Release::operator()(fftw_plan_s* plan) const
{
    destroyPlan(plan);
}

Fft::Fft(std::size_t size) : m_size(size), m_buffer(reinterpret_cast<Complex*>(fftw_alloc_complex(size)))
{
    if (!m_buffer)
        throw std::bad_alloc();
    m_forward.reset(makePlan(buffer(), buffer(), FFTW_FORWARD));
    m_inverse.reset(makePlan(buffer(), buffer(), FFTW_BACKWARD));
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

FftPlan::FftPlan(std::size_t size, Direction direction)
{
    // A plan holds for other arrays only if they are aligned like its own.
    static_assert(__STDCPP_DEFAULT_NEW_ALIGNMENT__ >= 16);
    std::vector<Complex> from(size);
    std::vector<Complex> to(size);
    m_plan.reset(makePlan(from, to, direction == Direction::Forward ? FFTW_FORWARD : FFTW_BACKWARD), destroyPlan);
}

void FftPlan::run(const std::vector<Complex>& from, std::vector<Complex>& to) const
{
    fftw_execute_dft(m_plan.get(), asFftw(from.data()), asFftw(to.data()));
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
