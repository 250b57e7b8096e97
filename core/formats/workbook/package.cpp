#include "core/formats/workbook/package.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/limits.h"

#include <zip.h>

namespace fogscope::workbook {

std::string_view Part::read()
{
    m_block.resize(1 << 17);
    const zip_int64_t size = zip_fread(m_file.get(), m_block.data(), m_block.size());
    if (size < 0)
        fail("{} is damaged: {}.", m_fileName, lowered(zip_file_strerror(m_file.get())));
    m_done += std::size_t(size);
    if (m_done > m_size)
        fail("{} is damaged: a part of it unpacks to more than it states.", m_fileName);
    return {m_block.data(), std::size_t(size)};
}

Package::Package(const std::filesystem::path& path) : m_fileName(displayName(path))
{
    zip_t* archive = zip_open(path.c_str(), ZIP_RDONLY, nullptr);
    if (!archive)
        fail("{} is damaged or cut short: a workbook cannot be read without the index at its end.", m_fileName);
    m_archive.reset(archive, zip_discard);
}

bool Package::has(const std::string& name) const
{
    return zip_name_locate(m_archive.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

Part Package::open(const std::string& name, std::size_t limit) const
{
    zip_stat_t status;
    if (zip_stat(m_archive.get(), name.c_str(), ZIP_FL_NOCASE, &status) != 0)
        fail("{} is not an Excel workbook: it has no {}. Save it as .xlsx or as CSV.", m_fileName, name);
    if (status.size > limit)
        fail("{} would unpack to more than {} MiB, which is the limit. Save it as CSV.", m_fileName, limit >> 20);
    zip_file_t* file = zip_fopen_index(m_archive.get(), status.index, 0);
    if (!file)
        fail("{} cannot be unpacked: {}.", m_fileName, lowered(zip_strerror(m_archive.get())));
    Part part;
    part.m_file.reset(file, [archive = m_archive](zip_file_t* open) { zip_fclose(open); });
    part.m_fileName = m_fileName;
    part.m_size = status.size;
    return part;
}

std::string Package::contents(const std::string& name) const
{
    Part part = open(name, limits::workbookIndexBytes);
    std::string bytes;
    for (std::string_view block = part.read(); !block.empty(); block = part.read())
        bytes += block;
    return bytes;
}

} // namespace fogscope::workbook
