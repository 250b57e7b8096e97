#include "ui/state/sound_library.h"

#include <algorithm>

namespace fogscope::ui {
namespace {

QString soundJobOf(const std::shared_ptr<const VideoIndex>& index)
{
    return QString("sound %1").arg(quintptr(index.get()));
}

} // namespace

SoundLibrary::SoundLibrary(Document& document, JobRunner& jobs, QObject* parent)
    : QObject(parent), m_document(document), m_jobs(jobs)
{
    connect(&document, &Document::sourcesChanged, this, &SoundLibrary::followSources);
    connect(&document, &Document::cameraChanged, this, &SoundLibrary::changed);
}

void SoundLibrary::followSources()
{
    const std::vector<VideoSource>& videos = m_document.trial().videos;
    std::erase_if(m_entries, [&](const auto& entry) {
        const bool isGone = std::ranges::count(videos, entry.first, &VideoSource::index) == 0;
        if (isGone)
            m_jobs.drop(soundJobOf(entry.first));
        return isGone;
    });
    for (const VideoSource& video : videos) {
        const auto index = video.index;
        if (!index || !index->hasSound || !m_entries.try_emplace(index).second)
            continue;
        m_jobs.start(
            soundJobOf(index), tr("Reading the sound"), this,
            [index](const Progress& progress) { return std::make_shared<const Sound>(readSound(*index, progress)); },
            [this, index](std::shared_ptr<const Sound> sound) {
                m_entries[index].sound = std::move(sound);
                emit changed();
            },
            [this, index](const std::exception_ptr& failure) {
                const QString cause = failureText(failure);
                m_entries[index].fault =
                    cause.isEmpty() ? tr("Reading the sound was cancelled. Open the trial again to hear it.") : cause;
                emit changed();
            });
    }
    emit changed();
}

const SoundLibrary::Entry* SoundLibrary::of(std::size_t camera) const
{
    const std::vector<VideoSource>& videos = m_document.trial().videos;
    const auto entry = camera < videos.size() ? m_entries.find(videos[camera].index) : m_entries.end();
    return entry != m_entries.end() ? &entry->second : nullptr;
}

std::optional<std::size_t> SoundLibrary::heardAt(double timeS) const
{
    const auto sounds = [&](std::size_t camera) {
        return of(camera) && of(camera)->sound && m_document.trial().videos[camera].span().contains(timeS);
    };
    if (sounds(m_document.camera()))
        return m_document.camera();
    for (std::size_t camera = 0; camera < maxCameras; ++camera) {
        if (sounds(camera))
            return camera;
    }
    return std::nullopt;
}

bool SoundLibrary::isShown(std::size_t camera) const
{
    std::size_t first = 0;
    while (first < camera && !of(first))
        ++first;
    return of(camera) && (m_showsAll || camera == (of(m_document.camera()) ? m_document.camera() : first));
}

void SoundLibrary::setShowsAll(bool all)
{
    m_showsAll = all;
    emit changed();
}

} // namespace fogscope::ui
