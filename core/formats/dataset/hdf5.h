#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <vector>

/// A thin owner of HDF5's handles. Every call takes one lock, since the library may not be thread-safe, and
/// every failure throws Error with the library's own cause.
namespace fogscope::hdf5 {

/// Acquires that lock, for use around other libraries that call HDF5.
[[nodiscard]] std::unique_lock<std::recursive_mutex> lockLibrary();

/// A file's root, a group or a dataset. Copies share the handle.
class Node {
public:
    static Node createFile(const std::filesystem::path& path);
    static Node openFile(const std::filesystem::path& path);
    /// Writes everything out, so that a full disk is reported here and not lost in closing.
    void flush() const;

    Node createGroup(const std::string& name) const;
    Node open(const std::string& name) const;
    /// Copies a group of another file, with all that is in it, under the same name.
    void copyFrom(const Node& parent, const std::string& name, int depth = 0) const;
    bool has(const std::string& name) const;
    /// In the order in which they were made, where the file records it.
    std::vector<std::string> children() const;

    /// A chunked and deflated dataset of float64, [rows] or, if `columns` is not 0, [rows, columns].
    Node createNumbers(const std::string& name, std::size_t rows, std::size_t columns) const;
    /// Writes whole rows of a dataset from `createNumbers`.
    void writeRows(std::size_t firstRow, std::span<const double> values) const;
    Node write(const std::string& name, std::span<const double> values) const;
    Node write(const std::string& name, std::span<const unsigned char> values) const;
    Node write(const std::string& name, const std::vector<std::string>& texts) const;

    std::vector<std::size_t> shape() const;
    bool holdsText() const;
    /// Row by row.
    std::vector<double> readNumbers() const;
    /// The same for up to `chunkRows` rows of a table.
    std::vector<double> readRows(std::size_t firstRow) const;
    std::vector<std::string> readTexts() const;
    /// One field of each record of a compound dataset.
    std::vector<double> readNumberField(const std::string& field) const;
    std::vector<std::string> readTextField(const std::string& field) const;

    void setAttribute(const std::string& name, double value) const;
    void setAttribute(const std::string& name, int value) const;
    void setAttribute(const std::string& name, const std::string& text) const;
    void setAttribute(const std::string& name, const std::vector<std::string>& texts) const;
    bool hasAttribute(const std::string& name) const;
    double numberAttribute(const std::string& name) const;
    std::string textAttribute(const std::string& name) const;
    std::vector<std::string> textsAttribute(const std::string& name) const;

private:
    explicit Node(std::shared_ptr<const std::int64_t> handle) : m_handle(std::move(handle)) {}

    std::shared_ptr<const std::int64_t> m_handle;
};

/// How many rows a chunk holds. Writing that many at a time compresses each chunk once.
inline constexpr std::size_t chunkRows = 4096;

/// Makes text safe as the name of a group or dataset, where "/" and a lone "." have special meanings.
std::string safeName(std::string text);

} // namespace fogscope::hdf5
