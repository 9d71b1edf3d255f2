#include "helpers/prover.hpp"

#include <fmt/core.h>

#include <set>
#include <stdexcept>

#include "helpers/workspace.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::test {
namespace {

constexpr std::string_view keep_assertions = "select -assert-min 1 t:$assert\ndelete -output o:*\n";
constexpr std::string_view keep_covers = "chformal -assert -remove\n";

// `check -assert` stops a proof about a wire that nothing drives, such as a forgotten probe.
std::string elaboration(const Proof& proof) {
  std::string script;
  for (const auto& file : proof.sources) script += "read_verilog -formal " + file.path + "\n";
  for (const auto& [name, value] : proof.parameters) {
    script += fmt::format("chparam -set {} {} {}\n", name, value, proof.top);
  }
  script += fmt::format(
      "hierarchy -check -top {}\nsetattr -mod -unset keep_hierarchy\nproc -noopt\nflatten\n",
      proof.top);
  for (const auto& [wire, signal] : proof.probes) {
    script += fmt::format("connect -nomap -nounset -set {} {}\n", wire, signal);
  }
  for (const auto& [wire, width] : proof.freed) {
    script += fmt::format("connect -nomap -set {} {}'bx\n", wire, width);
  }
  if (!proof.freed.empty()) script += "setundef -anyseq\n";
  return script + "memory\ncheck -assert\n" +
         (proof.several_clocks ? "clk2fflogic\n" : "async2sync\n");
}

std::string run_or_throw(const Workspace& folder, const std::vector<std::string>& arguments) {
  const Outcome outcome = folder.run(arguments);
  if (outcome.status != 0) {
    throw std::runtime_error(arguments.front() + ": " + decisive_line(outcome.log));
  }
  return outcome.log;
}

// Writes model.aig, whose outputs are what `selection` keeps, and their names in model.map.
void write_model(const Workspace& folder, const Proof& proof, std::string_view selection) {
  folder.write(proof.sources);
  folder.write("model.ys", fmt::format("{}{}dffunmap\nopt_clean\ntechmap\nsetundef -anyseq\n"
                                       "opt -keepdc -noff\naigmap\nopt_clean\n"
                                       "write_aiger -zinit -map model.map model.aig\n",
                                       elaboration(proof), selection));
  run_or_throw(folder, {require_tool("yosys"), "-q", "-s", "model.ys"});
}

// `fold` applies the assumptions.
std::string run_abc(const Workspace& folder, const std::string& commands) {
  return run_or_throw(folder, {"yosys-abc", "-c", "read model.aig; fold; strash; " + commands});
}

bool mentions(const std::string& log, std::string_view text) {
  return log.find(text) != std::string::npos;
}

// The numbers in ABC's lines "Output 3 was asserted in frame 7 ...".
std::set<std::string> asserted_outputs(const std::string& log) {
  std::set<std::string> numbers;
  for (const auto& line : split(log, '\n')) {
    if (mentions(line, "asserted in frame")) numbers.insert(words(line).at(1));
  }
  return numbers;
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
  const Workspace folder;
  write_model(folder, proof, keep_assertions);
  const std::string base = run_abc(folder, fmt::format("dc2; bmc3 -F {}", proof.depth));
  if (!asserted_outputs(base).empty()) return {Verdict::refuted, base};

  if (proof.find_invariant) {
    const std::string log = run_abc(folder, "orpos; dc2; pdr");
    return {mentions(log, "Property proved") ? Verdict::proved : Verdict::undecided, log};
  }
  const std::string step = run_abc(folder, fmt::format("orpos; dc2; ind -F {}", proof.depth));
  const bool proved = mentions(base, fmt::format("No output asserted in {} frames", proof.depth)) &&
                      mentions(step, "Networks are equivalent");
  return {proved ? Verdict::proved : Verdict::undecided, base + step};
}

std::map<std::string, bool> reach_covers(const Proof& proof) {
  const Workspace folder;
  write_model(folder, proof, keep_covers);
  const auto asserted =
      asserted_outputs(run_abc(folder, fmt::format("dc2; bmc3 -a -F {}", proof.depth)));

  std::map<std::string, bool> reached;
  for (const auto& line : split(folder.read("model.map"), '\n')) {
    const auto fields = words(line);  // kind, number, bit, name
    if (fields.size() == 4 && fields[0] == "output")
      reached[fields[3]] = asserted.contains(fields[1]);
  }
  return reached;
}

}  // namespace tfpgen::test
