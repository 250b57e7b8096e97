#pragma once

#include "ui/state/document.h"

namespace fogscope::ui {

/// The suggestions that the rater has rejected in the open trial. Each is a step to undo, and is saved at once.
class Rejections : public QObject {
    Q_OBJECT

public:
    explicit Rejections(Document& document, QObject* parent = nullptr);

    /// Times are trial time.
    void add(const std::string& label, Interval time);
    /// Brings back every rejected suggestion, as one step to undo.
    void clear();
    bool isEmpty() const { return m_rejected.empty(); }
    /// Whether half of a suggestion or more has been rejected, under this threshold or another.
    bool covers(const Event& suggestion) const;
    /// Why they cannot be read or saved.
    const QString& fault() const { return m_fault; }

signals:
    void changed();

private:
    class Replace;

    void load();
    void exchange(std::vector<Event>& other);
    void store();

    Document& m_document;
    /// On the clock of a recording, so that they stay with the signals.
    std::vector<Event> m_rejected;
    std::string m_rater;
    std::filesystem::path m_storedIn;
    bool m_isStored = true;
    /// A file that could not be read is never written over.
    bool m_isUnreadable = false;
    QString m_fault;
};

} // namespace fogscope::ui
