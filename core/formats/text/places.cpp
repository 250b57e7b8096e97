#include "core/base/text.h"
#include "core/base/words.h"
#include "core/formats/text/column_names.h"

#include <algorithm>
#include <array>

namespace fogscope {
namespace {

Site siteNamed(const std::string& word)
{
    static const std::array<std::pair<Site, Words>, 8> sites{{
        {Site::Foot, wordsOf("foot feet heel toe shoe insole instep forefoot metatarsal fuss fuß voet pied piede")},
        {Site::Shank, wordsOf("ankle shank shin tibia tibial calf malleolus lowerleg lowleg unterschenkel knöchel "
                              "onderbeen enkel cheville tobillo caviglia tornozelo")},
        {Site::Thigh, wordsOf("thigh femur upperleg upleg oberschenkel bovenbeen cuisse muslo coscia coxa")},
        {Site::Lumbar, wordsOf("lumbar back lowerback lowback lb pelvis pelvic sacrum sacral waist hip hips")},
        {Site::Trunk, wordsOf("trunk torso upperback")},
        {Site::Chest, wordsOf("chest sternum thorax")},
        {Site::Head, wordsOf("head forehead")},
        {Site::Wrist, wordsOf("wrist handgelenk pols poignet")},
    }};
    const auto* found =
        std::ranges::find_if(sites, [&](const auto& entry) { return std::ranges::count(entry.second, word) > 0; });
    return found == sites.end() ? Site::Unknown : found->first;
}

const std::array<std::pair<Side, Words>, 2>& sideWords()
{
    static const std::array<std::pair<Side, Words>, 2> sides{
        {{Side::Left,
          wordsOf("l left lt lft links linker gauche izquierda izquierdo sinistra sinistro esquerda esquerdo")},
         {Side::Right,
          wordsOf("r right rt rgt rechts rechter droit droite derecha derecho destra destro direita direito")}}};
    return sides;
}

/// What one word says: a site, a side, or both, as in "leftfoot", "RSHANK" and "LS".
Role placeOfWord(const std::string& word)
{
    if (const Site site = siteNamed(word); site != Site::Unknown)
        return {site};
    for (const auto& [side, names] : sideWords()) {
        if (std::ranges::count(names, word) > 0)
            return {.side = side};
        for (const std::string& name : names) {
            const std::string rest = word.starts_with(name) ? word.substr(name.size())
                                     : word.ends_with(name) ? word.substr(0, word.size() - name.size())
                                                            : "";
            const bool isInitials = name.size() == 1 && word.size() == 2 && word.starts_with(name);
            const Site site = !isInitials   ? siteNamed(rest)
                              : rest == "f" ? Site::Foot
                              : rest == "s" ? Site::Shank
                              : rest == "w" ? Site::Wrist
                                            : Site::Unknown;
            if (site != Site::Unknown)
                return {site, side};
        }
    }
    return {};
}

/// Whether a name mentions one of the vertebrae over which a lower-back sensor sits.
bool namesVertebra(std::string_view name)
{
    std::string spaced = ' ' + lowered(name) + ' ';
    std::ranges::replace_if(
        spaced, [](char c) { return !(c >= 'a' && c <= 'z') && !(c >= '0' && c <= '9'); }, ' ');
    return spaced.find(" l5 ") != std::string::npos || spaced.find(" l4 ") != std::string::npos;
}

} // namespace

Role placeIn(std::string_view name)
{
    const Words words = wordsOf(name);
    Role place;
    for (std::size_t i = 0; i < words.size(); ++i) {
        // "Upper Back" is not where "Back" is, and "Lower Leg" is in neither word.
        const Site ofTwo =
            i + 1 < words.size() && words[i].size() > 1 ? siteNamed(words[i] + words[i + 1]) : Site::Unknown;
        // "Back and forth" and "head turns" are tasks.
        const Words next{i + 1 < words.size() ? words[i + 1] : ""};
        if ((words[i] == "back" &&
             (hasAny(next, {"and", "forth"}) || (i > 0 && hasAny({words[i - 1]}, {"and", "n"})))) ||
            (words[i] == "head" && hasAny(next, {"turn", "turns", "turning"})))
            continue;
        const Role own = ofTwo != Site::Unknown ? Role{ofTwo} : placeOfWord(words[i]);
        place.site = place.site == Site::Unknown ? own.site : place.site;
        place.side = place.side == Side::Unknown ? own.side : place.side;
    }
    const bool isOnTheSpine = namesVertebra(name) && !hasAny(words, {"left", "force", "pressure", "sensor", "n"}) &&
                              (place.site == Site::Unknown || place.site == Site::Lumbar);
    return isOnTheSpine ? Role{Site::Lumbar} : place;
}

} // namespace fogscope
