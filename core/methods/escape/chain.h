#pragma once

#include "core/methods/escape/phase_plane.h"

namespace fogscope {

/// A box that a path visited.
struct ChainState {
    Box box = 0;
    StateClass stateClass = StateClass::Absorbing;
    std::size_t visits = 0;
    /// The successor states, as pairs of an index in the chain and a transition count.
    std::vector<std::pair<std::size_t, std::size_t>> next;
    /// The mean number of samples to the absorbing set. Missing within it, and in a chain that has none.
    double escapeSteps = missing;

    std::size_t departures() const;
};

/// The empirical Markov chain of Wang and others (2022).
struct MarkovChain {
    PolarGrid grid;
    /// In the order of their boxes.
    std::vector<ChainState> states;
    /// X_min, the state with the least mean escape time, and X_tr, the absorbing state that is entered most often.
    /// A chain with no absorbing set has neither.
    std::optional<std::size_t> weakest;
    std::optional<std::size_t> entry;
    /// The moduli of the two largest eigenvalues of the transition set's matrix.
    double lambda1 = missing;
    double lambdaDec = missing;

    /// Adds the paths' counts. There is no transition from one's end to the next one's start.
    static MarkovChain fromPaths(std::span<const BoxPath> paths, const PolarGrid& grid);

    const ChainState* stateOf(Box box) const;
    /// The centres of X_min and X_tr, or missing values.
    PhasePoint weakestPoint() const;
    PhasePoint entryPoint() const;
    /// MET_F and MIX_F, in samples.
    double meanEscapeSteps() const { return 1 / (1 - lambda1); }
    double mixingSteps() const { return 1 / (1 - lambdaDec); }

    /// A random walk from a visited box, until it reaches a box with no successor or has `maxSize` samples.
    BoxPath surrogate(Box start, std::size_t maxSize, std::uint64_t seed) const;
};

} // namespace fogscope
