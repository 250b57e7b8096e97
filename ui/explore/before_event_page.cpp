#include "ui/explore/before_event_page.h"

#include "core/io/csv_output.h"
#include "ui/qt_text.h"
#include "ui/theme/theme.h"

#include <QCheckBox>
#include <QComboBox>
#include <QPen>

namespace fogscope::ui {
namespace {

/// `lag_s`, and for each label its mean, SD, coefficient of variation and traces.
Table alignmentTable(const std::vector<Alignment>& alignments)
{
    Table table{"alignment"};
    table.rows.resize(alignments.front().lagS.size());
    const auto addColumn = [&](const std::string& name, const std::vector<double>& values) {
        table.columns.push_back(name);
        for (std::size_t row = 0; row < values.size(); ++row)
            table.rows[row].emplace_back(values[row]);
    };
    addColumn("lag_s", alignments.front().lagS);
    for (const Alignment& each : alignments) {
        addColumn(each.label + "_mean", each.mean);
        addColumn(each.label + "_sd", each.standardDeviation);
        addColumn(each.label + "_cv", each.coefficientOfVariation);
        for (const Alignment::Trace& trace : each.traces)
            addColumn(fmt::format("{}_at_{:.3f}", each.label, trace.event.startS), trace.values);
    }
    return table;
}

Stream trackNamed(const std::vector<Stream>& streams, const std::string& name)
{
    for (const Stream& stream : streams) {
        if (const auto channel = std::ranges::find(stream.channels, name, &Channel::name);
            channel != stream.channels.end())
            return {stream.name, stream.rateHz, stream.timeS, stream.stretches, {*channel}};
    }
    fail("It has no {}.", name);
}

} // namespace

BeforeEventPage::BeforeEventPage(Session& session, QWidget* parent)
    : ExplorePage(session, "before_event", parent), m_track(addChoice("track", tr("Track"))),
      m_label(addChoice("label", tr("before"))), m_other(addChoice("other", tr("and before"))),
      m_rater(addChoice("rater", tr("as marked by"))), m_clean(new QCheckBox(tr("Clean walking only")))
{
    m_clean->setObjectName("clean");
    m_clean->setChecked(true);
    m_clean->setToolTip(
        tr("Leaves out all from before another event, and events with under 4 s of walking before them."));
    addScopeChoice();
    addControl(m_clean);
    offer(m_label, {{label::fog, label::fog}, {label::vol, label::vol}, {label::turn, label::turn}});
    offer(m_other,
          {{label::turn, label::turn}, {label::vol, label::vol}, {label::fog, label::fog}, {tr("nothing"), ""}});
    connect(m_clean, &QCheckBox::toggled, this, &BeforeEventPage::requestRefresh);
    connect(&plot(), &Plot::clicked, this, &BeforeEventPage::goToTrace);
}

std::optional<BeforeEventPage::Track> BeforeEventPage::chooseTrack()
{
    Choices choices;
    std::vector<Track> tracks;
    const auto add = [&](const std::vector<Stream>& streams, const Overlay* overlay) {
        const QString prefix = overlay ? toQt(overlay->method->info().title) + ": " : QString();
        for (const Stream& stream : streams) {
            for (const Channel& channel : stream.channels) {
                choices.emplace_back(prefix + toQt(channel.name), prefix + toQt(channel.name));
                tracks.push_back({{stream.name, stream.rateHz, stream.timeS, stream.stretches, {channel}}, overlay});
            }
        }
    };
    for (const Overlay& overlay : session().overlays.all()) {
        if (overlay.result)
            add(overlay.result->tracks, &overlay);
    }
    add(session().document.streams(), nullptr);
    offer(m_track, choices);
    return tracks.empty() ? std::nullopt : std::optional(tracks.at(std::size_t(m_track->currentIndex())));
}

void BeforeEventPage::refresh()
{
    const auto track = chooseTrack();
    offer(m_rater, raterChoices());
    session().jobs.drop("alignment");
    const AnnotationSet* marks = chosenRater(m_rater);
    if (!track || (!marks && scope().isEmpty())) {
        showMessage(track ? tr("Mark some events first, in Annotate.") : tr("Open a recording first."));
        return;
    }
    QStringList labels{m_label->currentData().toString(), m_other->currentData().toString()};
    labels.removeDuplicates();
    labels.removeAll(QString());
    if (!scope().isEmpty()) {
        alignAcrossTrials(*track, labels);
        return;
    }
    std::vector<Alignment> alignments;
    for (const QString& name : labels)
        alignments.push_back(alignAtOnsets(track->stream, marks->events, name.toStdString(),
                                           session().document.trial().span(), {.cleanOnly = m_clean->isChecked()}));
    showAlignments(track->stream.channels.front(), std::move(alignments), marks->rater,
                   ' ' + tr("Click a trace to see that moment."));
}

void BeforeEventPage::alignAcrossTrials(const Track& track, const QStringList& labels)
{
    using Pooled = std::pair<std::vector<Alignment>, std::vector<std::string>>;
    const Channel& channel = track.stream.channels.front();
    const TrialRuns runs =
        track.overlay ? runsOver(*track.overlay, m_rater)
                      : TrialRuns{session().study.cohort(scope()), m_rater->currentData().toString().toStdString()};
    showMessage(tr("Reading the trials…"));
    session().jobs.start(
        "alignment", tr("Aligning events"), this,
        [runs, labels, name = channel.name, method = track.overlay ? track.overlay->method : nullptr,
         settings = AlignmentSettings{.cleanOnly = m_clean->isChecked()}](const Progress& progress) {
            std::vector<std::vector<Alignment>> byLabel(std::size_t(labels.size()));
            Pooled pooled;
            pooled.second = runs.forEach(
                [&](const TrialRun& run) {
                    const Stream stream =
                        trackNamed(method ? runMethod(*method, run.input, run.parameters, run.progress).tracks
                                          : placedStreams(run.trial),
                                   name);
                    for (std::size_t i = 0; i < byLabel.size(); ++i)
                        byLabel[i].push_back(alignAtOnsets(stream, run.input.events, labels[qsizetype(i)].toStdString(),
                                                           run.trial.span(), settings));
                },
                progress);
            if (byLabel.front().empty())
                throw Error(pooled.second.empty() ? "No trial is ticked." : pooled.second.front());
            std::ranges::transform(byLabel, std::back_inserter(pooled.first), pooledAlignment);
            return pooled;
        },
        [this, channel](Pooled pooled) {
            showAlignments(channel, std::move(pooled.first), {},
                           ' ' + tr("The tests take them as independent, though one person's are not.") +
                               leftOutText(pooled.second));
        },
        [this](const std::exception_ptr& failure) { showFailed(failure); });
}

void BeforeEventPage::showAlignments(const Channel& channel, std::vector<Alignment> alignments,
                                     const std::string& rater, const QString& remark)
{
    plot().reset(
        tr("Time from onset (s)"),
        {toQt(channel.name) + (channel.unit.empty() ? QString() : " (" + unitText(channel.unit) + ')'), tr("CV")});
    m_traces.clear();
    m_traceEvents.clear();
    QStringList counts;
    for (const Alignment& alignment : alignments) {
        draw(alignment, rater);
        counts << tr("%1 of %2 %3")
                      .arg(alignment.traces.size())
                      .arg(alignment.traces.size() + alignment.excluded)
                      .arg(toQt(alignment.label));
    }
    if (m_traces.empty()) {
        showMessage(
            tr("There is nothing to align: %1 events qualify. Choose another label, or untick Clean walking only.")
                .arg(counts.join(tr(" and "))));
        return;
    }
    std::erase_if(alignments, [](const Alignment& alignment) { return alignment.traces.empty(); });
    plot().addRule(0);
    showResult(tr("%1 events.%2 A change is the last 2 s before the onset, less the "
                  "time before that. An overlay looks ahead by half its window, so part of its change can be the event "
                  "itself.")
                   .arg(counts.join(tr(" and ")), remark),
               toCsv(alignmentTable(alignments)), {{changeStatistics(alignments), {}}});
}

void BeforeEventPage::draw(const Alignment& alignment, const std::string& rater)
{
    if (alignment.traces.empty())
        return;
    const QColor colour = labelColour(alignment.label);
    std::vector<double> low = alignment.mean;
    std::vector<double> high = alignment.mean;
    for (std::size_t i = 0; i < low.size(); ++i) {
        low[i] -= alignment.standardDeviation[i];
        high[i] += alignment.standardDeviation[i];
    }
    plot().addBand(alignment.lagS, low, high, translucent(colour, 0.16));
    for (const Alignment::Trace& trace : alignment.traces) {
        m_traces.push_back(plot().addLine(alignment.lagS, trace.values, QPen(translucent(colour, 0.55), 0)));
        m_traceEvents.push_back({rater, trace.id});
    }
    plot().addLine(alignment.lagS, alignment.mean, QPen(colour, 2.2), tr("%1: mean ± SD").arg(toQt(alignment.label)));
    plot().addLine(alignment.lagS, alignment.coefficientOfVariation, QPen(colour, 1.4), {}, 1);
}

void BeforeEventPage::goToTrace(QPointF point, double lagS)
{
    const auto trace = std::ranges::find(m_traces, plot().lineNear(point, m_traces));
    if (trace == m_traces.end())
        return;
    const EventRef ref = m_traceEvents.at(std::size_t(trace - m_traces.begin()));
    if (const Event* event = session().document.find(ref)) {
        session().player.seek(event->time.startS + lagS);
        session().document.select(ref);
    }
}

} // namespace fogscope::ui
