#include "formal/prover.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "helpers/workspace.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::test {
namespace {

constexpr std::string_view counterexample_found = "model found for base case: FAIL!";

// `check -assert` stops a proof about a wire that nothing drives, such as a forgotten probe.
std::string elaboration(const Proof& proof) {
  std::string script;
  for (const auto& file : proof.sources) script += "read_verilog -formal " + file.path + "\n";
  for (const auto& [name, value] : proof.parameters) {
    script += fmt::format("chparam -set {} {} {}\n", name, value, proof.top);
  }
  script += fmt::format("hierarchy -check -top {}\nproc -noopt\nflatten\n", proof.top);
  for (const auto& [wire, signal] : proof.probes) {
    script += fmt::format("connect -nomap -nounset -set {} {}\n", wire, signal);
  }
  script += "memory\ncheck -assert\nselect -assert-min 1 t:$assert t:$check\n";
  script += proof.several_clocks ? "clk2fflogic\n" : "async2sync\n";
  return script + "dffunmap\nopt -keepdc -noff -fine\nwreduce -keepdc\nopt_clean\n";
}

std::string run_yosys(const Proof& proof, const std::string& commands) {
  const Workspace workspace;
  workspace.write(proof.sources);
  workspace.write("proof.ys", elaboration(proof) + commands);
  const Outcome outcome = workspace.run({require_tool("yosys"), "-s", "proof.ys"});
  if (outcome.status != 0) throw std::runtime_error("yosys: " + decisive_line(outcome.log));
  return outcome.out;
}

bool mentions(const std::string& log, std::string_view text) {
  return log.find(text) != std::string::npos;
}

std::vector<std::string> cover_names(const Proof& proof) {
  std::vector<std::string> names;
  const std::string prefix = proof.top + "/";
  for (const auto& line : split(run_yosys(proof, "select -list o:cover_*\n"), '\n')) {
    if (line.starts_with(prefix)) names.push_back(line.substr(prefix.size()));
  }
  return names;
}

}  // namespace

std::vector<File> source_files(const std::vector<std::string>& paths) {
  std::vector<File> files;
  files.reserve(paths.size());
  for (const auto& path : paths) files.push_back({path, read_file(source_path(path))});
  return files;
}

Proof with_fault(Proof proof, const std::string& right, const std::string& wrong) {
  int places = 0;
  for (auto& file : proof.sources) {
    for (auto at = file.content.find(right); at != std::string::npos;
         at = file.content.find(right, at + 1)) {
      ++places;
    }
    file.content = replace_all(file.content, right, wrong);
  }
  if (places != 1) {
    throw std::logic_error(fmt::format("{} occurs {} times, not once", in_quotes(right), places));
  }
  return proof;
}

ProofResult prove(const Proof& proof) {
  const std::string log = run_yosys(
      proof, fmt::format("sat -tempinduct -prove-asserts -set-assumes -show-ports -maxsteps {}\n",
                         proof.depth));
  if (mentions(log, "Induction step proven: SUCCESS!")) return {Verdict::proved, log};
  if (mentions(log, counterexample_found)) return {Verdict::refuted, log};
  return {Verdict::undecided, log};
}

// A cover is reached when the claim that it stays low has a counterexample.
std::map<std::string, bool> reach_covers(const Proof& proof) {
  std::map<std::string, bool> reached;
  for (const auto& name : cover_names(proof)) {
    const std::string claim = fmt::format(
        "sat -tempinduct-baseonly -set-assumes -prove {} 0 -maxsteps {}\n", name, proof.depth);
    reached[name] = mentions(run_yosys(proof, claim), counterexample_found);
  }
  return reached;
}

}  // namespace tfpgen::test
