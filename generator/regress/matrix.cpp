#include "regress/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "config/keys.hpp"
#include "config/load.hpp"
#include "flow/gates.hpp"
#include "regress/cover.hpp"
#include "support/text.hpp"

namespace tfpgen::regress {
namespace {

// One value on an axis. Either text may be empty.
struct Choice {
  std::string label;    // for the case's name
  std::string members;  // for its config
};

using Axis = std::vector<Choice>;

enum : std::uint8_t { part, control, strap, width, edge, clock_type, hdcp, family, axis_count };

// The pixel clock of 640x480@60, which every board can make, on a picture that takes no time.
constexpr const char* small_mode = R"("mode": "Modeline \"small\" 25.175 64 68 76 80 16 18 20 22")";

std::string member(std::string_view key, const std::string& value) {
  const bool is_number = config::parse_number(value).has_value();
  return fmt::format(R"("{0}": {2}{1}{2})", key, value, is_number ? "" : "\"");
}

Axis choices_of(std::string_view key) {
  const auto found = std::ranges::find(config::config_shape().keys, key, &config::Key::name);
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

// Each is shown by its board with the most pins for a host, since only a host has a clock type.
Axis families() {
  std::map<std::string, config::Board> roomiest;
  for (const auto& name : config::built_in_board_names()) {
    Diagnostics diagnostics;
    const auto board = config::load_board(name, diagnostics);
    if (!board) throw Failure(ExitCode::bad_input, diagnostics.text());
    auto& best = roomiest.try_emplace(board->family, *board).first->second;
    if (board->host.size() > best.host.size()) best = *board;
  }
  Axis axis{{"portable", ""}};
  for (const auto& [name, board] : roomiest) {
    axis.push_back({name, member("board", board.name) + ",\n  " + member("source", "pins")});
  }
  return axis;
}

std::string config_text(const std::vector<std::string>& members) {
  return "{\n  " + join(members, ",\n  ") + "\n}\n";
}

class Matrix {
 public:
  Matrix() : parts_(config::built_in_parts()), axes_(axis_count) {
    for (const auto& one : parts_) axes_[part].push_back({one.name, member("part", one.name)});
    axes_[control] = choices_of("control");
    axes_[strap] = address_straps(parts_);
    axes_[width] = choices_of("bus_width");
    axes_[edge] = choices_of("edge");
    axes_[clock_type] = flag("differential_clock", "single", "differential");
    axes_[hdcp] = flag("hdcp_stub", "plain", "hdcp");
    axes_[family] = families();
    add_rows({});
  }

  [[nodiscard]] std::vector<Case> cases(const std::vector<std::string>& filters) const {
    const auto checked = covering_rows(rows_, {control, width, edge, family},
                                       [&](std::size_t row) { return is_legal(rows_[row]); });
    std::vector<Case> cases;
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      const Row& row = rows_[index];
      const std::string name = join(texts(row, &Choice::label), "-");
      if (!is_chosen(name, filters) || !is_legal(row)) continue;
      cases.push_back({name, text_of(row), checked.contains(index) ? Step::check : Step::lint});
    }
    return cases;
  }

  // Each part's fullest core, in each family, below the RTL.
  [[nodiscard]] std::vector<Case> gate_cases() const {
    std::map<std::pair<std::size_t, std::size_t>, Row> fullest;
    for (auto row = rows_.rbegin(); row != rows_.rend(); ++row) {
      const std::pair key{(*row)[part], (*row)[family]};
      if (!fullest.contains(key) && is_legal(*row)) fullest[key] = *row;
    }
    std::vector<Case> cases;
    for (const auto& [key, row] : fullest) {
      for (const std::string level : {"netlist", "bitstream"}) {
        if (level == "bitstream" && !flow::has_bitstream_level(axes_[family][key.second].label))
          continue;
        cases.push_back({level + "-" + join(texts(row, &Choice::label), "-"), text_of(row),
                         Step::check, level});
      }
    }
    return cases;
  }

 private:
  void add_rows(const Row& start) {
    if (start.size() == strap + 1 && !strap_fits(start)) return;
    if (start.size() == axis_count) {
      rows_.push_back(start);
      return;
    }
    Row longer = start;
    for (longer.push_back(0); longer.back() < axes_[start.size()].size(); ++longer.back()) {
      add_rows(longer);
    }
  }

  // With I2C, to have no strap is the same as to have strap 0.
  [[nodiscard]] bool strap_fits(const Row& row) const {
    if (axes_[control][row[control]].label == "straps") return row[strap] == 0;
    return row[strap] > 0 &&
           static_cast<int>(row[strap]) - 1 <= parts_[row[part]].max_address_strap;
  }

  [[nodiscard]] std::vector<std::string> texts(const Row& row, std::string Choice::*which) const {
    std::vector<std::string> found;
    for (std::size_t axis = 0; axis < axis_count; ++axis) {
      const std::string& text = axes_[axis][row[axis]].*which;
      if (!text.empty()) found.push_back(text);
    }
    return found;
  }

  [[nodiscard]] std::string text_of(const Row& row) const {
    auto members = texts(row, &Choice::members);
    members.emplace_back(small_mode);
    return config_text(members);
  }

  // Any other error is a fault of ours: the case stays, and fails.
  [[nodiscard]] bool is_legal(Row row) const {
    row[family] = 0;
    const auto [verdict, is_new] = legal_.try_emplace(row);
    if (!is_new) return verdict->second;
    Diagnostics diagnostics;
    config::parse_config(text_of(row), "matrix", diagnostics);
    verdict->second = std::ranges::none_of(diagnostics.all(), [](const Diagnostic& one) {
      return one.code == "not-applicable" || one.code == "conflict";
    });
    return verdict->second;
  }

  std::vector<config::Part> parts_;
  std::vector<Axis> axes_;
  std::vector<Row> rows_;
  mutable std::map<Row, bool> legal_;  // a part allows the same in every family
};

// Every check switches the core through its formats; these show that the test card can send each.
std::vector<Case> format_cases() {
  const auto key =
      std::ranges::find(config::config_shape().keys, "input_format", &config::Key::name);
  std::vector<Case> cases;
  for (int code = 0; code <= key->shape.maximum; ++code) {
    std::vector members{member("part", "tfp420"), member("board", "hx8k-breakout"),
                        member("input_format", std::to_string(code))};
    if (!config::InputFormat{code}.one_byte_a_clock()) members.emplace_back(small_mode);
    cases.push_back({fmt::format("format-tfp420-{}", code), config_text(members)});
  }
  return cases;
}

}  // namespace

std::vector<Case> matrix_cases(const std::vector<std::string>& filters, Step last_for_boards) {
  const Matrix matrix;
  std::vector<Case> cases = matrix.cases(filters);
  for (const auto& more : {matrix.gate_cases(), format_cases()}) {
    std::ranges::copy_if(more, std::back_inserter(cases),
                         [&](const Case& one) { return is_chosen(one.name, filters); });
  }
  for (const auto& board : config::built_in_board_names()) {
    const Case one{"board-" + board, config_text({member("board", board)}), last_for_boards};
    if (is_chosen(one.name, filters)) cases.push_back(one);
  }
  return cases;
}

}  // namespace tfpgen::regress
