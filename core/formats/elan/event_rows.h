#pragma once

#include "core/formats/elan/annotation_files.h"
#include "core/formats/elan/tiers.h"
#include "core/formats/text/row_scanner.h"

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace fogscope::elan {

/// What the readers of ELAN's exports, BORIS's exports and FogScope's own tables share.

/// A text that holds a table of events.
struct EventTable {
    std::string_view text;
    char delimiter = '\t';
    /// It has no cells, and is on line 0, if the table has no header.
    Row header;
    std::filesystem::path path;
    ReadOptions options;

    std::string fileName() const;
    /// The first column with one of these names, which are in lower case.
    std::optional<std::size_t> column(std::initializer_list<std::string_view> names) const;
    /// The rows under the header, without blank ones and comments.
    std::vector<Row> rows() const;
    /// Throws Error if a row has more cells than the header.
    void checkWidth(const Row& row) const;
    /// Whether an event has a length. One with none gets a warning, and one that ends before it starts an Error.
    bool hasLength(Interval time, const Row& row, AnnotationFile& file) const;
};

/// Empty beyond the row's end.
std::string_view cellAt(const Row& row, std::optional<std::size_t> column);

/// The rows that come from one of the documents or observations in an export.
struct Document {
    std::string name;
    std::vector<LinkedMedium> media;
    std::vector<Row> rows;
};

/// The only document, or the one that the options name. Throws Question if they name none.
Document chosenDocument(std::vector<Document> documents, const EventTable& table, AnnotationFile& file);

/// Collects annotations into tiers, in the order in which the tiers appear.
class TierCollector {
public:
    void add(std::string_view tier, Annotation annotation);
    /// Adds their events to a file, as one rater's. ELAN can repeat a value on the rows of the annotations that it
    /// spans, and those repeats are dropped.
    void finish(const EventTable& table, AnnotationFile& file);

private:
    std::vector<Tier> m_tiers;
    std::map<std::string, std::size_t> m_places;
};

} // namespace fogscope::elan
