#include "core/formats/elan/annotation_files.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/elan/eaf_reader.h"
#include "core/formats/elan/event_tables.h"
#include "core/formats/labels/markers.h"
#include "core/formats/text/text_decoding.h"

namespace fogscope {
namespace {

bool startsLikeEaf(std::string_view text)
{
    return trimmed(text).starts_with('<') && text.substr(0, 4096).find("<ANNOTATION_DOCUMENT") != std::string::npos;
}

} // namespace

bool isAnnotationFile(const std::filesystem::path& path)
{
    try {
        const auto decoded = decodeText(readBytes(path, 1 << 16));
        return lowered(path.extension().string()) == ".eaf" ||
               (decoded && (startsLikeEaf(decoded->text) || elan::isEventTable(decoded->text)));
    } catch (const Error&) {
        return false;
    }
}

void AnnotationFile::link(const LinkedMedium& medium)
{
    originS = links.empty() ? medium.originS : originS;
    links.push_back(medium);
    media.push_back(medium.path);
}

AnnotationFile parseAnnotationFile(std::string bytes, const std::filesystem::path& path, const ReadOptions& options)
{
    const std::string fileName = displayName(path);
    const auto decoded = decodeText(bytes);
    if (!decoded)
        fail("{} is not a text file.", fileName);
    AnnotationFile file;
    if (startsLikeEaf(decoded->text) || lowered(path.extension().string()) == ".eaf") {
        file = elan::parseEaf(std::move(bytes), fileName, options);
    } else {
        file = elan::parseEventTable(decoded->text, path, options);
        if (decoded->codePageAssumed)
            file.warnings.push_back(say("{} is not Unicode. Check the names in it.", fileName));
    }
    if (file.sets.empty())
        file.sets.emplace_back();
    std::vector<std::string> raters;
    for (AnnotationSet& set : file.sets) {
        set.rater = raters.emplace_back(uniqueName(set.rater.empty() ? path.stem().string() : set.rater, raters));
        if (joinMarkers(set.events, fileName, file.warnings))
            file.changedReadings.push_back(markersAreJoined());
        EventId id = 0;
        for (Event& event : set.events)
            event.id = ++id;
    }
    return file;
}

std::vector<AnnotationSet> readAnnotationFile(const std::filesystem::path& path, std::vector<std::string>& warnings)
{
    AnnotationFile file = parseAnnotationFile(readBytes(path), path);
    warnings.insert(warnings.end(), file.warnings.begin(), file.warnings.end());
    std::ranges::copy(doubtsIn(file.settings), std::back_inserter(warnings));
    return std::move(file.sets);
}

} // namespace fogscope
