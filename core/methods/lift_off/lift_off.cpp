#include "core/methods/lift_off/lift_off.h"

#include "core/model/samples.h"

#include <algorithm>

namespace fogscope {

std::vector<double> groundedSpellsS(std::span<const double> left, std::span<const double> right, double rateHz,
                                    double unloadedN)
{
    std::vector<double> spellsS(left.size());
    for (const IndexRange& spell :
         runsWhere({0, left.size()}, [&](std::size_t i) { return std::min(left[i], right[i]) > unloadedN; }))
        std::fill_n(spellsS.data() + spell.begin, spell.size(), double(spell.size()) / rateHz);
    return spellsS;
}

} // namespace fogscope
