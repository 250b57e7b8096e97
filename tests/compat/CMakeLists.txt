# A project written for release 0.1, which check.py builds against today's installed package.
cmake_minimum_required(VERSION 3.22)
project(WrittenForTheRelease LANGUAGES CXX)

find_package(FogScope 0.1 REQUIRED)

# Each released target gives the headers, C++20, a library, and the other libraries that it gave then.
foreach(part model dsp stats methods video io report simulate core catalog)
    add_executable(with-${part} uses_target.cpp)
    target_link_libraries(with-${part} PRIVATE FogScope::${part})
    if(NOT part MATCHES "^(model|dsp|stats|video)$")
        target_compile_definitions(with-${part} PRIVATE GIVES_EIGEN)
    endif()
endforeach()

add_executable(old-names old_names.cpp)
target_link_libraries(old-names PRIVATE FogScope::core)

# Two released headers expose pugixml and FFmpeg, which their users had to link themselves.
find_package(PkgConfig REQUIRED)
pkg_check_modules(EXPOSED REQUIRED IMPORTED_TARGET pugixml libavformat libavcodec libavutil libswscale libswresample)
add_executable(every-declaration ${EVERY_DECLARATION})
target_link_libraries(every-declaration PRIVATE FogScope::catalog PkgConfig::EXPOSED)

if(RELEASED_SOURCES)
    find_package(CLI11 REQUIRED)
    file(GLOB sources ${RELEASED_SOURCES}/app/cli/*.cpp)
    add_executable(released-cli ${sources})
    target_include_directories(released-cli PRIVATE ${RELEASED_SOURCES})
    target_link_libraries(released-cli PRIVATE FogScope::catalog CLI11::CLI11)
    set_target_properties(released-cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endif()
