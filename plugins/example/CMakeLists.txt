# A project of its own. Copy this folder anywhere, and build it against an installed FogScope.
cmake_minimum_required(VERSION 3.22)
project(Intensity LANGUAGES CXX)

find_package(FogScope REQUIRED)

fogscope_add_plugin(intensity intensity.cpp)
