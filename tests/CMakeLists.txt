# Each tests/AREA/test_NAME.c is one cmocka program, AREA_NAME, which may reach internal headers.
find_library(CMOCKA cmocka REQUIRED)
find_path(CMOCKA_INCLUDE cmocka.h REQUIRED)
file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_include_directories(test_support SYSTEM PUBLIC ${CMOCKA_INCLUDE})
target_link_libraries(test_support PUBLIC ${everything} ${CMOCKA})

# The locale of support/comma_locale.h. A system without glibc's sources must have it already.
set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
target_compile_definitions(test_support INTERFACE LOCALE_FOLDER="${locales}")
if(HULLPACK_IO AND EXISTS /usr/share/i18n/locales/de_DE)
  file(MAKE_DIRECTORY ${locales})
  add_custom_command(OUTPUT ${locales}/de_DE.UTF-8/LC_NUMERIC
                     COMMAND localedef -i de_DE -f UTF-8 ${locales}/de_DE.UTF-8 VERBATIM)
  add_custom_target(test_locale DEPENDS ${locales}/de_DE.UTF-8/LC_NUMERIC)
endif()

file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.c)
if(APPLE) # its linker cannot wrap a function
  list(REMOVE_ITEM test_sources base/test_scarcity.c)
endif()
if(NOT HULLPACK_IO)
  list(JOIN hullpack_core_folders | areas)
  list(FILTER test_sources INCLUDE REGEX "^(${areas})/")
endif()
foreach(source ${test_sources})
  file(STRINGS ${source} includes REGEX "^#include")
  if(includes MATCHES "geos_c.h" AND NOT HULLPACK_IO) # a test that takes GEOS for its oracle
    continue()
  endif()
  string(REGEX REPLACE "(.*)/test_(.*)\\.c" "\\1_\\2" name ${source})
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  if(includes MATCHES "comma_locale.h" AND TARGET test_locale)
    add_dependencies(${name} test_locale)
  endif()
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()
if(TARGET base_scarcity)
  target_link_options(base_scarcity PRIVATE
                      LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free,--wrap=pthread_create)
endif()
