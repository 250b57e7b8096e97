#pragma once

#include "ui/state/adopted_models.h"

#include <QDialog>

namespace fogscope::ui {

/// The parts of the window's state that a dialog needs in order to train a method's model on the open study.
struct TrainerContext {
    const Catalog& catalog;
    JobRunner& jobs;
    const StudyState& study;
    AdoptedModels& models;
};

/// Offers such a dialog for one method. The dialog's own source file holds one at namespace scope.
struct TrainerRegistration {
    using Make = QDialog* (*)(const TrainerContext&, QWidget* parent);
    TrainerRegistration(const char* method, Make make);
};

/// Null if the method has no such dialog.
TrainerRegistration::Make trainerOf(const std::string& method);

} // namespace fogscope::ui
