file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(fogscope_ui STATIC ${sources})
set_target_properties(fogscope_ui PROPERTIES AUTOMOC ${FOGSCOPE_AUTOMOC})
target_link_libraries(fogscope_ui PUBLIC fogscope_plugins Qt6::Widgets Qt6::Svg Qt6::Multimedia QCustomPlotQt6::QCustomPlotQt6)
target_compile_definitions(fogscope_ui PUBLIC QCUSTOMPLOT_USE_LIBRARY)
target_precompile_headers(fogscope_ui PRIVATE <QtWidgets> <filesystem> <fmt/core.h> <stop_token> <span> <variant>)

file(GLOB resources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/* ${PROJECT_SOURCE_DIR}/resources/themes/*)
qt_add_resources(fogscope_ui resources PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${resources})
