file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(fogscope-cli ${cli_sources})
target_link_libraries(fogscope-cli PRIVATE fogscope_plugins CLI11::CLI11)
# The commands only parse options and print, so they gain nothing from the slower optimisations. Not -O0: the core
# library would then call their unoptimised copies of the templates that both use.
target_compile_options(fogscope-cli PRIVATE $<$<CONFIG:Release>:-O1>)
fogscope_join_sources(fogscope-cli)

add_executable(fogscope gui/main.cpp)
target_link_libraries(fogscope PRIVATE fogscope_ui)

add_dependencies(fogscope fogscope_devices)
add_dependencies(fogscope-cli fogscope_devices)

install(TARGETS fogscope fogscope-cli)
install(FILES ${PROJECT_SOURCE_DIR}/packaging/fogscope.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${PROJECT_SOURCE_DIR}/resources/icons/fogscope.svg
        DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
