# A project of its own, since it needs Clang and only the parsers. `run`, beside it, builds and runs it.
cmake_minimum_required(VERSION 3.22)
project(FogScopeFuzz VERSION 0 LANGUAGES C CXX)
set(CMAKE_CXX_STANDARD 20)
cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)

find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBS REQUIRED IMPORTED_TARGET fmt pugixml libzip expat uchardet libxxhash hdf5 matio)
add_compile_options(-O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_compile_definitions(_GLIBCXX_ASSERTIONS)
add_link_options(-fsanitize=fuzzer,address,undefined)

file(GLOB sources ${root}/core/io/text/*.cpp ${root}/core/io/workbook/*.cpp ${root}/core/io/elan/*.cpp
     ${root}/core/io/matlab/*.cpp)
file(GLOB model ${root}/core/model/*.cpp)
foreach(name io/annotation_json io/cache io/files io/json io/platform io/xml io/unit_inference io/dataset/hdf5 dsp/series
             methods/parameter)
    list(APPEND sources ${root}/core/${name}.cpp)
endforeach()
file(GLOB devices ${root}/plugins/*/*.cpp)
list(FILTER devices EXCLUDE REGEX /example/)

add_library(parsers STATIC ${sources} ${model} ${devices})
set_target_properties(parsers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 32)
target_include_directories(parsers PUBLIC ${root} ${PROJECT_BINARY_DIR})
configure_file(${root}/core/build_info.h.in core/build_info.h @ONLY)
target_link_libraries(parsers PUBLIC PkgConfig::LIBS ${CMAKE_DL_LIBS})
foreach(name tables binary annotations arrays)
    add_executable(fuzz-${name} ${name}.cpp)
    target_link_libraries(fuzz-${name} PRIVATE parsers)
endforeach()
