#pragma once

#include <optional>
#include <string>
#include <vector>

#include "check/check.hpp"
#include "pipeline/listener.hpp"

// The steps of a run. Each does what it needs of those before it, unless that is up to date. It
// prints nothing, and returns only if it succeeded: anything else, a mismatch too, throws Failure.
namespace tfpgen::pipeline {

struct InitRequest {
  std::string file = "tfpgen.json";
  std::string part = "tfp410";
  std::string board;                // empty for one that suits the part
  std::optional<std::string> mode;  // by default 640x480@60, or what the design sends
  std::vector<std::string> from;    // the files and folders of the user's design
  std::string top;
};

struct Paths {
  std::string config;
  std::optional<std::string> output;
};

struct CheckRequest {
  check::Options options;
  std::optional<std::string> rtl;  // check this folder as it is
};

struct BuildRequest {
  bool no_check = false;
  std::optional<int> seed;
};

struct ProgramRequest {
  BuildRequest build;
  bool flash = false;
};

struct Loading {
  std::vector<std::string> command;  // the programmer's, by its plain name
  std::string effect;                // a sentence that says which memory is written
};

// Writes a starter config, and returns it as read. One that was guessed from a design is written
// even if it has errors, since the user can mend them.
config::Config init(const InitRequest& request, Listener& listener);

void generate(const Paths& paths, Listener& listener);
void check(const Paths& paths, const CheckRequest& request, Listener& listener);

// Plays the transmitter of that config into the receiver of `paths`.
void check_link(const std::string& transmitter_config, const Paths& paths,
                const check::Options& given, Listener& listener);

void build(const Paths& paths, const BuildRequest& request, Listener& listener);

// Returns what the programmer said.
std::string program(const Paths& paths, const ProgramRequest& request, Listener& listener);

// What program() would run. Writes nothing.
Loading plan_loading(const Paths& paths, const ProgramRequest& request, Listener& listener);

// A path as a word of a command, so that it is not taken for an option.
inline std::string as_argument(const fs::path& path) {
  return (path.string().starts_with('-') ? "./" : "") + path.string();
}

}  // namespace tfpgen::pipeline
