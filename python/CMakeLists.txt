# The Python package. A wheel takes what is installed here; the tests import it from BUILD/python.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)

file(GLOB sources CONFIGURE_DEPENDS extension/*.c)
Python_add_library(hullpack_python MODULE WITH_SOABI ${sources})
if(HULLPACK_IO)
  file(GLOB file_sources CONFIGURE_DEPENDS extension/files/*.c)
  target_sources(hullpack_python PRIVATE ${file_sources})
  target_include_directories(hullpack_python PRIVATE extension)
  target_compile_definitions(hullpack_python PRIVATE HULLPACK_HAS_FILES)
  target_link_libraries(hullpack_python PRIVATE hullpack_io_static)
else()
  target_link_libraries(hullpack_python PRIVATE hullpack_static)
endif()
set(package ${CMAKE_CURRENT_BINARY_DIR}/hullpack)
set_target_properties(hullpack_python PROPERTIES OUTPUT_NAME _core
                                                 LIBRARY_OUTPUT_DIRECTORY ${package})
if(NOT SKBUILD OR SKBUILD_SABI_COMPONENT) # a free-threaded Python has no stable ABI
  target_compile_definitions(hullpack_python PRIVATE Py_LIMITED_API=0x030B0000)
  set_target_properties(hullpack_python PROPERTIES SUFFIX .abi3.so)
endif()
if(NOT APPLE) # so that another libhullpack in the process is never mixed up with this one
  target_link_options(hullpack_python PRIVATE LINKER:--exclude-libs,ALL)
endif()

if(SKBUILD)
  install(TARGETS hullpack_python DESTINATION hullpack)
else()
  file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/hullpack hullpack/*.py)
  file(MAKE_DIRECTORY ${package})
  foreach(module IN LISTS modules)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/hullpack/${module} ${package}/${module} SYMBOLIC)
  endforeach()
endif()
