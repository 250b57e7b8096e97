#include "ui/session.h"

#include "core/model/consensus.h"

namespace fogscope::ui {

Session::Session(Catalog offered) : catalog(std::move(offered))
{
    document.setWitness([this] {
        std::set<std::string> names;
        if (std::ranges::any_of(document.sensors(), [this](const Sensor& sensor) { return view.isShown(sensor); }))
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

std::set<std::string> knownRaters(const Session& session)
{
    std::set<std::string> raters = session.study.raters();
    for (const AnnotationSet& set : session.document.annotations()) {
        if (hasRated(set))
            raters.insert(set.rater);
    }
    return raters;
}

} // namespace fogscope::ui
