cmake_minimum_required(VERSION 3.18)

file(STRINGS include/huffle.h version_line REGEX "define HUFFLE_VERSION ")
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(huffle VERSION ${version} LANGUAGES C)

include(GNUInstallDirs)

option(HUFFLE_PORTABLE "Run on x86 processors without SSE4.2, many times more slowly" OFF)
option(HUFFLE_TESTS "Build the tests, with warnings as errors" OFF)
option(HUFFLE_FUZZ "Build the target for libFuzzer among the tests" OFF)
set(HUFFLE_GENERATED "" CACHE PATH "A folder that has huffle-core.c and huffle-core.h. Without one, Node makes them")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_FLAGS_RELEASE "-O2")
if(HUFFLE_TESTS)
  add_compile_options(-Wall -Wextra -Werror)
endif()

if(NOT HUFFLE_GENERATED)
  get_filename_component(root ../.. ABSOLUTE)
  set(HUFFLE_GENERATED ${root}/build/generated)
  add_custom_target(generated
    COMMAND node ${root}/scripts/ready.js --c
    BYPRODUCTS ${HUFFLE_GENERATED}/huffle-core.c ${HUFFLE_GENERATED}/huffle-core.h)
endif()
set(core ${HUFFLE_GENERATED}/huffle-core.c)

# A fused multiply and add would round differently, and so change the bytes written.
set(core_options -ffp-contract=off -fno-math-errno)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT HUFFLE_PORTABLE)
  list(APPEND core_options -msse4.2 -mpopcnt)
endif()
set_source_files_properties(${core} PROPERTIES COMPILE_OPTIONS "${core_options}")

add_library(objects OBJECT
  ${core} src/context.c src/engine.c src/memory.c src/messages.c src/status.c src/stream.c src/whole.c)
target_include_directories(objects PUBLIC include src ${HUFFLE_GENERATED})
target_compile_definitions(objects PRIVATE $<$<BOOL:${HUFFLE_PORTABLE}>:HUFFLE_PORTABLE>)
set_target_properties(objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
if(TARGET generated)
  add_dependencies(objects generated)
endif()

add_library(huffle SHARED $<TARGET_OBJECTS:objects>)
add_library(huffle_static STATIC $<TARGET_OBJECTS:objects>)
set_target_properties(huffle PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
set_target_properties(huffle_static PROPERTIES OUTPUT_NAME huffle)
foreach(library huffle huffle_static)
  target_include_directories(${library} INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/include)
  target_link_libraries(${library} PRIVATE m)
endforeach()

file(RELATIVE_PATH PC_TO_PREFIX /${CMAKE_INSTALL_LIBDIR}/pkgconfig /)
configure_file(huffle.pc.in huffle.pc @ONLY)
install(TARGETS huffle huffle_static)
install(FILES include/huffle.h TYPE INCLUDE)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/huffle.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES ../../LICENSE ../../NOTICE TYPE DOC)

if(HUFFLE_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
