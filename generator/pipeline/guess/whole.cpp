// A whole top's oscillators and inputs, and the trial that shows whether the guess works.
#include <fmt/core.h>

#include <algorithm>

#include "config/load.hpp"
#include "family/family.hpp"
#include "pipeline/guess/port_guesser.hpp"
#include "pipeline/guess/trial.hpp"
#include "pipeline/last_check.hpp"
#include "plan/catalog.hpp"

namespace tfpgen::pipeline {
namespace {

using nlohmann::ordered_json;

constexpr std::size_t largest_constraints = std::size_t{1} << 20;
constexpr std::size_t most_flips = 3;
constexpr std::int64_t trial_start_clocks = 2'500'000;

struct Constraints {
  fs::path file;
  family::PortConstraints ports;

  // Of the port, or of its lowest bit.
  [[nodiscard]] family::PortConstraint of(const std::string& port) const {
    for (const std::string& name : {port, port + "[0]"}) {
      if (ports.contains(name)) return ports.at(name);
    }
    return {};
  }
};

// Files that were named, then those beside the top, then those one and two folders up.
std::vector<fs::path> constraint_files(const std::vector<std::string>& paths, const fs::path& top) {
  std::vector<fs::path> files;
  std::error_code ignored;
  const auto add = [&](const fs::path& folder, bool looks_inside) {
    std::vector<fs::path> found;
    for (auto entry = fs::recursive_directory_iterator(
             folder, fs::directory_options::skip_permission_denied, ignored);
         entry != fs::end(entry); entry.increment(ignored)) {
      if (!looks_inside || entry.depth() > 0) entry.disable_recursion_pending();
      if (family::reader_of_constraints(entry->path()) != nullptr) found.push_back(entry->path());
    }
    std::ranges::sort(found);
    append(files, found);
  };
  for (const fs::path path : paths) {
    if (family::reader_of_constraints(path) != nullptr) files.push_back(path);
  }
  const fs::path home = top.parent_path() / ".";
  add(home, true);
  for (const fs::path path : paths) add(path, true);
  add(home / "..", true);
  add(home / ".." / "..", true);
  return files;
}

// The first that places the most of the top's ports, if that is at least half. Of equals, one that
// is named after the top's file is likelier.
Constraints find_constraints(const std::vector<std::string>& paths, const Guess& guess) {
  Constraints best;
  auto most = 2 * ((std::ssize(guess.top.ports) + 1) / 2) - 1;
  for (const fs::path& file : constraint_files(paths, guess.top_file)) {
    std::error_code error;
    if (fs::file_size(file, error) > largest_constraints || error) continue;
    const Constraints read{file, family::reader_of_constraints(file)->read_constraints(
                                     read_file_if_present(file).value_or(""))};
    if (std::ranges::count(paths, file.string()) != 0) return read;
    const auto placed = std::ranges::count_if(
        guess.top.ports, [&](const PortSketch& port) { return !read.of(port.name).pin.empty(); });
    const auto parts = source::name_parts(file.stem().string());
    const bool is_namesake =
        !parts.empty() && has_part(guess.top_file.stem().string(), parts.back());
    if (const auto score = 2 * placed + (is_namesake ? 1 : 0); score > most)
      std::tie(most, best) = std::pair{score, read};
  }
  return best;
}

// If every built-in board with its oscillator on this pin has the same one.
std::optional<config::Board> board_with_oscillator(const std::string& pin) {
  std::optional<config::Board> found;
  for (const std::string& name : config::built_in_board_names()) {
    Diagnostics ignored;
    const auto board = config::load_board(plan::catalog(), name, ignored);
    if (!board || board->oscillator_pin != pin) continue;
    if (found && found->oscillator != board->oscillator) return std::nullopt;
    if (!found) found = board;
  }
  return found;
}

void guess_oscillators(const Constraints& constraints, Guess& guess) {
  constexpr double usual_mhz = 12;
  for (const PortSketch& port : guess.top.ports) {
    const auto [pin, stated, is_differential, standard] = constraints.of(port.name);
    if (port.direction != "input" || (!stated && !is_clock(port))) continue;
    guess.clocks.push_back(port.name);
    auto mhz = stated ? stated : rate_in_name(port.name);
    const auto board = mhz                 ? std::nullopt
                       : guess.wants_build ? guess.board
                                           : board_with_oscillator(pin);
    if (board) {
      mhz = board->oscillator.in_mhz();
      guess.said.push_back({"Oscillator", fmt::format("{} is taken for that of the board {}",
                                                      port.name, board->name)});
    }
    guess.source()["clocks"][port.name] = mhz.value_or(usual_mhz);
    if (mhz) continue;
    guess.leave("/source/clocks/" + port.name,
                fmt::format("no constraints file gives the rate of {}, so it is {} MHz", port.name,
                            usual_mhz),
                "write the rate of the board's oscillator");
  }
}

// A build script often defines a macro with the family's name in it, to choose its cells.
void guess_family_macros(Guess& guess) {
  const auto& families = family::families();
  const auto found = std::ranges::find_if(families, [&](const family::Family* one) {
    return std::ranges::any_of(guess.top.hierarchy.cells, [&](const auto& cell) {
      return one->cell_library().is_pll({.type = cell.first});
    });
  });
  if (found == families.end()) return;
  for (const std::string& file : guess.top.files) {
    const auto text =
        words(read_file_if_present(fs::path(guess.file).parent_path() / file).value_or(""));
    for (std::size_t at = 1; at < text.size(); ++at) {
      if ((text[at - 1] == "`ifdef" || text[at - 1] == "`elsif") &&
          std::ranges::count(split(lower_case(text[at]), '_'), (*found)->catalog_entry().name) !=
              0 &&
          !has_part(text[at], "no not"))
        guess.source()["defines"][text[at]] = true;
    }
  }
}

// A board gives no reset at power-up, so one is tied. Its name often hides its polarity, and a
// button may be one, so each is then tried at its other level.
std::vector<ordered_json> input_levels(Guess& guess) {
  guess.board.reset();
  tie_whole_inputs(guess);
  ordered_json inputs = guess.source().value("inputs", ordered_json::object());
  std::vector<std::pair<std::string, ordered_json>> flips;
  for (const auto& [name, value] : inputs.items()) {
    const std::string text = value.is_string() ? value.get<std::string>() : "";
    const bool is_low = text.starts_with('!');
    if (text.ends_with("rst")) {
      value = is_low ? 1 : 0;
      flips.insert(flips.begin(), {{name, is_low ? 0 : 1}, {name, text}});
    } else if (text.find("buttons") != std::string::npos && !text.starts_with('~')) {
      flips.emplace_back(name, text.find(':') != std::string::npos
                                   ? ordered_json(1)
                                   : ordered_json(is_low ? text.substr(1) : "!" + text));
    }
  }
  std::vector<ordered_json> levels(1, inputs);
  for (const auto& [name, value] : flips) {
    if (levels.size() > most_flips) break;
    levels.push_back(inputs);
    levels.back()[name] = value;
  }
  return levels;
}

void try_on_bench(const std::vector<ordered_json>& configs, Guess& guess, Listener& listener) {
  std::string first_mismatch;
  for (const ordered_json& config : configs) {
    const Trial trial(guess, config, listener);
    check::Options options = trial.options();
    options.start_clocks = trial_start_clocks;
    const check::Result result = check::run_check(trial.design(), options);
    if (result.measured) {
      guess.config = config;
      guess.said.push_back({"Measured", timing_text(*result.measured)});
    }
    if (result.measured || first_mismatch.empty()) first_mismatch = result.mismatch.value_or("");
    if (result.measured) break;
  }
  if (first_mismatch.empty()) return;
  guess.leave("/source", "a short simulation with these guesses shows no right picture",
              R"(look at "ports", "clocks" and "inputs"; `tfpgen check` gives the likely cause)");
}

}  // namespace

void guess_whole_top(const std::vector<std::string>& paths, Guess& guess, Listener& listener) {
  guess.config.erase("board");
  const Constraints constraints = find_constraints(paths, guess);
  auto wirings = whole_wirings(guess.top);
  const bool is_serial = wirings.front().contains("tmds_p");
  if (is_serial) guess.config.erase("part");
  guess.said.push_back({"Whole top", is_serial ? "it drives a monitor" : "it drives a chip"});
  if (!constraints.ports.empty())
    guess.said.push_back({"Constraints", constraints.file.lexically_normal().string()});
  if (wirings.front().contains("tmds_n") &&
      constraints.of(wirings.front()["tmds_p"]).is_differential)
    wirings.front()["tmds_n"] = false;
  guess.source()["ports"] = wirings.front();
  guess_oscillators(constraints, guess);
  guess_family_macros(guess);
  std::vector<ordered_json> configs;
  for (const ordered_json& inputs : input_levels(guess)) {
    for (const ordered_json& wiring : wirings) {
      configs.push_back(guess.config);
      configs.back()["source"]["ports"] = wiring;
      if (!inputs.empty()) configs.back()["source"]["inputs"] = inputs;
    }
  }
  guess.config = configs.front();
  try {
    try_on_bench(configs, guess, listener);
  } catch (const Failure& failure) {
    guess.note_obstacle(failure);
  }
}

}  // namespace tfpgen::pipeline
