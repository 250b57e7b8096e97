#include "ui/escape/escape_page.h"

#include "ui/common/theme.h"
#include "ui/escape/chain_drawing.h"
#include "ui/escape/escape_lane.h"
#include "ui/escape/escape_views.h"
#include "ui/state/qt_text.h"
#include "ui/timeline/ruler_lane.h"

#include "ui/explore/page_registry.h"
#include <QComboBox>
#include <QPainter>
#include <QPushButton>
#include <QSpinBox>
#include <QVBoxLayout>
#include <QtMath>

namespace fogscope::ui {
namespace {

Table escapeNumbers(const FreezeEscape& escape, double rateHz)
{
    const Table all = escapeTable({&escape, 1}, rateHz);
    Table table{"escape", {"measure", "value"}};
    for (const auto& [column, title] :
         std::vector<std::pair<std::string, QString>>{{"psi_min_deg", EscapePage::tr("ψₘᵢₙ (°)")},
                                                      {"r_min", EscapePage::tr("Rₘᵢₙ")},
                                                      {"psi_tr_deg", EscapePage::tr("ψₜᵣ (°)")},
                                                      {"escape_s", EscapePage::tr("Escape at (s)")},
                                                      {"met_s", EscapePage::tr("Mean escape time (s)")},
                                                      {"observed_s", EscapePage::tr("Observed time (s)")},
                                                      {"mix_s", EscapePage::tr("Mixing time (s)")},
                                                      {"lambda_1", EscapePage::tr("λ₁")},
                                                      {"lambda_dec", EscapePage::tr("Decay eigenvalue")},
                                                      {"stepping_hz", EscapePage::tr("Stepping (Hz)")}}) {
        const Cell& value = all.rows[0].at(std::size_t(std::ranges::find(all.columns, column) - all.columns.begin()));
        // The eigenvalues differ from 1 only in their later digits.
        const bool isEigenvalue = column.starts_with("lambda") && !std::isnan(std::get<double>(value));
        table.rows.push_back({title.toStdString(),
                              isEigenvalue ? fmt::format("{:.5f}", std::get<double>(value)) : toDisplayText(value)});
    }
    return table;
}

QString verdictText(const EscapeTransition& found)
{
    const QString verdict = found.verdict == Verdict::Stable    ? EscapePage::tr("Stable.")
                            : found.verdict == Verdict::Fragile ? EscapePage::tr("Fragile.")
                                                                : EscapePage::tr("No escape.");
    const QString spread = EscapePage::tr("Over the re-runs, ψₘᵢₙ lies from %1° to %2° (90 %).")
                               .arg(found.sweep.psiLowDeg, 0, 'f', 0)
                               .arg(found.sweep.psiHighDeg, 0, 'f', 0);
    return verdict + ' ' + toQt(found.explanation) + (std::isnan(found.sweep.psiLowDeg) ? QString() : ' ' + spread);
}

} // namespace

EscapePage::EscapePage(const PageContext& context, const LaneContext& lanes, Marker& marker, EscapeFocus& focus,
                       QWidget* parent)
    : ExplorePage(context, "escape", parent), m_freeze(addChoice("freeze", tr("Freeze"))),
      m_channel(addChoice("channel", tr("on"))), m_colour(addChoice("colour", tr("by"))),
      m_view(addChoice("view", tr("beside"))), m_surrogates(new QSpinBox), m_lanes(lanes), m_focus(focus)
{
    offer(m_colour, {{tr("class"), "class"}, {tr("escape time"), "time"}});
    offer(m_view, {{tr("the sweep"), "sweep"},
                   {tr("ψₘᵢₙ by box size"), "boxes"},
                   {tr("surrogate time series"), "series"},
                   {tr("amplitude by phase"), "amplitude"},
                   {tr("signal by phase"), "signal"},
                   {tr("power spectrum"), "spectrum"},
                   {tr("delay embedding"), "delay"},
                   {tr("false neighbours"), "neighbours"}});
    m_channel->setMaximumWidth(190);
    m_surrogates->setObjectName("surrogates");
    m_surrogates->setAccessibleName(tr("Surrogates"));
    m_surrogates->setRange(0, 20);
    m_surrogates->setPrefix(tr("Surrogates: "));
    m_surrogates->setToolTip(tr("Random walks on the chain from the first box, with the seeds 1, 2, 3…"));
    addControl(m_surrogates);
    auto* automatic = new QPushButton(tr("Automatic interval"));
    automatic->setObjectName("automatic");
    addControl(automatic);

    auto* strip = new QWidget;
    auto* column = new QVBoxLayout(strip);
    column->setContentsMargins({});
    column->setSpacing(0);
    auto* lane = new EscapeLane(lanes, focus);
    lane->setObjectName("lane interval");
    lane->setFixedHeight(lane->minimumHeight());
    column->addWidget(new RulerLane(lanes));
    column->addWidget(lane);
    addSecondPlot(strip);

    connect(m_freeze, &QComboBox::activated, this, [this, &marker] {
        marker.goTo({m_lanes.document.leadingMarks().raterOf(label::fog), m_freeze->currentData().toLongLong()});
    });
    connect(m_channel, &QComboBox::activated, this, [this, &overlays = context.overlays] {
        const std::string name = m_channel->currentData().toString().toStdString();
        overlays.setParameter(escapeMethodName, "channel", name.empty() ? ParameterValue() : name);
    });
    connect(m_surrogates, &QSpinBox::valueChanged, this, &EscapePage::requestRefresh);
    connect(automatic, &QPushButton::clicked, &m_focus, &EscapeFocus::makeAutomatic);
    connect(&m_focus, &EscapeFocus::changed, this, &EscapePage::requestRefresh);
    connect(&m_lanes.player, &Player::timeChanged, this, &EscapePage::movePlayhead);
    connect(&plot(), &Plot::clicked, this, [this](QPointF point) { goToSample(plot(), m_inPlane, point); });
    connect(&secondPlot(), &Plot::clicked, this,
            [this](QPointF point) { goToSample(secondPlot(), m_inSecond, point); });
}

EscapePage::~EscapePage()
{
    m_focus.removeWatcher(this);
}

void EscapePage::showEvent(QShowEvent* event)
{
    m_focus.addWatcher(this);
    ExplorePage::showEvent(event);
}

void EscapePage::hideEvent(QHideEvent* /*event*/)
{
    m_focus.removeWatcher(this);
}

void EscapePage::offerChoices()
{
    const auto& escape = m_focus.escape();
    Choices freezes;
    int current = -1;
    for (const Event& event : context().document.leadingMarks().events) {
        if (event.label != label::fog)
            continue;
        if (escape && current < 0 && event.time.overlaps(escape->freeze))
            current = int(freezes.size());
        freezes.emplace_back(clockText(event.time.startS, 1), QString::number(event.id));
    }
    offer(m_freeze, freezes);
    if (!m_focus.isComputing() || !escape)
        m_freeze->setCurrentIndex(current);

    Choices channels{{tr("automatic"), {}}};
    for (const Stream& stream : context().document.streams()) {
        for (const Channel& channel : stream.channels)
            channels.emplace_back(toQt(channel.name), toQt(channel.name));
    }
    offer(m_channel, channels);
    const Parameters& parameters = context().overlays.at(escapeMethodName).parameters;
    m_channel->setCurrentIndex(
        parameters.isAutomatic("channel") ? 0 : m_channel->findData(toQt(parameters.text("channel"))));
}

void EscapePage::refresh()
{
    offerChoices();
    const EscapeFocus& focus = m_focus;
    const auto before = std::exchange(m_shown, focus.escape());
    m_embedding = focus.embedding();
    if (!m_shown) {
        showMessage(!focus.failure().isEmpty() ? focus.failure()
                    : m_embedding              ? tr("Mark a freeze first, in Annotate.")
                                               : tr("Computing…"));
        return;
    }
    const Interval interval = m_shown->transition.interval;
    if (!before || std::abs(before->freeze.startS - m_shown->freeze.startS) > sameMomentS)
        m_lanes.view.setRange({interval.startS - 2, interval.endS + 3});
    const double rateHz = m_embedding->stream.rateHz;
    drawPlane(*m_shown);
    const std::string rater = context().document.leadingMarks().raterOf(label::fog);
    const QString whose = rater.empty() ? QString() : ' ' + tr("Marks: %1.").arg(toQt(rater));
    showResult(verdictText(m_shown->transition) + ' ' + coreText(m_embedding->phaseOrigin) + whose,
               chainTable(m_shown->chain, rateHz), {{escapeNumbers(*m_shown, rateHz), {tr("Measure"), tr("Value")}}});
    std::vector<std::string> warnings = m_embedding->notes;
    if (isAwayFromOnset(m_shown->fromOnsetS()))
        warnings.insert(warnings.begin(),
                        tr("The escape lies %1 s from the marked onset, so phase statistics leave it out.")
                            .arg(m_shown->fromOnsetS(), 0, 'f', 1)
                            .toStdString());
    showWarnings(warnings);
    setParameters(toJson(withRatersIntervals(context().overlays.at(escapeMethodName).parameters,
                                             context().document.leadingMarks().transitionEdits)));
    drawSecond();
}

void EscapePage::drawPlane(const FreezeEscape& escape)
{
    const EscapeTransition& found = escape.transition;
    drawChain(plot(), escape.chain, m_embedding->stream.rateHz, m_colour->currentData() == "time", tr("Phase plane"));
    m_inPlane.clear();
    std::ranges::transform(found.points, std::back_inserter(m_inPlane), inPlane);
    std::vector<QPolygonF> walks(found.path.empty() ? 0 : std::size_t(m_surrogates->value()));
    for (std::size_t i = 0; i < walks.size(); ++i) {
        for (const Box box : escape.chain.surrogate(found.path.front(), 2 * found.path.size(), i + 1))
            walks[i] << inPlane(escape.chain.grid.centreOf(box));
    }
    const QColor walkColour("#cc3f8f");
    plot().addDrawing([trajectory = QPolygonF(QList<QPointF>(m_inPlane.begin(), m_inPlane.end())), walks,
                       walkColour](QPainter& painter, const QTransform& toPixels) {
        painter.setPen(QPen(translucent(theme().text, 0.55), 0));
        painter.drawPolyline(toPixels.map(trajectory));
        painter.setPen(QPen(translucent(walkColour, 0.7), 0));
        for (const QPolygonF& walk : walks)
            painter.drawPolyline(toPixels.map(walk));
    });
    if (!walks.empty())
        plot().addKey(tr("surrogates"), QPen(walkColour, 1.5));
    markChain(plot(), escape.chain);
}

void EscapePage::drawSecond()
{
    const auto show = [this](EscapeView drawn) {
        m_inSecond = std::move(drawn.trajectory);
        showSecond(drawn.plotted);
        movePlayhead();
    };
    const EscapeTransition& found = m_shown->transition;
    const QString view = m_view->currentData().toString();
    context().jobs.drop("neighbours");
    if (found.points.empty()) {
        secondPlot().reset({}, {QString()});
        show({});
    } else if (view == "neighbours") {
        context().jobs.start(
            "neighbours", tr("False neighbours"), this,
            [embedding = m_embedding, escape = m_shown](const Progress& progress) {
                return falseNeighbourTable(*embedding, escape->transition, progress);
            },
            [this, show](Table table) { show(drawFalseNeighbours(secondPlot(), std::move(table))); },
            [this](const std::exception_ptr& failure) { showMessage(failureText(failure)); });
    } else if (view == "boxes") {
        show(drawAgainstBoxSize(secondPlot(), found));
    } else if (view == "series") {
        show(drawSurrogateSeries(secondPlot(), *m_shown, m_embedding->stream.rateHz,
                                 std::size_t(m_surrogates->value() > 0 ? m_surrogates->value() : 4)));
    } else {
        show(view == "sweep"      ? drawSweep(secondPlot(), found)
             : view == "spectrum" ? drawSpectrum(secondPlot(), *m_embedding, found)
             : view == "delay"    ? drawDelayEmbedding(secondPlot(), *m_embedding, found)
                                  : drawAgainstPhase(secondPlot(), found, view == "signal"));
    }
}

void EscapePage::movePlayhead()
{
    if (!m_shown || !isVisible())
        return;
    const double timeS = m_lanes.player.timeS();
    const double halfS = 0.5 / m_embedding->stream.rateHz;
    const IndexRange near =
        indicesIn(m_shown->transition.samples.of(m_embedding->stream.timeS), {timeS - halfS, timeS + halfS});
    for (const auto& [shown, trajectory] : {std::pair(&plot(), &m_inPlane), std::pair(&secondPlot(), &m_inSecond)})
        shown->setPlayheadPoint(near.size() > 0 && near.begin < trajectory->size()
                                    ? std::optional((*trajectory)[near.begin])
                                    : std::nullopt);
}

/// To the nearest sample that is within a few pixels or, in the plane, in the same box.
void EscapePage::goToSample(const Plot& clicked, const std::vector<QPointF>& trajectory, QPointF point)
{
    if (!m_shown)
        return;
    const QPointF values = clicked.valuesAt(point);
    const PhasePoint phase{std::hypot(values.x(), values.y()),
                           wrappedDeg(qRadiansToDegrees(std::atan2(values.y(), values.x())))};
    const bool hasBox = &clicked == &plot() && phase.amplitude <= 1;
    std::optional<std::pair<double, std::size_t>> nearest;
    for (std::size_t i = 0; i < std::min(trajectory.size(), m_shown->transition.path.size()); ++i) {
        const double pixels = QLineF(point, clicked.pointAt(trajectory[i].x(), trajectory[i].y())).length();
        const bool isInBox = hasBox && m_shown->transition.path[i] == m_shown->chain.grid.boxOf(phase);
        if ((pixels <= 8 || isInBox) && (!nearest || pixels < nearest->first))
            nearest = {pixels, i};
    }
    if (nearest)
        m_lanes.player.seek(m_embedding->stream.timeS[m_shown->transition.samples.begin + nearest->second]);
}

const PageRegistration
    escapePageRegistration(20, QT_TRANSLATE_NOOP("Explore", "Escape"), [](const PageParts& parts) -> QWidget* {
        return new EscapePage(parts.context, parts.lanes, parts.marker, parts.features.get<EscapeFocus>());
    });

} // namespace fogscope::ui
