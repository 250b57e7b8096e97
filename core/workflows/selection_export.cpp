#include "core/workflows/selection_export.h"

#include "core/base/error.h"
#include "core/dsp/resample.h"
#include "core/formats/dataset/anonymous.h"
#include "core/formats/result_files.h"

#include "core/base/text.h"
#include <algorithm>
#include <cmath>
#include <random>

namespace fogscope {
namespace {

Trial atRate(Trial trial, double rateHz)
{
    for (RecordingSource& source : trial.recordings) {
        if (!source.data)
            continue;
        auto recording = std::make_shared<Recording>(*source.data);
        for (Stream& stream : recording->streams)
            stream = resampledStream(stream, rateHz * source.clock.rate);
        source.data = std::move(recording);
    }
    return trial;
}

/// Drawn at random, since a number in order would give the order of the real names away.
std::string newSubjectCode(const std::map<std::string, std::pair<std::string, int>>& taken)
{
    std::random_device device;
    for (;;) {
        std::string code = fmt::format("S{:06}", device() % 1'000'000);
        if (std::ranges::none_of(taken, [&](const auto& entry) { return entry.second.first == code; }))
            return code;
    }
}

} // namespace

Stream resampledStream(const Stream& stream, double rateHz)
{
    const double factor = rateHz / stream.rateHz;
    if (factor > 100 && factor * double(stream.size() * stream.channels.size()) > 1e8)
        fail("{} is at {:.6g} Hz. Resampling it to {:.6g} Hz would make up {:.3g} samples of each channel.",
             stream.name, stream.rateHz, rateHz, factor * double(stream.size()));
    const double stride = stream.rateHz / rateHz;
    Stream result{.name = stream.name, .rateHz = rateHz, .channels = stream.channels};
    std::vector<double> timeS;
    for (const IndexRange& stretch : stream.stretches) {
        const std::size_t begin = timeS.size();
        for (std::size_t i = 0; double(i) * stride <= double(stretch.size() - 1) + 1e-9; ++i)
            timeS.push_back(
                stream.timeAt(std::min(double(stretch.begin) + double(i) * stride, double(stretch.end - 1))));
        result.stretches.push_back({begin, timeS.size()});
    }
    for (Channel& channel : result.channels) {
        std::vector<double> values(timeS.size(), missing);
        for (std::size_t s = 0; s < stream.stretches.size(); ++s) {
            const IndexRange from = stream.stretches[s];
            const IndexRange to = result.stretches[s];
            for (const IndexRange& run : completeRuns({from}, {channel.values})) {
                // A run that follows missing values seldom starts on the new grid.
                const auto first = std::size_t(std::ceil(double(run.begin - from.begin) / stride - 1e-9));
                const double offset = double(first) * stride - double(run.begin - from.begin);
                const std::vector<double> samples =
                    sincResampled(run.of(channel.values), stream.rateHz, rateHz, std::max(0.0, offset));
                std::copy_n(samples.begin(), std::min(samples.size(), to.size() - std::min(first, to.size())),
                            values.begin() + std::ptrdiff_t(std::min(to.begin + first, to.end)));
            }
        }
        channel.values = std::move(values);
    }
    result.timeS = std::move(timeS);
    return result;
}

SelectionExport::SelectionExport(const std::filesystem::path& path, ExportChoices choices)
    : m_writer(path), m_choices(std::move(choices))
{
}

std::vector<std::string> SelectionExport::add(const Trial& given, const Conditions& conditions,
                                              const Progress& progress)
{
    m_writer.refuseSourcesOf(given);
    std::vector<AnnotationSet> sets = placedAnnotations(given);
    std::erase_if(sets, [&](const AnnotationSet& set) {
        return m_choices.raters.empty() ? !hasRated(set) && !set.hasCorrections()
                                        : std::ranges::count(m_choices.raters, set.rater) == 0;
    });
    std::vector<std::string> warnings;
    if (sets.empty())
        warnings.push_back(m_choices.raters.empty()
                               ? say("{} has no rater, so its labels are 0 because nobody marked it.", given.name)
                               : say("{} has none of the chosen raters, so its labels are 0.", given.name));
    for (const AnnotationSet& set : sets) {
        m_ratersSeen.insert(set.rater);
        if (disputesIn(set) > 0)
            warnings.push_back(say("{} has disputes that are not settled.", given.name));
    }

    std::vector<std::string> deciding;
    for (const AnnotationSet& set : decidingSets(sets)) {
        if (hasRated(set))
            deciding.push_back(set.rater);
    }
    if (deciding.size() > 1)
        warnings.push_back(say(
            "{}: The dataset's labels and methods use the marks of {} together. It also holds each rater's own labels.",
            given.name, joined({deciding.begin(), deciding.end() - 1}, ", ") + " and " + deciding.back()));
    ExportedTrial exported{given, sets, conditions};
    if (m_choices.anonymous) {
        auto& [code, count] = m_codes[given.subject.empty() ? given.name : given.subject];
        code = code.empty() ? newSubjectCode(m_codes) : code;
        exported = anonymized(std::move(exported), code, fmt::format("{}_{:02}", code, ++count), m_choices.vocabulary);
    }
    const Trial& trial = exported.trial;
    m_key.rows.push_back({given.subject, given.name, trial.subject, trial.name});

    const MethodInput input = methodInputWith(trial, exported.sets);
    const std::size_t steps = m_choices.methods.size() + 1;
    std::vector<Result> results;
    for (const auto& [method, parameters] : m_choices.methods) {
        try {
            results.push_back(runMethod(*method, input, parameters, progress.step(results.size(), steps)));
            for (const std::string& note : results.back().notes)
                warnings.push_back(fmt::format("{}: {}", given.name, note));
        } catch (const Error& error) {
            if (m_choices.needsEveryMethod)
                throw;
            warnings.push_back(say("{} goes without {}. {}", given.name, method->info().name, error.what()));
        }
    }
    m_writer.add(m_choices.rateHz ? atRate(trial, *m_choices.rateHz) : trial, exported.sets, results,
                 progress.step(steps - 1, steps));
    m_writer.addConditions(exported.conditions);
    return warnings;
}

void SelectionExport::commit()
{
    for (const std::string& rater : m_choices.raters) {
        if (m_choices.needsEveryRater && !m_ratersSeen.contains(rater))
            fail("None of the trials has a rater \"{}\".", rater);
    }
    m_writer.commit();
}

} // namespace fogscope
