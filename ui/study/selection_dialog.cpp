#include "ui/study/selection_dialog.h"

#include "ui/state/qt_text.h"

#include "ui/common/labels.h"
#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

namespace fogscope::ui {
namespace {

void addTickable(QListWidget* list, const QString& text, bool ticked)
{
    (new QListWidgetItem(text, list))->setCheckState(ticked ? Qt::Checked : Qt::Unchecked);
}

} // namespace

SelectionDialog::SelectionDialog(const OverlaySet& overlays, const StudyState& study, For purpose, QWidget* parent)
    : QDialog(parent), m_overlays(overlays), m_study(study), m_scope(new QComboBox)
{
    setWindowTitle(purpose == For::Report ? tr("Report") : tr("Export a dataset"));
    auto* form = new QFormLayout(this);
    m_scope->setObjectName("scope");
    for (const auto& [text, key] : study.scopes()) {
        if (!key.isEmpty() || study.query({}).open)
            m_scope->addItem(text, key);
    }
    m_scope->setCurrentIndex(std::max(0, m_scope->findData("all")));
    form->addRow(tr("&Of"), m_scope);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    if (purpose == For::Report) {
        form->addRow(tr("&Marks by"), m_rater = new QComboBox);
        m_rater->setObjectName("rater");
        m_rater->addItem(tr("the consensus, or else one rater"));
        for (const std::string& rater : study.knownRaters())
            m_rater->addItem(toQt(rater), toQt(rater));
        form->addRow(hintLabel(tr("You get a folder with a PDF and tables as CSV.")));
    } else {
        form->addRow(tr("&Raters"), m_raters = new QListWidget);
        form->addRow(tr("&Methods"), m_methods = new QListWidget);
        form->addRow(tr("Re&sample to"), m_rate = new QDoubleSpinBox);
        form->addRow(QString(), m_anonymous = new QCheckBox(tr("Re&name subjects, and leave out dates and notes")));
        form->addRow(
            hintLabel(tr("A trial's labels are its settled consensus, if that is ticked, and else those of "
                         "all the ticked raters together. With all ticked, labels inside the recordings count too.")));
        m_raters->setObjectName("raters");
        m_raters->setMaximumHeight(6 * fontMetrics().height());
        m_methods->setObjectName("methods");
        m_rate->setObjectName("rate");
        m_anonymous->setObjectName("anonymous");
        for (const std::string& rater : study.knownRaters())
            addTickable(m_raters, toQt(rater), true);
        for (const Overlay& overlay : overlays.all())
            addTickable(m_methods, toQt(overlay.method->info().title), overlay.isActive());
        m_rate->setRange(0, 10000);
        m_rate->setSuffix(tr(" Hz"));
        m_rate->setSpecialValueText(tr("as recorded"));
        connect(m_raters, &QListWidget::itemChanged, this, [this, buttons] {
            bool hasAny = false;
            for (int i = 0; i < m_raters->count(); ++i)
                hasAny = hasAny || m_raters->item(i)->checkState() == Qt::Checked;
            buttons->button(QDialogButtonBox::Ok)->setEnabled(hasAny);
        });
    }
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

TrialQuery SelectionDialog::query() const
{
    return m_study.query(m_scope->currentData().toString());
}

QString SelectionDialog::title() const
{
    const QString scope = m_scope->currentData().toString();
    return scope.isEmpty()  ? toQt(m_study.trialName())
           : scope == "all" ? toQt(m_study.study().name)
                            : scope.section(' ', 1);
}

std::string SelectionDialog::rater() const
{
    return m_rater->currentData().toString().toStdString();
}

ExportRequest SelectionDialog::exportRequest() const
{
    ExportRequest request{.trials = query(), .anonymous = m_anonymous->isChecked()};
    if (m_rate->value() > 0)
        request.rateHz = m_rate->value();
    for (int i = 0; i < m_raters->count(); ++i) {
        if (m_raters->item(i)->checkState() == Qt::Checked)
            request.raters.push_back(m_raters->item(i)->text().toStdString());
    }
    // Everyone includes labels inside recordings that have not been opened.
    if (int(request.raters.size()) == m_raters->count())
        request.raters.clear();
    for (int i = 0; i < m_methods->count(); ++i) {
        if (const Overlay& overlay = m_overlays.all().at(std::size_t(i));
            m_methods->item(i)->checkState() == Qt::Checked)
            request.methods.push_back(m_study.methodChoice(overlay, m_scope->currentData().toString()));
    }
    return request;
}

} // namespace fogscope::ui
