#pragma once

#include "core/model/vocabulary.h"

namespace fogscope::ui {

/// The vocabulary in use: the open trial's study's, or the default. A change reaches widgets as
/// `Document::vocabularyChanged`.
const Vocabulary& vocabulary();

/// For the document. Returns whether it differs from the one before.
bool useVocabulary(const Vocabulary& next);

} // namespace fogscope::ui
