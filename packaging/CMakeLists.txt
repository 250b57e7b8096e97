# The command line describes itself, so that its manual page and its completion cannot fall behind.
add_custom_command(OUTPUT fogscope-cli.1 completion.bash DEPENDS fogscope-cli
    COMMAND fogscope-cli manual > fogscope-cli.1
    COMMAND fogscope-cli completion > completion.bash)
add_custom_target(manuals ALL DEPENDS fogscope-cli.1 completion.bash)

install(FILES fogscope.1 ${CMAKE_CURRENT_BINARY_DIR}/fogscope-cli.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/completion.bash RENAME fogscope-cli
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES fogscope-mime.xml RENAME fogscope.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES fogscope-batch.sbatch DESTINATION ${CMAKE_INSTALL_DATADIR}/fogscope)
install(FILES ../README.md ../LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/fogscope)
install(DIRECTORY ../docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/fogscope)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME fogscope)
set(CPACK_PACKAGE_CONTACT "The FogScope developers")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Shows video beside sensor signals, for marking and analysing freezing of gait.\nA research tool, not a medical device.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded at run time, where dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core")
include(CPack)
