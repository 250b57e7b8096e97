#pragma once

#include "ui/state/overlay_set.h"

#include <map>
#include <memory>
#include <typeindex>

namespace fogscope::ui {

/// Holds the state that one method's own lanes and pages share, so that no shared code has to name it.
class FeatureStates {
public:
    FeatureStates(Document& document, OverlaySet& overlays, JobRunner& jobs)
        : m_document(document), m_overlays(overlays), m_jobs(jobs)
    {
    }

    /// The window's one State. It is made at the first call, from the document, the overlays and the jobs.
    template <typename State>
    State& get()
    {
        std::unique_ptr<QObject>& state = m_states[typeid(State)];
        if (!state)
            state = std::make_unique<State>(m_document, m_overlays, m_jobs);
        return static_cast<State&>(*state);
    }

private:
    Document& m_document;
    OverlaySet& m_overlays;
    JobRunner& m_jobs;
    std::map<std::type_index, std::unique_ptr<QObject>> m_states;
};

} // namespace fogscope::ui
