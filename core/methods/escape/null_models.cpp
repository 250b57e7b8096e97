#include "core/methods/escape/null_models.h"

#include "core/base/error.h"
#include "core/dsp/random.h"
#include "core/stats/circular.h"

#include <Eigen/Dense>

#include <cmath>
#include <numbers>

namespace fogscope {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;

/// A signal's length, once it has run on for `afterS` more: one that transforms quickly.
std::size_t finalSize(std::size_t size, double afterS, double rateHz)
{
    return fastFftSize(size + std::size_t(afterS * rateHz));
}

/// A first-order random process with a standard deviation of 1.
class Wander {
public:
    Wander(Random& random, double memorySamples)
        : m_random(random), m_kept(std::exp(-1 / memorySamples)), m_value(random.normal())
    {
    }
    double next() { return m_value = m_kept * m_value + std::sqrt(1 - m_kept * m_kept) * m_random.normal(); }

private:
    Random& m_random;
    double m_kept;
    double m_value;
};

} // namespace

NullRun simulateHopf(const HopfModel& model, double rateHz, std::uint64_t seed)
{
    Random random(seed);
    const double stepS = 1 / rateHz;
    // The rotation is exact, since Euler's would spiral outwards by more than the barrier's width.
    const Complex rotation = std::polar(1.0, fullTurn * model.frequencyHz * stepS);
    for (int attempt = 0; attempt < 1000; ++attempt) {
        NullRun run;
        Complex z = 1;
        std::optional<std::size_t> size;
        while (run.signal.size() < size.value_or(std::size_t(120 * rateHz))) {
            run.signal.push_back(z.real());
            const double squared = std::norm(z);
            if (!size && squared >= -model.beta) {
                run.freeze.startS = double(run.signal.size()) * stepS;
                run.phaseDeg = wrappedDeg(std::arg(z) * 360 / fullTurn);
            } else if (!size && squared < 0.01) {
                size = finalSize(run.signal.size(), 4, rateHz);
            }
            const double growth = model.beta + (1 - model.beta) * squared - squared * squared;
            const double kick = random.normal();
            z = z * rotation * (1 + growth * stepS) + model.sigma * std::sqrt(stepS) * Complex(kick, random.normal());
        }
        run.freeze.endS = double(run.signal.size()) * stepS;
        if (size && run.freeze.startS >= 5)
            return run;
    }
    fail("With these settings the Hopf model does not freeze within two minutes.");
}

NullRun simulateAbruptStop(const AbruptStopModel& model, double rateHz, std::uint64_t seed)
{
    Random random(seed);
    Wander pace(random, rateHz / model.frequencyHz);
    Wander height(random, rateHz / model.frequencyHz);
    const double earliestS = random.uniform(10, 16) / model.frequencyHz;
    double phase = random.uniform(0, fullTurn);
    NullRun run;
    std::optional<std::size_t> size;
    while (!size || run.signal.size() < *size) {
        const double timeS = double(run.signal.size()) / rateHz;
        const double advance = fullTurn * model.frequencyHz * (1 + 0.03 * pace.next()) / rateHz;
        phase += advance;
        const double phaseDeg = wrappedDeg(phase * 360 / fullTurn);
        const bool mayStop = !model.plantedDeg || wrappedDeg(phaseDeg - *model.plantedDeg) <= advance * 360 / fullTurn;
        if (!size && timeS >= earliestS && mayStop) {
            size = finalSize(run.signal.size(), 4 + 4 * model.timeConstantS, rateHz);
            run.freeze = {timeS, double(*size) / rateHz};
            run.phaseDeg = phaseDeg;
        }
        const double left = size ? std::exp((run.freeze.startS - timeS) / model.timeConstantS) : 1;
        const double clean = left * (1 + 0.03 * height.next()) * std::cos(phase);
        run.signal.push_back(clean + 0.01 * random.normal());
    }
    return run;
}

double fitStopTimeConstantS(const Embedding& embedding, const EscapeTransition& transition)
{
    if (std::isnan(transition.escapeS))
        return missing;
    const double rateHz = embedding.stream.rateHz;
    const auto period = std::size_t(rateHz / transition.steppingHz);
    const std::size_t escape = transition.samples.begin + transition.stepping.end;
    const std::size_t begin = escape - std::min(2 * period, transition.stepping.end);
    // The interval may end soon after the escape, and the stillness that follows is what shows a quick stop.
    const std::size_t end = std::min(std::clamp(transition.samples.end, escape + period / 2, escape + 2 * period),
                                     embedding.stretchAt(begin).end);
    const auto signal = IndexRange{begin, end}.of(embedding.values());
    std::vector<Complex> wave(signal.size());
    for (std::size_t i = 0; i < wave.size(); ++i)
        wave[i] = std::polar(1.0, fullTurn * transition.steppingHz * double(i) / rateHz);

    double bestS = missing;
    double mostExplained = -1;
    for (int step = 0; step <= 32; ++step) {
        const double timeConstantS = 0.02 * std::pow(100, step / 32.0);
        const double kept = std::exp(-1 / (timeConstantS * rateHz));
        for (std::size_t stop = period / 2; stop < std::min(signal.size(), escape - begin + period / 2);
             stop += period / 100 + 1) {
            Eigen::Matrix3d gram = Eigen::Matrix3d::Zero();
            Eigen::Vector3d projection = Eigen::Vector3d::Zero();
            double left = 1;
            for (std::size_t i = 0; i < signal.size(); ++i) {
                left *= i > stop ? kept : 1;
                const Eigen::Vector3d terms(left * wave[i].real(), left * wave[i].imag(), 1);
                gram.noalias() += terms * terms.transpose();
                projection += terms * (signal[i] - signal.back());
            }
            if (const double explained = projection.dot(gram.inverse() * projection); explained > mostExplained) {
                mostExplained = explained;
                bestS = timeConstantS;
            }
        }
    }
    return bestS;
}

} // namespace fogscope
