#include "ui/common/multi_choice.h"

#include "ui/state/qt_text.h"

#include <QMenu>

namespace fogscope::ui {

MultiChoice::MultiChoice(QString title, QWidget* parent) : QToolButton(parent), m_title(std::move(title))
{
    setPopupMode(QToolButton::InstantPopup);
    setMenu(new QMenu(this));
    connect(menu(), &QMenu::triggered, this, [this] {
        showCount();
        emit changed();
    });
    showCount();
}

void MultiChoice::offer(const std::vector<std::pair<QString, QString>>& choices)
{
    if (std::exchange(m_choices, choices) == choices)
        return;
    const QStringList before = ticked();
    menu()->clear();
    for (const auto& [text, key] : choices) {
        QAction* action = menu()->addAction(withoutMnemonics(text));
        action->setData(key);
        action->setCheckable(true);
        action->setChecked(before.contains(key));
    }
    showCount();
}

QStringList MultiChoice::ticked() const
{
    QStringList keys;
    for (const QAction* action : menu()->actions()) {
        if (action->isChecked())
            keys << action->data().toString();
    }
    return keys;
}

void MultiChoice::showCount()
{
    setText((ticked().isEmpty() ? tr("More…") : m_title.arg(ticked().size())) + "  ");
}

} // namespace fogscope::ui
