#include "core/formats/matlab/cut_struct.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/formats/limits.h"
#include "core/formats/text/text_decoding.h"

#include <matio.h>
#include <zlib.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <memory>

namespace fogscope::matlab {
namespace {

/// 0 past the end.
template <typename Number>
double storedNumber(std::string_view bytes, std::size_t index)
{
    Number number{};
    if (index < bytes.size() / sizeof(Number))
        std::memcpy(&number, bytes.data() + index * sizeof(Number), sizeof(Number));
    return double(number);
}

std::size_t storedWord(std::string_view bytes, std::size_t index)
{
    return std::size_t(storedNumber<std::uint32_t>(bytes, index));
}

struct DataElement {
    std::size_t type = 0;
    /// As much of it as the file holds.
    std::string_view data;
};

/// Takes the next element off `bytes`. One of up to four bytes shares a word with its type, and others fill eight.
DataElement takeElement(std::string_view& bytes)
{
    const std::size_t first = storedWord(bytes, 0);
    const bool isSmall = first >> 16 != 0;
    const std::size_t size = isSmall ? std::min<std::size_t>(first >> 16, 4) : storedWord(bytes, 1);
    const DataElement element{first & 0xFFFF, bytes.substr(std::min<std::size_t>(isSmall ? 4 : 8, bytes.size()), size)};
    bytes.remove_prefix(std::min(bytes.size(), isSmall ? 8 : 8 + (size + 7) / 8 * 8));
    return element;
}

std::string inflatedStart(std::string_view packed)
{
    z_stream stream{};
    if (inflateInit(&stream) != Z_OK)
        return {};
    const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
    stream.avail_in = uInt(packed.size());
    std::string bytes;
    std::string piece(1 << 16, '\0');
    for (int status = Z_OK; status == Z_OK;) {
        if (bytes.size() > limits::unpackedBytes)
            fail("it would unpack to more than {} MiB, which is the limit", limits::unpackedBytes >> 20);
        stream.next_out = reinterpret_cast<Bytef*>(piece.data());
        stream.avail_out = uInt(piece.size());
        status = inflate(&stream, Z_NO_FLUSH);
        if (status == Z_DATA_ERROR)
            return {};
        bytes.append(piece, 0, piece.size() - stream.avail_out);
    }
    return bytes;
}

/// MATLAB stores doubles in the smallest type that holds them. Empty unless all are there.
std::vector<std::vector<double>> columnsOfElement(const DataElement& numbers, std::size_t rows, std::size_t width)
{
    using Type = std::pair<std::size_t, double (*)(std::string_view, std::size_t)>;
    static const std::map<std::size_t, Type> types{
        {MAT_T_INT8, {1, storedNumber<std::int8_t>}},   {MAT_T_UINT8, {1, storedNumber<std::uint8_t>}},
        {MAT_T_INT16, {2, storedNumber<std::int16_t>}}, {MAT_T_UINT16, {2, storedNumber<std::uint16_t>}},
        {MAT_T_INT32, {4, storedNumber<std::int32_t>}}, {MAT_T_UINT32, {4, storedNumber<std::uint32_t>}},
        {MAT_T_INT64, {8, storedNumber<std::int64_t>}}, {MAT_T_UINT64, {8, storedNumber<std::uint64_t>}},
        {MAT_T_SINGLE, {4, storedNumber<float>}},       {MAT_T_DOUBLE, {8, storedNumber<double>}}};
    const auto type = types.find(numbers.type);
    if (type == types.end() || rows * width == 0 || rows * width != numbers.data.size() / type->second.first ||
        std::min(rows, width) > limits::columns)
        return {};
    std::vector columns(std::min(rows, width), std::vector<double>(std::max(rows, width)));
    for (std::size_t c = 0; c < columns.size(); ++c) {
        for (std::size_t i = 0; i < columns[c].size(); ++i)
            columns[c][i] = type->second.second(numbers.data, rows >= width ? c * rows + i : i * rows + c);
    }
    return columns;
}

/// A matrix holds its flags, its dimensions, its name, and then its numbers or its fields' names and values.
void collectArrays(DataElement matrix, std::string name, std::size_t depth, std::vector<Variable>& arrays)
{
    if (matrix.type != MAT_T_MATRIX || depth > limits::nesting)
        return;
    const std::size_t flags = storedWord(takeElement(matrix.data).data, 0);
    const std::string_view size = takeElement(matrix.data).data;
    name += decodeName(takeElement(matrix.data).data.substr(0, 64));
    const std::size_t kind = flags & (0xFF | MAT_F_COMPLEX);
    if (size.size() != 8)
        return;
    if (kind == MAT_C_STRUCT && storedWord(size, 0) == 1 && storedWord(size, 1) == 1) {
        const std::size_t length = storedWord(takeElement(matrix.data).data, 0);
        const std::string_view fields = takeElement(matrix.data).data;
        for (std::size_t at = 0; length > 0 && length <= 256 && at < fields.size() && !matrix.data.empty();
             at += length)
            collectArrays(takeElement(matrix.data), name + "." + decodeName(fields.substr(at, length)), depth + 1,
                          arrays);
    } else if (kind >= MAT_C_DOUBLE && kind <= MAT_C_UINT64) {
        auto columns = columnsOfElement(takeElement(matrix.data), storedWord(size, 0), storedWord(size, 1));
        if (!columns.empty())
            arrays.push_back({name, columns.front().size(), std::move(columns)});
    }
}

} // namespace

std::vector<Variable> arraysBeforeCut(const std::filesystem::path& path, std::size_t at)
{
    const std::string file = readBytes(path, limits::unpackedBytes);
    if (at >= file.size() || !std::string_view(file).substr(0, 128).ends_with("IM"))
        return {};
    std::string_view bytes = std::string_view(file).substr(at);
    DataElement variable = takeElement(bytes);
    std::string unpacked;
    if (variable.type == MAT_T_COMPRESSED) {
        unpacked = inflatedStart(variable.data);
        bytes = unpacked;
        variable = takeElement(bytes);
    }
    std::vector<Variable> arrays;
    collectArrays(variable, {}, 0, arrays);
    return arrays;
}

} // namespace fogscope::matlab
