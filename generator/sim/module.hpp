#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "sim/data_files.hpp"
#include "sim/time.hpp"
#include "support/files.hpp"

namespace tfpgen::sim {

// The design cannot go on: its logic oscillates, or it called $stop or $finish.
class Halted : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The public variables of one instance in the design, by name.
using Scope = std::map<std::string, std::uint32_t*, std::less<>>;

// One compiled design, loaded and in its initial state. It belongs to the thread that made it, and
// a thread runs one at a time.
class Module {
 public:
  // `data_places` are as for DataFiles.
  Module(const fs::path& shared_object, const std::vector<fs::path>& data_places);

  // Fails as bad input if the design reads a file that it cannot have.
  void evaluate(Time now) {
    const char* error = evaluate_(instance_.get(), static_cast<std::uint64_t>(now / picosecond));
    if (error != nullptr) throw Halted(error);
  }

  [[nodiscard]] const std::map<std::string, Scope>& scopes() const { return scopes_; }

  // Need Source::trace.
  void start_trace(const fs::path& file) { trace_(instance_.get(), file.c_str()); }
  void stop_trace() { trace_(instance_.get(), nullptr); }

 private:
  std::shared_ptr<DataFiles> files_;
  std::shared_ptr<void> instance_;
  const char* (*evaluate_)(void*, std::uint64_t) = nullptr;
  void (*trace_)(void*, const char*) = nullptr;
  std::map<std::string, Scope> scopes_;
};

}  // namespace tfpgen::sim
