add_library(fogscope_plugins SHARED catalog.cpp loader.cpp)
target_link_libraries(fogscope_plugins PUBLIC fogscope_core)
fogscope_install_library(fogscope_plugins catalog)

# Each device's folder is a plugin that offers the reader DEVICEReader().
file(GLOB headers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_reader.h)
list(TRANSFORM headers REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(DEVICE IN LISTS folders)
    file(GLOB sources CONFIGURE_DEPENDS ${DEVICE}/*.cpp)
    configure_file(device_entry.cpp.in ${DEVICE}_entry.cpp @ONLY)
    fogscope_add_plugin(${DEVICE} ${sources} ${CMAKE_CURRENT_BINARY_DIR}/${DEVICE}_entry.cpp)
    set_target_properties(${DEVICE} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/fogscope/plugins
                                               INSTALL_RPATH $ORIGIN/../..)
    install(TARGETS ${DEVICE} LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/fogscope/plugins)
    fogscope_join_sources(${DEVICE})
    # Most of a device's build goes on the standard headers, which are compiled once for all.
    if(devices)
        list(GET devices 0 first)
        target_precompile_headers(${DEVICE} REUSE_FROM ${first})
    else()
        target_precompile_headers(${DEVICE} PRIVATE <algorithm> <cmath> <filesystem> <functional> <map> <memory> <optional>
                                  <set> <span> <stop_token> <vector> <fmt/format.h>)
    endif()
    list(APPEND devices ${DEVICE})
endforeach()
target_link_libraries(actigraph PRIVATE ZLIB::ZLIB)
target_link_libraries(xdf PRIVATE pugixml::pugixml)

# The programs need the devices only when they run.
add_custom_target(fogscope_devices ALL)
add_dependencies(fogscope_devices ${devices})
