#pragma once

#include "ui/state/camera_feed.h"
#include "ui/state/document.h"

#include <QElapsedTimer>
#include <QTimer>

namespace fogscope::ui {

/// The playhead, and the picture of each camera that belongs to it.
///
/// While playing, the playhead and all the pictures move together once every one has been decoded, so a slow decoder
/// slows the playhead and never parts them. A seek moves the playhead at once, and `isPictureCurrent` is false until
/// its frames have come.
class Player : public QObject {
    Q_OBJECT

public:
    static constexpr std::array speeds{0.1, 0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 4.0};

    explicit Player(Document& document, QObject* parent = nullptr);

    double timeS() const { return m_timeS; }
    /// The start of the frame or sample at the playhead, where a mark goes.
    double snappedTimeS() const { return m_document.grid().floor(m_timeS); }
    bool isPlaying() const { return m_ticker.isActive(); }
    double speed() const { return m_speed; }
    bool isLooping() const { return m_looping; }

    /// One of the trial's cameras. With none at that place, it has no frames.
    const CameraFeed& feed(std::size_t camera) const { return camera < m_feeds.size() ? *m_feeds[camera] : m_noFeed; }
    /// The leading camera's frame at the playhead, if it covers it.
    std::optional<std::size_t> frame() const { return feed(m_document.camera()).frame(); }
    /// Whether every camera shows its frame at the playhead.
    bool isPictureCurrent() const;
    /// The leading camera's. Null where there is no video, or where `pictureFault` says why not.
    const QImage& picture() const { return feed(m_document.camera()).picture(); }
    const QString& pictureFault() const { return feed(m_document.camera()).fault(); }

    void seek(double timeS);
    /// Pauses, and moves by frames, or by samples where there is no video.
    void step(std::ptrdiff_t steps);

    void play();
    void pause();
    void togglePlaying();
    /// Plays the selected event from its start, and stops or loops at its end.
    void playSelection();
    /// Looping repeats the selected event or, with none, the trial.
    void setLooping(bool looping);
    void setSpeed(double speed);
    /// Goes up or down the list of speeds.
    void changeSpeed(int steps);

signals:
    void timeChanged();
    void pictureChanged();
    /// Playing, speed or looping has changed.
    void stateChanged();

private:
    Interval playedRange() const;
    void followSources();
    void tick();
    void moveIfPrepared();
    void moveTo(double timeS);

    Document& m_document;
    std::vector<std::unique_ptr<CameraFeed>> m_feeds;
    const CameraFeed m_noFeed{nullptr, 0};

    double m_timeS = 0;
    double m_speed = 1;
    bool m_looping = false;
    bool m_playsSelection = false;

    QTimer m_ticker;
    QElapsedTimer m_sinceTick;
    /// Where the playhead would be if decoding took no time.
    double m_clockS = 0;
    /// The time to go to once the cameras have its frames.
    std::optional<double> m_awaitedS;
};

} // namespace fogscope::ui
