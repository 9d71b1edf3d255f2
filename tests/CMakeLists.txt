find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(valijson REQUIRED)
include(GoogleTest)

file(GLOB helper_sources CONFIGURE_DEPENDS helpers/*.cpp)
add_library(test_helpers STATIC ${helper_sources})
target_include_directories(test_helpers PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(test_helpers PUBLIC tfpgen_support GTest::gmock GTest::gtest_main rapidcheck)
target_compile_definitions(test_helpers PRIVATE
  TFPGEN_SOURCE_DIR="${PROJECT_SOURCE_DIR}" TFPGEN_PROGRAM="${PROJECT_BINARY_DIR}/tfpgen")

# One program, test_<folder>, from every source in tests/<folder>, labelled with the folder's name.
function(tfpgen_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp")
  if(NOT sources)
    return()
  endif()
  add_executable(test_${folder} ${sources})
  target_link_libraries(test_${folder} PRIVATE test_helpers ${ARGN})
  gtest_discover_tests(test_${folder} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
    NO_PRETTY_VALUES PROPERTIES LABELS ${folder} TIMEOUT 900)
endfunction()

tfpgen_tests(support)
tfpgen_tests(config tfpgen_plan)
tfpgen_tests(source tfpgen_plan)
tfpgen_tests(family tfpgen_family tfpgen_sim)
tfpgen_tests(plan tfpgen_plan)
tfpgen_tests(emit tfpgen_emit)
tfpgen_tests(flow tfpgen_flow)
tfpgen_tests(model tfpgen_model nlohmann_json::nlohmann_json)
tfpgen_tests(image tfpgen_image PkgConfig::spng)
tfpgen_tests(sim tfpgen_sim)
tfpgen_tests(regress tfpgen_regress)
tfpgen_tests(check tfpgen_check tfpgen_emit)

# These spend their time in other programs, where a sanitizer sees nothing.
if(TFPGEN_SANITIZE)
  return()
endif()
tfpgen_tests(rtl tfpgen_emit)
tfpgen_tests(formal)
tfpgen_tests(cli tfpgen_family tfpgen_image nlohmann_json::nlohmann_json)
