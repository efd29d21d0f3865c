# Finds what libhullpack_io links. The installed CMake package uses this file too.
# Sets hullpack_io_dependencies to the targets, and hullpack_missing to the names of any not found.

set(hullpack_io_modules geos jansson expat)
# scripts/setup and the page on installing state these least versions too.
set(hullpack_least_geos 3.10)
set(hullpack_least_expat 2.4) # the first to limit the expansion of entities
set(hullpack_io_dependencies)
set(hullpack_missing)

find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  foreach(hullpack_module IN LISTS hullpack_io_modules)
    set(hullpack_wanted ${hullpack_module})
    if(DEFINED hullpack_least_${hullpack_module})
      string(APPEND hullpack_wanted " >= ${hullpack_least_${hullpack_module}}")
    endif()
    pkg_check_modules(hullpack_${hullpack_module} QUIET IMPORTED_TARGET "${hullpack_wanted}")
    list(APPEND hullpack_io_dependencies PkgConfig::hullpack_${hullpack_module})
    if(NOT hullpack_${hullpack_module}_FOUND)
      list(APPEND hullpack_missing "${hullpack_wanted}")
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
