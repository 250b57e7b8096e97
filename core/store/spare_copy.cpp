#include "core/store/spare_copy.h"

#include "core/base/error.h"
#include "core/base/files.h"

#include <fstream>

namespace fogscope {
namespace {

std::filesystem::path spareOf(const std::filesystem::path& file)
{
    return file.parent_path() / ".spare" / file.filename();
}

} // namespace

void replaceWithSpare(const std::filesystem::path& file, std::string_view contents)
{
    replaceFile(file, contents);
    // It is not synced, which would double the wait of every edit. A torn copy fails to parse, and is not used.
    std::error_code ignored;
    if (std::filesystem::create_directory(spareOf(file).parent_path(), ignored))
        std::filesystem::permissions(spareOf(file).parent_path(),
                                     std::filesystem::status(file.parent_path(), ignored).permissions(), ignored);
    std::filesystem::remove(spareOf(file), ignored);
    std::ofstream(spareOf(file), std::ios::binary) << contents;
}

void parseOrRecover(const std::filesystem::path& file, const std::string& name, std::string_view format,
                    int newestVersion, const std::function<void(const Json&)>& parse,
                    std::vector<std::string>& warnings)
{
    const auto parseText = [&](const std::string& text) {
        const Json json = parseVersionedJson(text, name, format, newestVersion);
        try {
            parse(json);
        } catch (const Json::exception& error) {
            fail("{} is damaged: {}", name, error.what());
        } catch (const Error& error) {
            fail("{} is damaged: {}", name, error.what());
        }
    };
    const std::string text = readBytes(file);
    try {
        parseText(text);
    } catch (const NewerVersion&) {
        throw;
    } catch (const Error& damage) {
        try {
            parseText(readBytes(spareOf(file)));
        } catch (const Error&) {
            throw Error(damage.what());
        }
        const std::filesystem::path kept = spareOf(file).string() + ".damaged-" + hashText(text).substr(0, 8);
        std::error_code ignored;
        std::filesystem::copy_file(file, kept, ignored);
        warnings.push_back(
            say("{} is damaged, so its last good state was recovered from a spare copy.{}", name,
                std::filesystem::exists(kept, ignored) ? " The damaged file is kept as " + kept.string() + "." : ""));
    }
}

} // namespace fogscope
