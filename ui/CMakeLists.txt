# The window's state. It does not link Qt's widgets, so it cannot use them.
file(GLOB state_sources CONFIGURE_DEPENDS state/*.cpp state/*.h)
add_library(fogscope_state STATIC ${state_sources})
target_link_libraries(fogscope_state PUBLIC fogscope_core Qt6::Gui Qt6::Multimedia)
# It passes signals on and leaves the work to the core, so it gains nothing from the slower optimisations.
target_compile_options(fogscope_state PRIVATE $<$<CONFIG:Release>:-O1>)
fogscope_join_sources(fogscope_state)

# Pages and lanes register themselves, and nothing refers to them. A static library would drop them at link time.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
list(REMOVE_ITEM sources ${state_sources})
add_library(fogscope_ui OBJECT ${sources})
target_link_libraries(fogscope_ui PUBLIC fogscope_state fogscope_plugins Qt6::Widgets Qt6::Svg QCustomPlotQt6::QCustomPlotQt6)
target_compile_definitions(fogscope_ui PUBLIC QCUSTOMPLOT_USE_LIBRARY)
target_precompile_headers(fogscope_ui PRIVATE <QtWidgets> <filesystem> <fmt/format.h> <stop_token> <span> <variant>
    <nlohmann/json.hpp>)
fogscope_join_sources(fogscope_ui)
set_target_properties(fogscope_state fogscope_ui PROPERTIES AUTOMOC ${FOGSCOPE_AUTOMOC})

file(GLOB resources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/* ${PROJECT_SOURCE_DIR}/resources/themes/*)
qt_add_resources(fogscope_ui resources PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${resources})
