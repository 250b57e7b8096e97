#pragma once

#include "core/methods/analysis/derived_signal.h"
#include "ui/state/study_state.h"

namespace fogscope::ui {

/// The lanes that users have made for the open trial and for its study, with their samples.
class CustomLanes : public QObject {
    Q_OBJECT

public:
    struct Entry {
        DerivedSignal signal;
        bool isOfStudy = false;
        /// Empty while it is computed, and where `fault` says why not.
        std::optional<Stream> stream;
        QString fault;
    };

    CustomLanes(Document& document, StudyState& study, JobRunner& jobs, QObject* parent = nullptr);

    /// None while the study shows only video.
    const std::vector<Entry>& all() const { return m_entries; }
    /// Why the stored lanes cannot be read.
    const QString& fault() const { return m_fault; }

    /// Both write the file at once, and throw Error. A lane replaces one of the same name.
    void add(const DerivedSignal& signal, bool toStudy);
    void remove(const std::string& name, bool fromStudy);

signals:
    void changed();

private:
    std::filesystem::path folderOf(bool study) const;
    void reload();

    Document& m_document;
    StudyState& m_study;
    JobRunner& m_jobs;
    std::vector<Entry> m_entries;
    QString m_fault;
};

} // namespace fogscope::ui
