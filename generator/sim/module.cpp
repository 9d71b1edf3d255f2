#include "sim/module.hpp"

#include <dlfcn.h>

#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::sim {
namespace {

[[noreturn]] void fail_to_load(const fs::path& file) {
  const char* why = dlerror();
  fail({printable(file.string()), "", "cannot-load", "cannot load the compiled simulation",
        "set TFPGEN_CACHE_DIR to a folder from which programs may run",
        printable(why != nullptr ? why : "")},
       ExitCode::tool_failed);
}

using Visitor = void (*)(void*, const char*, const char*, std::uint32_t*);

}  // namespace

Module::Module(const fs::path& shared_object, const std::vector<fs::path>& data_folders) {
  // Never unloaded: Verilator's runtime leaves destructors with each thread that used it.
  void* library = dlopen(shared_object.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) fail_to_load(shared_object);
  const auto find = [&]<typename Function>(const char* name, Function& function) {
    function = reinterpret_cast<Function>(dlsym(library, name));
    if (function == nullptr) fail_to_load(shared_object);
  };
  void* (*create)(const char*) = nullptr;
  void (*destroy)(void*) = nullptr;
  void (*variables)(void*, void*, Visitor) = nullptr;
  find("tfpgen_create", create);
  find("tfpgen_destroy", destroy);
  find("tfpgen_variables", variables);
  find("tfpgen_evaluate", evaluate_);
  find("tfpgen_trace", trace_);

  std::string lines;
  for (const auto& folder : data_folders) lines += folder.string() + "\n";
  instance_ = std::shared_ptr<void>(create(lines.c_str()), destroy);
  variables(instance_.get(), this,
            [](void* self, const char* scope, const char* name, std::uint32_t* value) {
              static_cast<Module*>(self)->scopes_[scope][name] = value;
            });
  evaluate(0);
}

}  // namespace tfpgen::sim
