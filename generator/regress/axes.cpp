#include "regress/axes.hpp"

#include <algorithm>
#include <map>

#include "chip/chip.hpp"
#include "plan/catalog.hpp"
#include "support/failure.hpp"

namespace tfpgen::regress {
namespace {

chip::Axis part_axis(const std::vector<config::Part>& parts) {
  chip::Members names = chip::Members::array();
  for (const auto& part : parts) names.push_back(part.name);
  return chip::axis_of("part", names);
}

chip::Axis family_axis(const chip::Sweep& sweep) {
  std::map<std::string, config::Board> best;
  for (const auto& name : config::built_in_board_names()) {
    Diagnostics diagnostics;
    const auto board = config::load_board(plan::catalog(), name, diagnostics);
    if (!board) throw Failure(ExitCode::bad_input, diagnostics.text());
    if (sweep.suitability(*board) == 0) continue;
    auto& known = best.try_emplace(board->family, *board).first->second;
    if (sweep.suitability(*board) > sweep.suitability(known)) known = *board;
  }
  chip::Axis axis{{{"portable"}}, sweep.family_is_central};
  for (const auto& [family, board] : best) {
    axis.choices.push_back({family, {{"board", board.name}}});
    axis.choices.back().members.update(sweep.on_board);
  }
  return axis;
}

}  // namespace

chip::Members Space::members_of(const Row& row) const {
  chip::Members members = chip::Members::object();
  for (std::size_t axis = 0; axis < row.size(); ++axis) {
    members.update(sweep.axes[axis].choices[row[axis]].members);
  }
  return members;
}

std::vector<Space> spaces() {
  std::vector<Space> all;
  const auto space_of = [&](const chip::Sweep& sweep) {
    return std::ranges::find_if(all,
                                [&](const Space& one) { return one.sweep.name == sweep.name; });
  };
  for (const chip::Chip* chip : chip::chips()) {
    const chip::Sweep sweep = chip->sweep();
    if (const auto known = space_of(sweep); known != all.end()) {
      append(known->sweep.extras, sweep.extras);
    } else {
      all.push_back({sweep});
    }
  }
  for (const auto& part : config::built_in_parts()) {
    space_of(chip::chip_of(part).sweep())->parts.push_back(part);
  }
  for (auto& [sweep, parts] : all) {
    sweep.axes.insert(sweep.axes.begin(), part_axis(parts));
    sweep.axes.push_back(family_axis(sweep));
  }
  return all;
}

}  // namespace tfpgen::regress
