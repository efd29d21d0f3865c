# Each NAME.c is a libFuzzer target, fuzz_NAME. Without HULLPACK_FUZZ it is an ordinary test, which
# replays the files in inputs/NAME.
add_library(fuzz_support STATIC support/choices.c support/figures.c support/texts.c)
target_include_directories(fuzz_support PUBLIC .)
target_link_libraries(fuzz_support PUBLIC test_support)

if(HULLPACK_FUZZ)
  target_link_options(fuzz_support INTERFACE -fsanitize=fuzzer)
  # Neither the checks' own branches nor the solvers' integer comparisons are worth tracing.
  target_compile_options(test_support PRIVATE -fno-sanitize=fuzzer-no-link)
  target_compile_options(hullpack_core PRIVATE -fno-sanitize-coverage=trace-cmp)
else()
  target_sources(fuzz_support PRIVATE support/replay.c)
endif()

file(GLOB sources CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(fuzz_${name} ${source})
  target_link_libraries(fuzz_${name} PRIVATE fuzz_support)
  file(GLOB inputs CONFIGURE_DEPENDS inputs/${name}/*)
  add_test(NAME fuzz_${name} COMMAND fuzz_${name} ${inputs})
endforeach()
