#pragma once

#include <optional>
#include <string>

#include "pipeline/steps.hpp"
#include "regress/selection.hpp"
#include "support/failure.hpp"

// The commands that print more than the pipeline tells its listener. Each may throw Failure.
namespace tfpgen::cli {

struct RegressRequest {
  regress::Selection selection;
  std::optional<unsigned> jobs;
  std::optional<std::string> junit;
  std::string output = "out/regress";
  bool quiet = false;
};

struct ListRequest {
  std::string what;
  std::optional<std::string> board;
  std::optional<std::string> monitor;
  bool all = false;
  bool json = false;
};

ExitCode init(const pipeline::InitRequest& request);
void program(const pipeline::Paths& paths, const pipeline::ProgramRequest& request, bool dry_run,
             pipeline::Listener& listener);
ExitCode regress(const RegressRequest& request);
ExitCode list(const ListRequest& request);
ExitCode doctor();

}  // namespace tfpgen::cli
