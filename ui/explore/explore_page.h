#pragma once

#include "core/formats/json.h"
#include "core/workflows/analyze.h"
#include "ui/common/plot.h"
#include "ui/common/table_view.h"
#include "ui/explore/page_context.h"

class QComboBox;
class QHBoxLayout;
class QLabel;
class QPushButton;
class QSplitter;

namespace fogscope::ui {

/// A page of the Explore workspace: a row of choices over a plot and its tables, both of which can be saved.
/// It refreshes when the document, an overlay or a choice changes, but only while it is shown.
class ExplorePage : public QWidget {
    Q_OBJECT

public:
    ExplorePage(const PageContext& context, const QString& name, QWidget* parent = nullptr);

protected:
    /// What a choice offers: a text, and a key that keeps it chosen when the list changes.
    using Choices = std::vector<std::pair<QString, QString>>;

    virtual void refresh() = 0;

    QComboBox* addChoice(const QString& name, const QString& title);
    void addControl(QWidget* control);
    /// Puts the controls that follow in a second row.
    void startSecondRow();
    /// What saved data says about how it was computed.
    void setParameters(Json parameters) { m_parameters = std::move(parameters); }
    static void offer(QComboBox* box, const Choices& choices);
    /// First the marks that count, and then those who have rated the open trial or, over several, any of the study's.
    Choices raterChoices() const;
    /// The open trial's marks for that choice.
    CountedMarks chosenMarks(const QComboBox* rater) const;
    void requestRefresh();

    /// Lets the page run over the study's trials too or, with `studyOnly`, over those alone.
    void addScopeChoice(bool studyOnly = false);
    /// As `StudyState::query` takes it: empty for the open trial.
    QString scope() const;
    /// Texts that change whenever the trials in scope do, or anything else that a run over them rests on.
    QString scopeKey() const;
    QString inputKey(const Overlay& overlay, const QComboBox* rater) const;
    /// Empty if there is something to run on.
    QString whyNothingToRun(const Overlay& overlay, const QComboBox* rater) const;
    /// What a workflow takes. With no overlay, it names no method.
    MethodRequest requestFor(const Overlay* overlay, const QComboBox* rater) const;
    /// Lists a workflow's warnings under the caption, until the next result or message.
    void showWarnings(const std::vector<std::string>& warnings);
    void showFailed(const std::exception_ptr& failure);

    /// Shows tables beside the plot, each with headers for the eye. `plotted` is the plot's data, for saving.
    void showResult(const QString& caption, Table plotted, const std::vector<std::pair<Table, QStringList>>& tables);
    /// Adds a second plot between the first and the tables, with a widget above both it and the tables, if one is
    /// given.
    void addSecondPlot(QWidget* above = nullptr);
    Plot& secondPlot() const { return *m_second; }
    /// Draws the second plot. `plotted` is its data, for saving.
    void showSecond(Table plotted);
    /// Clears the page, and says why or what to do.
    void showMessage(const QString& message);

    const PageContext& context() const { return m_context; }
    Plot& plot() const { return *m_plot; }

    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void addSaveActions(Plot* plot, const Table& plotted, const QString& title, const QString& ending);
    /// Notes that what the results rest on may have changed.
    void outdate();
    QString remark() const;
    void saveTable(const QString& path, Table table) const;
    void askAndSave(const QString& title, const QString& filter, const QString& ending,
                    const std::function<void(const QString&)>& write);

    PageContext m_context;
    QLabel* m_warnings;
    QHBoxLayout* m_controls;
    QPushButton* m_save;
    QLabel* m_caption;
    QSplitter* m_body;
    Plot* m_plot;
    Plot* m_second = nullptr;
    Table m_plottedSecond;
    std::array<TableView*, 2> m_views;
    Table m_plotted;
    Json m_parameters;
    QStringList m_warningLines;
    /// The row that takes new controls, and how many of its last items they go before.
    QHBoxLayout* m_row;
    int m_rowEnd = 2;
    std::vector<Table> m_tables;
    QComboBox* m_scope = nullptr;
    int m_revision = 0;
    /// The open trial's folder, and whether it has only just been opened.
    std::filesystem::path m_trialFolder;
    bool m_isChangingTrial = false;
    std::filesystem::path m_studyFolder;
    QTimer m_soon;
};

} // namespace fogscope::ui
