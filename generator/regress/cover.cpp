#include "regress/cover.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>

namespace tfpgen::regress {
namespace {

using Axes = std::vector<std::size_t>;

// Some values on some axes, which one picked row must show.
struct Goal {
  std::vector<std::size_t> rows;  // that show it
  bool met = false;
};

std::vector<Axes> groups_of(std::size_t axis_count, const Axes& together) {
  std::vector<Axes> groups{together};
  for (std::size_t first = 0; first < axis_count; ++first) {
    for (std::size_t second = first + 1; second < axis_count; ++second) {
      groups.push_back({first, second});
    }
  }
  return groups;
}

class Cover {
 public:
  Cover(const std::vector<Row>& rows, const Axes& together)
      : goals_of_row_(rows.size()), gains_(rows.size()) {
    for (const Axes& axes : groups_of(rows.front().size(), together)) add_goals(rows, axes);
  }

  // The first of the rows that are worth most, or nothing once none is worth anything.
  [[nodiscard]] std::optional<std::size_t> best() const {
    const auto found = std::ranges::max_element(gains_);
    if (*found <= 0) return std::nullopt;
    return found - gains_.begin();
  }

  void drop(std::size_t row) { gains_[row] = 0; }

  void pick(std::size_t row) {
    for (const std::size_t index : goals_of_row_[row]) {
      Goal& goal = goals_[index];
      if (std::exchange(goal.met, true)) continue;
      for (const std::size_t other : goal.rows) gains_[other] -= worth(goal);
    }
  }

 private:
  // A goal that few rows show is worth more, so that it is not left to need a row of its own.
  static std::int64_t worth(const Goal& goal) { return 1 + (1 << 20) / std::ssize(goal.rows); }

  void add_goals(const std::vector<Row>& rows, const Axes& axes) {
    std::unordered_map<std::string, std::size_t> known;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      std::string values;
      for (const std::size_t axis : axes) values += std::to_string(rows[row][axis]) + ' ';
      const auto [entry, is_new] = known.try_emplace(values, goals_.size());
      if (is_new) goals_.emplace_back();
      goals_[entry->second].rows.push_back(row);
      goals_of_row_[row].push_back(entry->second);
    }
    for (std::size_t row = 0; row < rows.size(); ++row) {
      gains_[row] += worth(goals_[goals_of_row_[row].back()]);
    }
  }

  std::vector<Goal> goals_;
  std::vector<std::vector<std::size_t>> goals_of_row_;
  std::vector<std::int64_t> gains_;  // the worth of each row's unmet goals
};

}  // namespace

std::set<std::size_t> covering_rows(const std::vector<Row>& rows,
                                    const std::vector<std::size_t>& together,
                                    const std::function<bool(std::size_t)>& is_legal) {
  std::set<std::size_t> picked;
  if (rows.empty()) return picked;
  Cover cover(rows, together);
  while (const auto row = cover.best()) {
    if (is_legal(*row)) {
      cover.pick(*row);
      picked.insert(*row);
    } else {
      cover.drop(*row);
    }
  }
  return picked;
}

}  // namespace tfpgen::regress
