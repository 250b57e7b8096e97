#include "ui/explore/before_event_page.h"

#include "ui/common/theme.h"
#include "ui/explore/page_registry.h"
#include "ui/state/qt_text.h"

#include <QComboBox>

namespace fogscope::ui {
namespace {

constexpr const char* beforeJob = "before an event";
constexpr const char* matchedControls = "controls in turns";

/// A track in words: the title of a lane that shows it alone, or else its name without underscores.
QString titleOfTrack(const Result& result, const std::string& name)
{
    const auto lane = std::ranges::find(result.lanes, std::vector{name}, &LaneView::tracks);
    if (lane != result.lanes.end() && !lane->strikesOf && !lane->showsEscapes)
        return coreText(lane->title);
    const QString words = toQt(name).replace('_', ' ');
    return words.left(1).toUpper() + words.mid(1);
}

Table comparisonTable(const BeforeResult& found, const QStringList& titles)
{
    Table table{"statistics", {"track", "difference", "low", "high", "p", "subjects", "events", "compared"}};
    for (std::size_t i = 0; i < found.comparisons.size(); ++i) {
        const GroupComparison& each = found.comparisons[i];
        table.rows.push_back({titles.at(qsizetype(i)).toStdString(), each.difference.value, each.difference.low,
                              each.difference.high, each.p, double(each.people), double(each.events),
                              double(each.controls)});
    }
    return table;
}

Table inWords(Table measures)
{
    for (auto& row : measures.rows)
        std::ranges::replace(std::get<std::string>(row.front()), '_', ' ');
    return measures;
}

} // namespace

BeforeEventPage::BeforeEventPage(const PageContext& context, QWidget* parent)
    : ExplorePage(context, "before_event", parent), m_track(addChoice("track", tr("Track"))),
      m_more(new MultiChoice(tr("and %1 more"))), m_span(new QSpinBox),
      m_clean(new QCheckBox(tr("Clean walking only"))), m_detectsTurns(new QCheckBox(tr("Detect turns")))
{
    m_more->setObjectName("moreTracks");
    addControl(m_more);
    m_label = addChoice("label", tr("before"));
    m_other = addChoice("other", tr("against"));
    addScopeChoice();
    startSecondRow();
    m_rater = addChoice("rater", tr("Marked by"));
    m_align = addChoice("align", tr("aligned at"));
    m_span->setObjectName("span");
    m_span->setAccessibleName(tr("Seconds before the onset"));
    m_span->setRange(4, 120);
    m_span->setValue(12);
    m_span->setPrefix(tr("from "));
    m_span->setSuffix(tr(" s before"));
    m_span->setKeyboardTracking(false);
    m_clean->setObjectName("clean");
    m_clean->setChecked(true);
    m_clean->setToolTip(
        tr("Leaves out all from before another event, and events with under 4 s of walking before them."));
    m_detectsTurns->setObjectName("detectTurns");
    m_detectsTurns->setToolTip(tr("Adds the turns that are detected to those that are marked."));
    for (QWidget* control : std::initializer_list<QWidget*>{m_span, m_clean, m_detectsTurns})
        addControl(control);

    offer(m_label, {{label::fog, label::fog}, {label::vol, label::vol}, {label::turn, label::turn}});
    offer(m_other, {{tr("controls"), controlKind},
                    {tr("controls, matched for turning"), matchedControls},
                    {tr("turns"), label::turn},
                    {tr("stops"), label::vol},
                    {tr("freezes"), label::fog}});
    offer(m_align, {{tr("the onset"), "onset"}, {tr("the SLT"), "slt"}, {tr("the onset, looking ahead"), "ahead"}});
    connect(m_more, &MultiChoice::changed, this, &BeforeEventPage::requestRefresh);
    connect(m_span, &QSpinBox::valueChanged, this, &BeforeEventPage::requestRefresh);
    for (const QCheckBox* box : {m_clean, m_detectsTurns})
        connect(box, &QCheckBox::toggled, this, &BeforeEventPage::requestRefresh);
    connect(&plot(), &Plot::clicked, this, &BeforeEventPage::goToTrace);
}

std::vector<BeforeEventPage::Track> BeforeEventPage::chooseTracks()
{
    Choices choices;
    std::map<QString, Track> tracks;
    const auto add = [&](const std::vector<Stream>& streams, const Overlay* overlay) {
        for (const Stream& stream : streams) {
            for (const Channel& channel : stream.channels) {
                const QString title = overlay ? titleOfTrack(*overlay->result, channel.name) : toQt(channel.name);
                const QString method = overlay ? coreText(overlay->method->info().title) : title;
                choices.emplace_back(method == title ? title : method + ": " + title,
                                     toQt((overlay ? overlay->name() : "") + "\n" + channel.name));
                tracks[choices.back().second] = {overlay, channel.name, title};
            }
        }
    };
    for (const Overlay& overlay : context().overlays.all()) {
        if (overlay.result)
            add(overlay.result->tracks, &overlay);
    }
    add(context().document.streams(), nullptr);
    offer(m_track, choices);
    m_more->offer(choices);
    QStringList keys =
        tracks.empty() ? QStringList() : QStringList{m_track->currentData().toString()} + m_more->ticked();
    keys.removeDuplicates();
    std::vector<Track> chosen;
    for (const QString& key : keys)
        chosen.push_back(tracks.at(key));
    return chosen;
}

BeforeRequest BeforeEventPage::requestOver(const std::vector<Track>& tracks) const
{
    const MethodRequest base = requestFor(nullptr, m_rater);
    const bool matchesTurns = m_other->currentData() == matchedControls;
    const bool looksAhead = m_align->currentData() == "ahead";
    BeforeRequest request{.trials = base.trials,
                          .raters = base.raters,
                          .label = m_label->currentData().toString().toStdString(),
                          .comparedWith = matchesTurns ? controlKind : m_other->currentData().toString().toStdString(),
                          .span = {.beforeS = double(m_span->value()), .afterS = looksAhead ? 2.0 : 0.0},
                          .cleanOnly = m_clean->isChecked(),
                          .looksAhead = looksAhead,
                          .alignsAtSlt = m_align->currentData() == "slt",
                          .turns = m_detectsTurns->isChecked() ? TurnSource::MarkedAndDetected : TurnSource::Marked,
                          .matchesTurns = matchesTurns};
    request.sltMethod = context().study.methodChoice(context().overlays.at(request.sltMethod.name), scope());
    for (const Track& track : tracks)
        request.tracks.push_back(
            {track.overlay ? context().study.methodChoice(*track.overlay, scope()) : MethodChoice(), track.name});
    return request;
}

void BeforeEventPage::refresh()
{
    // While another trial's overlays are computed they have no tracks, and the choice of one would be lost.
    if (std::ranges::any_of(context().overlays.all(),
                            [](const Overlay& overlay) { return overlay.isRunning && !overlay.result; }))
        return;
    const std::vector<Track> tracks = chooseTracks();
    offer(m_rater, raterChoices());
    const Overlay& slt = context().overlays.at(BeforeRequest().sltMethod.name);
    QString obstacle = m_align->currentData() == "slt" ? whyNothingToRun(slt, m_rater) : QString();
    if (tracks.empty())
        obstacle = tr("Open a recording first.");
    else if (scope().isEmpty() && !chosenMarks(m_rater).isRated())
        obstacle = tr("Mark some events first, in Annotate.");
    if (!obstacle.isEmpty()) {
        context().jobs.drop(beforeJob);
        m_key.clear();
        showMessage(obstacle);
        return;
    }
    QStringList key{inputKey(slt, m_rater),
                    m_label->currentText(),
                    m_other->currentText(),
                    m_align->currentText(),
                    m_span->text(),
                    m_clean->isChecked() ? "clean" : "",
                    m_detectsTurns->isChecked() ? "turns" : ""};
    for (const Track& track : tracks)
        key << toQt(track.name) << (track.overlay ? inputKey(*track.overlay, m_rater) : QString());
    if (std::exchange(m_key, key.join('\n')) == m_key) {
        if (m_found)
            draw();
        return;
    }
    m_lines.clear();
    m_found.reset();
    m_request = requestOver(tracks);
    m_titles.clear();
    std::ranges::transform(tracks, std::back_inserter(m_titles), &Track::title);
    showMessage(tr("Computing each trace from the samples before its onset…"));
    context().jobs.start(
        beforeJob, tr("Aligning events"), this,
        [catalog = context().catalog, request = m_request](const Progress& progress) {
            return compareBeforeEvents(catalog, request, {progress});
        },
        [this](BeforeResult found) {
            m_found = std::move(found);
            draw();
        },
        [this](const std::exception_ptr& failure) { showFailed(failure); });
}

void BeforeEventPage::draw()
{
    const BeforeResult& found = *m_found;
    m_lines.clear();
    if (found.tracks.front().traces.empty()) {
        showMessage(tr("No event qualifies. Choose another label, or untick Clean walking only."));
        showWarnings(found.warnings);
        return;
    }
    QStringList axes;
    for (std::size_t i = 0; i < found.tracks.size(); ++i)
        axes << m_titles.at(qsizetype(i)) +
                    (found.tracks[i].unit.empty() ? QString() : "\n(" + unitText(found.tracks[i].unit) + ')');
    std::vector<double> weights(found.tracks.size(), 3);
    // One track has room for its coefficient of variation.
    if (found.tracks.size() == 1) {
        axes << tr("Variation\n(CV)");
        weights.push_back(1);
    }
    weights.push_back(1.6);
    const QString from = m_request.alignsAtSlt ? tr("Time from the SLT (s)") : tr("Time from onset (s)");
    plot().reset(m_request.looksAhead ? tr("%1, looking ahead").arg(from) : from, axes << tr("Events"));
    plot().setPanelWeights(weights);
    drawKind(m_request.comparedWith,
             m_request.comparedWith == controlKind ? tr("controls") : toQt(m_request.comparedWith));
    drawKind(m_request.label, toQt(m_request.label));
    plot().addRule(0);
    Json parameters = found.summary;
    parameters.erase("warnings");
    setParameters(std::move(parameters));
    const QStringList statistics{tr("Track"), tr("Difference"), tr("95 % from"), tr("to"),
                                 tr("p"),     tr("Subjects"),   tr("Events"),    tr("Compared")};
    showResult(captionText(), traceTable(found.tracks),
               {{comparisonTable(found, m_titles), statistics},
                m_request.alignsAtSlt
                    ? std::pair(inWords(found.slt), QStringList{tr("SLT"), tr("Value"), tr("95 % from"), tr("to")})
                    : std::pair(changesBySubject(found.tracks, m_request.label, m_request.comparedWith),
                                QStringList{tr("Subject"), tr("Events"), tr("Compared"), tr("Change"),
                                            tr("Compared change"), tr("Difference"), tr("Track")})});
    showWarnings(found.warnings);
}

void BeforeEventPage::drawKind(const std::string& kind, const QString& title)
{
    constexpr std::size_t mostLines = 60;
    const QColor colour = kind == controlKind ? theme().faint : labelColour(context().document.vocabulary(), kind);
    const auto panels = int(m_found->tracks.size());
    for (int panel = 0; panel < panels; ++panel) {
        const TrackTraces& track = m_found->tracks[std::size_t(panel)];
        const TraceSummary summary = track.summaryOf(kind);
        std::vector<double> low(summary.mean.size());
        std::vector<double> high(low.size());
        std::ranges::transform(summary.mean, summary.standardDeviation, low.begin(), std::minus());
        std::ranges::transform(summary.mean, summary.standardDeviation, high.begin(), std::plus());
        plot().addBand(track.lagS, low, high, translucent(colour, 0.14), panel);
        const auto count = std::size_t(std::ranges::count(track.traces, kind, &OnsetTrace::kind));
        for (const OnsetTrace& trace : track.traces) {
            if (trace.kind == kind && kind != controlKind && count <= mostLines)
                m_lines.emplace_back(plot().addLine(track.lagS, trace.values,
                                                    QPen(translucent(colour, count > 10 ? 0.25 : 0.55), 0), {}, panel),
                                     &trace);
        }
        plot().addLine(track.lagS, summary.mean, QPen(colour, 2.2),
                       panel == 0 ? tr("%1: mean ± SD").arg(title) : QString(), panel);
        if (panels == 1)
            plot().addLine(track.lagS, summary.coefficientOfVariation, QPen(colour, 1.4), {}, 1);
        if (panel == 0)
            plot().addLine(track.lagS, summary.count, QPen(colour, 1.4), {}, std::max(2, panels));
    }
    const std::vector<OnsetTrace>& traces = m_found->tracks.front().traces;
    const auto most = std::max(std::ranges::count(traces, m_request.label, &OnsetTrace::kind),
                               std::ranges::count(traces, m_request.comparedWith, &OnsetTrace::kind));
    plot().fixValues(std::max(2, panels), 0, 1.15 * double(std::max<std::ptrdiff_t>(1, most)));
    plot().setTicks(Qt::Vertical, {{0, "0"}, {double(most), QString::number(most)}}, std::max(2, panels));
}

QString BeforeEventPage::captionText() const
{
    const auto shareOf = [&](const std::string& kind) {
        const auto used = std::ranges::count_if(m_found->tracks.front().traces, [&](const OnsetTrace& trace) {
            return trace.kind == kind && !std::isnan(trace.change);
        });
        auto all = double(used);
        for (std::size_t row = 0; row < m_found->leftOut.rows.size(); ++row)
            all += m_found->leftOut.cell(row, "kind") == Cell(kind) ? m_found->leftOut.number(row, "events") : 0;
        return tr("%1 of %2 %3").arg(used).arg(all).arg(toQt(kind));
    };
    const QString trials =
        scope().isEmpty()
            ? QString()
            : tr(", from %1 of %2 trials").arg(m_found->trialsUsed).arg(m_found->trialsUsed + m_found->trialsLeftOut);
    return tr("%1 and %2 events%3. A change is the mean of the last 2 s minus the mean before that. The difference is "
              "between the two kinds' changes, averaged over subjects. Click a trace to go to it.")
        .arg(shareOf(m_request.label), shareOf(m_request.comparedWith), trials);
}

void BeforeEventPage::goToTrace(QPointF point, double lagS)
{
    std::vector<const QCPGraph*> lines;
    std::ranges::transform(m_lines, std::back_inserter(lines), [](const auto& line) { return line.first; });
    const auto clicked = std::ranges::find(lines, plot().lineNear(point, lines));
    if (clicked == lines.end())
        return;
    const OnsetTrace trace = *m_lines.at(std::size_t(clicked - lines.begin())).second;
    context().study.visit(trace.trial.folder, trace.kind, trace.event.startS,
                          trace.alignedAtS - trace.event.startS + lagS);
}

const PageRegistration beforeEventPageRegistration(10, QT_TRANSLATE_NOOP("Explore", "Before an event"),
                                                   [](const PageParts& parts) -> QWidget* {
                                                       return new BeforeEventPage(parts.context);
                                                   });

} // namespace fogscope::ui
