#pragma once

#include "ui/document/document.h"
#include "ui/player/frame_server.h"

#include <QElapsedTimer>
#include <QTimer>

namespace fogscope::ui {

/// The playhead, and the picture that belongs to it.
///
/// While playing, the playhead moves only when its frame is on screen, so a slow decoder slows the playhead and never
/// parts the two. A seek moves the playhead at once, and `isPictureCurrent` is false until its frame has come.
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

    /// The frame at the playhead, if the video covers it.
    std::optional<std::size_t> frame() const { return frameAt(m_timeS); }
    bool isPictureCurrent() const { return m_shown == frame(); }
    /// Null where there is no video, or where `pictureFault` says why not.
    const QImage& picture() const { return m_picture; }
    const QString& pictureFault() const { return m_fault; }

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
    std::optional<std::size_t> frameAt(double timeS) const;
    Interval playedRange() const;
    void followSources();
    void fetchPicture();
    void tick();
    void receive(std::size_t frame, const QImage& image, const QString& fault);
    void moveTo(double timeS);

    Document& m_document;
    std::unique_ptr<FrameServer> m_server;
    std::shared_ptr<const VideoIndex> m_index;
    ClockMap m_clock;

    double m_timeS = 0;
    double m_speed = 1;
    bool m_looping = false;
    bool m_playsSelection = false;

    QTimer m_ticker;
    QElapsedTimer m_sinceTick;
    /// Where the playhead would be if decoding took no time.
    double m_clockS = 0;
    /// The frame that playing waits for, and the time to go to when it comes.
    std::optional<std::pair<std::size_t, double>> m_awaited;

    std::optional<std::size_t> m_shown;
    QImage m_picture;
    QString m_fault;
};

} // namespace fogscope::ui
