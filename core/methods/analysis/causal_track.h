#pragma once

#include "core/methods/method.h"

namespace fogscope {

/// A track to look at before events: one of a method's, or a recorded channel if there is no method.
struct TrackSource {
    std::shared_ptr<const Method> method;
    Parameters parameters;
    std::string name;
};

/// The track over the whole input, in SI units where it has known ones. A method's value may rest on later samples.
/// Throws Error if there is no such track.
Stream wholeTrack(const TrackSource& source, const MethodInput& input, const Progress& progress = {});

/// The track as it was knowable at a moment. The method is run on the samples and marks before that moment alone, so
/// nothing later can change a value, whatever the method does. The rows are then moved later, so that each stands at
/// the end of its window and the last at the moment itself. It looks back no further than the input's `span`. Nothing
/// if there is no signal just before the moment.
std::optional<Stream> trackUpTo(const TrackSource& source, const MethodInput& input, double momentS, double wantedS,
                                const Progress& progress = {});

} // namespace fogscope
