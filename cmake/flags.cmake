# How every source is compiled. None of this reaches a project that adds Hullpack as a subdirectory.

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
  endif()
elseif(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT CMAKE_C_FLAGS MATCHES "-O")
  add_compile_options(-O3 -DNDEBUG) # nobody who chose nothing wants a slow solver
endif()

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
if(EMSCRIPTEN)
  add_compile_options(-msimd128)
  # emcc takes longer to start than its Clang takes over most files, so that is called directly.
  execute_process(COMMAND ${CMAKE_C_COMPILER} --cflags OUTPUT_VARIABLE emcc_flags
                  OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "^[0-9]+" clang_major ${CMAKE_C_COMPILER_VERSION})
  find_program(HULLPACK_EMCC_CLANG clang-${clang_major} HINTS ${EMSCRIPTEN_ROOT_PATH}/../bin REQUIRED)
  string(REPLACE <CMAKE_C_COMPILER> "${HULLPACK_EMCC_CLANG} ${emcc_flags}" CMAKE_C_COMPILE_OBJECT
                 ${CMAKE_C_COMPILE_OBJECT})
else()
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()
set(CMAKE_UNITY_BUILD OFF) # static names repeat between files
add_compile_definitions(_GNU_SOURCE)

# Every machine must give the same bits, and the exact predicates rely on each rounding: no fused
# multiply-add behind our backs, and no fast math from a parent project.
add_compile_options(-fno-fast-math -ffp-contract=off -fno-math-errno)
# Lets the linker drop what a program does not call, although each archive is one object.
add_compile_options(-ffunction-sections -fdata-sections)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wno-psabi)
if(CMAKE_C_COMPILER_ID MATCHES "Clang" AND CMAKE_C_COMPILER_VERSION VERSION_LESS 15)
  # Clang 14 can swap operands when it joins scalar arithmetic into vectors. For WebAssembly it does
  # so in curve_map, and circles come out as ellipses. Our own vector code is not affected.
  add_compile_options(-fno-slp-vectorize)
endif()
if(MINGW AND CMAKE_C_COMPILER_ID STREQUAL "GNU" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  # GCC spills AVX registers with aligned moves, but does not align Windows' stack for them.
  add_compile_options(-Wa,-muse-unaligned-vector-move)
endif()

if(HULLPACK_WERROR)
  add_compile_options(-Werror)
  if(NOT HULLPACK_SANITIZE AND NOT APPLE)
    string(APPEND CMAKE_SHARED_LINKER_FLAGS " -Wl,--no-undefined")
  endif()
endif()
if(HULLPACK_SANITIZE)
  add_compile_options(-g1 -fsanitize=${HULLPACK_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${HULLPACK_SANITIZE})
  add_compile_definitions(HULLPACK_SHALLOW_INLINING)
  add_compile_options(-UNDEBUG) # assertions are on, whatever the build type
endif()
if(HULLPACK_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
  add_link_options(-fsanitize=fuzzer-no-link)
endif()
