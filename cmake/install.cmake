# Installation and packages. Everything installed can be moved to another prefix.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

foreach(library bmc_shared bmc_static)
  target_include_directories(${library} INTERFACE $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
install(TARGETS bitmapc bmc_shared bmc_static EXPORT bitmapc)
set_target_properties(bitmapc PROPERTIES EXPORT_NAME command)
install(FILES compiler/include/bitmapc.h TYPE INCLUDE)
install(DIRECTORY schema/ DESTINATION ${CMAKE_INSTALL_DATADIR}/bitmapc)
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md TYPE DOC)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/bitmapc)
install(EXPORT bitmapc NAMESPACE bitmapc:: FILE bitmapcConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(bitmapcConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/bitmapcConfigVersion.cmake DESTINATION ${package_folder})

# Libraries by name, not Requires.private, so that linking the shared one needs no other .pc file.
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
list(TRANSFORM bmc_link_libraries REPLACE "^.*/lib([^/]+)\\.(so|a|dylib|tbd)$" "\\1"
     OUTPUT_VARIABLE pc_private_libraries)
list(TRANSFORM pc_private_libraries PREPEND -l REGEX "^[^-]")
list(JOIN pc_private_libraries " " pc_private_libraries)
configure_file(cmake/bitmapc.pc.in bitmapc.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/bitmapc.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# Installs what `bitmapc ARGN` prints.
function(install_output name folder)
  set(file ${CMAKE_CURRENT_BINARY_DIR}/generated/${name})
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/generated)
  add_custom_command(TARGET bitmapc POST_BUILD COMMAND bitmapc ${ARGN} > ${file})
  install(FILES ${file} DESTINATION ${folder})
endfunction()

if(NOT CMAKE_CROSSCOMPILING)
  install_output(bitmapc.1 ${CMAKE_INSTALL_MANDIR}/man1 manual)
  install_output(bitmapc ${CMAKE_INSTALL_DATADIR}/bash-completion/completions completion bash)
  install_output(_bitmapc ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions completion zsh)
  install_output(bitmapc.fish ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d completion fish)
endif()

set(CPACK_GENERATOR TGZ)
if(EXISTS /etc/debian_version)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_CONTACT "The bitmapc maintainers")
set(CPACK_PACKAGE_FILE_NAME bitmapc-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION fonts)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Builds, checks and compares colour emoji fonts and pixel fonts.")
# Opened at run time, so dpkg-shlibdeps does not see it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "librsvg2-2, libfreetype6, libharfbuzz0b, libharfbuzz-subset0, \
libwebpdemux2, \
libjpeg62-turbo | libjpeg-turbo8, libgif7, liblcms2-2")
include(CPack)
