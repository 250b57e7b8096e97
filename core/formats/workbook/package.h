#pragma once

#include <filesystem>
#include <memory>
#include <string>

struct zip;
struct zip_file;

namespace fogscope::workbook {

/// One file in a package, unpacked as it is read.
class Part {
public:
    /// The next piece, which lasts until the next call. Empty at the end. Throws Error.
    std::string_view read();
    double fractionRead() const { return m_size > 0 ? double(m_done) / double(m_size) : 1; }

private:
    friend class Package;

    std::shared_ptr<zip_file> m_file;
    std::string m_fileName;
    std::string m_block;
    std::size_t m_size = 0;
    std::size_t m_done = 0;
};

/// The zip archive that a workbook is. Every failure throws Error with the cause.
class Package {
public:
    explicit Package(const std::filesystem::path& path);

    const std::string& fileName() const { return m_fileName; }
    bool has(const std::string& name) const;
    /// Refuses a part that would unpack to more than `limit` bytes.
    Part open(const std::string& name, std::size_t limit) const;
    std::string contents(const std::string& name) const;

private:
    std::string m_fileName;
    std::shared_ptr<zip> m_archive;
};

} // namespace fogscope::workbook
