// A lab's plugin: one method that offers suggestions and takes a model, and one whose result is faulty.
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/methods/method.h"
#include "plugins/plugin.h"

namespace {

using namespace fogscope;

/// Suggests a freeze of 2 s at every multiple of a period. Its model is the period, as text.
class Metronome : public Method {
public:
    explicit Metronome(double periodS = 6) : m_periodS(periodS) {}

    const MethodInfo& info() const override { return m_info; }

    Result compute(const MethodInput& input, const Parameters& /*parameters*/,
                   const Progress& /*progress*/) const override
    {
        Result result;
        for (int beat = 1; beat * m_periodS + 3 <= input.span.endS; ++beat)
            result.events.push_back({.time = {beat * m_periodS, beat * m_periodS + 2}, .label = label::fog});
        return result;
    }

    std::shared_ptr<const Method> withModel(std::string_view contents, const std::string& fileName) const override
    {
        const auto periodS = parseNumber(contents);
        if (!periodS || *periodS < 1)
            fail("{} holds no period.", fileName);
        return std::make_shared<Metronome>(*periodS);
    }

private:
    double m_periodS;
    MethodInfo m_info{.name = "metronome",
                      .title = "Metronome",
                      .summary = "A freeze at every beat.",
                      .needs = {{.quantities = {Quantity::Acceleration}}},
                      .offersSuggestions = true,
                      .takesModel = true};
};

class Misnamed : public Method {
public:
    const MethodInfo& info() const override { return m_info; }

    Result compute(const MethodInput& /*input*/, const Parameters& /*parameters*/,
                   const Progress& /*progress*/) const override
    {
        return {.lanes = {{.title = "Misnamed", .tracks = {"absent"}}}};
    }

private:
    MethodInfo m_info{.name = "misnamed",
                      .title = "Misnamed",
                      .summary = "Its lane names a track that it lacks.",
                      .needs = {{.quantities = {Quantity::Acceleration}}}};
};

} // namespace

FOGSCOPE_PLUGIN([](PluginOffer& offer) {
    offer.methods.push_back(std::make_shared<Metronome>());
    offer.methods.push_back(std::make_shared<Misnamed>());
});
