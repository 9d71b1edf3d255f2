cmake_minimum_required(VERSION 3.25)
project(tfpgen VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Generates and checks TFP410-compatible DVI transmitters, and receivers, for iCE40, ECP5 and Gowin")

option(TFPGEN_TESTS "Build the tests" OFF)
option(TFPGEN_WERROR "Treat compiler warnings as errors" OFF)
option(TFPGEN_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(TFPGEN_FUZZ "Build the fuzzers, with both sanitizers; needs Clang" OFF)

# Quick is our own type, for development: see cmake/targets.cmake.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING
    "Release, Debug, RelWithDebInfo, MinSizeRel, None or Quick" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(generator)

add_executable(empty_loop EXCLUDE_FROM_ALL bench/empty_loop.cpp)
target_link_libraries(empty_loop PRIVATE tfpgen_check)

if(TFPGEN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(TFPGEN_TESTS OR TFPGEN_FUZZ)
  add_subdirectory(tests/fuzz)
endif()

include(cmake/install.cmake)
