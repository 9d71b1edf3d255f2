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

std::string config_text(const chip::Members& members) { return members.dump(2) + "\n"; }

// The pixel clock of 640x480@60, which every board can make, on a picture that takes no time.
std::string with_small_mode(chip::Members members) {
  members.emplace("mode", R"(Modeline "small" 25.175 64 68 76 80 16 18 20 22)");
  if (members["mode"].is_null()) members.erase("mode");
  return config_text(members);
}

class Matrix {
 public:
  explicit Matrix(Space space) : space_(std::move(space)) { add_rows({}); }

  [[nodiscard]] std::vector<Case> cases(const std::vector<std::string>& filters) const {
    std::vector<std::size_t> central;
    for (std::size_t axis = 0; axis < axes().size(); ++axis) {
      if (axes()[axis].is_central) central.push_back(axis);
    }
    const auto checked =
        covering_rows(rows_, central, [&](std::size_t row) { return is_legal(rows_[row]); });
    std::vector<Case> cases;
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      const Row& row = rows_[index];
      const std::string name = name_of(row);
      if (!is_chosen(name, filters) || !is_legal(row)) continue;
      cases.push_back({name, text_of(row), checked.contains(index) ? Step::check : Step::lint});
    }
    return cases;
  }

  // Each part with the most options on, in each family, below the RTL.
  [[nodiscard]] std::vector<Case> gate_cases() const {
    std::map<std::pair<std::size_t, std::size_t>, Row> fullest;
    for (auto row = rows_.rbegin(); row != rows_.rend(); ++row) {
      const std::pair key{row->front(), row->back()};
      if (!fullest.contains(key) && is_legal(*row)) fullest[key] = *row;
    }
    std::vector<Case> cases;
    for (const auto& [key, row] : fullest) {
      for (const std::string level : {"netlist", "bitstream"}) {
        if (level == "bitstream" && !has_unpacker(row)) continue;
        std::vector<std::string> flags;
        // These cases are about the logic, and not every FPGA reaches the window of a 12-wire bus.
        if (level == "bitstream" && space_.members_of(row).value("source", "") == "pins")
          flags = words("--host-setup 1200 --host-hold 1300");
        cases.push_back({level + "-" + name_of(row), text_of(row), Step::check, level, flags});
      }
    }
    return cases;
  }

 private:
  [[nodiscard]] const std::vector<chip::Axis>& axes() const { return space_.sweep.axes; }

  [[nodiscard]] bool has_unpacker(const Row& row) const {
    const std::string& name = axes().back().choices[row.back()].label;
    return std::ranges::any_of(family::families(), [&](const family::Family* one) {
      return one->catalog_entry().name == name && one->unpacker() != nullptr;
    });
  }

  void add_rows(const Row& start) {
    if (!start.empty() &&
        !space_.sweep.is_distinct(space_.parts[start.front()], space_.members_of(start))) {
      return;
    }
    if (start.size() == axes().size()) {
      rows_.push_back(start);
      return;
    }
    Row longer = start;
    for (longer.push_back(0); longer.back() < axes()[start.size()].choices.size();
         ++longer.back()) {
      add_rows(longer);
    }
  }

  [[nodiscard]] std::string name_of(const Row& row) const {
    std::vector<std::string> labels;
    for (std::size_t axis = 0; axis < row.size(); ++axis) {
      const std::string& label = axes()[axis].choices[row[axis]].label;
      if (!label.empty()) labels.push_back(label);
    }
    return join(labels, "-");
  }

  [[nodiscard]] std::string text_of(const Row& row) const {
    return with_small_mode(space_.members_of(row));
  }

  [[nodiscard]] bool is_legal(Row row) const {
    chip::Members of_board = space_.members_of(row);
    if (space_.sweep.depends_on_board) return is_legal(of_board);
    for (auto key = of_board.begin(); key != of_board.end();) {
      key = std::ranges::count(space_.sweep.board_keys, key.key()) != 0 ? std::next(key)
                                                                        : of_board.erase(key);
    }
    row.back() = 0;
    return is_legal(of_board) && is_legal(space_.members_of(row));
  }

  // Any other error is a fault of ours: the case stays, and fails.
  [[nodiscard]] bool is_legal(const chip::Members& members) const {
    const auto [verdict, is_new] = legal_.try_emplace(with_small_mode(members));
    if (!is_new) return verdict->second;
    Diagnostics diagnostics;
    const auto config =
        config::parse_config(plan::catalog(), verdict->first, "matrix", diagnostics);
    if (config && config->board) plan::plan_design(*config, diagnostics);
    verdict->second = std::ranges::none_of(diagnostics.all(), [](const Diagnostic& one) {
      return one.code == Code::not_applicable || one.code == Code::conflict ||
             one.code == Code::too_few_pins;
    });
    return verdict->second;
  }

  Space space_;
  std::vector<Row> rows_;
  mutable std::map<std::string, bool> legal_;
};

}  // namespace

std::vector<Case> matrix_cases(const std::vector<std::string>& filters, Step last_for_boards) {
  std::vector<Case> cases;
  std::vector<Case> others;
  std::vector<Case> extras;
  for (const Space& space : spaces()) {
    const Matrix matrix(space);
    append(cases, matrix.cases(filters));
    append(others, matrix.gate_cases());
    for (const auto& extra : space.sweep.extras)
      extras.push_back({extra.label, with_small_mode(extra.members)});
  }
  append(others, extras);
  std::ranges::copy_if(others, std::back_inserter(cases),
                       [&](const Case& one) { return is_chosen(one.name, filters); });
  for (const auto& board : config::built_in_board_names()) {
    const Case one{"board-" + board, config_text({{"board", board}}), last_for_boards};
    if (is_chosen(one.name, filters)) cases.push_back(one);
  }
  return cases;
}

}  // namespace tfpgen::regress
