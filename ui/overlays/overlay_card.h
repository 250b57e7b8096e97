#pragma once

#include "ui/overlays/parameter_form.h"
#include "ui/state/document.h"
#include "ui/state/overlay_set.h"

class QCheckBox;
class QLabel;
class QToolButton;
class QVBoxLayout;

namespace fogscope::ui {

/// One method in the Overlays panel: its switch, what it has to say, and its parameters and optional lanes.
class OverlayCard : public QWidget {
    Q_OBJECT

public:
    OverlayCard(Document& document, OverlaySet& overlays, const std::string& method, QWidget* parent = nullptr);

private:
    QLayout* makeButtons(const MethodInfo& info);
    void refresh();
    void refreshLaneSwitches(const Overlay& overlay);

    Document& m_document;
    OverlaySet& m_overlays;
    std::string m_method;
    QCheckBox* m_switch;
    QToolButton* m_expand;
    QLabel* m_status;
    QLabel* m_summary;
    QWidget* m_details;
    ParameterForm* m_form;
    QVBoxLayout* m_lanes;
    std::map<std::string, QCheckBox*> m_laneSwitches;
};

/// A card for every method.
QWidget* makeOverlaysPanel(Document& document, OverlaySet& overlays);

} // namespace fogscope::ui
