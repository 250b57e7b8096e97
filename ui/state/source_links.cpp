#include "ui/state/source_links.h"

#include "core/base/files.h"
#include "core/store/opening_warnings.h"
#include "core/store/relink.h"
#include "ui/state/camera_edits.h"
#include "ui/state/qt_text.h"

#include <QDateTime>
#include <QFileInfo>

#include <algorithm>

namespace fogscope::ui {
namespace {

constexpr const char* relinkJob = "relink";

/// Empty for a file that is not there.
QString stampOfFile(const std::filesystem::path& path)
{
    const QFileInfo file(pathText(path));
    return file.exists() ? QString("%1 %2").arg(file.size()).arg(file.lastModified().toMSecsSinceEpoch()) : QString();
}

bool wasRead(const Trial& trial, const std::string& id)
{
    return std::ranges::any_of(trial.recordings, [&](const auto& source) { return source.id == id && source.data; }) ||
           std::ranges::any_of(trial.videos, [&](const auto& source) {
               return source.index && (source.id == id || std::ranges::count(source.chapters, id, &Source::id) > 0);
           });
}

struct Relinking {
    Trial trial;
    std::vector<std::string> sourceIds;
    std::vector<std::string> lines;
};

} // namespace

SourceLinks::SourceLinks(const Catalog& catalog, Document& document, JobRunner& jobs, QObject* parent)
    : QObject(parent), m_catalog(catalog), m_document(document), m_jobs(jobs)
{
    connect(&document, &Document::sourcesChanged, this, &SourceLinks::watch);
    connect(&document, &Document::opened, this, [this] {
        m_jobs.drop(relinkJob);
        m_stamps.clear();
        watch();
    });
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, this, [this](const QString& path) {
        for (const Source* source : m_document.trial().sources()) {
            if (pathText(source->path) == path && stateOf(*source) != State::Linked) {
                m_watcher.removePath(path);
                emit disturbed(toQt(displayName(source->path)));
            }
        }
    });
}

void SourceLinks::watch()
{
    if (!m_watcher.files().isEmpty())
        m_watcher.removePaths(m_watcher.files());
    for (const Source* source : m_document.trial().sources()) {
        m_stamps.try_emplace({source->path, source->hash}, stampOfFile(source->path));
        if (stateOf(*source) == State::Linked)
            m_watcher.addPath(pathText(source->path));
    }
}

SourceLinks::State SourceLinks::stateOf(const Source& source) const
{
    const QString stamp = stampOfFile(source.path);
    if (stamp.isEmpty())
        return State::Missing;
    if (!wasRead(m_document.trial(), source.id))
        return State::Unreadable;
    const auto read = m_stamps.find({source.path, source.hash});
    return source.hasChanged() || (read != m_stamps.end() && read->second != stamp) ? State::Changed : State::Linked;
}

std::vector<std::string> SourceLinks::broken() const
{
    std::vector<std::string> ids;
    for (const Source* source : m_document.trial().sources()) {
        if (stateOf(*source) != State::Linked)
            ids.push_back(source->id);
    }
    return ids;
}

bool SourceLinks::needAttention() const
{
    const Trial& trial = m_document.trial();
    return !broken().empty() || std::ranges::any_of(trial.sources(), [&](const Source* source) {
        return !unsettledWarnings(trial, *source).empty();
    });
}

bool SourceLinks::isBusy() const
{
    return m_jobs.isRunning(relinkJob);
}

void SourceLinks::relink(const std::string& sourceId, const std::filesystem::path& file)
{
    std::vector<std::string> missingToo;
    for (const Source* source : m_document.trial().sources()) {
        if (source->id != sourceId && stateOf(*source) == State::Missing)
            missingToo.push_back(source->id);
    }
    start(m_document.trial(), {{sourceId, file}}, missingToo, {file.parent_path()});
}

void SourceLinks::search(const std::vector<std::filesystem::path>& folders)
{
    start(m_document.trial(), {}, broken(), folders);
}

void SourceLinks::readAgain(const RecordingSource& changed)
{
    Trial trial = m_document.trial();
    std::ranges::replace_if(
        trial.recordings, [&](const Source& source) { return source.id == changed.id; }, changed);
    start(trial, {{changed.id, changed.path}}, {}, {});
}

void SourceLinks::start(const Trial& trial, const std::vector<Chosen>& chosen, const std::vector<std::string>& sought,
                        const std::vector<std::filesystem::path>& folders)
{
    const auto work = [=, readers = m_catalog.readers](const Progress& progress) {
        Relinking done{trial};
        std::vector<Chosen> files = chosen;
        for (const Source* source : trial.sources()) {
            if (std::ranges::count(sought, source->id) == 0)
                continue;
            if (const auto file = findMovedSource(*source, folders, progress.part(0, 0.5)))
                files.push_back({source->id, *file});
            else
                done.lines.push_back(
                    fmt::format("No file with the contents of {} was found.", displayName(source->path)));
        }
        for (const auto& [id, file] : files) {
            done.lines.push_back(fmt::format("{} is linked.", displayName(file)));
            relinkSource(readers, done.trial, id, file, done.lines,
                         progress.part(0.5, 1).step(done.sourceIds.size(), files.size()));
            done.sourceIds.push_back(id);
        }
        return done;
    };
    m_jobs.start(
        relinkJob, tr("Relinking"), this, work,
        [this](const Relinking& done) {
            for (const Source* source : done.trial.sources()) {
                if (std::ranges::count(done.sourceIds, source->id) > 0)
                    m_stamps.erase({source->path, source->hash});
            }
            takeRelinked(m_document, done.trial, done.sourceIds);
            QStringList lines;
            for (const std::string& line : done.lines)
                lines << toQt(line);
            emit finished(lines);
        },
        [this](const std::exception_ptr& failure) {
            emit finished(failureText(failure).split('\n', Qt::SkipEmptyParts));
        });
}

} // namespace fogscope::ui
