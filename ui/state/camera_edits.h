#pragma once

#include "ui/state/document.h"

/// Changes to a document's cameras and sources. As in edits.h, each pushes one undoable command, or nothing if it would
/// change nothing. The camera meant is the leading one.
namespace fogscope::ui {

/// Gives the camera a clock, as `syncCamera` does. With `continues`, it joins the step before if that did the same.
void setCameraClock(Document& document, const ClockMap& clock, const std::string& follows, bool continues = false);

/// Turns the picture clockwise by quarters.
void rotatePicture(Document& document, int quarters);
/// Mirrors it left to right, as it is shown.
void flipPicture(Document& document);

/// Adds cameras that start with the trial. Throws Error if the trial has one of them already, or has no room.
void addCameras(Document& document, std::vector<VideoSource> videos);
/// Throws Error if any rater's marks were made on it, since they are placed by its clock.
void removeCamera(Document& document);

/// Takes the files of the sources with these ids from `relinked`, a copy of the trial. Their sync stays.
void takeRelinked(Document& document, const Trial& relinked, const std::vector<std::string>& sourceIds);

} // namespace fogscope::ui
