# Each library is compiled once, into an internal archive that the program, the tests and the
# benchmarks link. The public libraries are made from its objects, and show only the hp_ names.

include(CheckLinkerFlag)
include(GNUInstallDirs)

set(hullpack_abi_version 0) # in the sonames; it changes only if abi/*.symbols loses a line

# Internal headers are included by their path below `root`.
function(hullpack_internal_library name root)
  add_library(${name} STATIC EXCLUDE_FROM_ALL ${ARGN})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR}/include
                                            ${PROJECT_SOURCE_DIR}/${root})
  # A partial link can hide names in machine code only.
  target_compile_options(${name} PRIVATE -fno-lto)
  set_target_properties(${name} PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

# Lets a source of `target` hold each file as text:
#   static const unsigned char STYLE[] = {
#   #include "page.css.inc"
#   };
# The bytes end with a zero.
function(hullpack_embed target)
  set(folder ${PROJECT_BINARY_DIR}/embedded)
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embed.cmake)
  foreach(file IN LISTS ARGN)
    cmake_path(GET file FILENAME name)
    add_custom_command(
      OUTPUT ${folder}/${name}.inc
      COMMAND ${CMAKE_COMMAND} -DINPUT=${file} -DOUTPUT=${folder}/${name}.inc -P ${script}
      DEPENDS ${file} ${script} VERBATIM)
    list(APPEND outputs ${folder}/${name}.inc)
  endforeach()
  add_custom_target(${target}_embedded DEPENDS ${outputs})
  add_dependencies(${target} ${target}_embedded)
  target_include_directories(${target} PRIVATE ${folder})
endfunction()

# Internal functions have plain names such as ring_area, which would clash with a user's own. This
# joins objects into one whose hidden symbols are local, and returns it in `result`. A toolchain
# that cannot do so gets the objects back as they are.
function(hullpack_seal result name objects)
  set(sealed ${PROJECT_BINARY_DIR}/${name}_sealed.o)
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_COMPILER_ARG1} ${CMAKE_C_FLAGS}")
  list(FILTER flags INCLUDE REGEX "^(-m(32|64|x32|abi=.*)|--target=.*|[^-]*(cc|clang)[-.0-9]*)$")
  if(CMAKE_C_COMPILER_TARGET AND CMAKE_C_COMPILER_ID MATCHES "Clang")
    list(APPEND flags --target=${CMAKE_C_COMPILER_TARGET})
  endif()

  if(APPLE) # its linker makes hidden symbols local by itself
    list(TRANSFORM CMAKE_OSX_ARCHITECTURES PREPEND "-arch;" OUTPUT_VARIABLE architectures)
    list(APPEND flags ${architectures})
  elseif(CMAKE_OBJCOPY AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    # The linker may discard a section group for another's twin, so none may hold a local symbol.
    check_linker_flag(C LINKER:--force-group-allocation HULLPACK_CAN_UNGROUP)
    if(HULLPACK_CAN_UNGROUP)
      list(APPEND flags -Wl,--force-group-allocation)
    endif()
    set(localise COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${sealed})
  else()
    set(${result} ${objects} PARENT_SCOPE)
    return()
  endif()

  add_custom_command(
    OUTPUT ${sealed}
    COMMAND ${CMAKE_C_COMPILER} ${flags} -r -nostdlib -o ${sealed} "${objects}"
    ${localise}
    DEPENDS ${objects} COMMAND_EXPAND_LISTS VERBATIM)
  set(${result} ${sealed} PARENT_SCOPE)
endfunction()

# Makes lib/libNAME.so and lib/libNAME.a as hullpack::NAME_shared and hullpack::NAME_static, out of
# the OBJECTS of the targets AFTER. hullpack::NAME is the one that BUILD_SHARED_LIBS chooses.
function(hullpack_public_libraries name)
  if(EMSCRIPTEN) # it has no shared libraries, and the page needs only the program
    return()
  endif()
  cmake_parse_arguments(PARSE_ARGV 1 arg "" EXTENDS "OBJECTS;AFTER;NEEDS")
  hullpack_seal(sealed ${name} "${arg_OBJECTS}")
  add_library(${name}_static STATIC ${sealed})
  add_library(${name}_shared SHARED ${arg_OBJECTS})
  set_target_properties(${name}_shared PROPERTIES VERSION ${PROJECT_VERSION}
                                                  SOVERSION ${hullpack_abi_version})
  foreach(kind static shared)
    set(target ${name}_${kind})
    add_library(hullpack::${target} ALIAS ${target})
    add_dependencies(${target} ${arg_AFTER})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} LINKER_LANGUAGE C
                          ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
                          LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
    if(NOT HULLPACK_INSTALL)
      set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
    endif()
    target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                   $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    if(arg_EXTENDS)
      target_link_libraries(${target} PUBLIC ${arg_EXTENDS}_${kind})
    endif()
    target_link_libraries(${target} PRIVATE ${arg_NEEDS})
  endforeach()

  if(BUILD_SHARED_LIBS)
    add_library(hullpack::${name} ALIAS ${name}_shared)
  else()
    add_library(hullpack::${name} ALIAS ${name}_static)
  endif()
endfunction()
