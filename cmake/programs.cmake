# The programs for developers. Like the tests, they may reach internal headers.

# Makes FOLDER_NAME from each FOLDER/NAME.c and all of FOLDER/support/*.c, and the target
# FOLDER_programs that builds them all.
function(hullpack_programs folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg IN_ALL "" LINK_OPTIONS)
  if(arg_IN_ALL)
    add_custom_target(${folder}_programs ALL)
  else()
    add_custom_target(${folder}_programs)
  endif()

  file(GLOB support_sources CONFIGURE_DEPENDS ${folder}/support/*.c)
  if(support_sources)
    add_library(${folder}_support STATIC EXCLUDE_FROM_ALL ${support_sources})
    set(scope PUBLIC)
  else()
    add_library(${folder}_support INTERFACE)
    set(scope INTERFACE)
  endif()
  target_include_directories(${folder}_support ${scope} ${folder} tests)
  target_link_libraries(${folder}_support ${scope} hullpack_io)

  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(${folder}_${name} EXCLUDE_FROM_ALL ${source})
    target_link_libraries(${folder}_${name} PRIVATE ${folder}_support)
    target_link_options(${folder}_${name} PRIVATE ${arg_LINK_OPTIONS})
    add_dependencies(${folder}_programs ${folder}_${name})
  endforeach()
endfunction()

if(HULLPACK_TESTS)
  hullpack_programs(bench IN_ALL)
else()
  hullpack_programs(bench)
endif()
