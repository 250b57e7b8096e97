#include "ui/review/review_panel.h"

#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include <QAction>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QToolButton>
#include <QTreeWidget>
#include <QVBoxLayout>

#include "ui/common/labels.h"
#include <cmath>

namespace fogscope::ui {
namespace {

/// The slider runs against the threshold, in even steps of log-odds, which are finer towards its ends.
constexpr int sliderReach = 14;
constexpr double sliderStepsPerLogOdds = 4;

double thresholdAtStep(int step)
{
    return std::round(100 / (1 + std::exp(step / sliderStepsPerLogOdds))) / 100;
}

int stepOfThreshold(double threshold)
{
    return int(std::lround(sliderStepsPerLogOdds * std::log(1 / threshold - 1)));
}

/// The parameter that the slider sets: the threshold of the result's first lane, if that is a probability.
const Parameter* chanceThreshold(const Overlay& overlay)
{
    if (!overlay.result || overlay.result->lanes.empty())
        return nullptr;
    const std::optional<Threshold>& threshold = overlay.result->lanes.front().threshold;
    if (!threshold)
        return nullptr;
    const std::vector<Parameter>& declared = overlay.method->info().parameters;
    const auto found = std::ranges::find(declared, threshold->parameter, &Parameter::name);
    const bool isChance = found != declared.end() && found->minimum >= 0 && found->maximum <= 1 &&
                          !overlay.parameters.isAutomatic(found->name);
    return isChance ? &*found : nullptr;
}

QString chanceText(const Event& entry)
{
    const auto probability = probabilityOf(entry);
    return probability ? QString("%1 %").arg(std::lround(100 * *probability)) : QString();
}

} // namespace

QString explanationOf(const Event& entry)
{
    if (entry.label == label::turn && entry.attributes.contains("angle") && entry.attributes.contains("side"))
        return ReviewPanel::tr("Turn: the heading changes by %1° to the %2.")
            .arg(toQt(entry.attributes.at("angle")), toQt(entry.attributes.at("side")));
    const QString chance = chanceText(entry);
    QString text = entry.label == label::vol ? ReviewPanel::tr("Stop") : toQt(entry.label);
    if (entry.id != 0)
        text = chance.isEmpty() ? ReviewPanel::tr("You marked %1, but the model doubts it").arg(text)
                                : ReviewPanel::tr("You marked %1, but the model gives it %2").arg(text, chance);
    else if (!chance.isEmpty())
        text += ", " + chance;
    return text + (entry.note.empty() ? QString() : ": " + toQt(entry.note)) + '.';
}

ReviewPanel::ReviewPanel(Document& document, OverlaySet& overlays, Review& review, AdoptedModels& models,
                         const QList<QAction*>& actions, QWidget* parent)
    : QWidget(parent), m_document(document), m_overlays(overlays), m_review(review), m_models(models),
      m_start(new QPushButton(tr("Suggest Events"))), m_body(new QWidget), m_status(hintLabel()),
      m_reasons(plainLabel()), m_listing(new QComboBox), m_slider(new QSlider(Qt::Horizontal)), m_list(new QTreeWidget),
      m_methods(new QComboBox), m_sliderRow(new QWidget)
{

    setObjectName("review");
    m_start->setObjectName("startReview");
    m_status->setObjectName("reviewStatus");
    m_reasons->setObjectName("reasons");
    m_reasons->setAlignment(Qt::AlignTop);
    m_listing->setObjectName("listing");
    m_listing->setAccessibleName(tr("What to list"));
    m_listing->addItems({tr("By time"), tr("By doubt"), tr("Second look")});
    m_listing->setToolTip(tr("By doubt puts the least sure first.\nA second look lists where the model confidently "
                             "disagrees with your marks."));
    m_listing->setFocusPolicy(Qt::TabFocus);
    m_list->setObjectName("suggestions");
    m_list->setAccessibleName(tr("Suggestions"));
    m_list->setHeaderLabels({tr("Label"), tr("Start"), tr("Length"), tr("Chance")});
    m_list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    m_list->setFocusPolicy(Qt::NoFocus);
    m_list->setRootIsDecorated(false);
    m_list->setUniformRowHeights(true);
    m_list->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    m_list->setMinimumHeight(4 * fontMetrics().height() + 8);

    auto* buttons = new QHBoxLayout;
    buttons->setSpacing(2);
    buttons->addWidget(m_listing, 1);
    for (QAction* action : actions) {
        auto* button = new QToolButton;
        button->setObjectName(action->objectName() + "Button");
        button->setDefaultAction(action);
        buttons->addWidget(button);
    }
    auto* body = new QVBoxLayout(m_body);
    body->setContentsMargins({});
    body->setSpacing(4);
    body->addLayout(buttons);
    body->addWidget(m_reasons);
    body->addWidget(m_list, 1);
    m_sliderRow->setLayout(makeSlider());
    body->addWidget(m_sliderRow);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 6, 6, 4);
    layout->setSpacing(4);
    layout->addWidget(m_methods);
    layout->addWidget(m_body, 1);
    offerMethods();
    layout->addWidget(m_status);
    layout->addWidget(m_start);
    layout->addStretch();

    connect(m_start, &QPushButton::clicked, this, [this] { m_overlays.setOn(m_review.overlay().name(), true); });
    connect(m_listing, &QComboBox::activated, this, [this](int index) { m_review.setListing(Review::Listing(index)); });
    connect(m_list, &QTreeWidget::itemPressed, this,
            [this](QTreeWidgetItem* item) { m_review.goTo(std::size_t(m_list->indexOfTopLevelItem(item))); });
    connect(&review, &Review::changed, this, &ReviewPanel::refresh);
    refresh();
}

void ReviewPanel::offerMethods()
{
    m_methods->setObjectName("suggester");
    m_methods->setAccessibleName(tr("Which method suggests"));
    m_methods->setFocusPolicy(Qt::TabFocus);
    for (const Overlay* overlay : m_review.suggestingOverlays())
        m_methods->addItem(coreText(overlay->method->info().title), toQt(overlay->name()));
    m_methods->setHidden(m_methods->count() < 2);
    connect(m_methods, &QComboBox::activated, this,
            [this] { m_review.setMethod(m_methods->currentData().toString().toStdString()); });
}

QLayout* ReviewPanel::makeSlider()
{
    m_slider->setObjectName("eagerness");
    m_slider->setAccessibleName(tr("Fewer false alarms, or fewer misses"));
    m_slider->setRange(-sliderReach, sliderReach);
    m_slider->setPageStep(2);
    connect(m_slider, &QSlider::valueChanged, this, [this](int value) {
        if (const Parameter* threshold = chanceThreshold(m_review.overlay()))
            m_overlays.setNumber(m_review.overlay().name(), threshold->name, thresholdAtStep(value));
    });
    auto* row = new QHBoxLayout;
    row->setContentsMargins({});
    for (const QString& text : {tr("Fewer false\nalarms"), tr("Fewer\nmisses")}) {
        QLabel* end = hintLabel(text);
        end->setWordWrap(false);
        row->addWidget(end);
    }
    row->insertWidget(1, m_slider, 1);
    return row;
}

QString ReviewPanel::statusText() const
{
    const Overlay& overlay = m_review.overlay();
    if (!m_document.isOpen())
        return tr("Open a recording with a sensor on a shank or a foot.");
    if (overlay.unavailable)
        return toQt(*overlay.unavailable);
    if (!overlay.result)
        return overlay.isRunning ? tr("Looking for freezes…")
               : !overlay.failure.isEmpty()
                   ? overlay.failure
                   : tr("A learned model can draft the freezes, stops and turns. None counts until you accept it.");
    QStringList lines{m_review.rejections().fault(), m_models.fault(overlay.name())};
    for (const std::string& note : overlay.result->notes)
        lines << coreText(note);
    if (const auto model = overlay.result->summaryValue("model");
        model && m_models.isAdopted(overlay.name()) && m_models.fault(overlay.name()).isEmpty())
        lines << tr("The model has learned %1.").arg(toQt(toDisplayText(*model)));
    return lines.join(' ').trimmed();
}

void ReviewPanel::refreshList()
{
    const Review& review = m_review;
    const QSignalBlocker blocker(m_list);
    if (m_listed != review.entries()) {
        m_listed = review.entries();
        m_list->clear();
        for (const Event& entry : m_listed) {
            const QString title = entry.id != 0 ? tr("Your %1").arg(toQt(entry.label))
                                  : review.listing() == Review::Listing::SecondLook ? tr("Missed?")
                                                                                    : toQt(entry.label);
            auto* item =
                new QTreeWidgetItem(m_list, {title, clockText(entry.time.startS, 1),
                                             tr("%1 s").arg(entry.time.durationS(), 0, 'f', 1), chanceText(entry)});
            item->setIcon(0, swatchIcon(labelColour(m_document.vocabulary(), entry.label)));
            for (int column = 0; column < m_list->columnCount(); ++column)
                item->setToolTip(column, asLiteral(explanationOf(entry)));
        }
    }
    const auto position = review.position();
    m_list->setCurrentItem(position ? m_list->topLevelItem(int(*position)) : nullptr);
    if (position)
        m_list->scrollToItem(m_list->currentItem());
}

void ReviewPanel::refresh()
{
    const Review& review = m_review;
    const Overlay& overlay = review.overlay();
    m_body->setVisible(overlay.result != nullptr);
    m_start->setVisible(!overlay.result && !overlay.isRunning && !overlay.unavailable);
    m_status->setText(statusText());
    m_status->setVisible(!m_status->text().isEmpty());
    m_listing->setCurrentIndex(int(review.listing()));
    refreshList();

    const bool isSecondLook = review.listing() == Review::Listing::SecondLook;
    m_methods->setCurrentIndex(m_methods->findData(toQt(overlay.name())));
    const Parameter* slid = chanceThreshold(overlay);
    m_sliderRow->setVisible(slid != nullptr);
    if (slid) {
        const double threshold = std::clamp(overlay.parameters.number(slid->name), 0.01, 0.99);
        const QSignalBlocker blocker(m_slider);
        m_slider->setValue(stepOfThreshold(threshold));
        m_slider->setToolTip(tr("%1 is suggested above a chance of %2 %.")
                                 .arg(toQt(overlay.method->info().detects))
                                 .arg(std::lround(100 * threshold)));
        m_slider->setEnabled(!isSecondLook);
    }

    if (const auto position = review.position())
        m_reasons->setText(explanationOf(review.entries()[*position]));
    else if (!review.entries().empty())
        m_reasons->setText(tr("%1 to review. N plays the next, Enter accepts, Delete rejects, and [ ] adjust.")
                               .arg(review.entries().size()));
    else if (!isSecondLook)
        m_reasons->setText(
            tr("Nothing is left to review. The model misses freezes, so watch the rest of the trial too."));
    else
        m_reasons->setText(review.hasMarked()
                               ? tr("The model has no confident disagreement with your marks.")
                               : tr("Mark the trial first. A second look then lists where the model disagrees."));
}

} // namespace fogscope::ui
