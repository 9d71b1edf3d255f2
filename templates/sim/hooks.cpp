// Compiled with Verilator's runtime. A design may not end tfpgen or write to its output, and it
// reads only the files that tfpgen opens for it.
#include <cstdio>
#include <functional>
#include <stdexcept>
#include <string>

#include "verilated.h"

thread_local std::function<FILE*(const char*)> tfpgen_open;  // set while there is a design

namespace {

[[noreturn]] void stop(const char* file, int line, const std::string& why) {
  const bool placed = file != nullptr && file[0] != '\0';
  throw std::domain_error((placed ? file + (":" + std::to_string(line)) + ": " : "") + why);
}

}  // namespace

void vl_finish(const char* file, int line, const char*) { stop(file, line, "$finish"); }
void vl_stop(const char* file, int line, const char*) { stop(file, line, "$stop"); }
void vl_fatal(const char* file, int line, const char*, const char* why) { stop(file, line, why); }

// The linker sends the runtime's calls of fopen, printf and puts here.
extern "C" FILE* __real_fopen(const char* path, const char* mode);

extern "C" FILE* __wrap_fopen(const char* path, const char* mode) {
  if (mode[0] != 'r') return __real_fopen("/dev/null", mode);
  return tfpgen_open ? tfpgen_open(path) : __real_fopen(path, mode);
}

extern "C" int __wrap_printf(const char*, ...) { return 0; }
extern "C" int __wrap_puts(const char*) { return 0; }
