#include "ui/freeze_index/variants_page.h"

#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include "ui/explore/page_registry.h"
#include <QComboBox>
#include <QPen>

namespace fogscope::ui {

VariantsPage::VariantsPage(const PageContext& context, Player& player, QWidget* parent)
    : ExplorePage(context, "variants", parent), m_view(addChoice("view", tr("Compare"))), m_player(player)
{
    Choices views{{tr("The six variants"), ""}};
    for (const auto& sweep : publishedSweeps()) {
        const auto parameter =
            std::ranges::find(context.overlays.at("fi").method->info().parameters, sweep.first, &Parameter::name);
        views.emplace_back(tr("Sweep of %1").arg(coreText(parameter->title)), toQt(sweep.first));
    }
    offer(m_view, views);
    connect(&context.document, &Document::sourcesChanged, this, [this] { m_request.reset(); });
    connect(&plot(), &Plot::clicked, this, [this](QPointF, double timeS) { m_player.seek(timeS); });
    connect(&m_player, &Player::timeChanged, this, [this] {
        if (plot().isVisible())
            plot().setPlayhead(m_player.timeS());
    });
}

void VariantsPage::refresh()
{
    const Overlay& index = context().overlays.at("fi");
    const QString sweep = m_view->currentData().toString();
    if (index.unavailable) {
        context().jobs.drop("variants");
        showMessage(toQt(*index.unavailable));
        return;
    }
    if (std::exchange(m_request, std::pair(sweep, index.parameters)) == m_request) {
        if (m_comparison)
            showComparison(*m_comparison, !sweep.isEmpty());
        return;
    }
    m_comparison.reset();
    showMessage(tr("Computing…"));
    context().jobs.start(
        "variants", tr("Comparing freeze indices"), this,
        [input = context().overlays.input(), parameters = index.parameters,
         name = sweep.toStdString()](const Progress& progress) {
            return name.empty() ? compareVariants(input, parameters, progress)
                                : sweepParameter(input, parameters, name, progress);
        },
        [this, sweep](IndexComparison comparison) {
            showComparison(m_comparison.emplace(std::move(comparison)), !sweep.isEmpty());
        },
        [this](const std::exception_ptr& failure) {
            const QString cause = failureText(failure);
            showMessage(cause.isEmpty() ? tr("Cancelled. Choose another comparison to go on.") : cause);
        });
}

void VariantsPage::showComparison(const IndexComparison& comparison, bool isSweep)
{
    QStringList notes;
    for (const std::string& note : comparison.notes)
        notes << coreText(note);
    const Stream& tracks = comparison.tracks;
    if (tracks.size() == 0) {
        showMessage(notes.join(' '));
        return;
    }
    plot().reset(tr("Trial time (s)"), {isSweep ? tr("Freeze index") : tr("Freeze index (SD from its mean)")});
    // At a high scale, a hairline hardly shows its colour, but a wider pen is slow on long lines.
    const double width = tracks.size() <= 1000 ? 1.1 : 0;
    for (std::size_t c = 0; c < tracks.channels.size(); ++c) {
        for (const IndexRange& stretch : tracks.stretches) {
            plot().addLine(stretch.of(tracks.timeS), stretch.of(tracks.channels[c].values),
                           QPen(theme().seriesColour(c), width),
                           stretch.begin == 0 ? toQt(tracks.channels[c].name) : QString());
        }
    }
    for (const Interval& freeze : intervalsOf(context().document.leadingMarks().events, label::fog))
        plot().addShade(freeze.startS, freeze.endS,
                        translucent(labelColour(context().document.vocabulary(), label::fog), 0.15));
    notes.prepend(
        tr("On the Freeze index overlay's input, with marked freezes shaded. The lower table says how far each one's "
           "scores overlap those of the others: 0 is an outlier."));
    setParameters(toJson(context().overlays.at("fi").parameters));
    showResult(
        notes.join(' '), tableOfStream(tracks),
        {{comparison.pairs, {tr("Index"), tr("against"), tr("correlation"), tr("R²"), tr("mean abs. difference")}},
         {comparison.overlaps, {tr("Range overlap"), tr("correlation"), tr("R²"), tr("mean abs. difference")}}});
    plot().setPlayhead(m_player.timeS());
}

const PageRegistration variantsPageRegistration(40, QT_TRANSLATE_NOOP("Explore", "Freeze index variants"),
                                                [](const PageParts& parts) -> QWidget* {
                                                    return new VariantsPage(parts.context, parts.lanes.player);
                                                });

} // namespace fogscope::ui
