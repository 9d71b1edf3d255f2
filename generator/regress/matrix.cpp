#include "regress/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "plan/catalog.hpp"
#include "plan/design.hpp"
#include "regress/axes.hpp"
#include "support/text.hpp"

namespace tfpgen::regress {
namespace {

std::string config_text(const std::vector<std::string>& members) {
  return "{\n  " + join(members, ",\n  ") + "\n}\n";
}

class Matrix {
 public:
  explicit Matrix(Space space) : space_(std::move(space)) { add_rows({}); }

  [[nodiscard]] std::vector<Case> cases(const std::vector<std::string>& filters) const {
    const auto checked = covering_rows(rows_, space_.together,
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
      const std::pair key{row->front(), row->back()};
      if (!fullest.contains(key) && is_legal(*row)) fullest[key] = *row;
    }
    std::vector<Case> cases;
    for (const auto& [key, row] : fullest) {
      for (const std::string level : {"netlist", "bitstream"}) {
        if (level == "bitstream" && space_.axes.back()[key.second].label == "portable") continue;
        cases.push_back({level + "-" + join(texts(row, &Choice::label), "-"), text_of(row),
                         Step::check, level});
      }
    }
    return cases;
  }

 private:
  void add_rows(const Row& start) {
    if (!space_.is_distinct(start)) return;
    if (start.size() == space_.axes.size()) {
      rows_.push_back(start);
      return;
    }
    Row longer = start;
    for (longer.push_back(0); longer.back() < space_.axes[start.size()].size(); ++longer.back()) {
      add_rows(longer);
    }
  }

  [[nodiscard]] std::vector<std::string> texts(const Row& row, std::string Choice::*which) const {
    std::vector<std::string> found;
    for (std::size_t axis = 0; axis < row.size(); ++axis) {
      const std::string& text = space_.axes[axis][row[axis]].*which;
      if (!text.empty()) found.push_back(text);
    }
    return found;
  }

  [[nodiscard]] std::string text_of(const Row& row) const {
    auto members = texts(row, &Choice::members);
    members.push_back(space_.mode);
    return config_text(members);
  }

  // Any other error is a fault of ours: the case stays, and fails.
  [[nodiscard]] bool is_legal(Row row) const {
    if (!space_.depends_on_board) row.back() = 0;
    const auto [verdict, is_new] = legal_.try_emplace(row);
    if (!is_new) return verdict->second;
    Diagnostics diagnostics;
    const auto config = config::parse_config(plan::catalog(), text_of(row), "matrix", diagnostics);
    if (config && space_.depends_on_board) plan::plan_design(*config, diagnostics);
    verdict->second = std::ranges::none_of(diagnostics.all(), [](const Diagnostic& one) {
      return one.code == Code::not_applicable || one.code == Code::conflict ||
             one.code == Code::too_few_pins;
    });
    return verdict->second;
  }

  Space space_;
  std::vector<Row> rows_;
  mutable std::map<Row, bool> legal_;
};

// Every check switches the core through its formats; these show that the test card can send each.
std::vector<Case> format_cases(const std::string& mode) {
  const auto key =
      std::ranges::find(plan::catalog().config_shape.keys, "input_format", &config::Key::name);
  std::vector<Case> cases;
  for (int code = 0; code <= key->shape.maximum; ++code) {
    std::vector members{member("part", "tfp420"), member("board", "hx8k-breakout"),
                        member("input_format", std::to_string(code))};
    if (!config::InputFormat{code}.one_byte_a_clock()) members.push_back(mode);
    cases.push_back({fmt::format("format-tfp420-{}", code), config_text(members)});
  }
  return cases;
}

}  // namespace

std::vector<Case> matrix_cases(const std::vector<std::string>& filters, Step last_for_boards) {
  const Space transmitters = transmitter_space();
  const Matrix sending(transmitters);
  const Matrix receiving(receiver_space());
  std::vector<Case> cases = sending.cases(filters);
  for (const auto& more : {receiving.cases(filters), sending.gate_cases(), receiving.gate_cases(),
                           format_cases(transmitters.mode)}) {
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
