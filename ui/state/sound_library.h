#pragma once

#include "core/video/sound.h"
#include "ui/state/document.h"
#include "ui/state/job_runner.h"

namespace fogscope::ui {

/// The sound of each of the trial's cameras, decoded in the background.
class SoundLibrary : public QObject {
    Q_OBJECT

public:
    struct Entry {
        /// Null while it is being read, or where `fault` says why not.
        std::shared_ptr<const Sound> sound;
        QString fault;
    };

    SoundLibrary(Document& document, JobRunner& jobs, QObject* parent = nullptr);

    /// Null for a camera that has no sound, or is not there.
    const Entry* of(std::size_t camera) const;
    /// The camera that is heard at a time: the leading one if it has sound then, or else the first that has.
    std::optional<std::size_t> heardAt(double timeS) const;

    /// Whether a camera's sound has a lane: the leading camera's or else the first one, and all of them during a sync.
    bool isShown(std::size_t camera) const;
    void setShowsAll(bool all);

signals:
    void changed();

private:
    void followSources();

    Document& m_document;
    JobRunner& m_jobs;
    std::map<std::shared_ptr<const VideoIndex>, Entry> m_entries;
    bool m_showsAll = false;
};

} // namespace fogscope::ui
