#pragma once

#include <optional>
#include <string>
#include <vector>

#include "check/check.hpp"
#include "support/failure.hpp"

// Each command prints its result and returns its exit status, or throws Failure.
namespace tfpgen::cli {

struct DesignRequest {
  std::string config;
  std::optional<std::string> output;
  bool quiet = false;
};

struct CheckRequest {
  check::Options options;
  std::optional<std::string> rtl;   // check this folder as it is
  std::optional<std::string> link;  // a transmitter's config, to play into this receiver
};

struct BuildRequest {
  bool no_check = false;
  std::optional<int> seed;
};

struct ProgramRequest {
  BuildRequest build;
  bool flash = false;
  bool dry_run = false;
};

struct RegressRequest {
  std::vector<std::string> paths;
  std::vector<std::string> filters;
  bool matrix = false;
  bool build = false;
  std::optional<unsigned> jobs;
  std::optional<std::string> junit;
  std::string output = "out/regress";
  bool quiet = false;
};

struct InitRequest {
  std::string file = "tfpgen.json";
  std::string part = "tfp410";
  std::string board;  // empty for one that suits the part
  std::string mode = "640x480@60";
};

struct ListRequest {
  std::string what;
  std::optional<std::string> board;
  bool json = false;
};

ExitCode init(const InitRequest& request);
ExitCode generate(const DesignRequest& request);
ExitCode check(const DesignRequest& request, const CheckRequest& check_request);
ExitCode check_link(const DesignRequest& request, const CheckRequest& check_request);
ExitCode build(const DesignRequest& request, const BuildRequest& build_request);
ExitCode regress(const RegressRequest& request);
ExitCode program(const DesignRequest& request, const ProgramRequest& program_request);
ExitCode list(const ListRequest& request);
ExitCode doctor();

}  // namespace tfpgen::cli
