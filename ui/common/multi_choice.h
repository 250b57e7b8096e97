#pragma once

#include <QToolButton>
#include <vector>

namespace fogscope::ui {

/// A button whose menu ticks any number of things.
class MultiChoice : public QToolButton {
    Q_OBJECT

public:
    /// `title` is shown once any is ticked, with %1 for how many.
    explicit MultiChoice(QString title, QWidget* parent = nullptr);

    /// Each is a text and a key. A key that stays keeps its tick.
    void offer(const std::vector<std::pair<QString, QString>>& choices);
    QStringList ticked() const;

signals:
    void changed();

private:
    void showCount();

    QString m_title;
    std::vector<std::pair<QString, QString>> m_choices;
};

} // namespace fogscope::ui
