#pragma once

#include <QWidget>

class QLabel;
class QPushButton;

namespace fogscope::ui {

/// Messages above the workspace, which do not stop the work. It is hidden while it has nothing to say.
class NoticeBar : public QWidget {
    Q_OBJECT

public:
    enum class Level { Info, Warning, Error };

    explicit NoticeBar(QWidget* parent = nullptr);

    /// Replaces what is shown. Of several lines, only the first shows until the user asks for the rest.
    void post(Level level, const QStringList& lines, const QString& remedy = {},
              std::function<void()> applyRemedy = {});
    void postWarnings(const std::vector<std::string>& warnings);
    /// Says nothing if the job was only cancelled.
    void postFailure(const std::exception_ptr& failure);

    /// Shows `standIn` wherever one of these names would be, in what is posted now and later.
    void conceal(QStringList names, const QString& standIn);
    /// The same, with a stand-in for each name.
    void conceal(std::vector<std::pair<QString, QString>> standIns);

    QString text() const { return isHidden() ? QString() : concealed(m_lines.join('\n')); }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QString concealed(QString text) const;

    Level m_level = Level::Info;
    QStringList m_lines;
    /// The longest name comes first.
    std::vector<std::pair<QString, QString>> m_standIns;
    QLabel* m_text;
    QPushButton* m_more;
    QPushButton* m_remedy;
    std::function<void()> m_applyRemedy;
};

} // namespace fogscope::ui
