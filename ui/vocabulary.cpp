#include "ui/vocabulary.h"

#include "core/io/vocabulary_file.h"

namespace fogscope::ui {
namespace {

Vocabulary& vocabularyInUse()
{
    static Vocabulary inUse = defaultVocabulary();
    return inUse;
}

} // namespace

const Vocabulary& vocabulary()
{
    return vocabularyInUse();
}

bool useVocabulary(const Vocabulary& next)
{
    if (vocabularyText(next) == vocabularyText(vocabulary()))
        return false;
    vocabularyInUse() = next;
    return true;
}

} // namespace fogscope::ui
