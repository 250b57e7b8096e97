#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include <bit>
#include <vector>

/// A ramp, in which a few values are any bits at all.
inline std::vector<double> anyNumbers(FuzzedDataProvider& input, std::size_t count)
{
    const auto anyDouble = [&] { return std::bit_cast<double>(input.ConsumeIntegral<std::uint64_t>()); };
    const double step = input.ConsumeBool() ? anyDouble() : input.PickValueInArray({0.01, 1.0, 7812.5, 0.0});
    std::vector<double> numbers(count + 1);
    for (std::size_t i = 0; i < numbers.size(); ++i)
        numbers[i] = step * double(i + 1);
    for (int odd = input.ConsumeIntegralInRange(0, 3); odd > 0; --odd)
        numbers[input.ConsumeIntegralInRange<std::size_t>(0, count)] = anyDouble();
    return numbers;
}

inline std::size_t anyLength(FuzzedDataProvider& input)
{
    return input.PickValueInArray<std::size_t>({20, 1, 3, 0, 2, 50});
}
