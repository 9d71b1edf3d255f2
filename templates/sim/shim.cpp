// Gives one Verilated design a C interface. tfpgen compiles this with the design into a shared
// object and loads it; generator/sim/module.cpp is the other side.
#include <cstdio>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>

#include "Vsim.h"
#include "verilated.h"
#include "verilated_syms.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

#define TFPGEN_EXPORT extern "C" __attribute__((visibility("default")))

extern thread_local std::function<FILE*(const char*)> tfpgen_open;

namespace {

using Loader = void (*)(void*, const char*, bool, void*, int, int, uint64_t, uint64_t, uint64_t);

thread_local void* data_files;
thread_local Loader load_data;

struct Instance {
  VerilatedContext context;
  std::unique_ptr<Vsim> model;
  std::string error;
#if VM_TRACE
  VerilatedVcdC vcd;
  uint64_t last_dump = 0;
#endif
};

}  // namespace

// Verilator's $readmem ignores the end address and stops on a file that is too long, unlike
// Yosys's. So in this unit, which holds the design, VL_READMEM_N is a macro for this.
void tfpgen_read_memory(bool hex, int bits, QData depth, int lowest, const std::string& name,
                        void* words, QData start, QData end) {
  load_data(data_files, name.c_str(), hex, words, bits, lowest, depth, start, end);
}

TFPGEN_EXPORT void* tfpgen_create(void* files, FILE* (*open)(void*, const char*), Loader load) {
  auto* instance = new Instance;
  instance->context.threads(1);
  instance->context.traceEverOn(VM_TRACE != 0);
  instance->model = std::make_unique<Vsim>(&instance->context);
  data_files = files;
  load_data = load;
  tfpgen_open = [=](const char* name) { return open(files, name); };
  return instance;
}

TFPGEN_EXPORT void tfpgen_destroy(void* handle) {
  auto* instance = static_cast<Instance*>(handle);
  Verilated::threadContextp(&instance->context);
  tfpgen_open = nullptr;
  instance->model.reset();
  delete instance;
}

// Null, or why the design cannot go on. What tfpgen's own functions throw passes through.
TFPGEN_EXPORT const char* tfpgen_evaluate(void* handle, uint64_t picoseconds) {
  auto* instance = static_cast<Instance*>(handle);
  try {
    instance->context.time(picoseconds);
    instance->model->eval();
  } catch (const std::domain_error& error) {
    instance->error = error.what();
    return instance->error.c_str();
  }
#if VM_TRACE
  if (instance->vcd.isOpen() && picoseconds > instance->last_dump) {
    instance->vcd.dump(picoseconds);
    instance->last_dump = picoseconds;
  }
#endif
  return nullptr;
}

// Calls `visit` for each public variable of 17 to 32 bits.
TFPGEN_EXPORT void tfpgen_variables(void* handle, void* user,
                                    void (*visit)(void*, const char*, const char*, uint32_t*)) {
  for (const auto& scope : *static_cast<Instance*>(handle)->context.scopeNameMap()) {
    if (scope.second->varsp() == nullptr) continue;
    for (const auto& variable : *scope.second->varsp()) {
      if (variable.second.vltype() != VLVT_UINT32) continue;
      visit(user, scope.first, variable.first, static_cast<uint32_t*>(variable.second.datap()));
    }
  }
}

// Starts writing waves to `file`, or stops if it is null.
TFPGEN_EXPORT void tfpgen_trace(void* handle, const char* file) {
#if VM_TRACE
  auto* instance = static_cast<Instance*>(handle);
  if (file == nullptr) return instance->vcd.close();
  instance->model->trace(&instance->vcd, 99);
  instance->vcd.open(file);
#endif
}
