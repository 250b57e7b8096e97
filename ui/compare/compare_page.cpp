#include "ui/compare/compare_page.h"

#include "core/base/text.h"
#include "core/methods/raters/agreement.h"
#include "ui/compare/compare_lane.h"
#include "ui/compare/reliability_page.h"
#include "ui/state/qt_text.h"
#include "ui/timeline/ruler_lane.h"
#include "ui/timeline/signal_lane.h"

#include "ui/common/labels.h"
#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QMessageBox>
#include <QPushButton>
#include <QSplitter>
#include <QTabWidget>
#include <QVBoxLayout>

namespace fogscope::ui {
namespace {

QWidget* rowOf(const std::vector<QWidget*>& widgets)
{
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    for (QWidget* widget : widgets)
        layout->addWidget(widget);
    layout->addStretch();
    return row;
}

/// A button that follows an action. One that `comesAndGoes` is there only while it can act.
QPushButton* buttonFor(QAction* action, bool comesAndGoes = false)
{
    auto* button = new QPushButton;
    button->setObjectName(action->objectName() + " button");
    button->setFocusPolicy(Qt::NoFocus);
    const auto follow = [=] {
        button->setText(QString("%1 (%2)").arg(withoutMnemonics(action->iconText()),
                                               action->shortcut().toString(QKeySequence::NativeText)));
        button->setEnabled(action->isEnabled());
        if (comesAndGoes && (button->parent() || !action->isEnabled()))
            button->setVisible(action->isEnabled());
    };
    follow();
    QObject::connect(action, &QAction::changed, button, follow);
    QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
    return button;
}

void offerRaters(QComboBox* box, const std::vector<const AnnotationSet*>& sets, int usual)
{
    const QString chosen = box->property("chosen").toString();
    box->clear();
    for (const AnnotationSet* set : sets)
        box->addItem(toQt(set->rater));
    box->setCurrentIndex(box->findText(chosen) >= 0 ? box->findText(chosen) : usual);
}

} // namespace

QString agreementTitle(const std::string& measure)
{
    const std::map<std::string, QString> titles{
        {"onset_difference_mean_s", ComparePage::tr("Second's onset later by (s)")},
        {"onset_difference_sd_s", ComparePage::tr("SD of that (s)")},
        {"onset_distance_median_s", ComparePage::tr("Onsets apart, median (s)")},
        {"freezes_first", ComparePage::tr("Freezes, first")},
        {"freezes_second", ComparePage::tr("Freezes, second")},
        {"percent_frozen_first", ComparePage::tr("% frozen, first")},
        {"percent_frozen_second", ComparePage::tr("% frozen, second")},
        {"both_s", ComparePage::tr("Both mark (s)")},
        {"rated_s", ComparePage::tr("Rated time (s)")}};
    return titles.contains(measure) ? titles.at(measure)
                                    : toQt(capitalized(measure))
                                          .replace("Icc", "ICC")
                                          .replace("_percent_frozen", ", % frozen")
                                          .replace("ICC_", "ICC, ")
                                          .replace("limit_", "limit, ")
                                          .replace("Bias_", "Bias, ")
                                          .replace('_', ' ');
}

ComparePage::ComparePage(const LaneContext& lanes, Marker& marker, StudyState& study, Adjudication& adjudication,
                         const ActionFinder& action, QWidget* parent)
    : QWidget(parent), m_lanes(lanes), m_marker(marker), m_study(study), m_adjudication(adjudication),
      m_adjudicate(action("adjudicate")), m_first(new QComboBox), m_second(new QComboBox),
      m_again(new QPushButton(tr("Merge Again…"))), m_caption(plainLabel()), m_raterLanes(new QVBoxLayout),
      m_merged(new CompareLane(lanes)), m_signal(new SignalLane(lanes)), m_table(new TableView)
{
    setObjectName("compare");
    for (const auto& [widget, name] : {std::pair<QWidget*, const char*>(m_first, "first"),
                                       {m_second, "second"},
                                       {m_again, "mergeAgain"},
                                       {m_caption, "caption"},
                                       {m_merged, "lane merged"}})
        widget->setObjectName(name);
    m_first->setAccessibleName(tr("First rater"));
    m_second->setAccessibleName(tr("Second rater"));
    m_choices = rowOf({new QLabel(tr("Compare")), m_first, new QLabel(tr("with")), m_second, m_again});
    std::vector<QWidget*> answers;
    for (const char* name : {"disputeYes", "disputeChoice1", "disputeChoice2", "disputeChoice3", "disputeChoice4",
                             "disputeNo", "previousDispute", "nextDispute"})
        answers.push_back(buttonFor(action(name), true));
    m_answers = rowOf(answers);
    auto* top = new QHBoxLayout;
    top->addWidget(m_choices, 1);
    top->addWidget(m_answers, 1);
    top->addWidget(buttonFor(m_adjudicate));

    auto* strip = new QWidget;
    auto* column = new QVBoxLayout(strip);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(new RulerLane(lanes));
    column->addLayout(m_raterLanes);
    column->addWidget(m_merged);
    column->addWidget(m_signal, 100);
    column->addStretch(1);
    auto* body = new QSplitter;
    body->addWidget(strip);
    body->addWidget(m_table);
    body->setSizes({7700, 2300});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(8, 6, 8, 2);
    layout->setSpacing(4);
    layout->addLayout(top);
    layout->addWidget(m_caption);
    layout->addWidget(body, 1);

    for (QComboBox* box : {m_first, m_second}) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        connect(box, &QComboBox::textActivated, this, [this, box](const QString& rater) {
            box->setProperty("chosen", rater);
            refresh();
        });
    }
    connect(m_adjudicate, &QAction::triggered, this, [this] { adjudicate(false); });
    connect(m_again, &QPushButton::clicked, this, [this] {
        if (QMessageBox::question(this, tr("Merge again"),
                                  tr("Replace the consensus, and every decision in it, with a new merge?")) ==
            QMessageBox::Yes)
            adjudicate(true);
    });
    connect(&lanes.document, &Document::eventsChanged, this, &ComparePage::refresh);
    connect(&lanes.document, &Document::selectionChanged, this, &ComparePage::showQuestion);
    connect(&lanes.document, &Document::sourcesChanged, this, &ComparePage::showSignal);
    connect(&lanes.view, &TimeView::shownChanged, this, &ComparePage::showSignal);
    connect(&study, &StudyState::changed, this, &ComparePage::refresh);
    connect(
        &study, &StudyState::progressChanged, this,
        [this] {
            if (isVisible())
                m_lanes.document.readOtherRaters();
        },
        Qt::QueuedConnection);
}

void ComparePage::showEvent(QShowEvent* /*event*/)
{
    m_lanes.document.readOtherRaters();
    showSignal();
    refresh();
}

void ComparePage::adjudicate(bool afresh)
{
    m_marker.endAll();
    if (m_adjudication.isActive())
        m_adjudication.stop();
    else
        m_adjudication.start(m_first->currentText().toStdString(), m_second->currentText().toStdString(), afresh);
}

void ComparePage::showSignal()
{
    if (!isVisible())
        return;
    const auto& sensors = m_lanes.document.sensors();
    const auto shown =
        std::ranges::find_if(sensors, [this](const Sensor& sensor) { return m_lanes.view.isShown(sensor); });
    m_signal->setVisible(shown != sensors.end());
    if (shown == sensors.end())
        return;
    QStringList names;
    for (const Channel& channel : shown->stream.channels)
        names << toQt(nameOf(channel.role.axis));
    m_signal->setSignals(toQt(sensorTitle(*shown)), shown->stream, names);
}

void ComparePage::showRaters(const std::vector<const AnnotationSet*>& sets)
{
    while (std::size_t(m_raterLanes->count()) > sets.size())
        delete m_raterLanes->itemAt(m_raterLanes->count() - 1)->widget();
    Intervals byAll = sets.empty() ? Intervals() : intervalsOf(sets.front()->events, label::fog);
    Intervals byAny;
    for (const AnnotationSet* set : sets) {
        byAll = intersected(byAll, intervalsOf(set->events, label::fog));
        std::ranges::copy(intervalsOf(set->events, label::fog), std::back_inserter(byAny));
    }
    for (std::size_t i = 0; i < sets.size(); ++i) {
        if (int(i) == m_raterLanes->count())
            m_raterLanes->addWidget(new CompareLane(m_lanes));
        auto* lane = static_cast<CompareLane*>(m_raterLanes->itemAt(int(i))->widget());
        const AnnotationSet& set = *sets[i];
        lane->setObjectName("lane rater " + toQt(set.rater));
        lane->setEvents(toQt(set.rater),
                        set.imported   ? tr("from a file")
                        : set.finished ? tr("finished")
                                       : tr("not finished"),
                        set, sets.size() > 1 ? byAll : Intervals(),
                        sets.size() > 1 ? subtracted(byAny, byAll) : Intervals());
    }
}

void ComparePage::refresh()
{
    if (!isVisible())
        return;
    const Document& document = m_lanes.document;
    const bool isActive = m_adjudication.isActive();
    const bool isNameless = isActive || document.blinding().otherRaters;
    const std::vector<AnnotationSet> sets = placedAnnotations(document.trial());
    const std::vector<const AnnotationSet*> raters = independentSets(sets);
    offerRaters(m_first, raters, 0);
    offerRaters(m_second, raters, 1);
    const AnnotationSet* first = m_first->currentIndex() >= 0 ? raters[std::size_t(m_first->currentIndex())] : nullptr;
    const AnnotationSet* second =
        m_second->currentIndex() >= 0 ? raters[std::size_t(m_second->currentIndex())] : nullptr;
    const bool hasPair = first && second && first != second;
    const AnnotationSet* consensus =
        document.trial().annotationSets.empty() ? nullptr : referenceSet(sets, consensusRater);

    showRaters(isNameless ? std::vector<const AnnotationSet*>() : raters);
    m_choices->setVisible(!isActive);
    m_answers->setVisible(isActive);
    m_again->setVisible(consensus && hasPair);
    m_table->setVisible(hasPair && !isNameless);
    m_merged->setVisible(hasPair || consensus || isActive);
    m_adjudicate->setIconText(isActive    ? tr("Stop Adjudicating")
                              : consensus ? tr("Go On Adjudicating")
                                          : tr("Merge and Adjudicate"));
    if (consensus || isActive) {
        const AnnotationSet shown = consensus ? *consensus : AnnotationSet();
        m_merged->setEvents(tr("Consensus"),
                            disputesIn(shown) > 0 ? toQt(counted(disputesIn(shown), "dispute")) : tr("settled"), shown);
    } else if (hasPair) {
        const AnnotationSet merged{"", mergeRaters(*first, *second, document.trial().spanRatedBy(*second),
                                                   m_adjudication.rule(),
                                                   Study{.vocabulary = document.vocabulary()}.labelNames())};
        m_merged->setEvents(tr("Merged, not stored"), toQt(counted(disputesIn(merged), "dispute")), merged);
    }
    if (isActive) {
        showQuestion();
        return;
    }
    if (!hasPair) {
        m_caption->setText(raters.size() < 2 ? tr("It takes two raters' marks to compare. Each marks the trial under "
                                                  "their own name: Edit › Change Rater.")
                                             : tr("Choose two different raters."));
        return;
    }
    const Agreement agreement =
        agreementOf(*first, *second, document.trial().spanRatedBy(*second), m_adjudication.rule());
    QStringList remarks{isNameless ? tr("The study hides whose mark is whose.")
                                   : tr("Green time is FOG to every rater, and pink to only some.")};
    std::ranges::transform(agreement.warnings, std::back_inserter(remarks), toQt);
    if (const auto warning = agreement.noFreezeWarning())
        remarks << toQt(*warning);
    for (const AnnotationSet* set : {first, second}) {
        if (!set->finished && !set->imported)
            remarks << tr("%1 has not finished this trial.").arg(toQt(set->rater));
    }
    m_caption->setText(remarks.join(' '));
    Table table{"agreement", {"measure", "value"}};
    for (const auto& [name, value] : agreement.measures())
        table.rows.push_back({agreementTitle(name).toStdString(), value});
    m_table->setTable(table, {tr("On FOG"), tr("Value")});
}

void ComparePage::showQuestion()
{
    const Adjudication& adjudication = m_adjudication;
    if (!adjudication.isActive())
        return;
    const std::size_t left = adjudication.remaining().size();
    const Event* event = adjudication.current();
    if (!event) {
        m_caption->setText(
            left == 0 ? tr("All disputes are settled, and the consensus is saved. The marking keys still change it.")
                      : tr("%1 left. Go to the next to settle it.").arg(toQt(counted(left, "dispute"))));
        return;
    }
    const Dispute dispute = disputeOf(*event);
    const QString time = tr("%1 to %2").arg(clockText(event->time.startS), clockText(event->time.endS));
    m_caption->setText(
        (dispute.attribute.empty()
             ? tr("One rater marked %1 from %2, and the other did not. Is it %1?").arg(toQt(dispute.label), time)
             : tr("Both marked %1 from %2. Which is its %3?").arg(toQt(dispute.label), time, toQt(dispute.attribute))) +
        ' ' + tr("(%1 left)").arg(left));
}

QWidget* makeCompareWorkspace(const PageContext& context, const LaneContext& lanes, Marker& marker,
                              Adjudication& adjudication, const ActionFinder& action)
{
    auto* tabs = new QTabWidget;
    tabs->setDocumentMode(true);
    QObject::connect(action("adjudicate"), &QAction::triggered, tabs, [tabs, action] {
        action("compare")->setChecked(true);
        tabs->setCurrentIndex(0);
    });
    tabs->addTab(new ComparePage(lanes, marker, context.study, adjudication, action), ComparePage::tr("This trial"));
    tabs->addTab(new ReliabilityPage(context), ComparePage::tr("Across trials"));
    return tabs;
}

} // namespace fogscope::ui
