#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "pipeline/draft.hpp"
#include "pipeline/guess/guess.hpp"
#include "pipeline/steps.hpp"
#include "support/text.hpp"

namespace tfpgen::pipeline {
namespace {

// A board file is named from here on the command line, but from the config's folder in the config.
std::string board_in_config(const std::string& board, const fs::path& file) {
  std::error_code ignored;
  if (!fs::is_regular_file(board, ignored) || fs::path(board).is_absolute()) return board;
  return "./" + fs::proximate(board, fs::absolute(file).parent_path()).string();
}

// An unknown part gets the default's, and is refused when the config is read.
chip::Starter starter_of(const std::string& name) {
  const auto parts = config::built_in_parts();
  const auto part = std::ranges::find(parts, name, &config::Part::name);
  return (part == parts.end() ? *chip::chips().front() : chip::chip_of(*part)).starter();
}

void require_no_file(const std::string& file) {
  std::error_code ignored;
  if (!fs::exists(fs::symlink_status(file, ignored))) return;
  fail({printable(file), "", Code::file_exists, "this exists, and init never overwrites",
        "give another name: tfpgen init FILE"});
}

std::string text_of(const nlohmann::ordered_json& config) {
  return config.dump(2, ' ', false, nlohmann::json::error_handler_t::replace);
}

void write_config(const std::string& file, const nlohmann::ordered_json& config) {
  const auto held = defer_interrupts();
  require_no_file(file);
  write_file(file, text_of(config) + "\n");
}

// Each key of the source, and then what the config does not show.
std::vector<chip::Fact> guesses_in(const Guess& guess) {
  constexpr std::size_t most_listed = 6;
  const auto plain = [](const nlohmann::ordered_json& value) {
    return value.is_string() ? value.get<std::string>()
                             : value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  };
  std::vector<chip::Fact> facts;
  for (const auto& [key, value] : guess.config["source"].items()) {
    if (!value.is_object()) {
      facts.push_back({key, value.size() > most_listed ? fmt::format("{} of them", value.size())
                            : value.is_array() && value[0].is_string() ? join(value, " ")
                                                                       : plain(value)});
      continue;
    }
    std::string what = key;
    for (const auto& [name, one] : value.items())
      facts.push_back({std::exchange(what, ""), name + ": " + plain(one)});
  }
  if (guess.config.contains("mode")) facts.push_back({"mode", plain(guess.config["mode"])});
  append(facts, guess.said);
  return facts;
}

config::Config init_from(const InitRequest& request, Guess guess, Listener& listener) {
  guess.source() = nlohmann::ordered_json::object();
  guess_files(request.from, request.top, guess);
  if (guess.is_whole) {
    if (!request.mode) guess.config.erase("mode");
    guess_whole_top(request.from, guess, listener);
  } else {
    guess_ports(guess);
    guess_timing(guess, request.mode.has_value(), listener);
  }
  if (!guess.unknown_inputs.empty()) {
    guess.leave("/source/inputs",
                "the names do not tell what these are for, so they are tied: " +
                    join(guess.unknown_inputs, ", "),
                R"(give each another level, or "buttons[N]", or move it to "pins")");
  }
  const auto clocks = guess.source().value("clocks", nlohmann::ordered_json::object());
  for (const auto& [port, rate] : clocks.items()) {
    if (rate_in_name(port) || !guess.source()["ports"].contains("clk")) continue;
    guess.leave(
        "/source/clocks/" + port,
        fmt::format("the name does not tell the rate of {}, so it is {} MHz", port, rate.dump()),
        "write the rate that it needs");
  }
  write_config(request.file, guess.config);
  listener.on_guesses(guesses_in(guess));
  for (const Diagnostic& doubt : guess.unsettled) listener.on_warnings(to_text(doubt));
  try {
    const Draft draft = draft_of(request.file, text_of(guess.config), listener);
    if (guess.obstacle) throw Failure(*guess.obstacle);
    return draft.design.config;
  } catch (const Failure& failure) {
    throw Failure(failure.code(),
                  fmt::format("{}{} was written, but will not work until that is mended\n",
                              failure.what(), printable(request.file)));
  }
}

}  // namespace

config::Config init(const InitRequest& request, Listener& listener) {
  require_no_file(request.file);
  const std::string part = lower_case(trimmed(request.part));  // as the schema spells it
  const chip::Starter usual = starter_of(part);
  nlohmann::ordered_json starter{
      {"format_version", 1},
      {"name", "dvi"},
      {"part", part},
      {"board", request.board.empty() ? usual.board : board_in_config(request.board, request.file)},
      {"mode", request.mode.value_or("640x480@60")}};
  starter[usual.key] = usual.value;
  Listener silent;
  const config::Config config =
      draft_of(request.file, text_of(starter), request.from.empty() ? listener : silent)
          .design.config;
  if (request.from.empty()) {
    write_config(request.file, starter);
    return config;
  }
  if (usual.key != "source") {
    fail({"", "", Code::bad_arguments,
          fmt::format("the {} takes no picture source", config.part.title),
          "leave out --from, or give --part a transmitter"});
  }
  return init_from(request, {request.file, config.board, starter, !request.board.empty()},
                   listener);
}

}  // namespace tfpgen::pipeline
