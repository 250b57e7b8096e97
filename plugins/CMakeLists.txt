add_library(fogscope_plugins STATIC catalog.cpp daphnet/daphnet_reader.cpp)
target_link_libraries(fogscope_plugins PUBLIC fogscope_core)
