#include "ui/state/custom_lanes.h"

#include "core/store/lanes_file.h"

namespace fogscope::ui {
namespace {

constexpr const char* customLanesJob = "custom lanes";

} // namespace

CustomLanes::CustomLanes(Document& document, StudyState& study, JobRunner& jobs, QObject* parent)
    : QObject(parent), m_document(document), m_study(study), m_jobs(jobs)
{
    for (const auto change : {&Document::opened, &Document::sourcesChanged, &Document::blindingChanged})
        connect(&document, change, this, &CustomLanes::reload);
    connect(&study, &StudyState::changed, this, &CustomLanes::reload);
}

std::filesystem::path CustomLanes::folderOf(bool study) const
{
    if (!study)
        return m_document.folder();
    return m_study.current() ? m_study.study().folder : std::filesystem::path();
}

void CustomLanes::add(const DerivedSignal& signal, bool toStudy)
{
    // A few samples of each sensor are enough to find out whether it can be made.
    std::vector<Sensor> starts;
    for (const Sensor& sensor : m_document.sensors())
        std::ranges::copy(sensorsWithin({sensor}, {sensor.stream.timeS.front(), sensor.stream.timeS.front() + 5}),
                          std::back_inserter(starts));
    deriveSignal(signal, starts);
    if (m_document.folder().empty()) {
        m_document.changeSources([](Trial& /*unchanged*/) {});
        m_document.save();
    }
    if (folderOf(toStudy).empty())
        fail("The trial cannot be stored, so there is nowhere to keep the lane.");
    std::vector<DerivedSignal> lanes = readLanes(folderOf(toStudy));
    std::erase_if(lanes, [&](const DerivedSignal& lane) { return lane.name == signal.name; });
    lanes.push_back(signal);
    saveLanes(lanes, folderOf(toStudy));
    reload();
}

void CustomLanes::remove(const std::string& name, bool fromStudy)
{
    std::vector<DerivedSignal> lanes = readLanes(folderOf(fromStudy));
    std::erase_if(lanes, [&](const DerivedSignal& lane) { return lane.name == name; });
    saveLanes(lanes, folderOf(fromStudy));
    reload();
}

void CustomLanes::reload()
{
    m_jobs.drop(customLanesJob);
    m_entries.clear();
    m_fault.clear();
    for (const bool ofStudy : {true, false}) {
        try {
            if (folderOf(ofStudy).empty() || m_document.blinding().videoOnly)
                continue;
            for (const DerivedSignal& signal : readLanes(folderOf(ofStudy)))
                m_entries.push_back({signal, ofStudy});
        } catch (const Error& error) {
            m_fault = toQt(error.what());
        }
    }
    emit changed();
    if (m_entries.empty())
        return;
    const auto derive = [given = m_entries, sensors = m_document.sensors()](const Progress& progress) {
        std::vector<Entry> entries = given;
        for (Entry& entry : entries) {
            progress.check();
            try {
                entry.stream = deriveSignal(entry.signal, sensors);
            } catch (const Error& error) {
                entry.fault = toQt(error.what());
            }
        }
        return entries;
    };
    m_jobs.start(
        customLanesJob, tr("Computing your lanes"), this, derive,
        [this](std::vector<Entry> entries) {
            m_entries = std::move(entries);
            emit changed();
        },
        [](const std::exception_ptr& /*cancelled*/) {});
}

} // namespace fogscope::ui
