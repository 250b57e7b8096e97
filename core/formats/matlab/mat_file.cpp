#include "core/formats/matlab/mat_file.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/dataset/hdf5.h"
#include "core/formats/limits.h"
#include "core/formats/matlab/cut_struct.h"
#include "core/formats/text/text_decoding.h"

#include <matio.h>

#include <array>
#include <fstream>
#include <map>
#include <optional>

namespace fogscope::matlab {
namespace {

using VariableHandle = std::unique_ptr<matvar_t, void (*)(matvar_t*)>;

/// The library's last error message, which it would otherwise print. Guarded by the HDF5 lock.
std::string& lastComplaint()
{
    static std::string complaint;
    return complaint;
}

/// Where a file ends within a variable. The library would fill the rest of that one with zeros.
struct Cut {
    std::size_t wholeVariables = 0;
    /// The byte at which the next one starts.
    std::size_t at = 0;
};

/// Nothing for a whole file, or one that is not of version 5 to 7.
std::optional<Cut> cutIn(mat_t* opened, const std::filesystem::path& path)
{
    if (Mat_GetVersion(opened) != MAT_FT_MAT5)
        return std::nullopt;
    const std::size_t size = InputFile(path).size();
    const bool isLittleEndian = readBytes(path, 128).ends_with("IM");
    std::ifstream file(path, std::ios::binary);
    std::size_t count = 0;
    for (std::size_t at = 128; at < size; ++count) {
        std::array<char, 8> tag{};
        file.seekg(std::streamoff(at)).read(tag.data(), tag.size());
        std::size_t bytes = 0;
        for (std::size_t i = 0; i < 4; ++i)
            bytes = bytes << 8 | static_cast<unsigned char>(tag.at(isLittleEndian ? 7 - i : 4 + i));
        if (at + tag.size() + bytes > size)
            return Cut{count, at};
        at += tag.size() + bytes;
    }
    return std::nullopt;
}

double elementsIn(const matvar_t& variable)
{
    double count = variable.dims ? 1 : 0;
    for (int i = 0; variable.dims && i < variable.rank; ++i)
        count *= double(variable.dims[i]);
    return count;
}

/// Calls `visit` with a variable that is no struct or cell, or with all those within it.
template <typename Visit>
void forEachLeaf(matvar_t* variable, const std::string& name, std::size_t depth, const Visit& visit)
{
    if (!variable)
        return;
    if (depth > limits::nesting)
        fail("its structs are nested more than {} levels deep, which is the limit", limits::nesting);
    const bool isStruct = variable->class_type == MAT_C_STRUCT;
    if (!isStruct && variable->class_type != MAT_C_CELL)
        return visit(*variable, name);
    const auto count = variable->data ? std::size_t(std::min(elementsIn(*variable), double(limits::columns))) : 0;
    for (std::size_t i = 0; i < count; ++i) {
        if (!isStruct)
            forEachLeaf(Mat_VarGetCell(variable, int(i)), fmt::format("{}{{{}}}", name, i + 1), depth + 1, visit);
        char* const* fields = isStruct ? Mat_VarGetStructFieldnames(variable) : nullptr;
        for (std::size_t f = 0; fields && f < Mat_VarGetNumberOfFields(variable); ++f) {
            const std::string element = count == 1 ? name : fmt::format("{}({})", name, i + 1);
            forEachLeaf(Mat_VarGetStructFieldByIndex(variable, f, i),
                        element + "." + decodeName(fields[f] ? fields[f] : ""), depth + 1, visit);
        }
    }
}

template <typename Number>
std::vector<std::vector<double>> columnsAs(const matvar_t& matrix)
{
    const std::size_t rows = matrix.dims[0];
    const std::size_t width = matrix.dims[1];
    if (matrix.nbytes < rows * width * sizeof(Number))
        return {};
    const auto* numbers = static_cast<const Number*>(matrix.data);
    std::vector columns(std::min(rows, width), std::vector<double>(std::max(rows, width)));
    for (std::size_t c = 0; c < columns.size(); ++c) {
        for (std::size_t i = 0; i < columns[c].size(); ++i)
            columns[c][i] = double(numbers[rows >= width ? c * rows + i : i * rows + c]);
    }
    return columns;
}

std::vector<std::vector<double>> columnsOfMatrix(const matvar_t& matrix)
{
    static const std::map<matio_classes, std::vector<std::vector<double>> (*)(const matvar_t&)> converters{
        {MAT_C_DOUBLE, columnsAs<double>},      {MAT_C_SINGLE, columnsAs<float>},
        {MAT_C_INT8, columnsAs<std::int8_t>},   {MAT_C_UINT8, columnsAs<std::uint8_t>},
        {MAT_C_INT16, columnsAs<std::int16_t>}, {MAT_C_UINT16, columnsAs<std::uint16_t>},
        {MAT_C_INT32, columnsAs<std::int32_t>}, {MAT_C_UINT32, columnsAs<std::uint32_t>},
        {MAT_C_INT64, columnsAs<std::int64_t>}, {MAT_C_UINT64, columnsAs<std::uint64_t>}};
    const auto converter = converters.find(matrix.class_type);
    if (converter == converters.end() || matrix.isComplex || matrix.rank != 2 || !matrix.data || !matrix.dims ||
        std::min(matrix.dims[0], matrix.dims[1]) > limits::columns)
        return {};
    return converter->second(matrix);
}

/// The names of the first `count` variables, once their sizes are known to be within the limit.
std::vector<std::string> checkedNames(mat_t* file, std::size_t count)
{
    std::vector<std::string> names;
    double bytes = 0;
    while (names.size() < count) {
        const VariableHandle info(Mat_VarReadNextInfo(file), Mat_VarFree);
        if (!info)
            break;
        forEachLeaf(info.get(), "", 0,
                    [&](const matvar_t& leaf, const std::string&) { bytes += sizeof(double) * elementsIn(leaf); });
        if (bytes > double(limits::unpackedBytes))
            fail("it would unpack to more than {} MiB, which is the limit", limits::unpackedBytes >> 20);
        names.emplace_back(info->name ? info->name : "");
    }
    return names;
}

using FileHandle = std::unique_ptr<mat_t, int (*)(mat_t*)>;

/// The caller holds the HDF5 lock, since version 7.3 is HDF5.
FileHandle openMatFile(const std::filesystem::path& path)
{
    lastComplaint().clear();
    Mat_LogInitFunc("matio", [](int /*level*/, char* message) { lastComplaint() = message; });
    FileHandle file(Mat_Open(path.c_str(), MAT_ACC_RDONLY), Mat_Close);
    if (!file)
        fail("it is damaged or cut short");
    return file;
}

MatFile readVariables(const std::filesystem::path& path, const std::function<bool(const std::string&)>& isWanted,
                      bool readsCutStruct, const Progress& progress)
{
    const auto lock = hdf5::lockLibrary();
    const FileHandle file = openMatFile(path);
    const auto cut = cutIn(file.get(), path);
    const std::vector<std::string> names = checkedNames(file.get(), cut ? cut->wholeVariables : limits::columns);

    MatFile read;
    if (cut && readsCutStruct) {
        read.variables = arraysBeforeCut(path, cut->at);
        std::erase_if(read.variables, [&](const Variable& variable) { return !isWanted(variable.name); });
        read.warnings.push_back(say("{} is cut short. The arrays before the cut could be read.", displayName(path)));
    } else if (cut) {
        read.warnings.push_back(say("{} is cut short. Its first {} could be read.", displayName(path),
                                    counted(cut->wholeVariables, "variable")));
    }
    Mat_Rewind(file.get());
    for (std::size_t i = 0; i < names.size(); ++i) {
        lastComplaint().clear();
        const VariableHandle variable(Mat_VarReadNext(file.get()), Mat_VarFree);
        const std::string name = decodeName(names[i]);
        if (!variable || !lastComplaint().empty()) {
            read.warnings.push_back(
                say("{}: the variable {} is damaged or of a kind that cannot be read, and was left out.",
                    displayName(path), name));
            continue;
        }
        // MATLAB keeps the contents of its objects in a variable with no name.
        forEachLeaf(name.empty() ? nullptr : variable.get(), name, 0,
                    [&](const matvar_t& leaf, const std::string& leafName) {
                        if (!isWanted(leafName))
                            return;
                        if (auto columns = columnsOfMatrix(leaf); !columns.empty())
                            read.variables.push_back({leafName, columns.front().size(), std::move(columns)});
                    });
        progress.report(double(i + 1) / double(names.size()));
    }
    return read;
}

} // namespace

MatFile readMatFile(const std::filesystem::path& path, const Progress& progress)
{
    try {
        return readVariables(
            path, [](const std::string&) { return true; }, false, progress);
    } catch (const Error& error) {
        fail("{} cannot be read: {}.", displayName(path), error.what());
    }
}

MatFile readMatArrays(const std::filesystem::path& path, const std::function<bool(const std::string&)>& isWanted,
                      const Progress& progress)
{
    try {
        return readVariables(path, isWanted, true, progress);
    } catch (const Error& error) {
        fail("{} cannot be read: {}.", displayName(path), error.what());
    }
}

std::vector<std::string> arrayNames(const std::filesystem::path& path)
{
    try {
        const auto lock = hdf5::lockLibrary();
        const FileHandle file = openMatFile(path);
        const auto cut = cutIn(file.get(), path);
        std::vector<std::string> names;
        for (std::size_t i = 0; i < (cut ? cut->wholeVariables : limits::columns); ++i) {
            const VariableHandle info(Mat_VarReadNextInfo(file.get()), Mat_VarFree);
            if (!info)
                break;
            forEachLeaf(info.get(), decodeName(info->name ? info->name : ""), 0,
                        [&](const matvar_t&, const std::string& name) { names.push_back(name); });
        }
        if (cut)
            std::ranges::transform(arraysBeforeCut(path, cut->at), std::back_inserter(names), &Variable::name);
        return names;
    } catch (const Error& error) {
        fail("{} cannot be read: {}.", displayName(path), error.what());
    }
}

} // namespace fogscope::matlab
