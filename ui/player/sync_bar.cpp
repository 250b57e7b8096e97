#include "ui/player/sync_bar.h"

#include "ui/document/edits.h"
#include "ui/qt_text.h"

#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace fogscope::ui {

SyncBar::SyncBar(Session& session, QWidget* parent)
    : QWidget(parent), m_session(session), m_offset(new QDoubleSpinBox),
      m_match(new QPushButton(tr("Match this frame…"))), m_hint(hintLabel())
{
    m_offset->setObjectName("videoOffset");
    m_offset->setRange(-1e6, 1e6);
    m_offset->setDecimals(3);
    m_offset->setSingleStep(0.01);
    m_offset->setSuffix(tr(" s"));
    m_offset->setKeyboardTracking(false);
    m_match->setObjectName("matchFrame");
    m_match->setCheckable(true);

    auto* caption = new QLabel(tr("The video starts at"));
    caption->setBuddy(m_offset);
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(8, 2, 8, 4);
    layout->addWidget(caption, 0, 0);
    layout->addWidget(m_offset, 0, 1);
    layout->addWidget(m_match, 0, 2);
    layout->addWidget(m_hint, 1, 0, 1, 4);
    layout->setColumnStretch(3, 1);

    connect(m_offset, &QDoubleSpinBox::valueChanged, this,
            [this](double offsetS) { setVideoOffset(m_session.document, offsetS, std::exchange(m_nudging, true)); });
    connect(m_offset, &QDoubleSpinBox::editingFinished, this, [this] { m_nudging = false; });
    connect(m_match, &QPushButton::clicked, this, [this](bool picking) {
        m_session.player.pause();
        m_session.view.setPicking(picking);
    });
    connect(&session.view, &TimeView::picked, this, &SyncBar::match);
    connect(&session.view, &TimeView::pickingChanged, this, &SyncBar::refresh);
    connect(&session.document, &Document::sourcesChanged, this, &SyncBar::refresh);
    connect(&session.player, &Player::pictureChanged, this,
            [this] { m_match->setEnabled(m_session.player.frame().has_value()); });
    refresh();
}

void SyncBar::hideEvent(QHideEvent* /*event*/)
{
    m_session.view.setPicking(false);
}

void SyncBar::refresh()
{
    const VideoSource* video = m_session.document.video();
    const QSignalBlocker blocker(m_offset);
    m_offset->setValue(video ? video->clock.offsetS : 0);
    m_match->setChecked(m_session.view.isPicking());
    m_hint->setText(m_session.view.isPicking()
                        ? tr("Now click the same moment in a signal. Zoom with the wheel to be exact. Esc cancels.")
                        : tr("Step to a moment that the sensors felt too, such as a tap. Then match it."));
}

void SyncBar::match(double signalS)
{
    const VideoSource* video = m_session.document.video();
    if (const auto frame = m_session.player.frame())
        setVideoOffset(m_session.document, signalS - video->clock.rate * video->frames.startS[*frame]);
}

} // namespace fogscope::ui
