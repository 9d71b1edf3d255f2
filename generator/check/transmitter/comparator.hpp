#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/chip_types.hpp"
#include "model/link/coverage.hpp"

namespace tfpgen::check::tx {

// Compares the symbols that a design sends with the model's, in bounded memory. It is not told the
// latency: it drops each one that the symbols contradict, and then holds the design to the last.
class Comparator {
 public:
  static constexpr int latency_count = 128;

  Comparator();

  void expect(const model::Sent& sent, bool trusted);
  void see(const model::Symbols& symbols);

  // An HDMI link's video preamble and guard band take the place of the latest blanking.
  void expect_lead_in();
  void forgive(int clocks);  // the latest that are expected

  // A change may have reached the pixels that are inside the design.
  void forgive_pipeline();

  // The latency may have changed, or symbols were not seen for a while.
  void realign();

  // True from the first wrong symbol. fault() follows once enough has been seen to explain it.
  [[nodiscard]] bool failing() const { return state_ == State::gathering || fault_; }
  [[nodiscard]] const std::optional<std::string>& fault() const { return fault_; }
  void conclude();  // explains with what there is

  [[nodiscard]] std::uint64_t compared() const { return compared_; }  // pixel clocks
  [[nodiscard]] std::uint64_t active_pixels() const { return active_pixels_; }
  [[nodiscard]] int longest_latency() const { return longest_latency_; }
  [[nodiscard]] const model::Coverage& coverage() const { return coverage_; }
  void stop_coverage() { counts_coverage_ = false; }  // which saves a picture time

 private:
  enum class State { fresh, aligning, tracking, gathering, done };

  struct Place {
    int frame = 1;
    int line = 0;   // in blanking, the line that comes next
    int pixel = 0;  // from the last change of DE or VSYNC
    bool de = false;
  };
  struct Expected {
    model::Symbols symbols{};
    bool exact = false;
    bool is_lead_in = false;
    Place place;
  };

  void move_place(const model::Video& video);
  void track(const model::Symbols& symbols);
  void credit(const Expected& expected);
  void eliminate(const model::Symbols& symbols);
  void begin_gathering();
  [[nodiscard]] const Expected& expected_at(std::int64_t seen_index, int latency) const;
  [[nodiscard]] const model::Symbols& seen_at(std::int64_t index) const;
  [[nodiscard]] int likeliest_latency(std::int64_t from) const;
  [[nodiscard]] std::string describe(std::int64_t from, int latency) const;

  std::vector<Expected> expected_;
  std::vector<model::Symbols> seen_;
  std::int64_t expected_count_ = 0;
  std::int64_t seen_count_ = 0;
  Place place_;
  std::optional<bool> vsync_;
  bool seen_vsync_ = false;

  State state_ = State::fresh;
  std::int64_t aligned_at_ = 0;
  std::int64_t offset_ = 0;  // from a seen symbol's index to the expected one's, at latency 0
  std::int64_t first_wrong_ = 0;
  std::vector<int> latencies_;
  int latency_ = 0;
  std::int64_t idle_for_ = 0;  // while aligning: clocks in which neither side has changed

  std::uint64_t compared_ = 0;
  std::uint64_t active_pixels_ = 0;
  int longest_latency_ = 0;
  model::Coverage coverage_;
  bool counts_coverage_ = true;
  std::optional<std::string> fault_;
};

}  // namespace tfpgen::check::tx
