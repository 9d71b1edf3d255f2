#include "flow/synthesis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "flow/pads.hpp"
#include "flow/yosys_errors.hpp"
#include "plan/recipe.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::flow {
namespace {

// Yosys lists what it read as make would: "netlist: a.v b\ c.hex".
std::vector<std::string> files_read(const std::string& rule) {
  auto names = words(replace_all(rule.substr(rule.find(':') + 1), "\\ ", "\x01"));
  for (auto& name : names) name = fs::path(replace_all(name, "\x01", " ")).lexically_normal();
  return names;
}

// A file that is not among the copies could change with the bitstream still "up to date".
void require_tracked(const plan::Design& design, const fs::path& folder, const std::string& rule) {
  std::set<std::string> tracked{design.recipe->script};
  for (const File& file : design.recipe->synthesis.files) tracked.insert(file.path);
  for (const auto& file : design.user->files) {
    tracked.insert(file.copy.path);
    // With -o . Yosys finds the original of a memory image first, which will do if it is the same.
    const std::string name = file.copy.path.substr(source::user_folder.size() + 1);
    if (read_file_if_present(folder / name) == file.copy.content) tracked.insert(name);
  }
  for (const auto& name : files_read(rule)) {
    const bool is_ours = name.starts_with("rtl/" + design.module("")) && name.ends_with(".v");
    const bool is_yosys = name.starts_with("/") && name.find("/share/") != std::string::npos &&
                          (name.ends_with(".v") || name.ends_with(".vh") ||
                           name.ends_with(".genlib") || name.find("/yosys/") != std::string::npos);
    if (is_ours || is_yosys || tracked.contains(name) ||
        name.find("yosys-abc-") != std::string::npos)
      continue;
    fail({design.config.file, "/source/data", Code::untracked_file,
          fmt::format("Yosys read {}, which is not one of the copies that were checked",
                      in_quotes(name)),
          R"(give the design a plain relative name for it, list it in "data", and use an output )"
          "folder that does not hold it"});
  }
}

bool has_net_with_two_drivers(const Netlist& netlist) {
  std::set<Bit> driven;
  for (const Cell& cell : netlist.cells()) {
    for (const auto& connection : cell.connections) {
      if (connection.is_output && connection.bit > 1 && !driven.insert(connection.bit).second)
        return true;
    }
  }
  return false;
}

// Drivers that agree are merged, and those that nothing reads are dropped. For the rest Yosys takes
// a constant or leaves a short circuit, which is wrong whether or not the first frame shows it.
void require_single_drivers(const plan::Design& design, const Synthesized& result) {
  const bool shorted = has_net_with_two_drivers(result.netlist);
  auto fighting = result.findings;
  std::erase_if(fighting, [&](const Finding& finding) {
    return finding.kind != Finding::Kind::drivers || !(shorted || finding.lost_a_driver);
  });
  // A short circuit also shows on the nets that feed it, which may be ours.
  const auto is_ours = [](const Finding& finding) {
    return !finding.subject.starts_with(users_instance);
  };
  if (!std::ranges::all_of(fighting, is_ours)) std::erase_if(fighting, is_ours);
  fail_if_any(design, fighting, {Finding::Kind::drivers});
}

}  // namespace

Synthesized synthesize(const plan::Design& design, OutputFolder& folder, const Progress& progress) {
  const plan::Recipe& recipe = *design.recipe;
  const fs::path netlist = folder.path() / recipe.netlist;
  const fs::path log = folder.work_path("yosys.log");
  const std::string inputs = plan::work_folder + "/yosys.d";
  const std::string full_log = plan::work_folder + "/yosys-flushed.log";
  const auto read_netlist = [&] {
    return Netlist(family::family_of(*design.config.board).cell_library(), read_file(netlist),
                   design.module("top"));
  };
  progress("Synthesizing");
  std::vector<std::string> arguments{require_tool("yosys"), "-E", inputs, "-l", full_log};
  arguments.insert(arguments.end(), recipe.synthesize.begin(), recipe.synthesize.end());

  // The generated Makefile must not find a netlist that was refused.
  const auto remove_netlist = [&] { fs::remove(netlist); };
  const OnInterrupt on_interrupt(remove_netlist);
  remove_netlist();
  for (const auto& old : {log, folder.path() / full_log}) fs::remove(old);
  try {
    try {
      run_stage("synthesis", {arguments, folder.path()}, log);
      fs::remove(folder.path() / full_log);
    } catch (const Failure&) {
      // On an error, Yosys loses the end of what it printed, but not of its log file.
      if (fs::exists(folder.path() / full_log)) fs::rename(folder.path() / full_log, log);
      // The script looks for stray pads once the netlist is written.
      const auto text = read_file_if_present(log).value_or("");
      if (text.find("selection is not empty") != std::string::npos && fs::exists(netlist)) {
        require_no_stray_pads(design, read_netlist());
      }
      fail_if_users_fault(design, folder);
      throw;
    }
    if (size_of_file(netlist) == 0) {
      fail({"", "", Code::tool_failed, "synthesis failed: yosys wrote no " + recipe.netlist,
            "the whole log is " + printable(log.string())},
           ExitCode::tool_failed);
    }
    Synthesized result{read_netlist()};
    if (!design.user) return result;
    require_tracked(design, folder.path(),
                    read_file_if_present(folder.path() / inputs).value_or(""));
    require_no_stray_pads(design, result.netlist);
    result.findings = findings_in(*design.user, read_file(log), result.netlist);
    require_single_drivers(design, result);
    return result;
  } catch (...) {
    remove_netlist();
    throw;
  }
}

}  // namespace tfpgen::flow
