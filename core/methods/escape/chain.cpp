#include "core/methods/escape/chain.h"

#include "core/dsp/random.h"
#include "core/methods/escape/chain_algebra.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace fogscope {
namespace {

using Neighbours = std::vector<std::vector<std::size_t>>;

std::vector<ChainState> countedStates(std::span<const BoxPath> paths, const PolarGrid& grid)
{
    std::vector<std::size_t> visits(grid.size());
    for (const BoxPath& path : paths) {
        for (const Box box : path)
            ++visits[box];
    }
    std::vector<ChainState> states;
    std::vector<std::size_t> placeOf(grid.size());
    for (Box box = 0; box < grid.size(); ++box) {
        placeOf[box] = states.size();
        if (visits[box] > 0)
            states.push_back({.box = box, .visits = visits[box]});
    }
    for (const BoxPath& path : paths) {
        for (std::size_t i = 1; i < path.size(); ++i) {
            auto& next = states[placeOf[path[i - 1]]].next;
            const auto known = std::ranges::find(next, placeOf[path[i]], &std::pair<std::size_t, std::size_t>::first);
            if (known != next.end())
                ++known->second;
            else
                next.emplace_back(placeOf[path[i]], 1);
        }
    }
    return states;
}

/// The states that `from` leads to and that are not yet seen, each after all that it leads to.
std::vector<std::size_t> reachedFrom(std::size_t from, const Neighbours& neighbours, std::vector<bool>& seen)
{
    std::vector<std::size_t> reached;
    std::vector<std::pair<std::size_t, std::size_t>> trail;
    const auto visit = [&](std::size_t state) {
        if (!seen[state])
            trail.emplace_back(state, 0);
        seen[state] = true;
    };
    visit(from);
    while (!trail.empty()) {
        const auto [state, tried] = trail.back();
        if (tried < neighbours[state].size()) {
            ++trail.back().second;
            visit(neighbours[state][tried]);
        } else {
            reached.push_back(state);
            trail.pop_back();
        }
    }
    return reached;
}

/// Finds the communicating classes by Kosaraju's two searches.
void classify(std::vector<ChainState>& states)
{
    Neighbours after(states.size());
    Neighbours before(states.size());
    for (std::size_t i = 0; i < states.size(); ++i) {
        for (const auto& step : states[i].next) {
            after[i].push_back(step.first);
            before[step.first].push_back(i);
        }
    }
    std::vector<bool> seen(states.size());
    std::vector<std::size_t> order;
    for (std::size_t i = 0; i < states.size(); ++i)
        std::ranges::copy(reachedFrom(i, after, seen), std::back_inserter(order));

    seen.assign(states.size(), false);
    std::vector<std::size_t> stepping;
    std::ranges::reverse(order);
    for (const std::size_t state : order) {
        if (auto members = reachedFrom(state, before, seen); members.size() > stepping.size())
            stepping = std::move(members);
    }
    if (stepping.size() < 2) {
        for (ChainState& state : states)
            state.stateClass = StateClass::Initial;
        return;
    }
    seen.assign(states.size(), false);
    for (const std::size_t state : reachedFrom(stepping.front(), before, seen))
        states[state].stateClass = StateClass::Initial;
    for (const std::size_t state : stepping)
        states[state].stateClass = StateClass::Stepping;
}

void solveEscape(MarkovChain& chain)
{
    std::vector<std::size_t> transient;
    std::vector<std::size_t> rowOf(chain.states.size());
    for (std::size_t i = 0; i < chain.states.size(); ++i) {
        rowOf[i] = transient.size();
        if (chain.states[i].stateClass != StateClass::Absorbing)
            transient.push_back(i);
    }
    TransientMatrix matrix{transient.size()};
    std::vector<std::size_t> entries(chain.states.size());
    bool steppingEnds = false;
    for (const std::size_t from : transient) {
        const ChainState& state = chain.states[from];
        for (const auto& [to, count] : state.next) {
            if (chain.states[to].stateClass != StateClass::Absorbing) {
                matrix.entries.push_back({rowOf[from], rowOf[to], double(count) / double(state.departures())});
                continue;
            }
            entries[to] += count;
            steppingEnds = steppingEnds || state.stateClass == StateClass::Stepping;
        }
    }
    if (!steppingEnds)
        return;
    const std::vector<double> steps = meanStepsToAbsorption(matrix);
    for (const std::size_t state : transient)
        chain.states[state].escapeSteps = steps[rowOf[state]];
    chain.weakest = transient[std::size_t(std::ranges::min_element(steps) - steps.begin())];
    chain.entry = std::size_t(std::ranges::max_element(entries) - entries.begin());
    std::tie(chain.lambda1, chain.lambdaDec) = leadingModuli(matrix);
}

} // namespace

std::size_t ChainState::departures() const
{
    return std::accumulate(next.begin(), next.end(), std::size_t(0),
                           [](std::size_t sum, const auto& step) { return sum + step.second; });
}

MarkovChain MarkovChain::fromPaths(std::span<const BoxPath> paths, const PolarGrid& grid)
{
    MarkovChain chain{grid, countedStates(paths, grid)};
    classify(chain.states);
    solveEscape(chain);
    return chain;
}

const ChainState* MarkovChain::stateOf(Box box) const
{
    const auto state = std::ranges::lower_bound(states, box, {}, &ChainState::box);
    return state != states.end() && state->box == box ? &*state : nullptr;
}

PhasePoint MarkovChain::weakestPoint() const
{
    return weakest ? grid.centreOf(states[*weakest].box) : PhasePoint{missing, missing};
}

PhasePoint MarkovChain::entryPoint() const
{
    return entry ? grid.centreOf(states[*entry].box) : PhasePoint{missing, missing};
}

BoxPath MarkovChain::surrogate(Box start, std::size_t maxSize, std::uint64_t seed) const
{
    Random random(seed);
    BoxPath path;
    for (const ChainState* state = stateOf(start); state != nullptr && path.size() < maxSize;) {
        path.push_back(state->box);
        std::size_t drawn = random.index(state->departures());
        for (const auto& [to, count] : std::exchange(state, nullptr)->next) {
            if (drawn < count) {
                state = &states[to];
                break;
            }
            drawn -= count;
        }
    }
    return path;
}

} // namespace fogscope
