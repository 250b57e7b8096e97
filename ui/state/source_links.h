#pragma once

#include "core/workflows/catalog.h"
#include "ui/state/document.h"
#include "ui/state/job_runner.h"
#include <QFileSystemWatcher>

namespace fogscope::ui {

/// Knows whether the trial's files are still those that were marked, and relinks them in the background.
class SourceLinks : public QObject {
    Q_OBJECT

public:
    enum class State { Linked, Missing, Unreadable, Changed };

    SourceLinks(const Catalog& catalog, Document& document, JobRunner& jobs, QObject* parent = nullptr);

    State stateOf(const Source& source) const;
    /// The ids of the sources that are not linked.
    std::vector<std::string> broken() const;
    /// Whether any is not linked, is read differently than when it was stored, or has an open question.
    bool needAttention() const;
    bool isBusy() const;

    /// Reads a file in place of a source. Other missing sources are looked for beside it.
    void relink(const std::string& sourceId, const std::filesystem::path& file);
    /// Reads one of the trial's recordings with other settings and corrections.
    void readAgain(const RecordingSource& changed);
    const Readers& readers() const { return m_catalog.readers; }
    /// Looks in folders for the contents of every source that is not linked.
    void search(const std::vector<std::filesystem::path>& folders);

signals:
    /// A file was moved or changed while the trial was open.
    void disturbed(const QString& name);
    /// A search or a relinking has ended. It says what came of it, which is nothing if it was cancelled.
    void finished(const QStringList& lines);

private:
    struct Chosen {
        std::string sourceId;
        std::filesystem::path file;
    };

    void watch();
    void start(const Trial& trial, const std::vector<Chosen>& chosen, const std::vector<std::string>& sought,
               const std::vector<std::filesystem::path>& folders);

    const Catalog& m_catalog;
    Document& m_document;
    JobRunner& m_jobs;
    QFileSystemWatcher m_watcher;
    /// The size and time of each file when it was read, by its path and hash.
    std::map<std::pair<std::filesystem::path, std::string>, QString> m_stamps;
};

} // namespace fogscope::ui
