#pragma once

#include "ui/explore/plot.h"
#include "ui/explore/table_view.h"
#include "ui/explore/trial_runs.h"
#include "ui/session.h"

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
    ExplorePage(Session& session, const QString& name, QWidget* parent = nullptr);

protected:
    /// What a choice offers: a text, and a key that keeps it chosen when the list changes.
    using Choices = std::vector<std::pair<QString, QString>>;

    virtual void refresh() = 0;

    QComboBox* addChoice(const QString& name, const QString& title);
    void addControl(QWidget* control);
    static void offer(QComboBox* box, const Choices& choices);
    /// Those who have rated the open trial or, over several, any of the study's.
    Choices raterChoices() const;
    const AnnotationSet* chosenRater(const QComboBox* box) const;
    void requestRefresh();

    /// Lets the page run over the study's trials too or, with `studyOnly`, over those alone.
    void addScopeChoice(bool studyOnly = false);
    /// As `StudyState::cohort` takes it: empty for the open trial.
    QString scope() const;
    /// Texts that change whenever the trials in scope do, or anything else that a run over them rests on.
    QString scopeKey() const;
    QString inputKey(const Overlay& overlay, const QComboBox* rater) const;
    /// Empty if there is something to run on.
    QString whyNothingToRun(const Overlay& overlay, const QComboBox* rater) const;
    TrialRuns runsOver(const Overlay& overlay, const QComboBox* rater) const;
    /// A sentence to end a caption, if any trial was left out.
    static QString leftOutText(const std::vector<std::string>& causes);
    void showFailed(const std::exception_ptr& failure);

    /// Shows tables beside the plot, each with headers for the eye. `plotted` is the plot's data, for saving.
    void showResult(const QString& caption, std::string plotted,
                    const std::vector<std::pair<Table, QStringList>>& tables);
    /// Adds a second plot between the first and the tables, with a widget above both it and the tables, if one is
    /// given.
    void addSecondPlot(QWidget* above = nullptr);
    Plot& secondPlot() const { return *m_second; }
    /// Draws the second plot. `plotted` is its data, for saving.
    void showSecond(std::string plotted);
    /// Clears the page, and says why or what to do.
    void showMessage(const QString& message);

    Session& session() const { return m_session; }
    Plot& plot() const { return *m_plot; }

    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void addSaveActions(Plot* plot, const std::string& plotted, const QString& title, const QString& ending);
    QString remark() const;
    void askAndSave(const QString& title, const QString& filter, const QString& ending,
                    const std::function<void(const QString&)>& write);

    Session& m_session;
    QHBoxLayout* m_controls;
    QPushButton* m_save;
    QLabel* m_caption;
    QSplitter* m_body;
    Plot* m_plot;
    Plot* m_second = nullptr;
    std::string m_plottedSecond;
    std::array<TableView*, 2> m_views;
    std::string m_plotted;
    std::vector<Table> m_tables;
    QComboBox* m_scope = nullptr;
    int m_revision = 0;
    QTimer m_soon;
};

/// The pages, in tabs.
QWidget* makeExploreWorkspace(Session& session);

} // namespace fogscope::ui
