#pragma once

#include "ui/explore/plot.h"
#include "ui/explore/table_view.h"
#include "ui/session.h"

class QComboBox;
class QHBoxLayout;
class QLabel;
class QPushButton;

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
    /// The raters who have events.
    Choices raterChoices() const;
    const AnnotationSet* chosenRater(const QComboBox* box) const;
    void requestRefresh();

    /// Shows tables beside the plot, each with headers for the eye. `plotted` is the plot's data, for saving.
    void showResult(const QString& caption, std::string plotted,
                    const std::vector<std::pair<Table, QStringList>>& tables);
    /// Clears the page, and says why or what to do.
    void showMessage(const QString& message);

    Session& session() const { return m_session; }
    Plot& plot() const { return *m_plot; }

    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void askAndSave(const QString& title, const QString& filter, const QString& ending,
                    const std::function<void(const QString&)>& write);

    Session& m_session;
    QHBoxLayout* m_controls;
    QPushButton* m_save;
    QLabel* m_caption;
    QWidget* m_body;
    Plot* m_plot;
    std::array<TableView*, 2> m_views;
    std::string m_plotted;
    std::vector<Table> m_tables;
    QTimer m_soon;
};

/// The pages, in tabs.
QWidget* makeExploreWorkspace(Session& session);

} // namespace fogscope::ui
