#include "ui/timeline/lane_registry.h"

#include "ui/timeline/overlay_lane.h"

#include <algorithm>

namespace fogscope::ui {
namespace {

std::vector<LaneKind>& registeredLanes()
{
    static std::vector<LaneKind> kinds;
    return kinds;
}

} // namespace

LaneRegistration::LaneRegistration(LaneKind kind)
{
    registeredLanes().push_back(kind);
}

const LaneKind& laneKindFor(const Result& result, const LaneView& view)
{
    static const LaneKind plain{nullptr,
                                [](const ResultLaneParts& parts) -> Lane* {
                                    return new OverlayLane(parts.context, parts.overlays, parts.method);
                                },
                                fillLane<OverlayLane>};
    const auto kind =
        std::ranges::find_if(registeredLanes(), [&](const LaneKind& each) { return each.draws(result, view); });
    return kind != registeredLanes().end() ? *kind : plain;
}

} // namespace fogscope::ui
