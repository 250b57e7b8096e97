// MATLAB files and APDM's HDF5. Libraries parse both, so the files are well formed, and only what they hold is random.

#include "core/base/files.h"
#include "core/formats/matlab/matlab_reader.h"
#include "plugins/apdm/apdm_reader.h"
#include "tests/fuzz/any_numbers.h"
#include "tests/fuzz/harness.h"

#include <hdf5.h>
#include <matio.h>

#include <array>

namespace {

std::string anyName(FuzzedDataProvider& input)
{
    const std::string name = input.PickValueInArray({"time", "t", "fs", "acc", "left_ankle_gyro", "fog", "label", ""});
    return name.empty() ? "v" + input.ConsumeRandomLengthString(12) : name;
}

matvar_t* anyVariable(FuzzedDataProvider& input, const std::string& name, int depth)
{
    std::array size{anyLength(input), anyLength(input)};
    const int kind = input.ConsumeIntegralInRange(0, depth < 3 ? 4 : 2);
    if (kind <= 2) {
        return Mat_VarCreate(name.c_str(), std::array{MAT_C_DOUBLE, MAT_C_SINGLE, MAT_C_INT16}.at(kind),
                             std::array{MAT_T_DOUBLE, MAT_T_SINGLE, MAT_T_INT16}.at(kind), 2, size.data(),
                             anyNumbers(input, size[0] * size[1]).data(), 0);
    }
    size = {1, input.ConsumeIntegralInRange<std::size_t>(1, 2)};
    const std::array names{anyName(input), anyName(input) + "2"};
    std::array fields{names[0].c_str(), names[1].c_str()};
    matvar_t* holder = kind == 3 ? Mat_VarCreateStruct(name.c_str(), 2, size.data(), fields.data(), 2)
                                 : Mat_VarCreate(name.c_str(), MAT_C_CELL, MAT_T_CELL, 2, size.data(), nullptr, 0);
    for (std::size_t i = 0; i < size[1]; ++i) {
        if (kind == 4)
            Mat_VarSetCell(holder, int(i), anyVariable(input, "", depth + 1));
        for (std::size_t f = 0; kind == 3 && f < names.size(); ++f)
            Mat_VarSetStructFieldByIndex(holder, f, i, anyVariable(input, names.at(f), depth + 1));
    }
    return holder;
}

void writeMatlab(FuzzedDataProvider& input, const std::filesystem::path& path)
{
    mat_t* file = Mat_CreateVer(path.c_str(), nullptr, MAT_FT_MAT5);
    for (int left = input.ConsumeIntegralInRange(0, 5); left > 0; --left) {
        matvar_t* variable = anyVariable(input, anyName(input), 0);
        Mat_VarWrite(file, variable, MAT_COMPRESSION_NONE);
        Mat_VarFree(variable);
    }
    Mat_Close(file);
}

void writeDataset(FuzzedDataProvider& input, hid_t group, const char* name)
{
    const std::array<hsize_t, 2> size{anyLength(input), anyLength(input)};
    const int rank = input.ConsumeIntegralInRange(0, 2);
    const hid_t space = H5Screate_simple(rank, size.data(), nullptr);
    const hid_t type = input.PickValueInArray({H5T_NATIVE_DOUBLE, H5T_NATIVE_UINT64, H5T_C_S1});
    const hid_t dataset = H5Dcreate2(group, name, type, space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT,
             anyNumbers(input, std::size_t(H5Sget_simple_extent_npoints(space))).data());
    H5Dclose(dataset);
    H5Sclose(space);
}

void writeLabel(FuzzedDataProvider& input, hid_t sensor)
{
    const std::string label = input.ConsumeBool() ? "Left Ankle" : anyName(input);
    const hid_t group = H5Gcreate2(sensor, "Configuration", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    const hid_t type = H5Tcopy(input.ConsumeBool() ? H5T_NATIVE_CHAR : H5T_C_S1);
    H5Tset_size(type, label.size());
    const hid_t space = H5Screate(input.ConsumeBool() ? H5S_NULL : H5S_SCALAR);
    const hid_t attribute = H5Acreate2(group, "Label 0", type, space, H5P_DEFAULT, H5P_DEFAULT);
    H5Awrite(attribute, type, label.data());
    H5Aclose(attribute);
    H5Sclose(space);
    H5Tclose(type);
    H5Gclose(group);
}

/// Up to three texts of four bytes, as the older layout lists its cases and their labels.
void writeList(FuzzedDataProvider& input, hid_t file, const char* name, std::string texts)
{
    texts = input.ConsumeBool() ? texts : input.ConsumeRandomLengthString(12);
    texts.resize(12);
    const auto count = input.ConsumeIntegralInRange<hsize_t>(0, 3);
    const hid_t type = H5Tcopy(input.ConsumeBool() ? H5T_C_S1 : H5T_NATIVE_INT32);
    H5Tset_size(type, 4);
    const hid_t space = H5Screate_simple(1, &count, nullptr);
    const hid_t attribute = H5Acreate2(file, name, type, space, H5P_DEFAULT, H5P_DEFAULT);
    H5Awrite(attribute, type, texts.data());
    H5Aclose(attribute);
    H5Sclose(space);
    H5Tclose(type);
}

/// Records of two fields of eight bytes, whose names and types may be wrong.
void writeAnnotations(FuzzedDataProvider& input, hid_t file)
{
    const hid_t text = H5Tcopy(H5T_C_S1);
    H5Tset_size(text, 8);
    const hid_t record = H5Tcreate(H5T_COMPOUND, 16);
    H5Tinsert(record, input.ConsumeBool() ? "Time" : "When", 0,
              input.PickValueInArray({H5T_NATIVE_DOUBLE, H5T_NATIVE_UINT64, text}));
    H5Tinsert(record, input.ConsumeBool() ? "Annotation" : "What", 8, input.ConsumeBool() ? text : H5T_NATIVE_DOUBLE);
    const hsize_t count = anyLength(input);
    const hid_t space = H5Screate_simple(1, &count, nullptr);
    const hid_t dataset = H5Dcreate2(file, "Annotations", record, space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    H5Dwrite(dataset, record, H5S_ALL, H5S_ALL, H5P_DEFAULT, anyNumbers(input, 2 * count).data());
    H5Dclose(dataset);
    H5Sclose(space);
    H5Tclose(record);
    H5Tclose(text);
}

void writeSensor(FuzzedDataProvider& input, hid_t sensor, bool isOlder)
{
    if (input.ConsumeBool())
        writeDataset(input, sensor, "Time");
    const hid_t holder = isOlder ? H5Gcreate2(sensor, "Calibrated", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT)
                                 : H5Gopen2(sensor, ".", H5P_DEFAULT);
    for (const std::string name : {"Accelerometer", "Gyroscope"}) {
        if (input.ConsumeBool())
            writeDataset(input, holder, (isOlder ? name + "s" : name).c_str());
    }
    H5Gclose(holder);
    if (input.ConsumeBool())
        writeLabel(input, sensor);
}

void writeApdm(FuzzedDataProvider& input, const std::filesystem::path& path)
{
    const bool isOlder = input.ConsumeBool();
    const hid_t file = H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
    const hid_t sensors =
        isOlder ? H5Gopen2(file, "/", H5P_DEFAULT) : H5Gcreate2(file, "Sensors", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    for (int left = input.ConsumeIntegralInRange(0, 3); left > 0; --left) {
        const hid_t sensor = H5Gcreate2(sensors, std::to_string(left).c_str(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
        writeSensor(input, sensor, isOlder);
        H5Gclose(sensor);
    }
    if (isOlder) {
        writeList(input, file, "CaseIdList", "1   2   3   ");
        writeList(input, file, "MonitorLabelList", "Leg FootLeg ");
    }
    if (input.ConsumeBool())
        writeAnnotations(input, file);
    else if (input.ConsumeBool())
        writeDataset(input, file, "Annotations");
    H5Gclose(sensors);
    H5Fclose(file);
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data,
                                      std::size_t size) // NOLINT(readability-identifier-naming)
{
    using namespace fogscope;
    FuzzedDataProvider input(data, size);
    const bool isMatlab = input.ConsumeBool();
    const auto path = fuzz::writeInput("arrays", "");
    (isMatlab ? writeMatlab : writeApdm)(input, path);
    fuzz::tryReader(*(isMatlab ? matlabReader() : apdmReader()), path, readBytes(path, 1024));
    return 0;
}
