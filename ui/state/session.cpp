#include "ui/state/session.h"

#include "core/model/consensus.h"

namespace fogscope::ui {

Session::Session(Catalog offered) : catalog(std::move(offered))
{
    document.setVisibleItemsSource([this] {
        std::set<std::string> names;
        if (!customLanes.all().empty() ||
            std::ranges::any_of(document.sensors(), [this](const Sensor& sensor) { return view.isShown(sensor); }))
            names.insert(seen::sensors);
        for (const Overlay& overlay : overlays.all()) {
            if (overlay.result)
                names.insert(seen::overlay(overlay.name()));
        }
        if (study.current() && !study.current()->conditions.empty() && !document.blinding().conditions)
            names.insert(seen::conditions);
        return names;
    });
}

} // namespace fogscope::ui
