#include "sim/module.hpp"

#include <dlfcn.h>

#include <cstdio>

#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::sim {
namespace {

[[noreturn]] void fail_to_load(const fs::path& file) {
  const char* why = dlerror();
  fail({printable(file.string()), "", Code::cannot_load, "cannot load the compiled simulation",
        "set TFPGEN_CACHE_DIR to a folder from which programs may run",
        printable(why != nullptr ? why : "")},
       ExitCode::tool_failed);
}

using Visitor = void (*)(void*, const char*, const char*, std::uint32_t*);
using Opener = std::FILE* (*)(void*, const char*);
using Loader = void (*)(void*, const char*, bool, void*, int, int, std::uint64_t, std::uint64_t,
                        std::uint64_t);

std::FILE* open_data(void* files, const char* name) {
  return std::fopen(static_cast<DataFiles*>(files)->path_of(name).c_str(), "r");
}

void load_data(void* files, const char* name, bool is_hex, void* words, int bits, int lowest,
               std::uint64_t depth, std::uint64_t start, std::uint64_t end) {
  static_cast<DataFiles*>(files)->load(
      name, is_hex, {words, bits, lowest, lowest + static_cast<std::int64_t>(depth) - 1},
      static_cast<std::int64_t>(start), static_cast<std::int64_t>(end));
}

}  // namespace

Module::Module(const fs::path& shared_object, const std::vector<fs::path>& data_places)
    : files_(std::make_shared<DataFiles>(data_places)) {
  // Never unloaded: Verilator's runtime leaves destructors with each thread that used it.
  void* library = dlopen(shared_object.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) fail_to_load(shared_object);
  const auto find = [&]<typename Function>(const char* name, Function& function) {
    function = reinterpret_cast<Function>(dlsym(library, name));
    if (function == nullptr) fail_to_load(shared_object);
  };
  void* (*create)(void*, Opener, Loader) = nullptr;
  void (*destroy)(void*) = nullptr;
  void (*variables)(void*, void*, Visitor) = nullptr;
  find("tfpgen_create", create);
  find("tfpgen_destroy", destroy);
  find("tfpgen_variables", variables);
  find("tfpgen_evaluate", evaluate_);
  find("tfpgen_trace", trace_);

  instance_ = std::shared_ptr<void>(create(files_.get(), open_data, load_data), destroy);
  variables(instance_.get(), this,
            [](void* self, const char* scope, const char* name, std::uint32_t* value) {
              static_cast<Module*>(self)->scopes_[scope][name] = value;
            });
  evaluate(0);
}

}  // namespace tfpgen::sim
