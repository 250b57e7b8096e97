#include "core/formats/dataset/dataset_reader.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/formats/dataset/dataset_writer.h"
#include "core/formats/spill.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

Stream readStream(const hdf5::Node& group, const std::string& name, const Progress& progress)
{
    const hdf5::Node data = group.open("data");
    Stream stream{.name = name, .rateHz = data.numberAttribute("rate_hz"), .timeS = group.open("time").readNumbers()};
    std::vector<std::vector<std::string>> texts;
    for (const char* attribute : {"channels", "units", "sites", "sides", "quantities", "axes"})
        texts.push_back(data.textsAttribute(attribute));
    const std::size_t columns = texts.front().size();
    if (data.shape() != std::vector{stream.size(), columns} ||
        std::ranges::any_of(texts, [&](const auto& list) { return list.size() != columns; }))
        fail("the time, data and channel names of the stream {} differ in size", name);
    if (stream.size() == 0 || !(stream.rateHz > 0) || !std::ranges::is_sorted(stream.timeS) ||
        !std::ranges::all_of(stream.timeS, [](double t) { return std::isfinite(t); }))
        fail("the stream {} has no usable time", name);
    stream.stretches = findStretches(stream.timeS, stream.rateHz);

    std::vector<SampleWriter> writers;
    const bool spills = shouldSpill(double(stream.size() * columns));
    std::generate_n(std::back_inserter(writers), columns, [&] { return SampleWriter(spills); });
    for (std::size_t first = 0; first < stream.size(); first += hdf5::chunkRows) {
        progress.report(double(first) / double(stream.size()));
        const std::vector<double> values = data.readRows(first);
        for (std::size_t c = 0; c < columns; ++c) {
            for (std::size_t i = c; i < values.size(); i += columns)
                writers[c].push(values[i]);
        }
    }
    for (std::size_t c = 0; c < columns; ++c)
        stream.channels.push_back({texts[0][c], texts[1][c],
                                   roleFromNames(texts[2][c], texts[3][c], texts[4][c], texts[5][c]),
                                   writers[c].finish()});
    return stream;
}

std::vector<AnnotationSet> readAnnotations(const hdf5::Node& trial)
{
    const hdf5::Node group = trial.open("events");
    const std::vector<double> startS = group.open("start_s").readNumbers();
    const std::vector<double> endS = group.open("end_s").readNumbers();
    std::map<std::string, std::vector<std::string>> columns{{"label", {}}, {"rater", {}}};
    for (const std::string& name : group.children()) {
        if (const hdf5::Node column = group.open(name); column.holdsText())
            columns[name] = column.readTexts();
    }
    if (endS.size() != startS.size() ||
        std::ranges::any_of(columns, [&](const auto& column) { return column.second.size() != startS.size(); }))
        fail("the columns of its events differ in size");

    std::vector<AnnotationSet> sets;
    const auto setOf = [&](const std::string& rater) -> AnnotationSet& {
        const auto found = std::ranges::find(sets, rater, &AnnotationSet::rater);
        return found != sets.end() ? *found : sets.emplace_back(AnnotationSet{.rater = rater, .imported = true});
    };
    for (const std::string& rater : trial.textsAttribute("raters"))
        setOf(rater);
    for (std::size_t row = 0; row < startS.size(); ++row) {
        Event event{.time = {startS[row], endS[row]}};
        if (!std::isfinite(event.time.durationS()) || event.time.durationS() <= 0)
            fail("event {} does not end after it starts", row + 1);
        for (const auto& [name, texts] : columns) {
            if (name == "label")
                event.label = texts[row];
            else if (name == "note")
                event.note = texts[row];
            else if (name != "rater" && !texts[row].empty())
                event.attributes[name] = texts[row];
        }
        setOf(columns.at("rater")[row]).events.push_back(std::move(event));
    }
    return sets;
}

Recording readDatasetTrial(const hdf5::Node& trial, const Progress& progress)
{
    Recording recording{.annotationSets = readAnnotations(trial),
                        .subject = trial.textAttribute("subject"),
                        .simulated = trial.numberAttribute("simulated") != 0,
                        .span = Interval{trial.numberAttribute("start_s"), trial.numberAttribute("end_s")}};
    const hdf5::Node streams = trial.open("streams");
    const std::vector<std::string> names = streams.children();
    for (std::size_t i = 0; i < names.size(); ++i)
        recording.streams.push_back(readStream(streams.open(names[i]), names[i], progress.step(i, names.size())));
    return recording;
}

class DatasetReader : public Reader {
public:
    std::string name() const override { return "FogScope datasets"; }
    std::vector<std::string> extensions() const override { return {"h5", "hdf5"}; }

    bool givesFinishedEvents() const override { return true; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        return head.starts_with("\x89HDF\r\n\x1A\n") ? Recognition::Likely : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& progress) const override
    {
        try {
            const hdf5::Node file = hdf5::Node::openFile(path);
            if (!file.hasAttribute("format") || file.textAttribute("format") != datasetFormat)
                fail("it is HDF5, but not a FogScope dataset");
            if (const double stored = file.numberAttribute("format_version"); stored > datasetVersion)
                fail("it has format version {}, and this FogScope reads up to {}. Update FogScope to open it", stored,
                     datasetVersion);
            const hdf5::Node trials = file.open("trials");
            const std::vector<std::string> names = trials.children();
            if (names.empty())
                fail("it holds no trial");
            if (options.part.empty() && names.size() > 1)
                throw Question(Question::About::Part, path, say("{} holds {} trials.", displayName(path), names.size()),
                               names);
            const std::string part = options.part.empty() ? names.front() : options.part;
            if (std::ranges::count(names, part) == 0)
                fail("it has no trial \"{}\". It has {}", part, joined(names, ", "));
            Recording recording = readDatasetTrial(trials.open(part), progress);
            recording.trialName = part;
            return recording;
        } catch (const Question&) {
            throw;
        } catch (const Error& error) {
            fail("{} cannot be read: {}.", displayName(path), error.what());
        }
    }
};

} // namespace

std::shared_ptr<const Reader> datasetReader()
{
    return std::make_shared<DatasetReader>();
}

} // namespace fogscope
