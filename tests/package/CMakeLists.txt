# Another project, as the test of the installed package builds it: a program, the example, and plugins with faults.
cmake_minimum_required(VERSION 3.22)
project(UsesFogScope LANGUAGES CXX)

find_package(FogScope 0.2 REQUIRED)

add_executable(rate-of rate_of.cpp)
target_link_libraries(rate-of PRIVATE FogScope::catalog)

foreach(fault OTHER_INTERFACE OTHER_RELEASE THROWS NO_ENTRY LEAVES_A_FILE)
    fogscope_add_plugin(${fault} faulty_plugin.cpp)
    target_compile_definitions(${fault} PRIVATE ${fault})
endforeach()
