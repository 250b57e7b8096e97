set(vocabulary ${PROJECT_SOURCE_DIR}/resources/vocabulary.json)
file(READ ${vocabulary} DEFAULT_VOCABULARY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${vocabulary})
configure_file(build_info.h.in ${PROJECT_BINARY_DIR}/generated/core/build_info.h @ONLY)

set(model ${PROJECT_SOURCE_DIR}/resources/models/suggest.json)
file(READ ${model} SHIPPED_MODEL)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${model})
configure_file(shipped_model.h.in ${PROJECT_BINARY_DIR}/generated/core/shipped_model.h @ONLY)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(fogscope_core SHARED ${sources})
fogscope_install_library(fogscope_core core)
target_include_directories(fogscope_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                                                $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/generated>)
target_link_libraries(fogscope_core
    PUBLIC fmt::fmt Threads::Threads Eigen3::Eigen nlohmann_json::nlohmann_json
    PRIVATE FastFloat::fast_float Boost::headers HDF5::HDF5 pugixml::pugixml ${CMAKE_DL_LIBS} PkgConfig::FFTW
            PkgConfig::XGBOOST PkgConfig::XXHASH PkgConfig::LIBAV PkgConfig::FORMATS PkgConfig::PANGO)

# The numerics that gain from -O3. They have their own flags, so they are a target of their own.
file(GLOB numerics CONFIGURE_DEPENDS dsp/*.cpp methods/pfog/detectors.cpp)
list(REMOVE_ITEM sources ${numerics})
set_target_properties(fogscope_core PROPERTIES SOURCES "${sources}")
add_library(fogscope_numerics OBJECT ${numerics})
target_include_directories(fogscope_numerics PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(fogscope_numerics PRIVATE fmt::fmt Eigen3::Eigen PkgConfig::FFTW)
target_compile_options(fogscope_numerics PRIVATE $<$<CONFIG:Release>:-O3> -fno-math-errno -fno-trapping-math
                                                 -fno-semantic-interposition)
target_precompile_headers(fogscope_core PRIVATE <algorithm> <cmath> <complex> <filesystem> <functional> <map> <memory>
    <optional> <set> <span> <stop_token> <variant> <vector> <fmt/format.h> <nlohmann/json.hpp> <Eigen/Geometry>)
fogscope_join_sources(fogscope_core)
fogscope_join_sources(fogscope_numerics)
target_sources(fogscope_core PRIVATE $<TARGET_OBJECTS:fogscope_numerics>)
