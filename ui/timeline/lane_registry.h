#pragma once

#include "ui/state/feature_states.h"
#include "ui/timeline/lane.h"

namespace fogscope::ui {

/// What a lane for a method's result can be made from.
struct ResultLaneParts {
    const LaneContext& context;
    OverlaySet& overlays;
    FeatureStates& features;
    std::string method;
};

/// One way to draw a lane of a result.
struct LaneKind {
    bool (*draws)(const Result&, const LaneView&);
    Lane* (*make)(const ResultLaneParts&);
    void (*fill)(Lane&, std::shared_ptr<const Result>, const LaneView&);
};

/// The `fill` of a lane type that has `setResult`.
template <typename LaneType>
void fillLane(Lane& lane, std::shared_ptr<const Result> result, const LaneView& view)
{
    static_cast<LaneType&>(lane).setResult(std::move(result), view);
}

/// Makes a kind of lane known to the timeline. The lane's own source file holds one at namespace scope.
struct LaneRegistration {
    explicit LaneRegistration(LaneKind kind);
};

/// The registered kind that draws a lane or, if none does, the kind that draws plain tracks.
const LaneKind& laneKindFor(const Result& result, const LaneView& view);

} // namespace fogscope::ui
