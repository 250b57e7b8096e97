#include "ui/suggest/learn_dialog.h"

#include "ui/common/file_dialogs.h"
#include "ui/common/table_view.h"
#include "ui/state/qt_text.h"

#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

#include "core/methods/suggest/method.h"
#include "core/workflows/suggest/train.h"
#include "ui/common/labels.h"
#include <cmath>

namespace fogscope::ui {
namespace {

constexpr const char* learningJob = "learn the lab";

Table beforeAndAfter(const suggest::TrainedModel& trained)
{
    Table table{"scores", {"measure", "before", "after"}};
    const auto add = [&](const QString& title, auto text) {
        table.rows.push_back({title.toStdString(), text(trained.before), text(trained.after)});
    };
    const auto fixed = [](double value, int decimals = 2) {
        return std::isnan(value) ? "–" : fmt::format("{:.{}f}", value, decimals);
    };
    using Scores = const suggest::Evaluation&;
    add(LearnDialog::tr("AUC (1 is perfect, 0.5 is chance)"), [&](Scores s) { return fixed(s.auc, 3); });
    add(LearnDialog::tr("AUC, worst to best subject"),
        [&](Scores s) { return fixed(s.lowestAuc) + " to " + fixed(s.highestAuc); });
    add(LearnDialog::tr("Overlap with the marks (F1)"), [&](Scores s) { return fixed(s.f1); });
    add(LearnDialog::tr("Agreement on % time frozen (ICC)"), [&](Scores s) { return fixed(s.icc); });
    add(LearnDialog::tr("Freezes found"), [&](Scores s) { return fmt::format("{} of {}", s.found, s.freezes); });
    add(LearnDialog::tr("False suggestions a minute"), [&](Scores s) { return fixed(s.falsePerMinute); });
    add(LearnDialog::tr("Time to watch for 95 % of freezes"),
        [&](Scores s) { return fixed(100 * s.watchShare, 0) + " %"; });
    return table;
}

QString verdictOn(const suggest::TrainedModel& trained)
{
    const double auc = trained.after.auc - trained.before.auc;
    const double f1 = trained.after.f1 - trained.before.f1;
    const bool gains = auc > 0.005 || f1 > 0.02;
    const bool loses = auc < -0.005 || f1 < -0.02;
    return gains && loses
               ? LearnDialog::tr(
                     "On subjects that it had not seen, the new model did better in some ways and worse in others.")
           : gains ? LearnDialog::tr("On subjects that it had not seen, the new model did better than the shipped one.")
           : loses ? LearnDialog::tr("On subjects that it had not seen, the new model did worse than the shipped one.")
                   : LearnDialog::tr(
                         "On subjects that it had not seen, the new model did about as well as the shipped one.");
}

} // namespace

LearnDialog::LearnDialog(const TrainerContext& context, QWidget* parent)
    : QDialog(parent), m_context(context), m_keepIn(context.study.study().folder),
      m_verdict(plainLabel(tr("Learning from the finished trials. You can go on working meanwhile."))),
      m_scores(new TableView), m_notes(hintLabel())
{

    setWindowTitle(tr("Learn this study"));
    setAttribute(Qt::WA_DeleteOnClose);
    auto* buttons = new QDialogButtonBox;
    m_adopt = buttons->addButton(tr("Adopt the New Model"), QDialogButtonBox::AcceptRole);
    m_close = buttons->addButton(tr("Cancel"), QDialogButtonBox::RejectRole);
    m_adopt->setObjectName("adopt");
    m_close->setObjectName("keep");
    m_verdict->setObjectName("verdict");
    m_notes->setObjectName("learnNotes");
    m_adopt->setAutoDefault(false);
    m_adopt->setEnabled(false);
    m_close->setDefault(true);
    m_scores->hide();
    m_scores->setSelectionMode(QAbstractItemView::NoSelection);
    auto* layout = new QVBoxLayout(this);
    for (QWidget* part : std::initializer_list<QWidget*>{m_verdict, m_scores, m_notes, buttons})
        layout->addWidget(part);
    setMinimumWidth(38 * fontMetrics().height());
    connect(buttons, &QDialogButtonBox::accepted, this, &LearnDialog::adopt);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    context.jobs.start(
        learningJob, tr("Learning the study"), this,
        [catalog = context.catalog, request = LearnRequest{context.study.query("all")}](const Progress& progress) {
            return learnFromTrials(catalog, request, {progress});
        },
        [this](const LearnResult& learned) {
            m_trained = std::make_shared<const suggest::TrainedModel>(learned.trained);
            showScores(learned.warnings);
        },
        [this](const std::exception_ptr& failure) {
            const QString text = failureText(failure);
            m_verdict->setText(text.isEmpty() ? tr("Cancelled.") : text);
            m_close->setText(tr("Close"));
            resize(width(), heightForWidth(width()));
        });
}

void LearnDialog::done(int result)
{
    m_context.jobs.drop(learningJob);
    QDialog::done(result);
}

void LearnDialog::showScores(const std::vector<std::string>& warnings)
{
    constexpr std::size_t shownWarnings = 6;
    m_verdict->setText(verdictOn(*m_trained));
    m_scores->setTable(beforeAndAfter(*m_trained), {QString(), tr("Shipped model"), tr("New model")});
    m_scores->setFixedHeight(m_scores->horizontalHeader()->sizeHint().height() + m_scores->verticalHeader()->length() +
                             4);
    m_scores->show();
    QStringList notes{tr("From %1 sets of marks on %2 subjects. Each subject was scored by a model that learned only "
                         "from others, at the default threshold.")
                          .arg(m_trained->after.trials)
                          .arg(m_trained->after.subjects)};
    QStringList all;
    for (const std::string& warning : warnings)
        all << coreText(warning);
    notes << all.mid(0, shownWarnings);
    if (warnings.size() > shownWarnings) {
        notes << tr("Point here for %1 more.").arg(warnings.size() - shownWarnings);
        m_notes->setToolTip(asLiteral(all.join('\n')));
    }
    m_notes->setText(notes.join('\n'));
    m_adopt->setEnabled(true);
    m_close->setText(tr("Keep the Model in Use"));
    layout()->activate();
    resize(width(), heightForWidth(width()));
}

void LearnDialog::adopt()
{
    try {
        m_context.models.adopt(m_keepIn, suggest::methodName, suggest::modelText(m_trained->model));
        accept();
    } catch (...) {
        showFailure(this, std::current_exception());
    }
}

const TrainerRegistration learnDialogRegistration(suggest::methodName,
                                                  [](const TrainerContext& context, QWidget* parent) -> QDialog* {
                                                      return new LearnDialog(context, parent);
                                                  });

} // namespace fogscope::ui
