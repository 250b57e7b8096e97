#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace fogscope {

/// A_F: the transition probabilities within a transition set. Every state must be able to reach the absorbing set.
struct TransientMatrix {
    struct Entry {
        std::size_t from = 0;
        std::size_t to = 0;
        double chance = 0;
    };

    std::size_t size = 0;
    std::vector<Entry> entries;
};

/// The solution of (I − A) t = 1.
std::vector<double> meanStepsToAbsorption(const TransientMatrix& matrix);

/// The moduli of the two largest eigenvalues.
std::pair<double, double> leadingModuli(const TransientMatrix& matrix);

} // namespace fogscope
