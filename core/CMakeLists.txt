set(vocabulary ${PROJECT_SOURCE_DIR}/resources/vocabulary.json)
file(READ ${vocabulary} DEFAULT_VOCABULARY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${vocabulary})
configure_file(build_info.h.in ${PROJECT_BINARY_DIR}/generated/core/build_info.h @ONLY)

set(model ${PROJECT_SOURCE_DIR}/resources/models/suggest.json)
file(READ ${model} SHIPPED_MODEL)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${model})
configure_file(shipped_model.h.in ${PROJECT_BINARY_DIR}/generated/core/shipped_model.h @ONLY)

# One part of the core library: every source in its folder, and only the dependencies that it names.
function(fogscope_core_part name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
    add_library(fogscope_${name} SHARED ${sources})
    fogscope_install_library(fogscope_${name} ${name})
    target_include_directories(fogscope_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                                                       $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/generated>)
    target_link_libraries(fogscope_${name} ${ARGN})
endfunction()

fogscope_core_part(model PUBLIC fmt::fmt Threads::Threads PRIVATE FastFloat::fast_float)
fogscope_core_part(dsp PRIVATE Eigen3::Eigen PkgConfig::FFTW)
fogscope_core_part(stats PRIVATE fogscope_dsp Boost::headers)
fogscope_core_part(methods PUBLIC fogscope_model fogscope_dsp fogscope_stats Eigen3::Eigen
                   PRIVATE PkgConfig::XGBOOST PkgConfig::XXHASH nlohmann_json::nlohmann_json)
fogscope_core_part(video PUBLIC fogscope_model fogscope_dsp PRIVATE PkgConfig::LIBAV)
fogscope_core_part(io PUBLIC fogscope_methods fogscope_video nlohmann_json::nlohmann_json
                   PRIVATE HDF5::HDF5 PkgConfig::XXHASH pugixml::pugixml PkgConfig::FORMATS FastFloat::fast_float
                           ${CMAKE_DL_LIBS})
fogscope_core_part(report PUBLIC fogscope_io PRIVATE PkgConfig::PANGO)
fogscope_core_part(simulate PUBLIC fogscope_io Eigen3::Eigen)
set(vectorised $<$<CONFIG:Release>:-O3> -fno-math-errno -fno-trapping-math)
target_compile_options(fogscope_dsp PRIVATE ${vectorised})
set_source_files_properties(methods/pfog/detectors.cpp PROPERTIES COMPILE_OPTIONS "${vectorised}")

add_library(fogscope_core INTERFACE)
target_link_libraries(fogscope_core INTERFACE fogscope_io fogscope_report fogscope_simulate)
fogscope_install_library(fogscope_core core)
