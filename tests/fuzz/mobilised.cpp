// Mobilise-D's structs. A library parses a whole file, so that is well formed, and only what it holds is random.
// One that is cut short is parsed by FogScope, so its bytes may be anything.

#include "core/base/files.h"
#include "core/formats/matlab/cut_struct.h"
#include "plugins/mobilised/mobilised_reader.h"
#include "tests/fuzz/any_numbers.h"
#include "tests/fuzz/harness.h"

#include <matio.h>

#include <array>

namespace {

matvar_t* anyMatrix(FuzzedDataProvider& input, const std::string& name, std::size_t rows, std::size_t columns)
{
    std::array size = input.ConsumeIntegralInRange(0, 7) == 7 ? std::array{anyLength(input), anyLength(input)}
                                                              : std::array{rows, columns};
    return Mat_VarCreate(name.c_str(), MAT_C_DOUBLE, MAT_T_DOUBLE, 2, size.data(),
                         anyNumbers(input, size[0] * size[1]).data(), 0);
}

/// A struct with some of the fields that belong at its level, or an array at the last.
matvar_t* anyField(FuzzedDataProvider& input, const std::string& name, std::size_t level)
{
    static const std::vector<std::vector<const char*>> fieldsByLevel{{"TimeMeasure1", "TimeMeasure2"},
                                                                     {"Test5", "Recording4"},
                                                                     {"Trial1", "SU"},
                                                                     {"SU", "SU_INDIP", "LowerBack"},
                                                                     {"LowerBack", "LeftFoot", "Acc"},
                                                                     {"Acc", "Gyr", "Bar", "Timestamp", "Fs"},
                                                                     {"Acc", "Gyr"}};
    if (level == fieldsByLevel.size())
        return anyMatrix(input, name, 1, 1);
    if (name == "Acc" || name == "Gyr" || name == "Bar" || name == "Timestamp")
        return anyMatrix(input, name, 20, name == "Acc" || name == "Gyr" ? 3 : 1);
    std::vector<const char*> fields;
    for (const char* field : fieldsByLevel[level]) {
        if (fields.empty() || input.ConsumeBool())
            fields.push_back(field);
    }
    std::array<std::size_t, 2> size{1, 1};
    matvar_t* holder = Mat_VarCreateStruct(name.c_str(), 2, size.data(), fields.data(), unsigned(fields.size()));
    for (std::size_t i = 0; i < fields.size(); ++i)
        Mat_VarSetStructFieldByIndex(holder, i, 0, anyField(input, fields[i], level + 1));
    return holder;
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data,
                                      std::size_t size) // NOLINT(readability-identifier-naming)
{
    using namespace fogscope;
    if (const std::string bytes(reinterpret_cast<const char*>(data), size); bytes.starts_with("MATLAB")) {
        try {
            matlab::arraysBeforeCut(fuzz::writeInput("cut.mat", bytes), 128);
        } catch (const Error&) {
        }
        return 0;
    }
    FuzzedDataProvider input(data, size);
    const auto path = fuzz::writeInput("data.mat", "");
    mat_t* file = Mat_CreateVer(path.c_str(), nullptr, MAT_FT_MAT5);
    matvar_t* root = anyField(input, "data", 0);
    Mat_VarWrite(file, root, input.ConsumeBool() ? MAT_COMPRESSION_ZLIB : MAT_COMPRESSION_NONE);
    Mat_VarFree(root);
    Mat_Close(file);
    if (input.ConsumeBool())
        std::filesystem::resize_file(
            path, input.ConsumeIntegralInRange<std::uintmax_t>(128, std::filesystem::file_size(path)));
    fuzz::tryReader(*mobilisedReader(), path, readBytes(path, 1024));
    return 0;
}
