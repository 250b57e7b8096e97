#include "core/formats/dataset/dataset_writer.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/build_info.h"
#include "core/formats/csv_output.h"
#include "core/formats/result_files.h"
#include "core/model/consensus.h"

#include <algorithm>
#include <set>

namespace fogscope {
namespace {

using hdf5::Node;

template <typename Items, typename Text>
std::vector<std::string> textOfEach(const Items& items, Text text)
{
    std::vector<std::string> texts;
    texts.reserve(items.size());
    for (const auto& item : items)
        texts.push_back(text(item));
    return texts;
}

Node createUniqueGroup(const Node& parent, const std::string& name)
{
    return parent.createGroup(uniqueName(hdf5::safeName(name), parent.children()));
}

/// Writes one dataset per column. With no rows to infer types from, only the columns in seconds are written as numbers.
void writeTable(const Node& group, const Table& table)
{
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
        const std::string name = hdf5::safeName(table.columns[c]);
        if (table.rows.empty() ? name.ends_with("_s") : std::holds_alternative<double>(table.rows.front()[c])) {
            std::vector<double> numbers(table.rows.size());
            std::ranges::transform(table.rows, numbers.begin(),
                                   [c](const auto& row) { return std::get<double>(row[c]); });
            group.write(name, numbers);
        } else {
            group.write(name, textOfEach(table.rows, [c](const auto& row) { return std::get<std::string>(row[c]); }));
        }
    }
}

void writeSamples(const Node& group, const Stream& stream, const Progress& progress)
{
    group.write("time", stream.timeS);
    const std::vector<Channel>& channels = stream.channels;
    const Node data = group.createNumbers("data", stream.size(), channels.size());
    std::vector<double> block;
    for (std::size_t first = 0; first < stream.size(); first += hdf5::chunkRows) {
        progress.report(double(first) / double(stream.size()));
        block.clear();
        for (std::size_t row = first; row < std::min(first + hdf5::chunkRows, stream.size()); ++row) {
            for (const Channel& channel : channels)
                block.push_back(channel.values[row]);
        }
        data.writeRows(first, block);
    }
    data.setAttribute("channels", textOfEach(channels, [](const Channel& c) { return c.name; }));
    data.setAttribute("units", textOfEach(channels, [](const Channel& c) { return c.unit; }));
    data.setAttribute("sites", textOfEach(channels, [](const Channel& c) { return nameOf(c.role.site); }));
    data.setAttribute("sides", textOfEach(channels, [](const Channel& c) { return nameOf(c.role.side); }));
    data.setAttribute("quantities", textOfEach(channels, [](const Channel& c) { return nameOf(c.role.quantity); }));
    data.setAttribute("axes", textOfEach(channels, [](const Channel& c) { return nameOf(c.role.axis); }));
    data.setAttribute("rate_hz", stream.rateHz);
}

void writeLabels(const Node& group, const Stream& stream, const std::vector<Event>& events, Interval wholeTrial)
{
    for (const char* name : {label::fog, label::vol, label::turn})
        group.write(name, maskOf(stream.timeS, intervalsOf(events, name)));
    group.write("rated", maskOf(stream.timeS, ratedTime(events, wholeTrial)));
}

void writeResult(const Node& group, const Result& result, const Trial& trial)
{
    const Json summary = summaryJson(result, trial);
    group.setAttribute("parameters", toText(summary.at("parameters")));
    group.setAttribute("summary", toText(summary.at("summary")));
    group.setAttribute("notes", result.notes);
    for (const Stream& tracks : result.tracks) {
        const Node columns = group.createGroup(tracks.name);
        columns.write("time_s", tracks.timeS);
        for (const Channel& track : tracks.channels)
            columns.write(hdf5::safeName(track.name), track.values).setAttribute("unit", track.unit);
    }
    for (const HeatMap& map : result.maps) {
        const Node mapGroup = group.createGroup(map.name);
        mapGroup.write("time_s", map.timeS);
        mapGroup.write("frequency_hz", map.frequenciesHz);
        if (!map.values.empty())
            mapGroup.createNumbers("power", map.timeS.size(), map.frequenciesHz.size()).writeRows(0, map.values);
    }
    writeTable(group.createGroup("events"), eventTable(result.events));
    for (const Table& table : result.tables)
        writeTable(group.createGroup(table.name), table);
}

void writeTrialAttributes(const Node& group, const Trial& trial)
{
    group.setAttribute("subject", trial.subject);
    group.setAttribute("simulated", int(trial.simulated));
    group.setAttribute("start_s", trial.span().startS);
    group.setAttribute("end_s", trial.span().endS);
    // Through JSON, which replaces the bytes of a file name that are not UTF-8.
    const Json sources = Json::parse(toText(sourcesJson(trial)));
    group.setAttribute("source_names",
                       textOfEach(sources, [](const Json& s) { return s.at("name").get<std::string>(); }));
    group.setAttribute("source_hashes",
                       textOfEach(sources, [](const Json& s) { return s.at("hash").get<std::string>(); }));
    group.setAttribute("sources", toText(sources));
}

/// JSON: for each rater, all that was on screen while any of their marks was made.
std::string seenByRaters(const std::vector<AnnotationSet>& sets)
{
    std::map<std::string, std::set<std::string>> visible;
    for (const AnnotationSet& set : sets) {
        for (const Event& event : set.events) {
            if (event.provenance)
                visible[set.rater].insert(event.provenance->visible.begin(), event.provenance->visible.end());
        }
    }
    return toText(Json(visible));
}

} // namespace

template <typename Write>
void DatasetWriter::namingTheFile(Write write) const
{
    try {
        write();
    } catch (const Error& error) {
        fail("{} cannot be written: {}.", displayName(m_path), error.what());
    }
}

DatasetWriter::DatasetWriter(const std::filesystem::path& path) : m_path(path), m_replacement(path)
{
    namingTheFile([&] {
        m_file = Node::createFile(m_replacement.temporary());
        m_file->setAttribute("format", datasetFormat);
        m_file->setAttribute("format_version", datasetVersion);
        m_file->setAttribute("software", softwareName);
        m_file->createGroup("trials");
    });
}

void DatasetWriter::add(const Trial& trial, const std::vector<AnnotationSet>& sets, const std::vector<Result>& results,
                        const Progress& progress)
{
    refuseSourcesOf(trial);
    for (const RecordingSource& source : trial.recordings) {
        if (!source.data)
            fail("The trial {} cannot be exported while {} cannot be read.", trial.name, displayName(source.path));
    }
    namingTheFile([&] {
        m_trialNames.push_back(uniqueName(hdf5::safeName(trial.name), m_trialNames));
        const Node group = m_file->open("trials").createGroup(m_trialNames.back());
        writeTrialAttributes(group, trial);
        group.setAttribute("raters", textOfEach(sets, [](const AnnotationSet& set) { return set.rater; }));
        group.setAttribute("labels_from",
                           textOfEach(decidingSets(sets), [](const AnnotationSet& set) { return set.rater; }));
        group.setAttribute("seen", seenByRaters(sets));

        const std::vector<Stream> streams = placedStreams(trial);
        const Node streamGroups = group.createGroup("streams");
        for (std::size_t i = 0; i < streams.size(); ++i) {
            const Node streamGroup = createUniqueGroup(streamGroups, streams[i].name);
            writeSamples(streamGroup, streams[i], progress.step(i, streams.size()));
            writeLabels(streamGroup.createGroup("labels"), streams[i], allEvents(decidingSets(sets)), trial.span());
            const Node raterGroups = streamGroup.createGroup("raters");
            for (const AnnotationSet& set : sets)
                writeLabels(createUniqueGroup(raterGroups, set.rater), streams[i], set.events, trial.span());
        }
        writeTable(group.createGroup("events"), annotationTable(sets));

        const Node videoGroups = group.createGroup("videos");
        for (const VideoSource& video : trial.videos) {
            std::vector<double> frameTimeS(video.frames.size());
            std::ranges::transform(video.frames.startS, frameTimeS.begin(),
                                   [&](double t) { return video.clock.toTrial(t); });
            createUniqueGroup(videoGroups, video.path.stem().string()).write("frame_time", frameTimeS);
        }
        const Node methodGroups = group.createGroup("methods");
        for (const Result& result : results)
            writeResult(createUniqueGroup(methodGroups, result.method), result, trial);
    });
    progress.report(1);
}

std::size_t DatasetWriter::addTrialsOf(const std::filesystem::path& dataset)
{
    std::optional<Node> trials;
    try {
        const Node file = Node::openFile(dataset);
        if (!file.hasAttribute("format") || file.textAttribute("format") != datasetFormat ||
            file.numberAttribute("format_version") != datasetVersion)
            fail("it is not a FogScope dataset of version {}", datasetVersion);
        trials = file.open("trials");
    } catch (const Error& error) {
        fail("{} cannot be read: {}.", displayName(dataset), error.what());
    }
    const std::vector<std::string> names = trials->children();
    for (const std::string& name : names) {
        if (std::ranges::count(m_trialNames, name) > 0)
            fail("The trial {} of {} is in an earlier dataset too.", name, displayName(dataset));
        namingTheFile([&] { m_file->open("trials").copyFrom(*trials, m_trialNames.emplace_back(name)); });
    }
    return names.size();
}

void DatasetWriter::addConditions(const std::map<std::string, std::string>& conditions)
{
    namingTheFile(
        [&] { m_file->open("trials").open(m_trialNames.back()).setAttribute("conditions", toText(Json(conditions))); });
}

void DatasetWriter::refuseSourcesOf(const Trial& trial) const
{
    refuseSourceAsOutput(trial, m_path);
}

void DatasetWriter::commit()
{
    namingTheFile([&] { m_file->flush(); });
    m_file.reset();
    m_replacement.commit();
}

} // namespace fogscope
