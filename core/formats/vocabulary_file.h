#pragma once

#include "core/model/vocabulary.h"

namespace fogscope {

/// Reads a vocabulary from the text of its file. Throws Error that names the file by `name`.
Vocabulary parseVocabulary(std::string_view text, const std::string& name);

/// The text of its file.
std::string vocabularyText(const Vocabulary& vocabulary);

/// The vocabulary in resources/vocabulary.json, which is built into the library.
const Vocabulary& defaultVocabulary();

} // namespace fogscope
