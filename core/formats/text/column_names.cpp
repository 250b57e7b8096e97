#include "core/formats/text/column_names.h"

#include "core/base/text.h"
#include "core/base/words.h"
#include "core/model/event.h"
#include "core/model/units.h"

#include <algorithm>
#include <initializer_list>

namespace fogscope {
namespace {

template <typename Value>
Value firstMatch(const Words& words, const std::map<std::string_view, Value>& meanings)
{
    for (const std::string& word : words) {
        if (const auto found = meanings.find(word); found != meanings.end())
            return found->second;
    }
    return {};
}

/// Where the brackets at the end of a name open, or its size if it has none.
std::size_t unitStart(std::string_view name)
{
    if (!name.ends_with(']') && !name.ends_with(')'))
        return name.size();
    int depth = 0;
    for (std::size_t i = name.size(); i-- > 1;) {
        depth += int(name[i] == ']' || name[i] == ')') - int(name[i] == '[' || name[i] == '(');
        if (depth == 0) {
            // "Acc(x)" and "Force[1]" hold an axis and an index.
            const std::string inside = lowered(name.substr(i + 1, name.size() - i - 2));
            return inside == "x" || inside == "y" || inside == "z" || parseNumber(inside) ? name.size() : i;
        }
    }
    return name.size();
}

std::string unitIn(std::string_view name, std::string_view fromUnitRow)
{
    if (const std::size_t start = unitStart(name); start < name.size())
        return std::string(trimmed(name.substr(start + 1, name.size() - start - 2)));
    if (fromUnitRow.size() > 1 && (fromUnitRow.front() == '[' || fromUnitRow.front() == '('))
        fromUnitRow = trimmed(fromUnitRow.substr(1, fromUnitRow.size() - 2));
    return fromUnitRow == "-" ? "" : std::string(fromUnitRow);
}

/// A unit at the end of a name, as in "acc_x_g" or "gyro_x_deg_s", if it suits the quantity.
std::optional<Unit> suffixUnit(std::string_view name, Quantity quantity)
{
    for (std::size_t cut = name.find_first_of("_ "); cut != std::string_view::npos;
         cut = name.find_first_of("_ ", cut + 1)) {
        std::string suffix(name.substr(cut + 1));
        std::ranges::replace(suffix, '_', '/');
        if (const auto unit = findUnit(suffix); unit && unit->quantity == quantity)
            return unit;
    }
    return std::nullopt;
}

Role roleIn(Words words)
{
    static const std::map<std::string_view, Quantity> quantities{{"acc", Quantity::Acceleration},
                                                                 {"accel", Quantity::Acceleration},
                                                                 {"acceleration", Quantity::Acceleration},
                                                                 {"accelerometer", Quantity::Acceleration},
                                                                 {"gyr", Quantity::AngularVelocity},
                                                                 {"gyro", Quantity::AngularVelocity},
                                                                 {"gyroscope", Quantity::AngularVelocity},
                                                                 {"angvel", Quantity::AngularVelocity},
                                                                 {"force", Quantity::Force},
                                                                 {"grf", Quantity::Force},
                                                                 {"vgrf", Quantity::Force}};
    static const std::map<std::string_view, Axis> axes{{"x", Axis::X},
                                                       {"y", Axis::Y},
                                                       {"z", Axis::Z},
                                                       {"ap", Axis::Forward},
                                                       {"forward", Axis::Forward},
                                                       {"fwd", Axis::Forward},
                                                       {"v", Axis::Vertical},
                                                       {"si", Axis::Vertical},
                                                       {"vertical", Axis::Vertical},
                                                       {"vert", Axis::Vertical},
                                                       {"vgrf", Axis::Vertical},
                                                       {"ml", Axis::Lateral},
                                                       {"lateral", Axis::Lateral},
                                                       {"lat", Axis::Lateral}};
    static const std::map<std::string_view, std::string_view> initials{
        {"a", "acc"}, {"g", "gyr"}, {"w", "gyr"}, {"f", "force"}};

    // "gx" and "accx" each hold a quantity and an axis.
    for (const std::string& word : Words(words)) {
        const std::string stem = word.substr(0, word.size() - 1);
        if (word.back() >= 'x' && word.back() <= 'z' && (initials.contains(stem) || quantities.contains(stem))) {
            words.emplace_back(initials.contains(stem) ? initials.at(stem) : stem);
            words.emplace_back(1, word.back());
        }
    }
    Role role{.quantity = firstMatch(words, quantities), .axis = firstMatch(words, axes)};
    if (hasAny(words, {"angular"}))
        role.quantity = hasAny(words, {"velocity", "vel", "rate"}) ? Quantity::AngularVelocity : Quantity::Other;
    return role;
}

ColumnMeaning::Kind kindOf(const Words& words, const std::string& unit, const std::string& label)
{
    using Kind = ColumnMeaning::Kind;
    const bool isDuration = hasAny(words, {"delta", "diff", "duration", "stride", "step", "stance", "swing", "zone"});
    const bool onlyUnit = words.size() == 1 && words.front().size() > 1 && secondsPer(words.front());
    const bool shortTime = !words.empty() && words.front() == "t" && (words.size() == 1 || secondsPer(words.back()));
    if ((hasAny(words, {"time", "timestamp", "timestamps", "datetime", "elapsed", "unixtime", "systime", "zeit",
                        "temps", "tijd", "tempo", "tiempo"}) &&
         !isDuration) ||
        onlyUnit || shortTime)
        return Kind::Time;
    if (!words.empty() && hasOnly(words, {"date", "clock", "utc", "unix", "epoch", "ts", "ms", "us", "ns", "s"}) &&
        hasAny(words, {"date", "clock", "utc", "unix", "ts"}))
        return Kind::Time;
    if (!words.empty() &&
        hasOnly(words, {"frame", "sample", "samples", "index", "idx", "packet", "counter", "number", "no", "unnamed"}))
        return Kind::Counter;
    if (hasAny(words, {"subject", "participant", "patient"}) && words.size() <= 2)
        return Kind::Subject;
    if (!freezeAttributeNamed(joined(words, " ")).empty())
        return Kind::Labels;
    if (!label.empty() && !isUnitOfMeasure(unit))
        return Kind::Flag;
    if (!words.empty() && hasOnly(words, {"label", "labels", "annotation", "annotations", "annot", "event", "events",
                                          "class", "activity"}))
        return Kind::Labels;
    return Kind::Signal;
}

} // namespace

std::string withoutUnit(std::string_view name)
{
    return std::string(trimmed(name.substr(0, unitStart(name))));
}

bool isUnitOfMeasure(std::string_view text)
{
    return findUnit(text) || secondsPer(text) ||
           hasAny({lowered(text)}, {"deg", "°",  "rad", "%",  "hz", "m",   "cm",   "mm",   "m/s",    "v",
                                    "mv",  "uv", "µv",  "ut", "nm", "nmm", "n.mm", "a.u.", "counts", "code"});
}

Channel channelNamed(const std::string& name, const std::string& unit, Samples values)
{
    const ColumnMeaning meaning = meaningOf(name + " [" + (unit.empty() ? "-" : unit) + "]");
    Channel channel{name, unit.empty() ? "" : meaning.unit, meaning.role, std::move(values)};
    // A force plate's raw volts are not yet a force.
    if (!unit.empty() && !findUnit(unit))
        channel.role.quantity = Quantity::Other;
    return channel;
}

ColumnMeaning meaningOf(std::string_view name, std::string_view unit)
{
    const std::string bare = withoutUnit(name);
    const Words words = wordsOf(bare);
    ColumnMeaning meaning{.role = roleIn(words), .unit = unitIn(name, unit), .label = labelFor(bare)};
    const Role place = placeIn(bare);
    meaning.role.site = place.site;
    meaning.role.side = place.side;

    // Magnetometers report in gauss and milligauss, which are spelt like g and mg.
    const bool isMagnetic =
        hasAny(words, {"mag", "magnetic", "magnetometer", "magx", "magy", "magz", "mx", "my", "mz"}) &&
        meaning.role.quantity == Quantity::Other;
    const auto known = meaning.unit.empty() ? suffixUnit(bare, meaning.role.quantity) : findUnit(meaning.unit);
    if (known && !isMagnetic) {
        meaning.unit = known->name;
        meaning.role.quantity = known->quantity;
    }
    // The "back plate" is not on the back.
    if (meaning.role.quantity == Quantity::Force && meaning.role.site == Site::Lumbar)
        meaning.role.site = Site::Unknown;
    // "Acc X time (s)" is the clock of a channel.
    if (secondsPer(meaning.unit) && hasAny(words, {"time", "timestamp"}))
        meaning.role = {};
    if (meaning.role.quantity != Quantity::Other)
        return meaning;

    // Data frames write their row numbers under an empty name.
    meaning.kind = bare.empty() ? ColumnMeaning::Kind::Counter : kindOf(words, lowered(meaning.unit), meaning.label);
    meaning.isGuess = meaning.kind == ColumnMeaning::Kind::Flag && labelNamed(bare).empty() && !edgeMarkerIn(bare);
    if (meaning.kind == ColumnMeaning::Kind::Time && meaning.unit.empty() && secondsPer(words.back()))
        meaning.unit = words.back();
    return meaning;
}

} // namespace fogscope
