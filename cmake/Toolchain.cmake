option(FOGSCOPE_WERROR "Treat warnings as errors" ON)

# Designated initialisers leave members at their defaults on purpose, which -Wextra would report.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers $<$<BOOL:${FOGSCOPE_WERROR}>:-Werror>)

# -O3 doubles the build time, and only the numerics gain from it: core asks for it there.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# GCC 12 reports overlapping copies inside std::string's own operators (GCC bug 105329).
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13 AND NOT CMAKE_UNITY_BUILD)
    add_compile_options(-Wno-restrict)
endif()

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # In this mode, a file that is not in the cache is not preprocessed a second time.
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_DEPEND=1 ${CCACHE_PROGRAM})
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold HAVE_MOLD)
if(HAVE_MOLD)
    add_link_options(-fuse-ld=mold)
endif()

# Most of a first build goes on parsing the same headers and instantiating the same templates again, so sources are
# compiled in batches. An edit then rebuilds one batch. Names in unnamed namespaces must be unique within a target.
option(FOGSCOPE_JOIN_SOURCES "Compile sources in batches" ON)
function(fogscope_join_sources target)
    if(FOGSCOPE_JOIN_SOURCES AND NOT CMAKE_UNITY_BUILD)
        set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 16)
    endif()
endfunction()
