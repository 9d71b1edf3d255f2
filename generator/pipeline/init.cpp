#include <algorithm>
#include <nlohmann/json.hpp>

#include "pipeline/draft.hpp"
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

}  // namespace

config::Config init(const InitRequest& request, Listener& listener) {
  const auto held = defer_interrupts();
  std::error_code ignored;
  if (fs::exists(fs::symlink_status(request.file, ignored))) {
    fail({printable(request.file), "", Code::file_exists, "this exists, and init never overwrites",
          "give another name: tfpgen init FILE"});
  }
  const std::string part = lower_case(trimmed(request.part));  // as the schema spells it
  const chip::Starter usual = starter_of(part);
  nlohmann::ordered_json starter{
      {"format_version", 1},
      {"name", "dvi"},
      {"part", part},
      {"board", request.board.empty() ? usual.board : board_in_config(request.board, request.file)},
      {"mode", request.mode}};
  starter[usual.key] = usual.value;
  const std::string text = starter.dump(2, ' ', false, nlohmann::json::error_handler_t::replace);

  const Draft draft = draft_of(request.file, text, listener);
  write_file(request.file, text + "\n");
  return draft.design.config;
}

}  // namespace tfpgen::pipeline
