#include "model/link/coverage.hpp"

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <stdexcept>
#include <utility>

namespace tfpgen::model {
namespace {

constexpr int disparities = max_disparity + 1;

int row_of(int disparity) { return (disparity + max_disparity) / 2; }
int disparity_of(int row) { return 2 * row - max_disparity; }

std::bitset<disparities> rows_reached(ByteRange range) {
  std::bitset<disparities> reached;
  reached.set(row_of(0));
  for (std::bitset<disparities> before; before != reached;) {
    before = reached;
    for (int row = 0; row < disparities; ++row) {
      for (int byte = range.lowest; before[row] && byte <= range.highest; ++byte)
        reached.set(row_of(encode_byte(byte, disparity_of(row)).disparity));
    }
  }
  return reached;
}

// Walks the graph whose nodes are disparities and whose edges are the cases.
class CaseWalk {
 public:
  explicit CaseWalk(ByteRange range) : left_(range.cases()), padding_(range.lowest) {
    const auto reached = rows_reached(range);
    for (int row = 0; row < disparities; ++row) {
      for (int byte = range.lowest; reached[row] && byte <= range.highest; ++byte) {
        const int next = row_of(encode_byte(byte, disparity_of(row)).disparity);
        untried_[row][next].push_back(byte);
        bridge_[row][next] = byte;
      }
    }
  }

  [[nodiscard]] bool done() const { return left_ == 0; }
  void start_line() { row_ = row_of(0); }

  std::uint8_t step() {
    if (done()) return padding_;
    if (const auto next = best_untried()) {
      std::vector<std::uint8_t>& bytes = untried_[row_][*next];
      const std::uint8_t byte = bytes.back();
      bytes.pop_back();
      --left_;
      row_ = *next;
      return byte;
    }
    const int next = toward_untried();
    const std::uint8_t byte = bridge_[row_][next].value_or(padding_);
    row_ = next;
    return byte;
  }

 private:
  [[nodiscard]] std::size_t untried_at(int row) const {
    std::size_t count = 0;
    for (const auto& bytes : untried_[row]) count += bytes.size();
    return count;
  }

  // Of the untried cases here, one that leads where most are left.
  [[nodiscard]] std::optional<int> best_untried() const {
    std::optional<int> best;
    for (int next = 0; next < disparities; ++next) {
      if (untried_[row_][next].empty()) continue;
      if (!best || untried_at(next) > untried_at(*best)) best = next;
    }
    return best;
  }

  // The neighbour from which an untried case is the fewest steps away.
  [[nodiscard]] int toward_untried() const {
    std::bitset<disparities> near;
    for (int row = 0; row < disparities; ++row) near[row] = untried_at(row) > 0;
    for (int steps = 0; steps < disparities; ++steps) {
      if (const auto next = neighbour_in(near, row_)) return *next;
      const auto nearer = near;
      for (int row = 0; row < disparities; ++row) {
        if (neighbour_in(nearer, row)) near.set(row);
      }
    }
    return row_;
  }

  [[nodiscard]] std::optional<int> neighbour_in(std::bitset<disparities> rows, int from) const {
    for (int next = 0; next < disparities; ++next) {
      if (rows[next] && bridge_[from][next]) return next;
    }
    return std::nullopt;
  }

  template <typename T>
  using Edges = std::array<std::array<T, disparities>, disparities>;

  Edges<std::vector<std::uint8_t>> untried_;
  Edges<std::optional<std::uint8_t>> bridge_;
  int left_;
  std::uint8_t padding_;
  int row_ = 0;
};

}  // namespace

int ByteRange::cases() const {
  return (highest - lowest + 1) * static_cast<int>(rows_reached(*this).count());
}

void Coverage::add(const Symbols& symbols) {
  for (int index = 0; index < data_lanes; ++index) {
    Lane& lane = lanes_[index];
    const Symbol symbol = symbols[index];
    if (const auto control = decode_control(symbol)) {
      lane.tokens |= 1U << *control;
      lane.disparity = 0;
      lane.following = true;
    } else if (lane.following) {
      lane.cases[row_of(lane.disparity) * 256 + decode_byte(symbol)] = true;
      lane.disparity += symbol_disparity(symbol);
      lane.following = std::abs(lane.disparity) <= max_disparity;
    }
  }
}

void Coverage::skip() {
  for (Lane& lane : lanes_) lane.following = false;
}

int Coverage::data_cases(int lane) const { return static_cast<int>(lanes_.at(lane).cases.count()); }

bool Coverage::all_data_cases(int cases) const {
  return std::all_of(lanes_.begin(), lanes_.end(), [&](const Lane& lane) {
    return std::cmp_greater_equal(lane.cases.count(), cases);
  });
}

unsigned Coverage::tokens(int lane) const { return lanes_.at(lane).tokens; }

std::vector<std::uint8_t> coverage_bytes(int width, ByteRange range) {
  if (width < min_coverage_width) throw std::invalid_argument("lines too short for full coverage");
  CaseWalk walk(range);
  std::vector<std::uint8_t> bytes;
  while (!walk.done()) {
    walk.start_line();
    for (int x = 0; x < width; ++x) bytes.push_back(walk.step());
  }
  return bytes;
}

}  // namespace tfpgen::model
