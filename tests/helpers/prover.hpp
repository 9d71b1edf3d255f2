// Unbounded proofs of Verilog assertions, by k-induction with Yosys and the ABC that comes with it.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace tfpgen::test {

// A top module with `assert` and `assume` statements, whose inputs are free. Its outputs are its
// covers, each of which must be able to go high.
struct Proof {
  std::string top;
  std::vector<File> sources;
  int depth = 0;  // the most steps that an induction, a counterexample or a cover may take
  std::map<std::string, int> parameters;
  // Wires of the top, left undriven there, to the signals inside it: {"count", "u_dut.count"}.
  std::map<std::string, std::string> probes;
  // Wires inside, with their widths, that may take any value in place of their drivers'.
  std::map<std::string, int> freed;
  // If false, a step is one clock. If true, it is a tick of $global_clock, and clocks are signals.
  bool several_clocks = false;
  // Lets ABC find an inductive invariant, for assertions that are not inductive at any depth.
  bool find_invariant = false;
};

// Reads files of the source tree.
std::vector<File> source_files(const std::vector<std::string>& paths);

// A copy with one piece of text replaced. Throws unless it occurs exactly once in the sources.
Proof with_fault(Proof proof, const std::string& right, const std::string& wrong);

enum class Verdict {
  proved,     // for every run, of any length
  refuted,    // by a run from the initial state
  undecided,  // neither, within the depth
};

struct ProofResult {
  Verdict verdict = Verdict::undecided;
  std::string log;  // names the assertion, by number, and the step at which it failed
};

// These throw if a tool is missing or rejects the sources.
ProofResult prove(const Proof& proof);

// For each cover, whether a run from the initial state reaches it within the depth.
std::map<std::string, bool> reach_covers(const Proof& proof);

}  // namespace tfpgen::test
