#pragma once

#include "core/model/trial.h"

namespace fogscope {

/// A warning for each video that says which files it was joined from.
std::vector<std::string> joinedChapterNotes(const Trial& trial);

/// Warnings about chapters that are not joined: those that lie unopened beside a video, those that are missing between
/// two, and those that the trial has as separate cameras.
std::vector<std::string> looseChapterNotes(const Trial& trial);

/// Updates the warnings about chapters of a trial that has gained sources since it was `before`.
void renewChapterNotes(const Trial& before, const Trial& trial, std::vector<std::string>& warnings);

} // namespace fogscope
