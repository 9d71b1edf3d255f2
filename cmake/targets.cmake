add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
# GCC 12's vectorizer can turn a struct of bools into zeros, and did so in the checker. At -O3 it
# also finds an overlap in sound joins of strings.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
  add_compile_options(-fno-tree-vectorize $<$<CONFIG:Release>:-Wno-restrict>)
endif()
if(TFPGEN_WERROR)
  add_compile_options(-Werror)
endif()
if(TFPGEN_FUZZ)
  add_compile_options(-O1 -fsanitize=fuzzer-no-link)
endif()
if(TFPGEN_SANITIZE OR TFPGEN_FUZZ)
  add_compile_options(-g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

# Each target compiles as one file, since reading library headers is most of a file's cost.
# File-local names must therefore differ within a folder.
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# The build type Quick optimizes only what runs per simulated clock, per byte of a user's file or per
# cell of a netlist. The rest finishes in milliseconds and compiles several times faster as it is.
# Under any other type, every file has that type's flags.
function(tfpgen_optimize_in_quick source level)
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Quick>:${level}>")
endfunction()

# One static library from every source under generator/<job>. Quick optimizes those marked HOT.
function(tfpgen_library job)
  cmake_parse_arguments(PARSE_ARGV 1 arg "HOT" "" "USES;PRIVATELY")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${job}/*")
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(tfpgen_${job} STATIC ${sources})
  set_target_properties(tfpgen_${job} PROPERTIES LINKER_LANGUAGE CXX)
  target_include_directories(tfpgen_${job} PUBLIC "${PROJECT_SOURCE_DIR}/generator")
  target_link_libraries(tfpgen_${job} PUBLIC ${arg_USES} PRIVATE ${arg_PRIVATELY})
  if(arg_HOT)
    target_compile_options(tfpgen_${job} PRIVATE $<$<CONFIG:Quick>:-O2>)
  endif()
endfunction()
