#include "plugins/c3d/force_plates.h"

#include "core/base/text.h"
#include "core/base/translation.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace fogscope::c3d {
namespace {

/// A plate's channels, up to the first that the file lacks or that another plate has.
std::vector<std::size_t> channelsOfPlate(const Parameters& parameters, std::size_t plate, std::size_t channels,
                                         const std::set<std::size_t>& taken)
{
    const std::vector<double> numbers = parameters.numbers("FORCE_PLATFORM:CHANNEL");
    const std::vector<std::size_t> size = parameters.dimensions("FORCE_PLATFORM:CHANNEL");
    const std::size_t perPlate =
        size.size() > 1 ? size[0] : numbers.size() / parameters.numbers("FORCE_PLATFORM:TYPE").size();
    std::vector<std::size_t> stored;
    for (std::size_t i = 0; i < perPlate; ++i) {
        const double number = entryOr(numbers, plate * perPlate + i, 0.0);
        if (!(number >= 1 && number <= double(channels)) || taken.contains(std::size_t(number) - 1))
            break;
        stored.push_back(std::size_t(number) - 1);
    }
    return stored;
}

std::vector<double> mixOfChannels(const Stream& stream, const std::vector<std::size_t>& channels,
                                  const std::vector<double>& weights)
{
    std::vector<double> sum(stream.size());
    for (std::size_t c = 0; c < weights.size(); ++c) {
        const Samples& values = stream.channels[channels[c]].values;
        for (std::size_t i = 0; i < sum.size() && weights[c] != 0; ++i)
            sum[i] += weights[c] * values[i];
    }
    return sum;
}

/// The rows of a plate's 6 × 6 matrix, which is stored column by column. Empty if it is missing or gives no Fz.
std::vector<std::vector<double>> calibrationOf(const Parameters& parameters, std::size_t plate)
{
    const std::vector<double> numbers = parameters.numbers("FORCE_PLATFORM:CAL_MATRIX");
    std::vector<std::size_t> size = parameters.dimensions("FORCE_PLATFORM:CAL_MATRIX");
    if (size.size() < 2 || size[0] < 6 || size[1] < 6)
        size = {6, 6};
    std::vector rows(6, std::vector<double>(6));
    for (std::size_t row = 0; row < 6; ++row) {
        for (std::size_t column = 0; column < 6; ++column) {
            rows[row][column] = entryOr(numbers, (plate * size[1] + column) * size[0] + row, missing);
            if (std::isnan(rows[row][column]))
                return {};
        }
    }
    return rows[2] == std::vector<double>(6) ? decltype(rows)() : rows;
}

void calibratePlate(const ForcePlate& plate, const std::vector<std::vector<double>>& matrix,
                    const std::string& lengthUnit, Stream& stream)
{
    std::array<Samples, 6> loads;
    for (std::size_t row = 0; row < loads.size(); ++row)
        loads.at(row) = mixOfChannels(stream, plate.stored, matrix[row]);
    for (std::size_t row = 0; row < loads.size(); ++row) {
        Channel& channel = stream.channels[plate.stored[row]];
        channel.values = loads.at(row);
        if (row >= 3 && !channel.unit.starts_with('N'))
            channel.unit = "N" + lengthUnit;
    }
}

/// Kistler's plates store Fx12, Fx34, Fy14, Fy23 and Fz at each of four corners.
void sumPartsOfPlate(ForcePlate& plate, Stream& stream)
{
    static const std::array<std::vector<double>, 3> weights{{{1, 1}, {0, 0, 1, 1}, {0, 0, 0, 0, 1, 1, 1, 1}}};
    std::vector<std::string> names;
    std::ranges::transform(stream.channels, std::back_inserter(names), &Channel::name);
    for (std::size_t axis = 0; axis < 3; ++axis) {
        plate.forces.at(axis) = stream.channels.size();
        stream.channels.push_back({uniqueName(fmt::format("Plate {} F{}", plate.index + 1, "xyz"[axis]), names),
                                   stream.channels[plate.stored[2 * axis]].unit,
                                   {},
                                   mixOfChannels(stream, plate.stored, weights.at(axis))});
    }
}

void nameForces(const ForcePlate& plate, Stream& stream)
{
    for (std::size_t axis = 0; axis < 3; ++axis) {
        Channel& channel = stream.channels[plate.forces.at(axis)];
        channel.role.quantity = Quantity::Force;
        channel.role.axis = std::array{Axis::X, Axis::Y, Axis::Z}.at(axis);
        channel.unit = channel.unit == "kN" ? "kN" : "N";
    }
}

/// Finds or makes a plate's forces. Returns false if that cannot be done.
bool resolvePlate(ForcePlate& plate, double type, const Parameters& parameters, Recording& recording)
{
    Stream& stream = recording.streams.front();
    const std::size_t needed = type == 3 ? 8 : type == 4 ? 6 : 3;
    if ((type != 1 && type != 2 && type != 3 && type != 4) || plate.stored.size() < needed)
        return false;
    std::copy_n(plate.stored.begin(), 3, plate.forces.begin());
    if (type == 3) {
        sumPartsOfPlate(plate, stream);
        recording.changedReadings.push_back(say("the parts of force plate {} are summed", plate.index + 1));
    } else if (type == 4) {
        const auto matrix = calibrationOf(parameters, plate.index);
        if (matrix.empty())
            return false;
        const Samples stored = stream.channels[plate.forces[2]].values;
        calibratePlate(plate, matrix, entryOr<std::string>(parameters.texts("POINT:UNITS"), 0, "mm"), stream);
        if (!std::ranges::equal(stored, stream.channels[plate.forces[2]].values))
            recording.changedReadings.push_back(say(
                "the forces of plate {} have changed, since its calibration matrix is now applied", plate.index + 1));
    }
    return true;
}

} // namespace

std::vector<ForcePlate> resolveForcePlates(const Parameters& parameters, Recording& recording,
                                           const std::string& fileName)
{
    Stream& stream = recording.streams.front();
    const std::size_t channels = stream.channels.size();
    const std::vector<double> types = parameters.numbers("FORCE_PLATFORM:TYPE");
    const double used = std::min(parameters.number("FORCE_PLATFORM:USED", 255), 255.0);
    std::vector<ForcePlate> plates;
    std::set<std::size_t> taken;
    for (std::size_t i = 0; i < types.size() && double(i) < used; ++i) {
        ForcePlate plate{.index = i, .stored = channelsOfPlate(parameters, i, channels, taken)};
        // Beside a plate with more channels, the rest of this one's list is filler.
        if (types[i] == 1 || types[i] == 2 || types[i] == 3 || types[i] == 4)
            plate.stored.resize(std::min<std::size_t>(plate.stored.size(), types[i] == 3 ? 8 : 6));
        taken.insert(plate.stored.begin(), plate.stored.end());
        if (!resolvePlate(plate, types[i], parameters, recording)) {
            recording.warnings.push_back(
                say("{}: force plate {} is of type {}, and its forces cannot be worked out. Its channels are as they "
                    "were stored, and may be uncalibrated or only parts of a force.",
                    fileName, i + 1, types[i]));
            continue;
        }
        for (const std::size_t stored : plate.stored)
            stream.channels[stored].role.quantity = Quantity::Other;
        nameForces(plate, stream);
        plates.push_back(std::move(plate));
    }
    return plates;
}

} // namespace fogscope::c3d
