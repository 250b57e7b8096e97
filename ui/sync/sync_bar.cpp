#include "ui/sync/sync_bar.h"

#include "ui/state/camera_edits.h"
#include "ui/state/qt_text.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>

#include "ui/common/labels.h"
#include <cmath>

namespace fogscope::ui {
namespace {

double driftPpmOf(const ClockMap& clock)
{
    return (clock.rate - 1) * 1e6;
}

QDoubleSpinBox* syncField(const char* name, const QString& unit, int decimals, double step)
{
    auto* field = new QDoubleSpinBox;
    field->setObjectName(name);
    field->setDecimals(decimals);
    field->setSingleStep(step);
    field->setSuffix(' ' + unit);
    field->setKeyboardTracking(false);
    // Its range would make it far wider than any usual value.
    field->setFixedWidth(field->fontMetrics().horizontalAdvance("-0000.0 ppm") + 28);
    return field;
}

QPushButton* syncButton(const char* name, const QString& text, const QString& help = {})
{
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    button->setToolTip(help);
    return button;
}

} // namespace

SyncBar::SyncBar(const Catalog& catalog, Document& document, JobRunner& jobs, Player& player, TimeView& view,
                 SoundLibrary& sounds, QWidget* parent)
    : QWidget(parent), m_document(document), m_player(player), m_view(view), m_sounds(sounds),
      m_finder(catalog, document, jobs, player, view), m_caption(new QLabel),
      m_offset(syncField("videoOffset", tr("s"), 3, 0.01)), m_drift(syncField("videoDrift", tr("ppm"), 1, 10)),
      m_against(new QComboBox),
      m_find(syncButton("findSync", tr("Find"), tr("Propose a sync from the sound or the motion"))),
      m_match(syncButton("matchFrame", tr("Match frame…"), tr("Match this frame to a moment on the timeline"))),
      m_matchSecond(syncButton("matchSecond", tr("Match second…"),
                               tr("After one match, a second one far from it corrects drift"))),
      m_apply(syncButton("applySync", tr("Apply"))), m_dismiss(syncButton("dismissSync", tr("Dismiss"))),
      m_hint(plainLabel())
{
    m_offset->setRange(-1e6, 1e6);
    m_drift->setRange(-0.99e6, 99e6);
    m_drift->setToolTip(tr("How much the camera's clock loses. 100 ppm is 0.36 s in an hour."));
    m_against->setObjectName("syncAgainst");
    m_against->setAccessibleName(tr("Sync to"));
    m_against->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    m_match->setCheckable(true);
    m_matchSecond->setCheckable(true);
    m_hint->setObjectName("syncHint");
    layOut();

    connect(m_offset, &QDoubleSpinBox::valueChanged, this, [this, &document](double offsetS) {
        type({offsetS, document.video()->clock.rate});
    });
    connect(m_drift, &QDoubleSpinBox::valueChanged, this, [this, &document](double ppm) {
        type({document.video()->clock.offsetS, 1 + ppm / 1e6});
    });
    for (QDoubleSpinBox* field : {m_offset, m_drift})
        connect(field, &QDoubleSpinBox::editingFinished, this, [this] { m_nudging = false; });
    connect(m_against, &QComboBox::activated, &m_finder, &SyncFinder::dismiss);
    connect(m_find, &QPushButton::clicked, this, &SyncBar::findAutomatically);
    connect(m_match, &QPushButton::clicked, this, [this](bool picking) { startPicking(false, picking); });
    connect(m_matchSecond, &QPushButton::clicked, this, [this](bool picking) { startPicking(true, picking); });
    connect(m_dismiss, &QPushButton::clicked, &m_finder, &SyncFinder::dismiss);
    connect(m_apply, &QPushButton::clicked, this, [this] {
        m_finder.apply();
        m_outcome = tr("Applied. Check it at this moment, with ← and →. Ctrl+Z undoes it.");
        refresh();
    });
    connect(&m_finder, &SyncFinder::changed, this, &SyncBar::refresh);
    connect(&view, &TimeView::picked, this, &SyncBar::match);
    connect(&view, &TimeView::pickingChanged, this, &SyncBar::refresh);
    connect(&document, &Document::sourcesChanged, this, &SyncBar::followSources);
    connect(&document, &Document::cameraChanged, this, &SyncBar::followSources);
    connect(&document, &Document::cameraChanged, this, [this] { m_nudging = false; });
    connect(&document, &Document::opened, this, [this] { m_firstMoments.clear(); });
    connect(&player, &Player::pictureChanged, this, &SyncBar::refresh);
    followSources();
}

void SyncBar::layOut()
{
    auto* driftCaption = new QLabel(tr("Drift"));
    m_caption->setBuddy(m_offset);
    driftCaption->setBuddy(m_drift);
    auto* rows = new QVBoxLayout(this);
    rows->setContentsMargins(8, 2, 8, 4);
    rows->setSpacing(3);
    const auto addRow = [rows](std::initializer_list<QWidget*> widgets) {
        auto* row = new QHBoxLayout;
        row->setSpacing(6);
        for (QWidget* widget : widgets)
            row->addWidget(widget);
        rows->addLayout(row);
        return row;
    };
    addRow({m_caption, m_offset, driftCaption, m_drift})->addStretch();
    addRow({m_against, m_find, m_match, m_matchSecond})->addStretch();
    addRow({m_hint, m_apply, m_dismiss})->setStretch(0, 1);
}

void SyncBar::showEvent(QShowEvent* /*event*/)
{
    m_sounds.setShowsAll(true);
}

void SyncBar::hideEvent(QHideEvent* /*event*/)
{
    m_view.setPicking(false);
    m_sounds.setShowsAll(false);
}

void SyncBar::followSources()
{
    const Document& document = m_document;
    const std::vector<VideoSource>& videos = document.trial().videos;
    const ClockMap clock = document.video() ? document.video()->clock : ClockMap();
    const QSignalBlocker offsetBlocker(m_offset);
    const QSignalBlocker driftBlocker(m_drift);
    m_offset->setValue(clock.offsetS);
    m_drift->setValue(driftPpmOf(clock));
    m_caption->setText(videos.size() > 1 ? tr("Camera %1 starts at").arg(document.camera() + 1)
                                         : tr("The video starts at"));
    m_against->clear();
    if (!document.trial().recordings.empty() || videos.size() < 2)
        m_against->addItem(tr("To the sensors"));
    for (std::size_t camera = 0; camera < videos.size(); ++camera) {
        if (camera == document.camera())
            continue;
        m_against->addItem(tr("To camera %1").arg(camera + 1), int(camera));
        if (videos[camera].id == document.video()->follows)
            m_against->setCurrentIndex(m_against->count() - 1);
    }
    m_against->setVisible(videos.size() > 1);
    m_outcome.clear();
    refresh();
}

void SyncBar::refresh()
{
    const bool picking = m_view.isPicking();
    const bool hasFrame = m_player.frame().has_value();
    const bool proposes = m_finder.answer() && m_finder.answer()->clock;
    m_find->setEnabled(!m_finder.isRunning());
    m_match->setEnabled(hasFrame);
    m_match->setChecked(picking && !m_picksSecond);
    m_matchSecond->setEnabled(hasFrame && firstMoment());
    m_matchSecond->setChecked(picking && m_picksSecond);
    m_apply->setVisible(proposes);
    m_dismiss->setVisible(proposes);
    m_hint->setText(hint());
}

QString SyncBar::hint() const
{
    const auto& answer = m_finder.answer();
    if (m_view.isPicking())
        return tr("Now click the same moment on the timeline. Zoom with the wheel to be exact. Esc cancels.");
    if (m_finder.isRunning())
        return tr("Looking for the sync…");
    if (answer && answer->clock) {
        const QString drift = answer->measuresDrift
                                  ? tr(" with a drift of %1 ppm").arg(driftPpmOf(*answer->clock), 0, 'f', 1)
                                  : QString();
        return tr("Proposed: a start at %1 s%2, confidence %3 %. %4")
            .arg(QString::number(answer->clock->offsetS, 'f', 3), drift,
                 QString::number(100 * answer->confidence, 'f', 0), toQt(answer->account));
    }
    if (answer)
        return tr("No sync is proposed. %1 Match a frame by hand.").arg(toQt(answer->account));
    return m_outcome.isEmpty() ? tr("Click Find. Or step to a tap or a clap, and match that frame.") : m_outcome;
}

std::optional<std::size_t> SyncBar::against() const
{
    const QVariant camera = m_against->currentData();
    return camera.isValid() ? std::optional(std::size_t(camera.toInt())) : std::nullopt;
}

void SyncBar::findAutomatically()
{
    m_view.setPicking(false);
    m_finder.start(against());
}

void SyncBar::type(const ClockMap& clock)
{
    setCameraClock(m_document, clock, m_document.video()->follows, std::exchange(m_nudging, true));
}

void SyncBar::startPicking(bool second, bool picking)
{
    m_picksSecond = second;
    m_player.pause();
    m_view.setPicking(picking);
    m_finder.dismiss();
}

std::optional<MatchedMoment> SyncBar::firstMoment() const
{
    const VideoSource* video = m_document.video();
    const auto first = video ? m_firstMoments.find(video->id) : m_firstMoments.end();
    if (first == m_firstMoments.end() ||
        std::abs(video->clock.toTrial(first->second.sourceS) - first->second.trialS) > sameMomentS)
        return std::nullopt;
    return first->second;
}

void SyncBar::match(double trialS)
{
    // Clocks differ by far less, unless a rate is wrong.
    constexpr double mostDriftPpm = 2000;
    Document& document = m_document;
    const auto frame = m_player.frame();
    if (!frame)
        return;
    const VideoSource& video = *document.video();
    const MatchedMoment moment{video.frames.startS[*frame], trialS};
    const auto other = against();
    const std::string follows = other ? document.trial().videos[*other].id : "";
    try {
        if (const auto first = firstMoment(); first && m_picksSecond) {
            const ClockMap clock = clockThrough(*first, moment);
            setCameraClock(document, clock, follows);
            m_outcome = std::abs(driftPpmOf(clock)) > mostDriftPpm
                            ? tr("That is far more than clocks drift. Unless the video is in slow motion or a rate is "
                                 "wrong, undo it with Ctrl+Z.")
                            : tr("Both moments now match.");
        } else {
            m_firstMoments[video.id] = moment;
            setCameraClock(document, {trialS - video.clock.rate * moment.sourceS, video.clock.rate}, follows);
            m_outcome = tr("Matched. In a long trial, match a second moment near the other end.");
        }
    } catch (const Error& error) {
        m_outcome = toQt(error.what());
    }
    refresh();
}

} // namespace fogscope::ui
