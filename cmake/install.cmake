# What `cmake --install` gives, and the Debian package that CPack makes of it.

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/hullpack)

# Paths in a pkg-config file start from the file itself, so that any --prefix is right.
set(pc_folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
file(RELATIVE_PATH pc_includedir ${pc_folder} ${CMAKE_INSTALL_FULL_INCLUDEDIR})

function(hullpack_install_library name)
  install(TARGETS ${name}_shared ${name}_static EXPORT ${name}-targets)
  install(EXPORT ${name}-targets NAMESPACE hullpack:: DESTINATION ${package_folder})
  configure_file(cmake/${name}.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

# Installs what `hullpack --generate KIND` prints, from the program's own table of options.
function(hullpack_install_generated kind path)
  set(file ${PROJECT_BINARY_DIR}/generated/${kind})
  add_custom_command(
    OUTPUT ${file}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/generated
    COMMAND hullpack --generate ${kind} > ${file}
    DEPENDS hullpack VERBATIM)
  add_custom_target(hullpack_${kind} ALL DEPENDS ${file})
  cmake_path(GET path PARENT_PATH folder)
  cmake_path(GET path FILENAME name)
  install(FILES ${file} DESTINATION ${folder} RENAME ${name})
endfunction()

hullpack_install_library(hullpack)
configure_package_config_file(cmake/hullpack-config.cmake.in hullpack-config.cmake
                              INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(hullpack-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/hullpack-config.cmake
              ${PROJECT_BINARY_DIR}/hullpack-config-version.cmake DESTINATION ${package_folder})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/hullpack RENAME copyright)

if(NOT HULLPACK_IO)
  foreach(name IN ITEMS hullpack ${hullpack_core_folders})
    install(FILES include/hullpack/${name}.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/hullpack OPTIONAL)
  endforeach()
  return()
endif()

# These are flags rather than Requires.private, which would have users of the shared library install
# three development packages, and would bring in -lgeos, which Debian's libgeos-dev does not have.
foreach(module IN LISTS hullpack_io_modules)
  list(APPEND pc_libraries ${hullpack_${module}_LDFLAGS})
endforeach()
if(NOT Iconv_IS_BUILT_IN)
  list(APPEND pc_libraries -liconv)
endif()
list(JOIN pc_libraries " " pc_libraries)
hullpack_install_library(hullpack_io)
if(NOT DEFINED CMAKE_INSTALL_RPATH AND NOT CMAKE_INSTALL_PREFIX STREQUAL "/usr" AND NOT APPLE)
  # It finds the core beside itself, even if the program that uses it never calls the core.
  set_target_properties(hullpack_io_shared PROPERTIES INSTALL_RPATH $ORIGIN)
endif()
install(DIRECTORY include/hullpack TYPE INCLUDE)
install(FILES cmake/dependencies.cmake DESTINATION ${package_folder})
install(TARGETS hullpack)

if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  message(STATUS "No man page or completions: the program that prints them cannot run here")
else()
  hullpack_install_generated(man ${CMAKE_INSTALL_MANDIR}/man1/hullpack.1)
  hullpack_install_generated(bash ${CMAKE_INSTALL_DATAROOTDIR}/bash-completion/completions/hullpack)
  hullpack_install_generated(zsh ${CMAKE_INSTALL_DATAROOTDIR}/zsh/site-functions/_hullpack)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/deb.cmake)
endif()
