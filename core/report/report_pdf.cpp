#include "core/report/report_pdf.h"

#include "core/base/text.h"
#include "core/build_info.h"
#include "core/report/figures.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

std::string fixedText(const Cell& cell, int decimals)
{
    const double value = std::get<double>(cell);
    return std::isnan(value) ? "–" : fmt::format("{:.{}f}", value, decimals);
}

void addHeading(Pages& pages, const std::string& text, double roomAfter = 50)
{
    pages.keepTogether(roomAfter + 28);
    pages.take(8);
    pages.paragraph(text, {12, true});
}

void addRemark(Pages& pages, const std::string& text)
{
    pages.paragraph(text, {8, false, "#555d6b"});
}

/// `names`, and then the seven figures that end a row of the report's tables.
std::vector<std::string> tallyRow(std::vector<std::string> names, const std::vector<Cell>& row)
{
    for (std::size_t i = 0; i < 7; ++i)
        names.push_back(fixedText(row[row.size() - 7 + i], i == 0 ? 0 : 1));
    return names;
}

Pages::Rows tallyHeader(std::vector<std::string> names)
{
    names.insert(names.end(), {"Freezes", "Frozen s", "Rated s", "% frozen", "Mean s", "Median s", "Longest s"});
    return {names};
}

void addBreakdown(Pages& pages, const ReportedTrials& trials)
{
    const Table table = breakdownOf(trials);
    Pages::Rows rows = tallyHeader({"By", ""});
    for (const auto& row : table.rows) {
        const auto& by = std::get<std::string>(row[0]);
        const auto& value = std::get<std::string>(row[1]);
        // A kind that nobody gave only repeats the first row.
        if (by != "all" && value.empty() &&
            std::ranges::count(table.rows, row[0], [](const auto& other) { return other[0]; }) == 1)
            continue;
        rows.push_back(tallyRow({by.starts_with("condition:") ? by.substr(by.find(':') + 1)
                                 : by == "task"               ? "marked task"
                                                              : by,
                                 value.empty() && by != "all" ? "not given" : value},
                                row));
    }
    pages.table(rows, 2);
}

void addAgreement(Pages& pages, const PairedTrials& pair)
{
    addHeading(pages, fmt::format("Agreement of {} and {}", pair.raters[0], pair.raters[1]), 80);
    addRemark(pages,
              "On FOG, over rated time (Cockx and others 2022). Type and trigger are the shares of agreed freezes that "
              "both raters classified the same way. Onset is the median distance between the raters' onsets.");
    Pages::Rows rows{{"Trial", "Positive", "Negative", "Prevalence", "Kappa", "Type", "Trigger", "Onset s"}};
    const auto addRow = [&](const std::string& name, const Agreement& agreement) {
        const auto measures = agreement.measures();
        rows.push_back({name});
        for (const char* wanted : {"positive_agreement", "negative_agreement", "prevalence_index", "kappa",
                                   "type_agreement", "trigger_agreement", "onset_distance_median_s"})
            rows.back().push_back(
                fixedText(std::ranges::find(measures, wanted, &std::pair<std::string, double>::first)->second, 2));
    };
    if (pair.trials.size() > 1)
        addRow("All trials", pair.pooled());
    for (const auto& [name, agreement] : pair.trials)
        addRow(name, agreement);
    pages.table(rows, 1);
    if (pair.trials.size() < 2)
        return;

    const Table reliability = pair.reliability();
    rows = {{"Across trials, with 95 % intervals", "Time frozen (%)", "Freezes"}};
    const std::array titles{"ICC(2,1)", "Bias, first minus second", "Lower limit of agreement",
                            "Upper limit of agreement"};
    for (std::size_t i = 0; i < titles.size(); ++i) {
        rows.push_back({titles.at(i)});
        for (const auto& row : {reliability.rows[i], reliability.rows[i + titles.size()]})
            rows.back().push_back(
                fmt::format("{} ({} to {})", fixedText(row[1], 2), fixedText(row[2], 2), fixedText(row[3], 2)));
    }
    pages.keepTogether(235);
    pages.table(rows, 1);
    drawBlandAltman(pages, pair);
}

void addTrial(Pages& pages, const ReportedTrial& trial, const Vocabulary& vocabulary)
{
    std::vector<std::string> about{trial.entry.name};
    if (trial.simulated)
        about.emplace_back("simulated");
    for (const auto& [field, value] : trial.entry.conditions)
        about.push_back(fmt::format("{} {}", field, value));
    pages.keepTogether(timelineHeight(trial) + 14);
    const double y = pages.take(14);
    pages.text(joined(about, " · "), {Pages::left, y, 330, 12}, {8.5, true});
    pages.text(trial.rater.empty() ? "not rated"
                                   : fmt::format("{}, {:.1f} % of {:.0f} s", counted(trial.summary.freezes, "freeze"),
                                                 trial.summary.percentFrozen(), trial.summary.ratedS),
               {Pages::left, y, Pages::width, 12}, {.align = Pages::Align::Right});
    drawTimeline(pages, trial, vocabulary);
}

void addOverview(Pages& pages, const Report& report, std::size_t subjects)
{
    std::map<std::string, std::size_t> raters;
    ReportedTrials all;
    for (const ReportedTrial& trial : report.trials()) {
        all.push_back(&trial);
        if (!trial.rater.empty())
            ++raters[trial.rater];
    }
    std::vector<std::string> whose;
    whose.reserve(raters.size());
    for (const auto& [rater, trials] : raters)
        whose.push_back(fmt::format("{} ({})", rater, counted(trials, "trial")));
    pages.paragraph(report.title(), {18, true});
    pages.paragraph(fmt::format("Freezing of gait in {} of {}. Marks by: {}.", counted(all.size(), "trial"),
                                counted(subjects, "subject"), whose.empty() ? "nobody" : joined(whose, ", ")),
                    {9.5});
    if (const auto simulated = std::ranges::count(report.trials(), true, &ReportedTrial::simulated); simulated > 0)
        pages.paragraph(fmt::format("Simulated data, not of a patient: {}.", counted(std::size_t(simulated), "trial")),
                        {9.5, true});
    if (!report.notes().empty())
        pages.paragraph(fmt::format("See the {} at the end.", counted(report.notes().size(), "note")), {9.5, true});
    addRemark(pages, "Rated time is the time inside tasks or, if no task is marked, the whole trial. Overlapping marks "
                     "count as one freeze. "
                     "Percentages pool the time of the trials.");
    addHeading(pages, "Freezing");
    addBreakdown(pages, all);
}

} // namespace

std::string reportPdf(const Report& report, const Progress& progress)
{
    Pages pages(report.title(),
                fmt::format("{} · A research tool, not a medical device · {}", softwareName, report.title()));
    const auto subjects = bySubject(report);
    addOverview(pages, report, subjects.size());
    if (subjects.size() > 1) {
        addHeading(pages, "Subjects");
        Pages::Rows rows = tallyHeader({"Subject", "Trials"});
        const std::vector<Table> tables = report.tables();
        for (const auto& row : std::ranges::find(tables, "subjects", &Table::name)->rows)
            rows.push_back(tallyRow({std::get<std::string>(row[0]), fixedText(row[1], 0)}, row));
        pages.table(rows, 1);
    }
    for (const PairedTrials& pair : report.pairs())
        addAgreement(pages, pair);

    addHeading(pages, "Timelines", 160);
    drawLabelKey(pages, report);
    std::size_t done = 0;
    for (const auto& [subject, trials] : subjects) {
        progress.report(double(done++) / double(subjects.size()));
        if (subjects.size() > 1) {
            addHeading(pages, subject, 50 + timelineHeight(*trials.front()));
            addBreakdown(pages, trials);
        }
        for (const ReportedTrial* trial : trials)
            addTrial(pages, *trial, report.vocabulary());
    }
    if (!report.notes().empty())
        addHeading(pages, "Notes");
    for (const std::string& note : report.notes())
        addRemark(pages, note);
    return pages.finish();
}

} // namespace fogscope
