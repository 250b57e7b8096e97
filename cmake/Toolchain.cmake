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
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE_PROGRAM})
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold HAVE_MOLD)
if(HAVE_MOLD)
    add_link_options(-fuse-ld=mold)
endif()
