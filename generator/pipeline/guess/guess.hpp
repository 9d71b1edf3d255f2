// `init --from`: a config's source, guessed from the user's files.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "pipeline/listener.hpp"
#include "source/survey.hpp"

namespace tfpgen::pipeline {

// Each step adds to it.
struct Guess {
  std::string file;  // of the config
  std::optional<config::Board> board;
  nlohmann::ordered_json config;
  bool wants_build = false;  // a board was named, so a design's inner source is of more use
  bool is_whole = false;
  fs::path top_file;
  source::ModuleSketch top;
  std::vector<std::string> clocks;  // the top's inputs, the likeliest pixel clock first
  std::vector<std::string> unknown_inputs;
  std::vector<chip::Fact> said;  // of what the config does not show
  std::vector<Diagnostic> unsettled;
  std::optional<Failure> obstacle;  // to the simulation

  // Keeps what stopped a simulation.
  void note_obstacle(const Failure& failure);

  nlohmann::ordered_json& source() { return config["source"]; }
  void leave(const std::string& key, const std::string& message, const std::string& help) {
    unsettled.push_back({file, key, Code::unsettled, message, help, "", Severity::warning});
  }
};

// "files", "top", and the folders and data that they need. `top` may be empty. Fails as bad input
// if there is no top, or several.
void guess_files(const std::vector<std::string>& paths, const std::string& top, Guess& guess);

// Whether these are the ports of a whole design that makes a picture.
bool makes_picture(const source::ModuleSketch& module);

// The role of each of the top's ports, from its name.
void guess_ports(Guess& guess);

// Its "ports" as a whole top, the likeliest first. None if it does not look like one.
std::vector<nlohmann::ordered_json> whole_wirings(const source::ModuleSketch& module);

// Ties each input of a whole top that is not among `clocks`.
void tie_whole_inputs(Guess& guess);

// In place of guess_ports and guess_timing: reads the constraints near `paths`, and simulates until
// a monitor shows a picture.
void guess_whole_top(const std::vector<std::string>& paths, Guess& guess, Listener& listener);

bool is_clock(const source::PortSketch& port);

// Makes this one of `clocks` the pixel clock, and the rest further clocks.
void choose_pixel_clock(Guess& guess, const std::string& port);

// In MHz, from a name such as clk25 or CLOCK_50.
std::optional<double> rate_in_name(const std::string& port);

// Simulates, to mend the ports and find the mode.
void guess_timing(Guess& guess, bool keeps_mode, Listener& listener);

}  // namespace tfpgen::pipeline
