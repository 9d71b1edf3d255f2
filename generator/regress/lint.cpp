#include "regress/lint.hpp"

#include "support/hash.hpp"
#include "support/resources.hpp"
#include "support/tools.hpp"

namespace tfpgen::regress {
namespace {

// `verilator` is a Perl script that starts the program beside it, unless the environment names
// another. Perl would take a third of the time of each run.
std::string verilator_program() {
  const fs::path script = require_tool("verilator");
  const fs::path program = fs::canonical(script).parent_path() / "verilator_bin";
  const bool is_plain = script.filename() == "verilator" &&
                        environment_value("VERILATOR_ROOT").empty() &&
                        environment_value("VERILATOR_BIN").empty();
  return is_plain && fs::exists(program) ? program : script;
}

std::vector<File> verilog_of(const plan::Design& design, const std::vector<File>& files) {
  std::vector<File> verilog;
  for (const auto& file : files) {
    if (file.path.starts_with("rtl/")) verilog.push_back(file);
  }
  if (!design.config.board) return verilog;
  for (const auto& cell :
       resources_in("templates/families/" + design.config.board->family + "/cells/")) {
    verilog.push_back({"cells/" + fs::path(cell.path).filename().string(), std::string(cell.text)});
  }
  return verilog;
}

std::optional<Fault> run_lint(const std::string& program, const std::vector<File>& verilog,
                              const std::string& top) {
  const TemporaryFolder folder;
  for (const auto& file : verilog) write_file(folder.path() / file.path, file.content);
  const Outcome outcome =
      run({{program, "--lint-only", "-Wall", "-y", "rtl", "-y", "cells", "rtl/" + top + ".v"},
           folder.path()});
  if (outcome.status == 0) return std::nullopt;
  if (outcome.status == 1 && outcome.log.find("rtl/") != std::string::npos) {
    return Fault{ExitCode::mismatch,
                 to_text({top, "", Code::lint, "Verilator finds fault with it"}) + outcome.log};
  }
  return Fault{
      ExitCode::tool_failed,
      to_text({top, "", Code::tool_failed, "Verilator " + outcome.ending()}) + outcome.log};
}

}  // namespace

Linter::Linter() : program_(verilator_program()) {}

std::optional<Fault> Linter::lint(const plan::Design& design, const std::vector<File>& files) {
  const std::string top = design.module(!design.config.board ? "core" : design.user ? "tx" : "top");
  auto verilog = verilog_of(design, files);
  std::vector<std::string> items{top};
  for (const auto& file : verilog) items.insert(items.end(), {file.path, file.content});

  std::packaged_task task([&] { return run_lint(program_, verilog, top); });
  std::unique_lock lock(mutex_);
  const auto [verdict, is_new] = verdicts_.try_emplace(hash_of_all(items), task.get_future());
  const auto shared = verdict->second;
  lock.unlock();
  if (is_new) task();
  return shared.get();
}

}  // namespace tfpgen::regress
