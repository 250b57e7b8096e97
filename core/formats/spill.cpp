#include "core/formats/spill.h"

#include "core/base/cache_folder.h"
#include "core/base/error.h"
#include "core/base/platform.h"

#include <mutex>

namespace fogscope {
namespace {

constexpr double mostBytesInMemory = 600e6;

struct Spilled {
    platform::Mapping mapping;
    std::shared_ptr<std::FILE> file;
};

std::mutex spillsMutex;
std::vector<std::weak_ptr<const Spilled>> spills;

std::shared_ptr<const Spilled> mapAndRemember(std::shared_ptr<std::FILE> file)
{
    auto spilled = std::make_shared<const Spilled>(Spilled{platform::mapFile(file.get()), std::move(file)});
    const std::lock_guard lock(spillsMutex);
    std::erase_if(spills, [](const auto& each) { return each.expired(); });
    spills.push_back(spilled);
    return spilled;
}

} // namespace

bool shouldSpill(double numbers)
{
    return numbers * sizeof(double) > mostBytesInMemory && !cacheFolder().empty();
}

void SampleWriter::spill()
{
    if (!m_file && makeCacheFolder())
        m_file = platform::namelessFile(cacheFolder());
    // With no room on the disk, the rest stays in memory.
    m_spills = m_file && std::fwrite(m_piece.data(), sizeof(double), m_piece.size(), m_file.get()) == m_piece.size();
    if (m_spills) {
        m_spilled += m_piece.size();
        m_piece.clear();
        platform::startSyncToDisk(m_file.get());
    }
}

Samples SampleWriter::finish()
{
    if (m_spilled == 0)
        return std::move(m_piece);
    if (m_spills)
        spill();
    const auto spilled = mapAndRemember(std::move(m_file));
    const platform::Mapping& file = spilled->mapping;
    if (file.bytes.size() < m_spilled * sizeof(double))
        fail("The samples cannot be read back from {}. Set FOGSCOPE_CACHE to another folder, or to off.",
             cacheFolder().string());
    const std::span onDisk(reinterpret_cast<const double*>(file.bytes.data()), m_spilled);
    if (m_piece.empty()) {
        m_piece.shrink_to_fit();
        return {onDisk, spilled};
    }
    m_piece.insert(m_piece.begin(), onDisk.begin(), onDisk.end());
    return std::move(m_piece);
}

std::shared_ptr<std::FILE> spillFileOf(const Samples& samples)
{
    const std::lock_guard lock(spillsMutex);
    for (const auto& each : spills) {
        const auto spilled = each.lock();
        if (spilled && spilled->mapping.bytes.data() == reinterpret_cast<const char*>(samples.data()) &&
            spilled->mapping.bytes.size() == samples.size() * sizeof(double))
            return spilled->file;
    }
    return nullptr;
}

} // namespace fogscope
