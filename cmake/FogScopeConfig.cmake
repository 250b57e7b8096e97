include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(fmt 9)
find_dependency(Eigen3 3.4 NO_MODULE)
find_dependency(nlohmann_json 3.11)

include(${CMAKE_CURRENT_LIST_DIR}/FogScopeTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/FogScopePlugin.cmake)
