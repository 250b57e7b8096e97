include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(fmt 9)
find_dependency(Eigen3 3.4 NO_MODULE)
find_dependency(nlohmann_json 3.11)

include(${CMAKE_CURRENT_LIST_DIR}/FogScopeTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/FogScopePlugin.cmake)

# In release 0.1 each of these was a library of its own. They are all in the core library now.
foreach(_fogscope_part model dsp stats methods video io report simulate)
    if(NOT TARGET FogScope::${_fogscope_part})
        add_library(FogScope::${_fogscope_part} ALIAS FogScope::core)
    endif()
endforeach()
unset(_fogscope_part)
