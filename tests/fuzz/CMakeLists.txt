# A project of its own, since it needs Clang and only the parsers. `run`, beside it, builds and runs it.
cmake_minimum_required(VERSION 3.22)
project(FogScopeFuzz VERSION 0 LANGUAGES C CXX)
set(CMAKE_CXX_STANDARD 20)
cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)

find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBS REQUIRED IMPORTED_TARGET fmt pugixml libzip zlib expat uchardet libxxhash hdf5 matio)
add_compile_options(-O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_compile_definitions(_GLIBCXX_ASSERTIONS)
add_link_options(-fsanitize=fuzzer,address,undefined)

set(sources "")
foreach(pattern base/* model/* dsp/series methods/parameter formats/text/* formats/workbook/* formats/elan/*
                formats/labels/* formats/absurd_input formats/foreign_files formats/gravity
                formats/matlab/* formats/dataset/hdf5 formats/json formats/reader formats/spill formats/unit_inference
                formats/xml formats/device/*)
    file(GLOB found CONFIGURE_DEPENDS ${root}/core/${pattern}.cpp)
    if(NOT found)
        message(FATAL_ERROR "There is no core/${pattern}.cpp. If it has moved, correct this list.")
    endif()
    list(APPEND sources ${found})
endforeach()
file(GLOB devices ${root}/plugins/*/*.cpp)
list(FILTER devices EXCLUDE REGEX /example/)

add_library(parsers STATIC ${sources} ${devices})
set_target_properties(parsers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 32)
target_include_directories(parsers PUBLIC ${root} ${PROJECT_BINARY_DIR})
configure_file(${root}/core/build_info.h.in core/build_info.h @ONLY)
target_link_libraries(parsers PUBLIC PkgConfig::LIBS ${CMAKE_DL_LIBS})
file(GLOB targets CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} *.cpp)
list(TRANSFORM targets REPLACE "\\.cpp$" "")
foreach(name IN LISTS targets)
    add_executable(fuzz-${name} ${name}.cpp)
    target_link_libraries(fuzz-${name} PRIVATE parsers)
endforeach()
