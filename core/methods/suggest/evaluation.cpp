#include "core/methods/suggest/evaluation.h"

#include "core/base/error.h"
#include "core/dsp/series.h"
#include "core/stats/classification.h"
#include "core/stats/reliability.h"

#include <algorithm>
#include <cmath>

namespace fogscope::suggest {
namespace {

/// Probabilities outside freezes, and inside them.
using ByTruth = std::array<std::vector<double>, 2>;

std::size_t countOverlapping(const Intervals& times, const Intervals& others)
{
    return std::size_t(std::ranges::count_if(times, [&](const Interval& time) {
        return std::ranges::any_of(others, [&](const Interval& other) { return other.overlaps(time); });
    }));
}

/// The highest probability of the rows that touch a time, or 0 if none does.
double peakDuring(const Prediction& prediction, Interval time)
{
    const Stream& rows = prediction.trial->legs.rows;
    const double reachS = 0.5 / rows.rateHz;
    double peak = 0;
    for (const double value :
         indicesIn(rows.timeS, {time.startS - reachS, time.endS + reachS}).of(prediction.probability))
        peak = std::fmax(peak, value);
    return peak;
}

double shareToWatch(std::vector<double> peaks, const ByTruth& rows)
{
    if (peaks.empty())
        return missing;
    std::ranges::sort(peaks, std::greater());
    const double level = peaks[(peaks.size() * 95 + 99) / 100 - 1];
    const auto isWatched = [&](double value) { return value >= level; };
    return double(std::ranges::count_if(rows[0], isWatched) + std::ranges::count_if(rows[1], isWatched)) /
           double(rows[0].size() + rows[1].size());
}

} // namespace

Evaluation evaluate(const std::vector<Prediction>& predictions, double threshold)
{
    Evaluation result{.trials = predictions.size()};
    ByTruth pooled;
    std::map<std::string, ByTruth> bySubject;
    std::vector<double> markedShares;
    std::vector<double> suggestedShares;
    std::vector<double> peaks;
    double ratedS = 0;
    double agreedS = 0;
    double eitherS = 0;
    std::size_t falseOnes = 0;
    for (const Prediction& prediction : predictions) {
        const LabelledTrial& trial = *prediction.trial;
        const auto isRated = maskOf(trial.legs.rows.timeS, trial.rated);
        const auto isFrozen = maskOf(trial.legs.rows.timeS, trial.freezes);
        ByTruth& own = bySubject[trial.subject];
        for (std::size_t row = 0; row < isRated.size(); ++row) {
            if (isRated[row] && !std::isnan(prediction.probability[row])) {
                pooled[isFrozen[row]].push_back(prediction.probability[row]);
                own[isFrozen[row]].push_back(prediction.probability[row]);
            }
        }
        const Intervals suggested =
            intersected(suggestedFreezes(trial.legs.rows, prediction.probability, threshold), trial.rated);
        if (const double ownS = coveredS(trial.rated); ownS > 0) {
            ratedS += ownS;
            markedShares.push_back(coveredS(trial.freezes) / ownS);
            suggestedShares.push_back(coveredS(suggested) / ownS);
        }
        agreedS += coveredS(intersected(suggested, trial.freezes));
        eitherS += coveredS(suggested) + coveredS(trial.freezes);
        result.freezes += trial.freezes.size();
        result.found += countOverlapping(trial.freezes, suggested);
        falseOnes += suggested.size() - countOverlapping(suggested, trial.freezes);
        for (const Interval& freeze : trial.freezes)
            peaks.push_back(peakDuring(prediction, freeze));
    }

    std::vector<double> subjectAucs;
    subjectAucs.reserve(bySubject.size());
    for (const auto& [subject, own] : bySubject)
        subjectAucs.push_back(areaUnderCurve(own[1], own[0]));
    result.subjects = bySubject.size();
    result.auc = areaUnderCurve(pooled[1], pooled[0]);
    result.f1 = 2 * agreedS / eitherS;
    result.icc = markedShares.size() >= 3 ? absoluteAgreementIcc({markedShares, suggestedShares}).value : missing;
    result.lowestAuc = quantile(subjectAucs, 0);
    result.medianAuc = median(subjectAucs);
    result.highestAuc = quantile(subjectAucs, 1);
    result.falsePerMinute = 60 * double(falseOnes) / ratedS;
    result.watchShare = shareToWatch(peaks, pooled);
    return result;
}

std::vector<std::pair<std::string, double>> measuresOf(const Evaluation& evaluation)
{
    return {{"trials", evaluation.trials},
            {"subjects", evaluation.subjects},
            {"auc", evaluation.auc},
            {"f1", evaluation.f1},
            {"icc", evaluation.icc},
            {"auc_low", evaluation.lowestAuc},
            {"auc_median", evaluation.medianAuc},
            {"auc_high", evaluation.highestAuc},
            {"freezes", evaluation.freezes},
            {"found", evaluation.found},
            {"false_per_min", evaluation.falsePerMinute},
            {"watch_share", evaluation.watchShare}};
}

std::vector<Prediction> predict(const Model& model, const LabelledTrials& trials)
{
    const Predictor predictor(model);
    std::vector<Prediction> predictions;
    predictions.reserve(trials.size());
    for (const LabelledTrial* trial : trials)
        predictions.push_back({trial, predictor.probability(trial->legs)});
    return predictions;
}

Folds foldsBySubject(const LabelledTrials& trials, std::size_t most)
{
    const std::vector<std::string> subjects = subjectsOf(trials);
    Folds folds(std::min(most, subjects.size()));
    for (const LabelledTrial* trial : trials)
        folds[std::size_t(std::ranges::find(subjects, trial->subject) - subjects.begin()) % folds.size()].push_back(
            trial);
    return folds;
}

void forEachFold(const Folds& folds, std::int64_t seed, const Model* start,
                 const std::function<void(const LabelledTrials&, const Model&)>& use, const Progress& progress)
{
    for (std::size_t i = 0; i < folds.size(); ++i) {
        LabelledTrials others;
        for (const LabelledTrials& fold : folds) {
            if (&fold != &folds[i])
                others.insert(others.end(), fold.begin(), fold.end());
        }
        use(folds[i], trainModel(others, seed, start, progress.step(i, folds.size())));
    }
}

TrainedModel learnLab(const LabelledTrials& trials, const Model& start, std::int64_t seed, const Progress& progress)
{
    constexpr std::size_t mostFolds = 10;
    if (subjectsOf(trials).size() < 2)
        fail("Learning needs finished trials of at least two subjects, so that the model can be scored on a subject "
             "that it was not trained on. Trials with no subject count as one subject, so set each trial's subject.");
    if (std::ranges::all_of(trials, [](const LabelledTrial* trial) { return trial->freezes.empty(); }))
        fail("The finished trials have no freeze to learn from.");
    std::vector<Prediction> unseen;
    forEachFold(
        foldsBySubject(trials, mostFolds), seed, &start,
        [&](const LabelledTrials& fold, const Model& model) {
            std::ranges::move(predict(model, fold), std::back_inserter(unseen));
        },
        progress.part(0, 0.85));
    return {trainModel(trials, seed, &start, progress.part(0.85, 1)), evaluate(predict(start, trials)),
            evaluate(unseen)};
}

} // namespace fogscope::suggest
