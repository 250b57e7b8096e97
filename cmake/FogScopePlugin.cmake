# fogscope_add_plugin(NAME SOURCE...) builds NAME.so, to be put in a plugin folder.
function(fogscope_add_plugin name)
    add_library(${name} MODULE ${ARGN})
    target_link_libraries(${name} PRIVATE FogScope::core)
    set_target_properties(${name} PROPERTIES PREFIX "" DEFINE_SYMBOL "")
endfunction()
