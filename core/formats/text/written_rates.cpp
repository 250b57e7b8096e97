#include "core/formats/text/written_rates.h"

#include "core/base/text.h"
#include "core/base/words.h"
#include "core/formats/text/cells.h"

#include <algorithm>
#include <optional>

namespace fogscope {
namespace {

/// The rate that `rest` starts with, if the text before it names one. Both are in lower case.
std::optional<WrittenRate> rateAfterKey(std::string_view key, std::string_view rest)
{
    Words words = wordsOf(key);
    const bool hasUnitFirst = std::erase(words, "hz") > 0;
    std::erase(words, "in");
    // "Cutoff frequency" is another frequency, but "Accelerometer sample rate" is the rate.
    const std::size_t count = words.size();
    const bool isPlain =
        count > 0 && (namesSampleRate(words.back()) || (count > 1 && namesSampleRate(words[count - 2] + words.back())));
    const bool isVague = hasAny({joined(words, "")}, {"frequency", "freq", "rate", "framerate"});
    if ((!isPlain && !isVague) || hasAny(words, {"video", "camera", "audio", "sound"}))
        return std::nullopt;

    std::string number(rest.substr(0, rest.find_first_not_of("0123456789.,")));
    rest.remove_prefix(number.size());
    rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(" \t,;\"([")));
    number.erase(number.find_last_not_of(',') + 1);
    const auto value = groupedNumber(number, '.', true)
                           ? std::nullopt
                           : parseNumber(number, number.find(',') == std::string::npos ? '.' : ',');
    const double rateHz = value.value_or(0) * (rest.starts_with("khz") ? 1000 : 1);
    const bool hasUnit = hasUnitFirst || rest.starts_with("hz") || rest.starts_with("khz");
    const Words after = wordsOf(rest.substr(0, rest.find_first_of("\r\n")));
    // A small number with no unit is more likely a device's code for the rate.
    const bool isRate =
        isVague ? hasUnit && rateHz >= 10 && hasOnly(after, {"hz", "khz"}) : hasUnit || (rateHz >= 10 && after.empty());
    return isRate && rateHz > 1e-6 && rateHz < 1e12 ? std::optional(WrittenRate{rateHz, isVague}) : std::nullopt;
}

} // namespace

bool namesSampleRate(std::string_view name)
{
    Words words = wordsOf(name);
    std::erase_if(words, [](const std::string& word) { return word == "hz" || word == "in"; });
    return hasAny({joined(words, "")},
                  {"fs", "srate", "fsample", "fsamp", "samplerate", "samplingrate", "samplefrequency",
                   "samplingfrequency", "samplefreq", "samplingfreq", "datarate", "outputrate", "updaterate",
                   "acquisitionrate", "acquisitionfrequency", "measurementfrequency", "samplespersecond",
                   "abtastrate"});
}

std::vector<WrittenRate> ratesWrittenIn(const std::string& preamble)
{
    const std::string text = lowered(preamble);
    std::vector<WrittenRate> plain;
    std::vector<WrittenRate> vague;
    for (std::size_t at = text.find_first_of("0123456789"); at != std::string::npos && plain.size() < 2;
         at = text.find_first_of("0123456789", text.find_first_not_of("0123456789.,", at))) {
        // The key is the text before the number, back to the start of the line or to the number before.
        const std::size_t keyStart = at == 0 ? 0 : text.find_last_of("\r\n0123456789", at - 1) + 1;
        const auto rate = rateAfterKey(std::string_view(text).substr(keyStart, at - keyStart),
                                       std::string_view(text).substr(at, 200));
        std::vector<WrittenRate>& found = rate && rate->isVague ? vague : plain;
        if (rate && found.size() < 2 && std::ranges::count(found, rate->hz, &WrittenRate::hz) == 0)
            found.push_back(*rate);
    }
    return plain.empty() ? vague : plain;
}

} // namespace fogscope
