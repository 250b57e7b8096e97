#include "core/formats/elan/boris_export.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formats/elan/media_links.h"
#include "core/formats/elan/time_cells.h"
#include "core/formats/labels/freeze_terms.h"
#include "core/formats/labels/label_words.h"

#include <algorithm>

namespace fogscope::elan {
namespace {

/// The length that a point event gets, which is a frame of most videos.
constexpr double pointEventS = 0.04;

struct BorisColumns {
    explicit BorisColumns(const EventTable& table)
        : behavior(table.column({"behavior"})), time(table.column({"time", "start (s)"})),
          stop(table.column({"stop (s)"})), status(table.column({"status", "behavior type"})),
          subject(table.column({"subject"})), observation(table.column({"observation id"})),
          offset(table.column({"time offset (s)"})),
          medium(table.column({"media file name", "media file path", "media file"})),
          comment(table.column({"comment", "comment start"}))
    {
        for (std::size_t i = 0; i < table.header.cells.size(); ++i) {
            if (lowered(table.header.cells[i]).starts_with("modifier"))
                modifiers.push_back(i);
        }
    }

    std::optional<std::size_t> behavior, time, stop, status, subject, observation, offset, medium, comment;
    std::vector<std::size_t> modifiers;
};

std::optional<double> borisSeconds(std::string_view cell)
{
    return secondsIn(cell, formatShownBy(cell) == TimeFormat::Clock ? TimeFormat::Clock : TimeFormat::Seconds);
}

/// BORIS adds an observation's offset to every time. Older versions state it above the header.
double borisOffsetS(const EventTable& table, const BorisColumns& columns, const Document& observation)
{
    RowScanner scanner(table.text, table.delimiter);
    for (Row row; scanner.next(row) && row.line < table.header.line;) {
        if (lowered(row.cells.front()) == "time offset (s)")
            return borisSeconds(cellAt(row, 1)).value_or(0);
    }
    return observation.rows.empty() ? 0 : borisSeconds(cellAt(observation.rows.front(), columns.offset)).value_or(0);
}

Annotation annotationOfRow(const Row& row, const BorisColumns& columns, double startS)
{
    Annotation annotation{{startS, startS + pointEventS}};
    const bool isFreeze = labelFor(cellAt(row, columns.behavior)) == label::fog;
    for (const std::size_t column : columns.modifiers) {
        const std::string cell = unquoted(cellAt(row, column));
        for (std::size_t from = 0; from < cell.size();) {
            const std::size_t to = std::min(cell.find('|', from), cell.size());
            const std::string modifier = cell.substr(from, to - from);
            if (modifier != "None" && !(isFreeze && takeAsTerm(annotation.attributes, modifier)))
                addValue(annotation.value, modifier);
            from = to + 1;
        }
    }
    if (!cellAt(row, columns.comment).empty())
        annotation.attributes["note"] = unquoted(cellAt(row, columns.comment));
    return annotation;
}

Document observationOf(const EventTable& table, const BorisColumns& columns, AnnotationFile& file)
{
    std::vector<Document> observations;
    for (Row& row : table.rows()) {
        if (!row.terminated && row.cells.size() < table.header.filledWidth()) {
            file.warnings.push_back(say("{}, line {}: the file ends in the middle of this row, which was left out.",
                                        table.fileName(), row.line));
            continue;
        }
        const std::string name = unquoted(cellAt(row, columns.observation));
        if (observations.empty() || observations.back().name != name)
            observations.push_back({name});
        observations.back().rows.push_back(std::move(row));
    }
    return chosenDocument(std::move(observations), table, file);
}

} // namespace

bool isBorisExport(const EventTable& table)
{
    return table.column({"behavior"}) && table.column({"time", "start (s)"}) &&
           table.column({"status", "behavior type", "stop (s)"}) && table.column({"subject"});
}

AnnotationFile readBorisExport(const EventTable& table)
{
    const BorisColumns columns(table);
    AnnotationFile file{.onVideoClock = true,
                        .changedReadings = {say("it is read as BORIS's marks, and not as a recording")}};
    const Document observation = observationOf(table, columns, file);
    const double offsetS = borisOffsetS(table, columns, observation);
    if (offsetS != 0)
        file.warnings.push_back(say("{}: BORIS's time offset of {:.3f} s was taken off, to give the video's times.",
                                    table.fileName(), offsetS));

    TierCollector tiers;
    // By subject and behaviour, each with its line.
    std::map<std::pair<std::string_view, std::string_view>, std::pair<Annotation, std::size_t>> started;
    const auto leaveOut = [&](std::size_t line) {
        file.warnings.push_back(
            say("{}, line {}: this start or stop has no partner, and was left out.", table.fileName(), line));
    };
    for (const Row& row : observation.rows) {
        const auto timeIn = [&](std::optional<std::size_t> column) {
            if (const auto timeS = borisSeconds(cellAt(row, column)))
                return *timeS - offsetS;
            fail("{}, line {}: cell {} is not a time.", table.fileName(), row.line, column.value_or(0) + 1);
        };
        if (const std::string medium = pathOfLink(cellAt(row, columns.medium)); file.links.empty() && !medium.empty())
            file.link({medium});
        const std::pair key(cellAt(row, columns.subject), cellAt(row, columns.behavior));
        const std::string status = lowered(cellAt(row, columns.status));
        Annotation annotation = annotationOfRow(row, columns, timeIn(columns.time));
        if (status == "start" || status == "stop") {
            auto earlier = started.extract(key);
            if (status == "start")
                started[key] = {annotation, row.line};
            if ((status == "start") != earlier.empty())
                leaveOut(earlier.empty() ? row.line : earlier.mapped().second);
            if (status == "start" || earlier.empty())
                continue;
            earlier.mapped().first.time.endS = annotation.time.startS;
            annotation = std::move(earlier.mapped().first);
        } else if (columns.stop && status != "point") {
            annotation.time.endS = timeIn(columns.stop);
        }
        if (table.hasLength(annotation.time, row, file))
            tiers.add(key.second, std::move(annotation));
    }
    for (const auto& entry : started)
        leaveOut(entry.second.second);
    tiers.finish(table, file);
    return file;
}

} // namespace fogscope::elan
