# Without TFPGEN_FUZZ the targets are compiled and linted like any test, but not linked.
add_custom_target(fuzzers)

function(tfpgen_fuzzer parser library)
  if(TFPGEN_FUZZ)
    add_executable(fuzz_${parser} ${parser}.cpp)
    target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${parser} OBJECT ${parser}.cpp)
  endif()
  target_link_libraries(fuzz_${parser} PRIVATE tfpgen_support ${library})
  add_dependencies(fuzzers fuzz_${parser})
endfunction()

tfpgen_fuzzer(config tfpgen_plan)
tfpgen_fuzzer(board tfpgen_plan)
tfpgen_fuzzer(modeline tfpgen_config)
tfpgen_fuzzer(i2c_script tfpgen_model)
tfpgen_fuzzer(verilog tfpgen_source)
