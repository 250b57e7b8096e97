#include "core/report/figures.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace fogscope {
namespace {

constexpr const char* faintInk = "#6b7280";
constexpr const char* ruleInk = "#c9ced8";
constexpr const char* disputeInk = "#cc79a7";
constexpr double laneHeight = 12;

/// Round values from `low` to `high`, about `count` of them.
std::vector<double> roundTicks(double low, double high, int count)
{
    const double rough = (high - low) / count;
    const double power = std::pow(10, std::floor(std::log10(rough)));
    const double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
    std::vector<double> ticks;
    for (auto i = std::llround(std::ceil(low / step)); rough > 0 && double(i) * step <= high; ++i)
        ticks.push_back(double(i) * step);
    return ticks;
}

std::optional<std::string> inkOf(const std::string& name, const Vocabulary& vocabulary)
{
    if (const LabelDefinition* definition = vocabulary.find(name))
        return definition->colour;
    return name == label::disputed ? std::optional<std::string>(disputeInk) : std::nullopt;
}

void drawDifferences(Pages& pages, Pages::Box box, const std::vector<std::vector<double>>& ratings,
                     const std::string& title)
{
    const BlandAltman limits = blandAltman(ratings[0], ratings[1]);
    double most = 1;
    double widest = std::fmax(1, std::fmax(std::abs(limits.lowerLimit.value), std::abs(limits.upperLimit.value)));
    for (std::size_t i = 0; i < ratings[0].size(); ++i) {
        most = std::max(most, (ratings[0][i] + ratings[1][i]) / 2);
        widest = std::max(widest, std::abs(ratings[0][i] - ratings[1][i]));
    }
    const auto xOf = [&](double value) { return box.x + box.width * (0.03 + 0.92 * value / most); };
    const auto yOf = [&](double value) { return box.y + box.height * (0.5 - 0.45 * value / widest); };
    pages.text(title + ": first minus second", {box.x - 24, box.y - 15, box.width + 24, 12}, {8, true});
    pages.fill(box, "#f7f8fa");
    for (const double tick : roundTicks(-widest, widest, 6)) {
        pages.line(box.x, yOf(tick), box.x + box.width, yOf(tick), tick == 0 ? ruleInk : "#e6e9ef");
        pages.text(fmt::format("{:g}", tick), {box.x - 30, yOf(tick) - 5, 27, 10},
                   {7, false, faintInk, Pages::Align::Right});
    }
    for (const double tick : roundTicks(0, most, 6))
        pages.text(fmt::format("{:g}", tick), {xOf(tick) - 20, box.y + box.height + 1, 40, 10},
                   {7, false, faintInk, Pages::Align::Centre});
    pages.text("Mean of the two raters", {box.x, box.y + box.height + 11, box.width, 10},
               {7, false, faintInk, Pages::Align::Centre});
    for (const Estimate* level : {&limits.bias, &limits.lowerLimit, &limits.upperLimit})
        pages.line(box.x, yOf(level->value), box.x + box.width, yOf(level->value), "#d55e00", level != &limits.bias);
    for (std::size_t i = 0; i < ratings[0].size(); ++i)
        pages.dot(xOf((ratings[0][i] + ratings[1][i]) / 2), yOf(ratings[0][i] - ratings[1][i]), "#1f6fc4");
}

} // namespace

void drawLabelKey(Pages& pages, const Report& report)
{
    std::set<std::string> used;
    for (const ReportedTrial& trial : report.trials()) {
        for (const Event& event : allEvents(trial.sets))
            used.insert(event.label);
    }
    const double y = pages.take(14);
    double x = Pages::left;
    for (const std::string& name : used) {
        const auto ink = inkOf(name, report.vocabulary());
        if (!ink || x > Pages::left + Pages::width - 70)
            continue;
        pages.fill({x, y + 2, 9, 7}, *ink);
        pages.text(name, {x + 12, y, 70, 11}, {8});
        x += 26 + std::min(70.0, pages.widthOf(name, {8}));
    }
}

double timelineHeight(const ReportedTrial& trial)
{
    return double(trial.sets.size()) * (laneHeight + 2) + 18;
}

void drawTimeline(Pages& pages, const ReportedTrial& trial, const Vocabulary& vocabulary)
{
    constexpr double gutter = 72;
    const auto xOf = [&](double timeS) {
        return Pages::left + gutter +
               (Pages::width - gutter) * std::clamp((timeS - trial.span.startS) / trial.span.durationS(), 0.0, 1.0);
    };
    double y = pages.take(timelineHeight(trial));
    for (const AnnotationSet& set : trial.sets) {
        pages.text(set.rater, {Pages::left, y, gutter - 4, laneHeight},
                   {7.5, set.rater == trial.rater && trial.sets.size() > 1, faintInk});
        pages.fill({Pages::left + gutter, y, Pages::width - gutter, laneHeight}, "#eef0f4");
        // A freeze within a turn is drawn over it, and narrower.
        for (const bool isFreeze : {false, true}) {
            for (const Event& event : set.events) {
                const auto ink = inkOf(event.label, vocabulary);
                const double top = event.label == label::task ? laneHeight - 2 : isFreeze ? 2 : 0;
                if (ink && (event.label == label::fog) == isFreeze)
                    pages.fill({xOf(event.time.startS), y + top,
                                std::max(0.5, xOf(event.time.endS) - xOf(event.time.startS)),
                                event.label == label::task ? 2 : laneHeight - 2 - top},
                               *ink);
            }
        }
        y += laneHeight + 2;
    }
    for (const double tick : roundTicks(trial.span.startS, trial.span.endS, 8)) {
        pages.line(xOf(tick), y - 2, xOf(tick), y + 1, faintInk);
        pages.text(fmt::format("{:g} s", tick), {xOf(tick) - 25, y + 1, 50, 9},
                   {6.5, false, faintInk, Pages::Align::Centre});
    }
}

void drawBlandAltman(Pages& pages, const PairedTrials& pair)
{
    const double y = pages.take(160) + 18;
    drawDifferences(pages, {Pages::left + 26, y, 212, 112}, pair.ratings(false), "Time frozen (%)");
    drawDifferences(pages, {Pages::left + 287, y, 212, 112}, pair.ratings(true), "Freezes");
}

} // namespace fogscope
