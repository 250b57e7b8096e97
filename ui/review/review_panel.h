#pragma once

#include "ui/state/adopted_models.h"
#include "ui/state/document.h"
#include "ui/state/overlay_set.h"
#include "ui/state/review.h"
#include <QWidget>

class QAction;
class QComboBox;
class QLabel;
class QPushButton;
class QSlider;
class QTreeWidget;

namespace fogscope::ui {

/// What is left to review, why each was suggested, and the slider between misses and false alarms.
class ReviewPanel : public QWidget {
    Q_OBJECT

public:
    /// Each action gets a button.
    ReviewPanel(Document& document, OverlaySet& overlays, Review& review, AdoptedModels& models,
                const QList<QAction*>& actions, QWidget* parent = nullptr);

private:
    void offerMethods();
    QLayout* makeSlider();
    void refresh();
    void refreshList();
    QString statusText() const;

    Document& m_document;
    OverlaySet& m_overlays;
    Review& m_review;
    AdoptedModels& m_models;
    QPushButton* m_start;
    QWidget* m_body;
    QLabel* m_status;
    QLabel* m_reasons;
    QComboBox* m_listing;
    QSlider* m_slider;
    QTreeWidget* m_list;
    QComboBox* m_methods;
    QWidget* m_sliderRow;
    std::vector<Event> m_listed;
};

/// "FOG, 72 %: the leg swings little; ...", for an entry of the review.
QString explanationOf(const Event& entry);

} // namespace fogscope::ui
