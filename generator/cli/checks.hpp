#pragma once

#include <list>

#include "cli/project.hpp"

// Runs a check for a command, and keeps what it found in the output folder.
namespace tfpgen::cli {

// A check's input files may be among those that the command is about to replace.
class HeldInputs {
 public:
  // Points `options` at copies of those that are the folder's.
  void hold(flow::OutputFolder& folder, check::Options& options);

 private:
  std::list<TemporaryFolder> copies_;
};

// The command that has these options, as flow/failures.hpp knows it.
std::string check_command(const check::Options& options);

// Replaces the last check's pictures and waves.
void put_pictures(flow::OutputFolder& folder, const std::vector<File>& files);

// Returns the mismatch, if there is one. `command` is empty if what is checked is not the
// folder's design. The last check's results stay until there is a new verdict.
std::optional<std::string> run_check(Project& project, const CheckRequest& request,
                                     const std::string& command);

// The default check, unless it has passed already. Fails on a mismatch.
void check_before_build(Project& project);

// Prints those of the folder's last check.
void print_check_warnings(const flow::OutputFolder& folder);

// Removes the results of a check that was not of the folder's design.
void drop_check_of_other_files(flow::OutputFolder& folder);

}  // namespace tfpgen::cli
