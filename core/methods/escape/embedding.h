#pragma once

#include "core/base/progress.h"
#include "core/dsp/hilbert.h"
#include "core/model/stream.h"

namespace fogscope {

/// A whole signal in the phase plane. Intervals are cut from it, because transforming an interval on its own creates a
/// spurious preferred phase.
struct Embedding {
    /// The signal at the chain's rate, not band-passed. Only what could be embedded is in it, so it can be empty.
    Stream stream;
    std::vector<Complex> analytic;
    std::optional<PassBand> band;
    std::vector<std::string> notes;
    /// What was embedded, and what 0° is in the stride. Both are empty for a simulated signal.
    Role role;
    std::string phaseOrigin;

    const Samples& values() const { return stream.channels.front().values; }
    std::span<const Complex> analyticIn(IndexRange samples) const
    {
        return std::span(analytic).subspan(samples.begin, samples.size());
    }
    /// The unbroken stretch that holds a sample.
    IndexRange stretchAt(std::size_t sample) const;
};

/// The shortest stretch that is embedded.
inline constexpr double shortestEmbeddedS = 2;

/// Embeds each unbroken stretch of a stream's first channel.
Embedding embed(const Stream& signal, double rateHz, std::optional<PassBand> band, const Progress& progress = {});

struct PowerSpectrum {
    std::vector<double> frequenciesHz;
    /// Scaled to a greatest value of 1.
    std::vector<double> power;

    /// Where the power is greatest between 0.3 and 3 Hz, or a clear peak at half of that: a stride's second harmonic
    /// can be
    /// the stronger.
    double steppingHz() const;
};

/// The Hann periodogram up to 8 Hz.
PowerSpectrum powerSpectrum(std::span<const double> signal, double rateHz);

/// The stepping frequency of some samples, after any band-pass.
double steppingHz(const Embedding& embedding, IndexRange samples);

/// The share of nearest neighbours that the next coordinate of a delay embedding shows to be false, for each dimension
/// from 1 up, by both criteria of Kennel and others (1992). Points within one delay of each other are not neighbours.
std::vector<double> falseNeighbours(std::span<const double> signal, std::size_t delay, std::size_t dimensions);

} // namespace fogscope
