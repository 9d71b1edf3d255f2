#include "emit/readme.hpp"

#include <nlohmann/json.hpp>

#include "emit/render.hpp"
#include "emit/verilog.hpp"
#include "plan/recipe.hpp"
#include "support/text.hpp"

namespace tfpgen::emit {
namespace {

using nlohmann::json;

std::string markdown_text(const std::string& text) {
  std::string escaped;
  for (const char c : printable(text)) {
    if (std::string_view("\\`*_[]<>|&").find(c) != std::string_view::npos) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

json board_values(const plan::Design& design) {
  const plan::Recipe& recipe = *design.recipe;
  json values{{"board_name", markdown_text(design.config.board->name)},
              {"bitstream", recipe.bitstream},
              {"constraints", recipe.constraints.front()},
              {"fusesoc_builds", !recipe.toolchain->fusesoc_tool.empty()},
              {"has_ratings", !design.beyond_ratings.empty()},
              {"ratings", design.beyond_ratings}};
  for (const auto& wire : design.wiring) {
    values["wiring"].push_back({{"signal", wire.signal},
                                {"site", wire.site},
                                {"label", markdown_text(wire.label)},
                                {"notes", wire.notes}});
  }
  return values;
}

}  // namespace

File readme(const plan::Design& design) {
  const auto& config = design.config;
  json values{{"name", config.name},
              {"title", config.part.title},
              {"kind", design.kind},
              {"real_chip", config.has_real_chip()},
              {"hdmi", config.has_hdmi()},
              {"version", TFPGEN_VERSION},
              {"module", design.module(design.public_role)},
              {"instance", "u_" + design.public_role},
              {"registers", design.guide ? "\n" + fill(design, *design.guide) : ""}};
  if (config.board) values["board"] = board_values(design);
  for (const auto& fact : design.facts) {
    values["facts"].push_back({{"what", fact.what}, {"value", markdown_text(fact.value)}});
  }
  for (const auto& port : config.board ? design.wrapper_ports : design.core_ports) {
    values["ports"].push_back({{"port", port.name},
                               {"range", port.range_text()},
                               {"direction", port.direction_text()},
                               {"meaning", port.meaning}});
  }
  return {"README.md",
          std::string(trimmed(render("templates/text/README.md.mustache", values))) + "\n"};
}

}  // namespace tfpgen::emit
