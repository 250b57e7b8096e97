#include "core/formats/dataset/hdf5.h"

#include "core/base/error.h"
#include "core/formats/limits.h"

#include <hdf5.h>

#include <algorithm>
#include <array>
#include <mutex>

namespace fogscope::hdf5 {
namespace {

using Handle = std::shared_ptr<const hid_t>;

/// The innermost cause on the library's error stack, cut down to the system's own message if it quotes one.
std::string lastCause()
{
    std::string cause;
    const auto keepFirst = [](unsigned depth, const H5E_error2_t* error, void* text) -> herr_t {
        if (depth == 0 && error->desc)
            *static_cast<std::string*>(text) = error->desc;
        return 0;
    };
    H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keepFirst, &cause);
    constexpr std::string_view quote = "error message = '";
    if (const std::size_t at = cause.find(quote); at != std::string::npos)
        return cause.substr(at + quote.size(), cause.find('\'', at + quote.size()) - at - quote.size());
    if (cause.starts_with("truncated file"))
        return "it is cut short, and HDF5 cannot be read in part";
    return cause.empty() ? "the HDF5 library gave no cause" : cause;
}

template <typename Status>
Status checked(Status status)
{
    if (status < 0)
        throw Error(lastCause());
    return status;
}

Handle own(hid_t id)
{
    return {new hid_t(checked(id)), [](const hid_t* handle) {
                const auto lock = lockLibrary();
                H5Idec_ref(*handle);
                delete handle;
            }};
}

Handle textType()
{
    Handle type = own(H5Tcopy(H5T_C_S1));
    checked(H5Tset_size(*type, H5T_VARIABLE));
    checked(H5Tset_cset(*type, H5T_CSET_UTF8));
    return type;
}

Handle utf8Links()
{
    Handle properties = own(H5Pcreate(H5P_LINK_CREATE));
    checked(H5Pset_char_encoding(*properties, H5T_CSET_UTF8));
    return properties;
}

Handle spaceOf(const std::vector<hsize_t>& shape)
{
    return own(shape.empty() ? H5Screate(H5S_SCALAR) : H5Screate_simple(int(shape.size()), shape.data(), nullptr));
}

std::vector<const char*> pointersTo(const std::vector<std::string>& texts)
{
    std::vector<const char*> pointers(texts.size());
    std::ranges::transform(texts, pointers.begin(), [](const std::string& text) { return text.c_str(); });
    return pointers;
}

Handle createDataset(hid_t parent, const std::string& name, hid_t type, const std::vector<hsize_t>& shape)
{
    const Handle properties = own(H5Pcreate(H5P_DATASET_CREATE));
    checked(H5Pset_obj_track_times(*properties, false));
    if (shape.front() > 0) {
        std::vector<hsize_t> chunk = shape;
        chunk.front() = std::min<hsize_t>(chunk.front(), chunkRows);
        checked(H5Pset_chunk(*properties, int(chunk.size()), chunk.data()));
        checked(H5Pset_deflate(*properties, 1));
    }
    // With no chunk cache each write reaches the file at once, and reports its own failure.
    const Handle access = own(H5Pcreate(H5P_DATASET_ACCESS));
    checked(H5Pset_chunk_cache(*access, 0, 0, 1));
    return own(H5Dcreate2(parent, name.c_str(), type, *spaceOf(shape), *utf8Links(), *properties, *access));
}

Handle writeDataset(hid_t parent, const std::string& name, hid_t type, std::size_t size, const void* data)
{
    Handle dataset = createDataset(parent, name, type, {size});
    if (size > 0)
        checked(H5Dwrite(*dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, data));
    return dataset;
}

void writeAttribute(hid_t owner, const std::string& name, hid_t type, const std::vector<hsize_t>& shape,
                    const void* data)
{
    const Handle attribute = own(H5Acreate2(owner, name.c_str(), type, *spaceOf(shape), H5P_DEFAULT, H5P_DEFAULT));
    if (data)
        checked(H5Awrite(*attribute, type, data));
}

std::size_t sizeOf(const Handle& space, std::size_t bytesEach = sizeof(double))
{
    const auto count = std::size_t(checked(H5Sget_simple_extent_npoints(*space)));
    if (count > limits::hdf5DatasetBytes / std::max<std::size_t>(bytesEach, 1))
        fail("a dataset in it would unpack to more than {} GiB, which is the limit", limits::hdf5DatasetBytes >> 30);
    return count;
}

/// A dataset's extent, once it is known that the file holds that much. Deflate packs by at most 1032 to 1.
Handle storedSpace(hid_t dataset)
{
    Handle space = own(H5Dget_space(dataset));
    const double bytes = double(sizeOf(space)) * double(H5Tget_size(*own(H5Dget_type(dataset))));
    if (bytes > 1100 * double(H5Dget_storage_size(dataset)) + (1 << 24))
        fail("a dataset in it states far more values than it holds");
    return space;
}

Handle typeOfField(hid_t dataset, const std::string& field)
{
    const Handle record = own(H5Dget_type(dataset));
    const int index = H5Tget_class(*record) == H5T_COMPOUND ? H5Tget_member_index(*record, field.c_str()) : -1;
    if (index < 0)
        fail("a table in it has no field {}", field);
    return own(H5Tget_member_type(*record, unsigned(index)));
}

herr_t readField(hid_t dataset, const std::string& field, hid_t type, void* buffer)
{
    const Handle record = own(H5Tcreate(H5T_COMPOUND, H5Tget_size(type)));
    checked(H5Tinsert(*record, field.c_str(), 0, type));
    return H5Dread(dataset, *record, H5S_ALL, H5S_ALL, H5P_DEFAULT, buffer);
}

/// Reads strings through `read(memoryType, buffer)`.
template <typename Read>
std::vector<std::string> readStrings(const Handle& storedType, const Handle& space, Read read)
{
    if (H5Tget_class(*storedType) != H5T_STRING)
        throw Error("text was expected where there is none");
    if (H5Tis_variable_str(*storedType) <= 0) {
        const std::size_t width = H5Tget_size(*storedType);
        std::string bytes(sizeOf(space, width) * width, '\0');
        if (!bytes.empty())
            checked(read(*storedType, bytes.data()));
        std::vector<std::string> texts;
        for (std::size_t at = 0; at < bytes.size(); at += width)
            texts.push_back(bytes.substr(at, std::min(width, bytes.find('\0', at) - at)));
        return texts;
    }
    std::vector<char*> pointers(sizeOf(space));
    if (!pointers.empty())
        checked(read(*own(H5Tget_native_type(*storedType, H5T_DIR_DEFAULT)), pointers.data()));
    std::vector<std::string> texts;
    for (char* pointer : pointers) {
        texts.emplace_back(pointer ? pointer : "");
        H5free_memory(pointer);
    }
    return texts;
}

void copyAttributes(hid_t from, hid_t to)
{
    std::vector<std::string> names;
    const auto collect = [](hid_t, const char* name, const H5A_info_t*, void* list) -> herr_t {
        static_cast<std::vector<std::string>*>(list)->emplace_back(name);
        return 0;
    };
    checked(H5Aiterate2(from, H5_INDEX_NAME, H5_ITER_INC, nullptr, collect, &names));
    for (const std::string& name : names) {
        const Handle original = own(H5Aopen(from, name.c_str(), H5P_DEFAULT));
        const Handle type = own(H5Tget_native_type(*own(H5Aget_type(*original)), H5T_DIR_DEFAULT));
        const Handle space = own(H5Aget_space(*original));
        const Handle copy = own(H5Acreate2(to, name.c_str(), *type, *space, H5P_DEFAULT, H5P_DEFAULT));
        std::vector<char> values(sizeOf(space) * H5Tget_size(*type));
        if (values.empty())
            continue;
        checked(H5Aread(*original, *type, values.data()));
        const herr_t written = H5Awrite(*copy, *type, values.data());
        H5Dvlen_reclaim(*type, *space, H5P_DEFAULT, values.data());
        checked(written);
    }
}

Handle fileAccess()
{
    Handle access = own(H5Pcreate(H5P_FILE_ACCESS));
    // Files are written under a name of their own and then renamed, and shared drives often cannot lock.
    checked(H5Pset_file_locking(*access, false, true));
    return access;
}

} // namespace

std::unique_lock<std::recursive_mutex> lockLibrary()
{
    static std::recursive_mutex mutex;
    std::unique_lock lock(mutex);
    // After a close that failed on a full disk, the library's own clean-up at exit crashes.
    static const herr_t noCleanUp = H5dont_atexit();
    static_cast<void>(noCleanUp);
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
    return lock;
}

Node Node::createFile(const std::filesystem::path& path)
{
    const auto lock = lockLibrary();
    const Handle properties = own(H5Pcreate(H5P_FILE_CREATE));
    checked(H5Pset_obj_track_times(*properties, false));
    const Handle access = fileAccess();
    // Attributes above 64 KiB, such as the names of thousands of channels, need the format of HDF5 1.8.
    checked(H5Pset_libver_bounds(*access, H5F_LIBVER_V18, H5F_LIBVER_V18));
    return Node(own(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, *properties, *access)));
}

Node Node::openFile(const std::filesystem::path& path)
{
    const auto lock = lockLibrary();
    return Node(own(H5Fopen(path.c_str(), H5F_ACC_RDONLY, *fileAccess())));
}

void Node::flush() const
{
    const auto lock = lockLibrary();
    checked(H5Fflush(*m_handle, H5F_SCOPE_GLOBAL));
}

Node Node::createGroup(const std::string& name) const
{
    const auto lock = lockLibrary();
    const Handle properties = own(H5Pcreate(H5P_GROUP_CREATE));
    checked(H5Pset_obj_track_times(*properties, false));
    checked(H5Pset_link_creation_order(*properties, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED));
    return Node(own(H5Gcreate2(*m_handle, name.c_str(), *utf8Links(), *properties, H5P_DEFAULT)));
}

Node Node::open(const std::string& name) const
{
    const auto lock = lockLibrary();
    return Node(own(H5Oopen(*m_handle, name.c_str(), H5P_DEFAULT)));
}

void Node::copyFrom(const Node& parent, const std::string& name, int depth) const
{
    const auto lock = lockLibrary();
    // HDF5 1.10 crashes on copying an object with many attributes of text, so those are copied here.
    const Node from = parent.open(name);
    if (H5Iget_type(*from.m_handle) == H5I_GROUP) {
        const Node group = createGroup(name);
        for (const std::string& child : from.children())
            group.copyFrom(from, child, depth < 32 ? depth + 1 : throw Error("its groups are nested too deeply"));
    } else {
        const Handle options = own(H5Pcreate(H5P_OBJECT_COPY));
        checked(H5Pset_copy_object(*options, H5O_COPY_WITHOUT_ATTR_FLAG));
        checked(H5Ocopy(*parent.m_handle, name.c_str(), *m_handle, name.c_str(), *options, *utf8Links()));
    }
    copyAttributes(*from.m_handle, *open(name).m_handle);
}

bool Node::has(const std::string& name) const
{
    const auto lock = lockLibrary();
    return H5Lexists(*m_handle, name.c_str(), H5P_DEFAULT) > 0;
}

std::vector<std::string> Node::children() const
{
    const auto lock = lockLibrary();
    std::vector<std::string> names;
    const auto collect = [](hid_t, const char* name, const H5L_info_t*, void* list) -> herr_t {
        static_cast<std::vector<std::string>*>(list)->emplace_back(name);
        return 0;
    };
    if (H5Literate(*m_handle, H5_INDEX_CRT_ORDER, H5_ITER_INC, nullptr, collect, &names) < 0) {
        names.clear();
        checked(H5Literate(*m_handle, H5_INDEX_NAME, H5_ITER_INC, nullptr, collect, &names));
    }
    return names;
}

Node Node::createNumbers(const std::string& name, std::size_t rows, std::size_t columns) const
{
    const auto lock = lockLibrary();
    using Shape = std::vector<hsize_t>;
    return Node(createDataset(*m_handle, name, H5T_IEEE_F64LE, columns == 0 ? Shape{rows} : Shape{rows, columns}));
}

void Node::writeRows(std::size_t firstRow, std::span<const double> values) const
{
    const auto lock = lockLibrary();
    const std::vector<std::size_t> whole = shape();
    std::vector<hsize_t> count(whole.begin(), whole.end());
    count.front() = values.size() / (whole.size() > 1 ? whole[1] : 1);
    const std::array<hsize_t, 2> start{firstRow, 0};
    const Handle target = own(H5Dget_space(*m_handle));
    checked(H5Sselect_hyperslab(*target, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr));
    checked(H5Dwrite(*m_handle, H5T_NATIVE_DOUBLE, *spaceOf(count), *target, H5P_DEFAULT, values.data()));
}

Node Node::write(const std::string& name, std::span<const double> values) const
{
    const auto lock = lockLibrary();
    return Node(writeDataset(*m_handle, name, H5T_NATIVE_DOUBLE, values.size(), values.data()));
}

Node Node::write(const std::string& name, std::span<const unsigned char> values) const
{
    const auto lock = lockLibrary();
    return Node(writeDataset(*m_handle, name, H5T_NATIVE_UINT8, values.size(), values.data()));
}

Node Node::write(const std::string& name, const std::vector<std::string>& texts) const
{
    const auto lock = lockLibrary();
    return Node(writeDataset(*m_handle, name, *textType(), texts.size(), pointersTo(texts).data()));
}

std::vector<std::size_t> Node::shape() const
{
    const auto lock = lockLibrary();
    const Handle space = own(H5Dget_space(*m_handle));
    std::vector<hsize_t> extents(std::size_t(checked(H5Sget_simple_extent_ndims(*space))));
    checked(H5Sget_simple_extent_dims(*space, extents.data(), nullptr));
    return {extents.begin(), extents.end()};
}

bool Node::holdsText() const
{
    const auto lock = lockLibrary();
    return H5Tget_class(*own(H5Dget_type(*m_handle))) == H5T_STRING;
}

std::vector<double> Node::readNumbers() const
{
    const auto lock = lockLibrary();
    std::vector<double> values(sizeOf(storedSpace(*m_handle)));
    if (!values.empty())
        checked(H5Dread(*m_handle, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()));
    return values;
}

std::vector<double> Node::readRows(std::size_t firstRow) const
{
    const auto lock = lockLibrary();
    const std::vector<std::size_t> whole = shape();
    const Handle source = own(H5Dget_space(*m_handle));
    if (sizeOf(source) == 0 || whole.size() != 2 || firstRow >= whole[0])
        return {};
    const std::vector<hsize_t> count{std::min(chunkRows, whole[0] - firstRow), whole[1]};
    const std::array<hsize_t, 2> start{firstRow, 0};
    std::vector<double> values(count[0] * count[1]);
    checked(H5Sselect_hyperslab(*source, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr));
    checked(H5Dread(*m_handle, H5T_NATIVE_DOUBLE, *spaceOf(count), *source, H5P_DEFAULT, values.data()));
    return values;
}

std::vector<std::string> Node::readTexts() const
{
    const auto lock = lockLibrary();
    return readStrings(own(H5Dget_type(*m_handle)), own(H5Dget_space(*m_handle)), [&](hid_t type, void* buffer) {
        return H5Dread(*m_handle, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, buffer);
    });
}

std::vector<double> Node::readNumberField(const std::string& field) const
{
    const auto lock = lockLibrary();
    // The library would leave the numbers as they are if there were no such field.
    typeOfField(*m_handle, field);
    std::vector<double> values(sizeOf(storedSpace(*m_handle)));
    if (!values.empty())
        checked(readField(*m_handle, field, H5T_NATIVE_DOUBLE, values.data()));
    return values;
}

std::vector<std::string> Node::readTextField(const std::string& field) const
{
    const auto lock = lockLibrary();
    return readStrings(typeOfField(*m_handle, field), storedSpace(*m_handle),
                       [&](hid_t type, void* buffer) { return readField(*m_handle, field, type, buffer); });
}

void Node::setAttribute(const std::string& name, double value) const
{
    const auto lock = lockLibrary();
    writeAttribute(*m_handle, name, H5T_NATIVE_DOUBLE, {}, &value);
}

void Node::setAttribute(const std::string& name, int value) const
{
    const auto lock = lockLibrary();
    writeAttribute(*m_handle, name, H5T_NATIVE_INT, {}, &value);
}

void Node::setAttribute(const std::string& name, const std::string& text) const
{
    const auto lock = lockLibrary();
    writeAttribute(*m_handle, name, *textType(), {}, std::array{text.c_str()}.data());
}

void Node::setAttribute(const std::string& name, const std::vector<std::string>& texts) const
{
    const auto lock = lockLibrary();
    writeAttribute(*m_handle, name, *textType(), {texts.size()}, pointersTo(texts).data());
}

bool Node::hasAttribute(const std::string& name) const
{
    const auto lock = lockLibrary();
    return H5Aexists(*m_handle, name.c_str()) > 0;
}

double Node::numberAttribute(const std::string& name) const
{
    const auto lock = lockLibrary();
    const Handle attribute = own(H5Aopen(*m_handle, name.c_str(), H5P_DEFAULT));
    if (sizeOf(own(H5Aget_space(*attribute))) != 1)
        fail("the attribute {} is not one number", name);
    double value = 0;
    checked(H5Aread(*attribute, H5T_NATIVE_DOUBLE, &value));
    return value;
}

std::string Node::textAttribute(const std::string& name) const
{
    const std::vector<std::string> texts = textsAttribute(name);
    return texts.empty() ? "" : texts.front();
}

std::vector<std::string> Node::textsAttribute(const std::string& name) const
{
    const auto lock = lockLibrary();
    const Handle attribute = own(H5Aopen(*m_handle, name.c_str(), H5P_DEFAULT));
    return readStrings(own(H5Aget_type(*attribute)), own(H5Aget_space(*attribute)),
                       [&](hid_t type, void* buffer) { return H5Aread(*attribute, type, buffer); });
}

std::string safeName(std::string text)
{
    std::ranges::replace(text, '/', '_');
    return text.empty() || text == "." ? "_" : text;
}

} // namespace fogscope::hdf5
