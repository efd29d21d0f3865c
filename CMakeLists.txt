cmake_minimum_required(VERSION 3.21)
file(STRINGS include/hullpack/hullpack.h version_line REGEX "define HP_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(hullpack VERSION ${version} LANGUAGES C
        DESCRIPTION "Nest flat parts on stock, and pack them with proof")

# Another project that adds this one gets the core alone, unless it asks for more.
option(HULLPACK_IO "Build libhullpack_io and the program (needs GEOS, Jansson and expat)"
       ${PROJECT_IS_TOP_LEVEL})
option(HULLPACK_INSTALL "Add the rules to install and package" ${PROJECT_IS_TOP_LEVEL})
option(HULLPACK_PYTHON "Build the Python package" OFF)
option(HULLPACK_TESTS "Build the tests and the benchmarks (needs cmocka)" OFF)
option(HULLPACK_FUZZ "Link the fuzz targets of the tests with libFuzzer (needs Clang)" OFF)
option(HULLPACK_WERROR "Treat warnings as errors" OFF)
set(HULLPACK_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined")

include(cmake/flags.cmake)
include(cmake/libraries.cmake)

# ---- The core ---------------------------------------------------------------------------------

set(THREADS_PREFER_PTHREAD_FLAG ON)
find_package(Threads REQUIRED)
file(GLOB foundation_sources CONFIGURE_DEPENDS src/core/base/*.c src/core/geometry/*.c)
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/core/*.c)
hullpack_internal_library(hullpack_core src/core ${core_sources})
target_link_libraries(hullpack_core PUBLIC Threads::Threads m)
hullpack_public_libraries(hullpack OBJECTS $<TARGET_OBJECTS:hullpack_core> AFTER hullpack_core
                          NEEDS Threads::Threads m)
# The folder src/core/NAME owns the header hullpack/NAME.h and the tests in tests/NAME, if any.
file(GLOB hullpack_core_folders CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/src/core src/core/*)
set(everything hullpack_core)

# ---- Files and pictures, and the program ------------------------------------------------------

if(HULLPACK_IO)
  include(cmake/dependencies.cmake)
  if(hullpack_missing AND HULLPACK_IO STREQUAL "AUTO") # as pip asks
    message(WARNING "Without ${hullpack_missing}, only the solvers are built.")
    set(HULLPACK_IO OFF)
  elseif(hullpack_missing)
    message(FATAL_ERROR "The program needs ${hullpack_missing}. `make demo` installs what is "
                        "missing or says how; -DHULLPACK_IO=OFF builds the core alone.")
  endif()
endif()
if(HULLPACK_IO)
  file(GLOB_RECURSE io_sources CONFIGURE_DEPENDS src/io/*.c)
  file(GLOB_RECURSE assets CONFIGURE_DEPENDS src/io/*.html src/io/*.css src/io/*.js)
  hullpack_internal_library(hullpack_io src/io ${io_sources})
  hullpack_embed(hullpack_io ${assets})
  target_link_libraries(hullpack_io PUBLIC hullpack_core ${hullpack_io_dependencies})

  # The core does not export its internals, so libhullpack_io has a hidden copy of those it uses.
  hullpack_internal_library(hullpack_foundation src/core ${foundation_sources})
  target_compile_definitions(hullpack_foundation PRIVATE HP_API=)
  set_target_properties(hullpack_foundation PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  hullpack_public_libraries(
    hullpack_io OBJECTS $<TARGET_OBJECTS:hullpack_io> $<TARGET_OBJECTS:hullpack_foundation>
    AFTER hullpack_io hullpack_foundation EXTENDS hullpack NEEDS ${hullpack_io_dependencies} m)
  set(everything hullpack_io)

  file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.c)
  add_executable(hullpack ${cli_sources})
  target_include_directories(hullpack PRIVATE include)
  target_link_libraries(hullpack PRIVATE $<LINK_ONLY:hullpack_io>)
endif()

# ---- Around them ------------------------------------------------------------------------------

if(EMSCRIPTEN AND HULLPACK_IO)
  add_subdirectory(web)
endif()
if(HULLPACK_PYTHON)
  add_subdirectory(python)
endif()
if(HULLPACK_TESTS)
  enable_testing()
  add_subdirectory(tests)
  if(HULLPACK_IO)
    add_subdirectory(fuzz)
  endif()
endif()
if(PROJECT_IS_TOP_LEVEL AND HULLPACK_IO AND NOT SKBUILD)
  include(cmake/programs.cmake)
endif()
if(HULLPACK_INSTALL)
  include(cmake/install.cmake)
endif()
