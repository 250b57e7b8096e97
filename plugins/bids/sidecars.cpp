#include "plugins/bids/sidecars.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/formats/limits.h"
#include "core/formats/text/row_scanner.h"
#include "core/formats/text/text_table.h"

#include <algorithm>
#include <set>

namespace fogscope::bids {
namespace {

namespace fs = std::filesystem;

/// The parts of a name before its last, such as "sub-01".
std::set<std::string> entitiesOf(const fs::path& file)
{
    std::set<std::string> entities;
    const std::string name = file.filename().string();
    for (std::size_t from = 0, to = name.find('_'); to != std::string::npos; from = to + 1, to = name.find('_', from))
        entities.insert(name.substr(from, to - from));
    return entities;
}

} // namespace

std::string entityOf(const fs::path& file, const std::string& key)
{
    for (const std::string& entity : entitiesOf(file)) {
        if (entity.starts_with(key + "-"))
            return entity.substr(key.size() + 1);
    }
    return {};
}

std::vector<fs::path> sidecarsOf(const fs::path& recording, const std::string& ending)
{
    const std::set<std::string> own = entitiesOf(recording);
    std::vector<fs::path> sidecars;
    fs::path folder = absolutePath(recording).parent_path();
    for (int level = 0; level < 4; ++level, folder = folder.parent_path()) {
        std::map<std::pair<std::size_t, std::string>, fs::path, std::greater<>> bySharedEntities;
        std::error_code error;
        for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
            const std::string name = entry->path().filename().string();
            if (name.substr(name.rfind('_') + 1) == ending && std::ranges::includes(own, entitiesOf(name)))
                bySharedEntities[{entitiesOf(name).size(), name}] = entry->path();
        }
        for (const auto& entry : bySharedEntities)
            sidecars.push_back(entry.second);
        if (fs::exists(folder / "dataset_description.json", error))
            break;
    }
    return sidecars;
}

std::optional<fs::path> sidecarOf(const fs::path& recording, const std::string& ending)
{
    const std::vector<fs::path> sidecars = sidecarsOf(recording, ending);
    return sidecars.empty() ? std::nullopt : std::optional(sidecars.front());
}

Records readRecords(const fs::path& table)
{
    std::vector<std::string> ignored;
    const std::string text = readTextFile(table, ignored);
    RowScanner scanner(text, '\t');
    Row header;
    scanner.next(header);
    if (header.cells.size() > limits::columns)
        fail("{} has more than {} columns, which is the limit.", displayName(table), limits::columns);
    Records records;
    for (Row row; scanner.next(row);) {
        if (row.isBlank())
            continue;
        auto& record = records.emplace_back();
        for (std::size_t i = 0; i < std::min(row.cells.size(), header.cells.size()); ++i)
            record[std::string(header.cells[i])] = row.cells[i] == "n/a" ? "" : unquoted(row.cells[i]);
    }
    return records;
}

} // namespace fogscope::bids
