#include "ui/review/trainer_registry.h"

namespace fogscope::ui {
namespace {

std::map<std::string, TrainerRegistration::Make>& registeredTrainers()
{
    static std::map<std::string, TrainerRegistration::Make> trainers;
    return trainers;
}

} // namespace

TrainerRegistration::TrainerRegistration(const char* method, Make make)
{
    registeredTrainers()[method] = make;
}

TrainerRegistration::Make trainerOf(const std::string& method)
{
    const auto found = registeredTrainers().find(method);
    return found != registeredTrainers().end() ? found->second : nullptr;
}

} // namespace fogscope::ui
