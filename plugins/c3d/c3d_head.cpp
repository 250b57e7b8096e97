#include "plugins/c3d/c3d_head.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/text/column_names.h"
#include "core/formats/text/text_decoding.h"

#include <cmath>

namespace fogscope::c3d {

double Head::longCount(const char* name, double otherwise) const
{
    const std::vector<double> words = parameters.numbers(name);
    const auto withoutSign = [](double word) { return word < 0 ? word + 65536 : word; };
    return words.size() == 2 && std::isfinite(words[0] + words[1])
               ? withoutSign(words[0]) + 65536 * withoutSign(words[1])
               : otherwise;
}

std::optional<Processor> processorOf(std::string_view head)
{
    const std::size_t at =
        head.size() < blockBytes || head[1] != 'P' ? 0 : static_cast<unsigned char>(head[0]) * blockBytes;
    if (at < 2 * blockBytes || at - blockBytes + 3 >= head.size())
        return std::nullopt;
    const int kind = static_cast<unsigned char>(head[at - blockBytes + 3]);
    return kind >= 84 && kind <= 86 ? std::optional(Processor{Processor::Kind(kind)}) : std::nullopt;
}

Head readHead(const std::filesystem::path& path)
{
    const std::string bytes = readBytes(path, 512 * blockBytes);
    const auto processor = processorOf(bytes);
    if (!processor)
        fail("{} is damaged or cut short within its header.", displayName(path));
    const std::size_t start = (static_cast<unsigned char>(bytes[0]) - 1) * blockBytes + 4;
    return {bytes.substr(0, blockBytes), *processor, Parameters(std::string_view(bytes).substr(start), *processor)};
}

std::vector<Event> eventsOf(const Head& head, double frameHz)
{
    std::vector<Event> events;
    const auto add = [&](const std::string& name, double timeS) {
        const double startS = timeS - (head.firstFrame() - 1) / frameHz;
        if (std::abs(startS) < 1e9)
            events.push_back(eventNamed(std::string(trimmed(name)), {startS, startS + 1 / frameHz}));
    };
    const std::vector<double> times = head.parameters.numbers("EVENT:TIMES");
    const std::vector<std::string> labels = head.parameters.texts("EVENT:LABELS");
    const std::vector<std::string> contexts = head.parameters.texts("EVENT:CONTEXTS");
    const double used = head.parameters.number("EVENT:USED", double(labels.size()));
    for (std::size_t i = 0; 2 * i + 1 < times.size() && double(i) < used; ++i) {
        const auto context = entryOr<std::string>(contexts, i, "");
        add(fmt::format("{} {}", context == "General" ? "" : context, entryOr<std::string>(labels, i, "")),
            60 * times[2 * i] + times[2 * i + 1]);
    }
    // Older files keep up to 18 in the header.
    for (std::size_t i = 0; times.empty() && i < std::min<std::size_t>(head.word(151), 18); ++i)
        add(decodeName(head.header.substr(396 + 4 * i, 4)), head.real(153 + 2 * i));
    sortByTime(events);
    return events;
}

} // namespace fogscope::c3d
