file(GLOB_RECURSE embedded CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/templates/*"
  "${PROJECT_SOURCE_DIR}/boards/*")
# The list is a dependency too, so that removing a file rebuilds the table.
file(CONFIGURE OUTPUT embedded.list CONTENT "${embedded}")
add_custom_command(OUTPUT resource_table.cpp
  COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" -DOUTPUT=resource_table.cpp
          -P "${PROJECT_SOURCE_DIR}/cmake/embed.cmake"
  DEPENDS ${embedded} "${CMAKE_CURRENT_BINARY_DIR}/embedded.list"
          "${PROJECT_SOURCE_DIR}/cmake/embed.cmake"
  COMMENT "Embedding templates and boards" VERBATIM)

tfpgen_library(support USES fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
  PRIVATELY PkgConfig::xxhash)
target_sources(tfpgen_support PRIVATE resource_table.cpp)
set_source_files_properties(resource_table.cpp PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
target_include_directories(tfpgen_support SYSTEM PRIVATE "${UTFCPP_INCLUDE_DIR}")
tfpgen_optimize_in_quick(support/unicode.cpp -O2)
target_compile_definitions(tfpgen_support PUBLIC TFPGEN_VERSION="${PROJECT_VERSION}")

tfpgen_library(config USES tfpgen_support PRIVATELY PkgConfig::xcvt)
tfpgen_library(family HOT USES tfpgen_config)
tfpgen_library(source HOT USES tfpgen_config)
tfpgen_library(chip USES tfpgen_family)
tfpgen_library(plan USES tfpgen_chip tfpgen_source)
tfpgen_library(emit USES tfpgen_plan)
target_include_directories(tfpgen_emit SYSTEM PRIVATE "${MUSTACHE_INCLUDE_DIR}")
# Unoptimized, the template engine alone is two fifths of `generate`.
tfpgen_optimize_in_quick(emit/render.cpp -O1)
tfpgen_library(flow HOT USES tfpgen_emit)
tfpgen_library(model HOT)
tfpgen_library(image HOT USES tfpgen_support PRIVATELY PkgConfig::spng PkgConfig::zlib)
tfpgen_library(sim HOT USES tfpgen_support PRIVATELY tfpgen_source ${CMAKE_DL_LIBS})
tfpgen_library(check HOT USES tfpgen_plan tfpgen_model tfpgen_image tfpgen_sim)
tfpgen_library(pipeline USES tfpgen_flow tfpgen_check)
tfpgen_library(regress USES tfpgen_pipeline PRIVATELY pugixml::pugixml)
tfpgen_library(cli USES tfpgen_regress PRIVATELY CLI11::CLI11)

add_executable(tfpgen cli/main.cpp)
target_link_libraries(tfpgen PRIVATE tfpgen_cli)
set_target_properties(tfpgen PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
