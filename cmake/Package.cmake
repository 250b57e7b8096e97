# What `cmake --install` gives other projects: the libraries, their headers and find_package(FogScope).
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
include(${CMAKE_CURRENT_LIST_DIR}/FogScopePlugin.cmake)

set(FOGSCOPE_INCLUDE_DIR ${CMAKE_INSTALL_INCLUDEDIR}/fogscope)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/FogScope)

# Programs find the libraries, and the libraries find the plugins, wherever the installed tree is put.
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set(CMAKE_INSTALL_RPATH $ORIGIN $ORIGIN/${bin_to_lib})

# Installs a library as FogScope::NAME.
function(fogscope_install_library target name)
    add_library(FogScope::${name} ALIAS ${target})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
    get_target_property(type ${target} TYPE)
    if(type STREQUAL SHARED_LIBRARY)
        set_target_properties(${target} PROPERTIES SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR} DEFINE_SYMBOL "")
        target_compile_features(${target} INTERFACE cxx_std_20)
        # Without this, no call within a shared library is inlined.
        target_compile_options(${target} PRIVATE -fno-semantic-interposition)
    endif()
    install(TARGETS ${target} EXPORT FogScopeTargets INCLUDES DESTINATION ${FOGSCOPE_INCLUDE_DIR})
endfunction()

# A project that asks for an earlier release gets this one, which has all of its headers and targets.
write_basic_package_version_file(${PROJECT_BINARY_DIR}/FogScopeConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT FogScopeTargets NAMESPACE FogScope:: DESTINATION ${package_dir})
install(FILES ${CMAKE_CURRENT_LIST_DIR}/FogScopeConfig.cmake ${CMAKE_CURRENT_LIST_DIR}/FogScopePlugin.cmake
              ${PROJECT_BINARY_DIR}/FogScopeConfigVersion.cmake DESTINATION ${package_dir})
install(SCRIPT ${PROJECT_SOURCE_DIR}/packaging/released/install_headers.cmake)
install(CODE "fogscope_install_headers([[${PROJECT_SOURCE_DIR}]] [[${PROJECT_BINARY_DIR}/generated]]
                                       [[${FOGSCOPE_INCLUDE_DIR}]])")
install(DIRECTORY ${PROJECT_SOURCE_DIR}/plugins/example DESTINATION ${CMAKE_INSTALL_DATADIR}/fogscope)
