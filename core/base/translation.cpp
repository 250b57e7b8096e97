#include "core/base/translation.h"

#include <fmt/format.h>

#include <atomic>

namespace fogscope {
namespace {

std::atomic<Translator> chosenTranslator = nullptr;

} // namespace

void setTranslator(Translator translator)
{
    chosenTranslator = translator;
}

std::string translated(std::string_view english)
{
    const Translator translator = chosenTranslator;
    return translator ? translator(english) : std::string(english);
}

std::string sayWith(fmt::string_view format, fmt::format_args arguments)
{
    try {
        return fmt::vformat(translated({format.data(), format.size()}), arguments);
    } catch (const fmt::format_error&) {
        return fmt::vformat(format, arguments);
    }
}

} // namespace fogscope
