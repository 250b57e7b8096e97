#pragma once

#include "core/methods/escape/transition.h"

/// Simulated freezes whose timing is independent of the phase of the step.
namespace fogscope {

/// Stepping that ends in one freeze, as a signal of amplitude 1.
struct NullRun {
    std::vector<double> signal;
    /// From where the oscillation is lost to the end of the signal.
    Interval freeze;
    /// The oscillation's own phase at that moment: 0° is the signal's peak.
    double phaseDeg = 0;
};

/// The stochastic generalised Hopf normal form of Wang and others (2022), equation 3.1.
struct HopfModel {
    double frequencyHz = 0.88;
    double beta = -0.85;
    double sigma = 0.05;
};

/// The freeze starts where the amplitude last falls inside the unstable cycle. Runs that step for less than 5 s or
/// more than 2 minutes are drawn again.
NullRun simulateHopf(const HopfModel& model, double rateHz, std::uint64_t seed);

/// An oscillation whose amplitude and pace wander a little, and which dies away exponentially.
struct AbruptStopModel {
    double frequencyHz = 0.88;
    double timeConstantS = 0.15;
    /// The phase at which to stop. With one, this is not a null model; without one, the stop is at a random moment.
    std::optional<double> plantedDeg;
};

NullRun simulateAbruptStop(const AbruptStopModel& model, double rateHz, std::uint64_t seed);

/// The time constant of the dying oscillation that best fits the signal about an escape, from 0.02 to 2 s.
double fitStopTimeConstantS(const Embedding& embedding, const EscapeTransition& transition);
/// Whether a fit ended at either end of that range, and so says only that the true value lies beyond it.
inline bool isOnFitBound(double timeConstantS)
{
    return timeConstantS < 0.0201 || timeConstantS > 1.99;
}

} // namespace fogscope
