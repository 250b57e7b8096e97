#include "ui/timeline/sound_lane.h"

#include "ui/common/theme.h"

#include <QPainter>

#include <cmath>

namespace fogscope::ui {

SoundLane::SoundLane(const LaneContext& context, SoundLibrary& sounds, Speaker& speaker, std::size_t camera,
                     QWidget* parent)
    : Lane(context, parent), m_camera(camera), m_sounds(sounds), m_speaker(speaker)
{
    setObjectName(QString("lane sound %1").arg(camera + 1));
    setAccessibleName(tr("Sound of camera %1").arg(camera + 1));
    setFixedHeight(2 * fontMetrics().height() + 4);
    connect(&sounds, &SoundLibrary::changed, this, &SoundLane::refresh);
    connect(&speaker, &Speaker::changed, this, &SoundLane::refresh);
    hide();
}

void SoundLane::refresh()
{
    setVisible(m_sounds.isShown(m_camera));
    invalidate();
}

void SoundLane::paintContent(QPainter& painter)
{
    const SoundLibrary::Entry* entry = m_sounds.of(m_camera);
    if (!entry)
        return;
    const std::vector<VideoSource>& videos = context().document.trial().videos;
    paintTitle(painter, videos.size() > 1 ? accessibleName() : tr("Sound"),
               m_speaker.isMuted()       ? tr("muted")
               : m_speaker.lacksDevice() ? tr("no sound device")
                                         : QString());
    if (!entry->sound) {
        painter.setPen(theme().faint);
        painter.drawText(plotRect().adjusted(8, 0, 0, 0), Qt::AlignVCenter,
                         entry->fault.isEmpty() ? tr("Reading the sound…") : entry->fault);
        return;
    }
    const ClockMap& clock = videos[m_camera].clock;
    const double pixel = 1 / devicePixelRatioF();
    const double pixelS = shownRange().durationS() / plotRect().width() * pixel;
    const double middle = plotRect().height() / 2.0;
    // Columns are fixed in time, not on the screen, so that the picture does not shimmer as it pans.
    const double firstS = std::floor(shownRange().startS / pixelS) * pixelS;
    for (int column = 0; column * pixel < plotRect().width(); ++column) {
        const Interval time = clock.toSource({firstS + column * pixelS, firstS + (column + 1) * pixelS});
        if (time.endS <= 0 || time.startS >= entry->sound->durationS())
            continue;
        // The square root keeps a word visible beside a clap.
        const double reach = std::max(pixel / 2, (middle - 2) * std::sqrt(entry->sound->loudness(time)));
        painter.fillRect(QRectF(gutterWidth + column * pixel, middle - reach, pixel, 2 * reach), theme().faint);
    }
}

} // namespace fogscope::ui
