find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(benchmark REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)
include(GoogleTest)

set(FOGSCOPE_SHARED_DIR ${PROJECT_SOURCE_DIR}/../shared CACHE PATH "Real data and references. Tests skip without it")
set(FOGSCOPE_PYTHON /usr/bin/python3 CACHE FILEPATH "A Python with h5py and SciPy")
set(FOGSCOPE_TEST_TIMEOUT 600 CACHE STRING "The seconds after which a test counts as hung")

# Tests spend their time in the libraries, so their own code is left unoptimised and builds faster.
set(quick_build $<$<CONFIG:Release>:-O0>)

add_library(fogscope_test_support STATIC support/support.cpp)
target_link_libraries(fogscope_test_support PUBLIC fogscope_plugins GTest::gtest GTest::gmock rapidcheck)
target_compile_definitions(fogscope_test_support PRIVATE
    SHARED_DIR="${FOGSCOPE_SHARED_DIR}" TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}" PYTHON="${FOGSCOPE_PYTHON}"
    CLIPS_DIR="${CMAKE_CURRENT_BINARY_DIR}/clips" CLI_PROGRAM="$<TARGET_FILE:fogscope-cli>")

function(fogscope_tests name)
    list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
    add_executable(${name} ${sources})
    target_link_libraries(${name} PRIVATE fogscope_test_support)
    target_compile_options(${name} PRIVATE ${quick_build})
    target_precompile_headers(${name} PRIVATE <gmock/gmock.h> <filesystem> <nlohmann/json.hpp> <fmt/core.h> <random>)
    fogscope_join_sources(${name})
    add_dependencies(${name} fogscope-cli)
    gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                         PROPERTIES FIXTURES_REQUIRED clips TIMEOUT ${FOGSCOPE_TEST_TIMEOUT} ENVIRONMENT RC_PARAMS=seed=1)
endfunction()

fogscope_tests(core-tests core plugins app)
target_link_libraries(core-tests PRIVATE GTest::gtest_main)
set_source_files_properties(plugins/package_test.cpp PROPERTIES COMPILE_DEFINITIONS
    "CMAKE_PROGRAM=\"${CMAKE_COMMAND}\";BUILD_DIR=\"${PROJECT_BINARY_DIR}\";CXX_PROGRAM=\"${CMAKE_CXX_COMPILER}\";CXX_FLAGS=\"${CMAKE_CXX_FLAGS}\"")
fogscope_tests(ui-tests ui)
target_link_libraries(ui-tests PRIVATE fogscope_ui Qt6::Test)
target_precompile_headers(ui-tests PRIVATE <QtWidgets> <QTest>)

# A lab's own plugin, which the window's tests load as a user's would be.
fogscope_add_plugin(lab_plugin support/lab_plugin.cpp)
set_target_properties(lab_plugin PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/lab_plugins)
target_compile_definitions(ui-tests PRIVATE LAB_PLUGINS_DIR="$<TARGET_FILE_DIR:lab_plugin>")
add_dependencies(ui-tests lab_plugin)

add_test(NAME MakeClips COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/support/make-clips-once ${FOGSCOPE_SHARED_DIR}
                                ${CMAKE_CURRENT_BINARY_DIR}/clips)
set_tests_properties(MakeClips PROPERTIES FIXTURES_SETUP clips SKIP_RETURN_CODE 77)

add_executable(fogscope-bench bench/benchmarks.cpp)
target_link_libraries(fogscope-bench PRIVATE fogscope_core benchmark::benchmark_main)
add_executable(fogscope-playback-bench bench/playback.cpp)
target_link_libraries(fogscope-playback-bench PRIVATE fogscope_ui)
add_executable(fogscope-window-bench bench/window_bench.cpp)
target_link_libraries(fogscope-window-bench PRIVATE fogscope_ui)
