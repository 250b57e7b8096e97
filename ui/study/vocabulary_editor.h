#pragma once

#include "core/model/vocabulary.h"

#include <QWidget>

#include <map>

class QTableWidget;

namespace fogscope::ui {

/// Labels with their titles, keys, colours and attributes. The four that methods and reports rely on keep their names.
class VocabularyEditor : public QWidget {
    Q_OBJECT

public:
    explicit VocabularyEditor(const Vocabulary& vocabulary, QWidget* parent = nullptr);

    /// Throws Error that says what to mend. `takenKeys` gives what each of the window's other keys does.
    Vocabulary edited(const std::map<QString, QString>& takenKeys) const;

private:
    void addRow(const LabelDefinition& label);

    QTableWidget* m_table;
};

} // namespace fogscope::ui
