# The program as WebAssembly, and the page around it. scripts/web-libraries builds what it links.

find_package(Python REQUIRED COMPONENTS Interpreter)
# By their real path, so that other libraries make another link command.
file(REAL_PATH ${PROJECT_BINARY_DIR}/libraries libraries)

target_link_directories(hullpack PRIVATE ${libraries}/lib)
target_link_libraries(hullpack PRIVATE geos) # which its C API needs, when both are static
target_link_options(
  hullpack PRIVATE
  -O1 # the objects are optimised already; more takes most of a minute, to save a tenth of the page
  -fexceptions -sDEFAULT_TO_CXX -sENVIRONMENT=worker -sDYNAMIC_EXECUTION=0
  # Each call of loadProgram gives a new process, whose files worker.js sets up before it runs.
  -sMODULARIZE -sEXPORT_NAME=loadProgram -sINVOKE_RUN=0 -sEXIT_RUNTIME
  -sEXPORTED_RUNTIME_METHODS=callMain,FS
  -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB)

add_custom_target(
  web
  COMMAND Python::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/assemble.py $<TARGET_FILE:hullpack>
          ${libraries} ${EMSCRIPTEN_ROOT_PATH} ${PROJECT_SOURCE_DIR}/dist
  VERBATIM)
add_dependencies(web hullpack)
