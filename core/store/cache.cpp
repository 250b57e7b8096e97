#include "core/store/cache.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/platform.h"
#include "core/build_info.h"
#include "core/formats/reader.h"
#include "core/store/annotation_json.h"

#include <algorithm>
#include <cstring>
#include <fstream>
#include <set>
#include <typeinfo>
#include <utility>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

constexpr const char* cacheFormat = "fogscope-cache";
constexpr int cacheVersion = 3;
constexpr const char* cacheExtension = ".recording";
constexpr std::uintmax_t leastCachedBytes = 16 << 20;
constexpr std::uintmax_t mostCacheBytes = std::uintmax_t(20) << 30;

/// A column that was spilled keeps its own file, beside the one that describes the recording.
fs::path cacheFile(const std::string& key, std::optional<std::size_t> column = {})
{
    return cacheFolder() / (key + (column ? fmt::format(".{}", *column) : "") + cacheExtension);
}

/// Also notes that it was used.
platform::Mapping mapCacheFile(const fs::path& path)
{
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!file)
        fail("The cache is cut short.");
    std::error_code ignored;
    fs::last_write_time(path, fs::file_time_type::clock::now(), ignored);
    return platform::mapFile(file.get());
}

std::span<const double> numbersIn(std::string_view bytes)
{
    return {reinterpret_cast<const double*>(bytes.data()), bytes.size() / sizeof(double)};
}

/// False if the file system cannot name a file that has no name.
bool keepSpillFile(std::FILE* file, const fs::path& path)
{
    FileReplacement replacement(path);
    if (!platform::nameFile(file, replacement.temporary()))
        return false;
    replacement.commit();
    return true;
}

void forgetOldestFor(std::uintmax_t bytes)
{
    std::error_code ignored;
    std::multimap<fs::file_time_type, fs::path, std::greater<>> newestFirst;
    for (const fs::directory_entry& entry : fs::directory_iterator(cacheFolder(), ignored)) {
        const auto written = entry.last_write_time(ignored);
        if (entry.path().extension() == cacheExtension)
            newestFirst.emplace(written, entry.path());
        else if (entry.path().filename().string().starts_with(".fogscope-") &&
                 fs::file_time_type::clock::now() - written > std::chrono::hours(24))
            fs::remove(entry.path(), ignored);
    }
    std::uintmax_t total = bytes;
    for (const auto& entry : newestFirst) {
        if ((total += fs::file_size(entry.second, ignored)) > mostCacheBytes)
            fs::remove(entry.second, ignored);
    }
}

/// The marks must still find room on the same disk.
bool hasRoomFor(std::uintmax_t bytes)
{
    std::error_code ignored;
    return fs::space(cacheFolder(), ignored).available > bytes + (1 << 30);
}

Json describeForCache(const CachedRecording& entry)
{
    const Recording& recording = entry.recording;
    Json json = versionedJson(cacheFormat, cacheVersion);
    json.update({{"hash", entry.hash},
                 {"subject", recording.subject},
                 {"simulated", recording.simulated},
                 {"trial", recording.trialName},
                 {"warnings", recording.warnings},
                 {"on_video_clock", recording.onVideoClock},
                 {"changed_readings", recording.changedReadings}});
    json["media"] = json["settings"] = Json::array();
    for (const LinkedMedium& medium : recording.media)
        json["media"].push_back({medium.path, medium.originS});
    for (const ReaderSetting& each : recording.settings)
        json["settings"].push_back({each.name, each.title, each.choices, each.several, each.doubt, each.assumed});
    if (recording.span)
        json["span"] = {recording.span->startS, recording.span->endS};
    if (recording.start)
        json["start"] = {int(recording.start->kind), recording.start->seconds};
    json["sets"] = json["streams"] = Json::array();
    for (AnnotationSet set : recording.annotationSets) {
        EventId id = 0;
        for (Event& event : set.events)
            event.id = ++id;
        json["sets"].push_back(toJson(set));
    }
    for (const Stream& stream : recording.streams) {
        Json described{
            {"name", stream.name}, {"rate_hz", stream.rateHz}, {"size", stream.size()}, {"channels", Json::array()}};
        for (const IndexRange& stretch : stream.stretches)
            described["stretches"].push_back({stretch.begin, stretch.end});
        for (const Channel& channel : stream.channels)
            described["channels"].push_back({channel.name, channel.unit, nameOf(channel.role.site),
                                             nameOf(channel.role.side), nameOf(channel.role.quantity),
                                             nameOf(channel.role.axis)});
        json["streams"].push_back(std::move(described));
    }
    return json;
}

/// A line of JSON, padded to a multiple of 8 bytes, and then each stream's time and channels, but for those "apart".
CachedRecording fromCacheFiles(const std::string& key)
{
    const platform::Mapping file = mapCacheFile(cacheFile(key));
    const std::size_t headerBytes = file.bytes.find('\n') + 1;
    const Json json = parseVersionedJson(file.bytes.substr(0, headerBytes), "The cache", cacheFormat, cacheVersion);
    if (headerBytes % sizeof(double) != 0)
        fail("The cache is damaged.");
    std::span<const double> rest = numbersIn(file.bytes.substr(headerBytes));
    const auto apart = json.value("apart", std::set<std::size_t>());
    std::size_t taken = 0;
    const auto take = [&](std::size_t size) {
        if (const std::size_t column = taken++; apart.contains(column)) {
            const platform::Mapping own = mapCacheFile(cacheFile(key, column));
            if (size == 0 || numbersIn(own.bytes).size() != size)
                fail("The cache is cut short.");
            return Samples(numbersIn(own.bytes), own.owner);
        }
        if (size == 0 || size > rest.size())
            fail("The cache is cut short.");
        return Samples(std::exchange(rest, rest.subspan(size)).first(size), file.owner);
    };
    Recording recording{.subject = json.at("subject"),
                        .simulated = json.at("simulated"),
                        .trialName = json.at("trial"),
                        .warnings = json.at("warnings"),
                        .onVideoClock = json.at("on_video_clock"),
                        .changedReadings = json.at("changed_readings")};
    for (const Json& medium : json.at("media"))
        recording.media.push_back({medium.at(0), medium.at(1)});
    for (const Json& each : json.at("settings"))
        recording.settings.push_back({each.at(0), each.at(1), each.at(2), each.at(3), each.at(4), each.at(5)});
    if (json.contains("span"))
        recording.span = {json.at("span").at(0), json.at("span").at(1)};
    if (json.contains("start"))
        recording.start = {ClockReading::Kind(json.at("start").at(0).get<int>()), json.at("start").at(1)};
    for (const Json& set : json.at("sets"))
        recording.annotationSets.emplace_back(setFromJson(set)).imported = true;
    for (const Json& described : json.at("streams")) {
        Stream& stream = recording.streams.emplace_back(
            Stream{described.at("name"), described.at("rate_hz"), take(described.at("size"))});
        for (const Json& stretch : described.at("stretches")) {
            stream.stretches.push_back({stretch.at(0), stretch.at(1)});
            if (stream.stretches.back().end > stream.size() ||
                stream.stretches.back().begin >= stream.stretches.back().end)
                fail("The cache is damaged.");
        }
        for (const Json& channel : described.at("channels")) {
            const auto text = channel.get<std::array<std::string, 6>>();
            stream.channels.push_back(
                {text[0], text[1], roleFromNames(text[2], text[3], text[4], text[5]), take(stream.size())});
        }
    }
    return {std::move(recording), json.at("hash")};
}

} // namespace

std::string fileStamp(const fs::path& file)
{
    std::error_code error;
    return fmt::format("{} {} {}", absolutePath(file).string(), fs::file_size(file, error),
                       fs::last_write_time(file, error).time_since_epoch().count());
}

std::string cacheKey(const Reader& reader, const fs::path& file, const ReadOptions& options)
{
    const std::string key = cacheKey(file, options);
    // A reader's type information is in the library that defines it, so a rebuilt plugin gives another key.
    return key.empty()
               ? key
               : hashText(toText(Json{key, reader.name(), fileStamp(platform::libraryHolding(&typeid(reader)))}));
}

std::string cacheKey(const fs::path& file, const ReadOptions& options)
{
    std::error_code error;
    if (fs::file_size(file, error) < leastCachedBytes || error || cacheFolder().empty())
        return {};
    // Some formats are described by small files beside them.
    std::set<std::string> beside;
    for (const fs::directory_entry& entry : fs::directory_iterator(file.parent_path(), error)) {
        const std::string name = entry.path().filename().string();
        if (name.ends_with("_channels.tsv") || name.ends_with("_events.tsv") || name == file.stem().string() + ".json")
            beside.insert(fileStamp(entry.path()));
    }
    // A BIDS recording also inherits from the three folders above its own.
    fs::path folder = absolutePath(file).parent_path();
    for (int level = 0; level < 4 && file.filename().string().ends_with("_motion.tsv"); ++level) {
        for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
            const std::string name = entry.path().filename().string();
            if (name.ends_with("motion.json") || name.ends_with("channels.tsv") || name.ends_with("events.tsv") ||
                name.ends_with("scans.tsv"))
                beside.insert(fileStamp(entry.path()));
        }
        folder = folder.parent_path();
    }
    return hashText(toText(Json{softwareName, fileStamp(platform::libraryHolding(&cacheVersion)), fileStamp(file),
                                hashText(readBytes(file, 1 << 16)), beside, options.rateHz.value_or(0), options.part,
                                options.settings}));
}

std::optional<CachedRecording> readCached(const std::string& key)
{
    try {
        return key.empty() ? std::nullopt : std::optional(fromCacheFiles(key));
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

void writeCached(const std::string& key, const CachedRecording& entry, const Progress& progress)
{
    if (key.empty())
        return;
    std::vector<Samples> columns;
    for (const Stream& stream : entry.recording.streams) {
        columns.push_back(stream.timeS);
        std::ranges::transform(stream.channels, std::back_inserter(columns), &Channel::values);
    }
    std::uintmax_t bytes = 0;
    for (const Samples& column : columns)
        bytes += column.size() * sizeof(double);
    try {
        if (!makeCacheFolder())
            return;
        forgetOldestFor(bytes);
        if (!hasRoomFor(0))
            return;
        std::set<std::size_t> apart;
        for (std::size_t i = 0; i < columns.size(); ++i) {
            progress.report(0.5 * double(i) / double(columns.size()));
            const auto spilled = spillFileOf(columns[i]);
            if (spilled && keepSpillFile(spilled.get(), cacheFile(key, i))) {
                apart.insert(i);
                bytes -= columns[i].size() * sizeof(double);
            }
        }
        if (!hasRoomFor(bytes))
            return;
        Json description = describeForCache(entry);
        description["apart"] = apart;
        std::string header = description.dump();
        header.resize(header.size() / sizeof(double) * sizeof(double) + sizeof(double) - 1, ' ');
        FileReplacement replacement(cacheFile(key));
        std::ofstream file(replacement.temporary(), std::ios::binary);
        file << header << '\n';
        for (std::size_t i = 0; i < columns.size(); ++i) {
            progress.report(0.5 + 0.5 * double(i) / double(columns.size()));
            if (!apart.contains(i))
                file.write(reinterpret_cast<const char*>(columns[i].data()),
                           std::streamsize(columns[i].size() * sizeof(double)));
        }
        file.close();
        if (file)
            replacement.commit();
    } catch (const Cancelled&) {
        throw;
    } catch (const std::exception&) {
        // The recording is read again next time.
    }
}

} // namespace fogscope
