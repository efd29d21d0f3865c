# Finds what libhullpack_io links. The installed CMake package uses this file too.
# Sets hullpack_io_dependencies to the targets, and hullpack_missing to the names of any not found.

set(hullpack_io_modules geos jansson expat)
set(hullpack_io_dependencies)
set(hullpack_missing)

find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  foreach(hullpack_module IN LISTS hullpack_io_modules)
    pkg_check_modules(hullpack_${hullpack_module} QUIET IMPORTED_TARGET ${hullpack_module})
    list(APPEND hullpack_io_dependencies PkgConfig::hullpack_${hullpack_module})
    if(NOT hullpack_${hullpack_module}_FOUND)
      list(APPEND hullpack_missing ${hullpack_module})
    endif()
  endforeach()
else()
  list(APPEND hullpack_missing pkg-config)
endif()

find_package(Iconv QUIET)
list(APPEND hullpack_io_dependencies Iconv::Iconv)
if(NOT Iconv_FOUND)
  list(APPEND hullpack_missing iconv)
endif()

list(JOIN hullpack_missing ", " hullpack_missing)
