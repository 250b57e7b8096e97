#include "ui/explore/escape/escape_page.h"

#include "core/io/csv_output.h"
#include "ui/explore/escape/chain_drawing.h"
#include "ui/explore/escape/escape_views.h"
#include "ui/qt_text.h"
#include "ui/theme/theme.h"
#include "ui/timeline/escape_lane.h"
#include "ui/timeline/ruler_lane.h"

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
         std::vector<std::pair<std::string, QString>>{{"psi_min_deg", EscapePage::tr("ψ_min (°)")},
                                                      {"r_min", EscapePage::tr("R_min")},
                                                      {"psi_tr_deg", EscapePage::tr("ψ_tr (°)")},
                                                      {"escape_s", EscapePage::tr("Escape at (s)")},
                                                      {"met_s", EscapePage::tr("MET_F (s)")},
                                                      {"observed_s", EscapePage::tr("Observed time (s)")},
                                                      {"mix_s", EscapePage::tr("MIX_F (s)")},
                                                      {"lambda_1", EscapePage::tr("λ_1")},
                                                      {"lambda_dec", EscapePage::tr("|λ_dec|")},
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
    const QString spread = EscapePage::tr("Over the re-runs, ψ_min lies from %1° to %2° (90 %).")
                               .arg(found.sweep.psiLowDeg, 0, 'f', 0)
                               .arg(found.sweep.psiHighDeg, 0, 'f', 0);
    return verdict + ' ' + toQt(found.explanation) + (std::isnan(found.sweep.psiLowDeg) ? QString() : ' ' + spread);
}

} // namespace

EscapePage::EscapePage(Session& session, QWidget* parent)
    : ExplorePage(session, "escape", parent), m_freeze(addChoice("freeze", tr("Freeze"))),
      m_channel(addChoice("channel", tr("on"))), m_colour(addChoice("colour", tr("by"))),
      m_view(addChoice("view", tr("beside"))), m_surrogates(new QSpinBox)
{
    offer(m_colour, {{tr("class"), "class"}, {tr("escape time"), "time"}});
    offer(m_view, {{tr("the sweep"), "sweep"},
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

    auto* lanes = new QWidget;
    auto* column = new QVBoxLayout(lanes);
    column->setContentsMargins({});
    column->setSpacing(0);
    auto* lane = new EscapeLane(session);
    lane->setObjectName("lane interval");
    lane->setFixedHeight(lane->minimumHeight());
    column->addWidget(new RulerLane(session));
    column->addWidget(lane);
    addSecondPlot(lanes);

    connect(m_freeze, &QComboBox::activated, this, [this, &session] {
        session.marker.goTo({session.document.leadingSet().rater, m_freeze->currentData().toLongLong()});
    });
    connect(m_channel, &QComboBox::activated, this, [this, &session] {
        const std::string name = m_channel->currentData().toString().toStdString();
        session.overlays.setParameter(escapeMethodName, "channel", name.empty() ? ParameterValue() : name);
    });
    connect(m_surrogates, &QSpinBox::valueChanged, this, &EscapePage::requestRefresh);
    connect(automatic, &QPushButton::clicked, &session.escape, &EscapeFocus::makeAutomatic);
    connect(&session.escape, &EscapeFocus::changed, this, &EscapePage::requestRefresh);
    connect(&session.player, &Player::timeChanged, this, &EscapePage::movePlayhead);
    connect(&plot(), &Plot::clicked, this, [this](QPointF point) { goToSample(plot(), m_inPlane, point); });
    connect(&secondPlot(), &Plot::clicked, this,
            [this](QPointF point) { goToSample(secondPlot(), m_inSecond, point); });
}

EscapePage::~EscapePage()
{
    session().escape.setWatched(this, false);
}

void EscapePage::showEvent(QShowEvent* event)
{
    session().escape.setWatched(this, true);
    ExplorePage::showEvent(event);
}

void EscapePage::hideEvent(QHideEvent* /*event*/)
{
    session().escape.setWatched(this, false);
}

void EscapePage::offerChoices()
{
    const auto& escape = session().escape.escape();
    Choices freezes;
    int current = -1;
    for (const Event& event : session().document.leadingSet().events) {
        if (event.label != label::fog)
            continue;
        if (escape && current < 0 && event.time.overlaps(escape->freeze))
            current = int(freezes.size());
        freezes.emplace_back(clockText(event.time.startS, 1), QString::number(event.id));
    }
    offer(m_freeze, freezes);
    if (!session().escape.isComputing() || !escape)
        m_freeze->setCurrentIndex(current);

    Choices channels{{tr("automatic"), {}}};
    for (const Stream& stream : session().document.streams()) {
        for (const Channel& channel : stream.channels)
            channels.emplace_back(toQt(channel.name), toQt(channel.name));
    }
    offer(m_channel, channels);
    const Parameters& parameters = session().overlays.at(escapeMethodName).parameters;
    m_channel->setCurrentIndex(
        parameters.isAutomatic("channel") ? 0 : m_channel->findData(toQt(parameters.text("channel"))));
}

void EscapePage::refresh()
{
    offerChoices();
    const EscapeFocus& focus = session().escape;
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
        session().view.setRange({interval.startS - 2, interval.endS + 3});
    const double rateHz = m_embedding->stream.rateHz;
    drawPlane(*m_shown);
    showResult(verdictText(m_shown->transition), toCsv(chainTable(m_shown->chain, rateHz)),
               {{escapeNumbers(*m_shown, rateHz), {tr("Measure"), tr("Value")}}});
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
        showSecond(toCsv(drawn.plotted));
        movePlayhead();
    };
    const EscapeTransition& found = m_shown->transition;
    const QString view = m_view->currentData().toString();
    session().jobs.drop("neighbours");
    if (found.points.empty()) {
        secondPlot().reset({}, {QString()});
        show({});
    } else if (view == "neighbours") {
        session().jobs.start(
            "neighbours", tr("False neighbours"), this,
            [embedding = m_embedding, escape = m_shown](const Progress& progress) {
                return falseNeighbourTable(*embedding, escape->transition, progress);
            },
            [this, show](Table table) { show(drawFalseNeighbours(secondPlot(), std::move(table))); },
            [this](const std::exception_ptr& failure) { showMessage(failureText(failure)); });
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
    const double timeS = session().player.timeS();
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
        session().player.seek(m_embedding->stream.timeS[m_shown->transition.samples.begin + nearest->second]);
}

} // namespace fogscope::ui
