#include "regress/axes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "plan/catalog.hpp"
#include "support/failure.hpp"

namespace tfpgen::regress {
namespace {

// The pixel clock of 640x480@60, which every board can make, on a picture that takes no time.
constexpr const char* small_mode = R"("mode": "Modeline \"small\" 25.175 64 68 76 80 16 18 20 22")";

Axis choices_of(std::string_view key) {
  const auto found = std::ranges::find(plan::catalog().config_shape.keys, key, &config::Key::name);
  Axis axis;
  for (const auto& value : found->shape.choices) axis.push_back({value, member(key, value)});
  return axis;
}

Axis flag(std::string_view key, const char* off, const char* on) {
  return {{off, fmt::format(R"("{}": false)", key)}, {on, fmt::format(R"("{}": true)", key)}};
}

// The first choice is to have none.
Axis address_straps(const std::vector<config::Part>& parts) {
  const int highest =
      std::ranges::max(parts, {}, &config::Part::max_address_strap).max_address_strap;
  Axis axis(1);
  for (int value = 0; value <= highest; ++value) {
    axis.push_back({fmt::format("a{}", value), member("i2c_address_strap", std::to_string(value))});
  }
  return axis;
}

std::vector<config::Part> parts_that(bool receive) {
  auto parts = config::built_in_parts();
  std::erase_if(parts,
                [&](const auto& part) { return (part.core == config::Core::receiver) != receive; });
  return parts;
}

Axis part_axis(const std::vector<config::Part>& parts) {
  Axis axis;
  for (const auto& part : parts) axis.push_back({part.name, member("part", part.name)});
  return axis;
}

std::vector<config::Board> all_boards() {
  std::vector<config::Board> boards;
  for (const auto& name : config::built_in_board_names()) {
    Diagnostics diagnostics;
    const auto board = config::load_board(plan::catalog(), name, diagnostics);
    if (!board) throw Failure(ExitCode::bad_input, diagnostics.text());
    boards.push_back(*board);
  }
  return boards;
}

// Each is shown by its board with the most pins for a host, since only a host has a clock type.
Axis sending_families() {
  std::map<std::string, config::Board> roomiest;
  for (const auto& board : all_boards()) {
    auto& best = roomiest.try_emplace(board.family, board).first->second;
    if (board.host.size() > best.host.size()) best = board;
  }
  Axis axis{{"portable", ""}};
  for (const auto& [name, board] : roomiest) {
    axis.push_back({name, member("board", board.name) + ",\n  " + member("source", "pins")});
  }
  return axis;
}

Axis receiving_families() {
  Axis axis{{"portable", ""}};
  for (const auto& board : all_boards()) {
    if (!board.input || std::ranges::count(axis, board.family, &Choice::label) > 0) continue;
    axis.push_back({board.family, member("board", board.name)});
  }
  return axis;
}

}  // namespace

std::string member(std::string_view key, const std::string& value) {
  const bool is_number = config::parse_number(value).has_value();
  return fmt::format(R"("{0}": {2}{1}{2})", key, value, is_number ? "" : "\"");
}

Space transmitter_space() {
  enum : std::uint8_t { part, control, strap, width, edge, clock_type, hdcp, family };
  const auto parts = parts_that(false);
  const Axis controls = choices_of("control");
  // With I2C, to have no strap is the same as to have strap 0.
  const auto strap_fits = [=](const Row& row) {
    if (row.size() != strap + 1) return true;
    if (controls[row[control]].label == "straps") return row[strap] == 0;
    return row[strap] > 0 && static_cast<int>(row[strap]) - 1 <= parts[row[part]].max_address_strap;
  };
  return {{part_axis(parts), controls, address_straps(parts), choices_of("bus_width"),
           choices_of("edge"), flag("differential_clock", "single", "differential"),
           flag("hdcp_stub", "plain", "hdcp"), sending_families()},
          {control, width, edge, family},
          small_mode,
          false,
          strap_fits};
}

Space receiver_space() {
  enum : std::uint8_t { part, sink, control, pixels, edge, gating, stagger, family };
  // A receiver's fullest core comes last, and it has the bus.
  const Axis sinks{{"repeater", member("sink", "repeater")}, {"bus", member("sink", "pins")}};
  return {{part_axis(parts_that(true)), sinks, choices_of("control"),
           choices_of("pixels_per_clock"), choices_of("edge"), flag("gated_clock", "free", "gated"),
           flag("stagger", "together", "staggered"), receiving_families()},
          {pixels, edge, gating},
          small_mode,
          true};
}

}  // namespace tfpgen::regress
