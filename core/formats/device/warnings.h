#pragma once

#include "core/model/stream.h"

/// Warnings that the readers of several devices give. `source` names the file, or a stream in it.
namespace fogscope::device {

/// The gap that is put where a clock goes back, since the real one is not known.
inline constexpr double gapAtStepBackS = 1;

std::string stepBackWarning(const std::string& source, std::size_t count, double firstS);
/// The stream must have a gap.
std::string gapWarning(const std::string& source, const Stream& stream);
std::string cutShortWarning(const std::string& source, double readS);

/// Counts the damaged parts of a file.
struct Damage {
    std::size_t count = 0;
    std::size_t firstByte = 0;

    void add(std::size_t byte) { firstByte = count++ == 0 ? byte : firstByte; }
    /// `parts` is the count in words: "3 blocks".
    std::string warning(const std::string& source, const std::string& parts) const;
};

} // namespace fogscope::device
