#pragma once

#include "core/model/event.h"
#include "plugins/c3d/c3d_parameters.h"

#include <filesystem>
#include <optional>

namespace fogscope::c3d {

inline constexpr std::size_t blockBytes = 512;

/// The header and the parameters, which come before the frames.
struct Head {
    std::string header;
    Processor processor;
    Parameters parameters;

    /// Counted from 1, as the format's manual does.
    std::size_t word(std::size_t number) const { return processor.word(header, 2 * (number - 1)); }
    double real(std::size_t number) const { return processor.real(header, 2 * (number - 1)); }

    /// A count that long recordings keep in two words of a parameter, since the header has only one.
    double longCount(const char* name, double otherwise) const;
    double firstFrame() const { return longCount("TRIAL:ACTUAL_START_FIELD", double(word(4))); }
};

/// Nothing if these are not the first bytes of a C3D file.
std::optional<Processor> processorOf(std::string_view head);

/// Throws Error.
Head readHead(const std::filesystem::path& path);

/// Timed from the first frame. An event is a moment, so it is given the length of one frame.
std::vector<Event> eventsOf(const Head& head, double frameHz);

template <typename Value>
Value entryOr(const std::vector<Value>& values, std::size_t index, Value otherwise)
{
    return index < values.size() ? values[index] : otherwise;
}

} // namespace fogscope::c3d
