#include "check/transmitter/comparator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <numeric>
#include <tuple>

#include "model/link/diagnose.hpp"
#include "model/link/hdmi_video.hpp"

namespace tfpgen::check::tx {
namespace {

constexpr std::int64_t depth = 4096;
constexpr std::int64_t kept_before =
    1024;  // symbols kept on each side of a mismatch, to explain it
constexpr std::int64_t kept_after = 1024;

std::size_t slot(std::int64_t index) { return static_cast<std::size_t>(index & (depth - 1)); }

// Survives inversion and reversal, unlike the symbol itself.
bool looks_like_control(model::Symbol symbol) {
  return std::popcount((symbol ^ symbol >> 1U) & 0x1FFU) >= 7;
}

std::string symbol_text(model::Symbol symbol) {
  if (const auto control = model::decode_control(symbol)) {
    return fmt::format("0x{:03X} (control token {})", symbol, *control);
  }
  if (!model::is_data_symbol(symbol)) return fmt::format("0x{:03X} (no valid symbol)", symbol);
  return fmt::format("0x{:03X} (data 0x{:02X})", symbol, model::decode_byte(symbol));
}

}  // namespace

Comparator::Comparator() : expected_(depth), seen_(depth) {}

void Comparator::expect(const model::Sent& sent, bool trusted) {
  move_place(sent.video);
  expected_[slot(expected_count_++)] = {sent.symbols, sent.exact && trusted, false, place_};
}

void Comparator::expect_lead_in() {
  for (int age = 1; age <= model::HdmiVideo::lead_in_clocks; ++age) {
    Expected& expected = expected_[slot(expected_count_ - age)];
    expected.symbols = model::HdmiVideo::lead_in(expected.symbols, age);
    expected.is_lead_in = true;
  }
}

void Comparator::forgive(int clocks) {
  for (int age = 1; age <= clocks; ++age) expected_[slot(expected_count_ - age)].exact = false;
}

void Comparator::move_place(const model::Video& video) {
  ++place_.pixel;
  if (video.de != place_.de) {
    if (!video.de) ++place_.line;
    place_.de = video.de;
    place_.pixel = 0;
  }
  if (!video.de && video.vsync != vsync_.value_or(video.vsync)) {
    // Whatever came before the first VSYNC is not a frame.
    place_ = {place_.line > 0 && seen_vsync_ ? place_.frame + 1 : place_.frame};
    seen_vsync_ = true;
  }
  // With 12 wires the first pixel is made partly of what came before it.
  if (!video.de && expected_count_ > 1) {
    vsync_ = video.vsync;
  }
}

void Comparator::see(const model::Symbols& symbols) {
  seen_[slot(seen_count_)] = symbols;
  if (state_ == State::tracking) {
    track(symbols);
  } else if (state_ == State::fresh || state_ == State::aligning) {
    eliminate(symbols);
  }
  ++seen_count_;
  if (state_ == State::gathering && seen_count_ >= first_wrong_ + kept_after) conclude();
}

void Comparator::track(const model::Symbols& symbols) {
  const std::int64_t drift = expected_count_ - 1 - seen_count_ - offset_;
  if (drift < -4 || drift > 4) {
    state_ = State::done;
    fault_ = "the design does not send one symbol for each pixel clock";
    return;
  }
  const Expected& expected = expected_at(seen_count_, latency_);
  // Lane by lane, since comparing the arrays is a call to memcmp.
  const auto differs = [&](int lane) { return expected.symbols[lane] != symbols[lane]; };
  if (expected.exact && (differs(0) || differs(1) || differs(2))) return begin_gathering();
  credit(expected);
}

void Comparator::credit(const Expected& expected) {
  if (!expected.exact) return coverage_.skip();
  ++compared_;
  if (expected.place.de) {
    ++active_pixels_;
    longest_latency_ = std::max(longest_latency_, latency_);
  }
  if (counts_coverage_ && !expected.is_lead_in) coverage_.add(expected.symbols);
}

void Comparator::eliminate(const model::Symbols& symbols) {
  if (state_ == State::fresh) {
    state_ = State::aligning;
    aligned_at_ = seen_count_;
    offset_ = expected_count_ - 1 - seen_count_;
    latencies_.resize(latency_count);
    std::iota(latencies_.begin(), latencies_.end(), 0);
    coverage_.skip();
    idle_for_ = 0;
  }
  // A link that stands still, as before a slow start, soon has nothing new for any latency.
  const Expected& newest = expected_at(seen_count_, 0);
  const bool idle =
      newest.exact && newest.symbols == symbols && symbols == seen_at(seen_count_ - 1);
  idle_for_ = idle ? idle_for_ + 1 : 0;
  if (idle_for_ > latency_count) return;
  std::erase_if(latencies_, [&](int latency) {
    const Expected& expected = expected_at(seen_count_, latency);
    return expected.exact && expected.symbols != symbols;
  });
  if (latencies_.empty()) return begin_gathering();
  latency_ = latencies_.front();
  if (latencies_.size() > 1) return;
  state_ = State::tracking;
  // Every symbol so far has agreed at this latency.
  for (auto index = std::max(aligned_at_, seen_count_ - kept_before); index <= seen_count_;
       ++index) {
    credit(expected_at(index, latency_));
  }
}

void Comparator::begin_gathering() {
  state_ = State::gathering;
  first_wrong_ = seen_count_;
}

void Comparator::forgive_pipeline() {
  conclude();
  forgive(latency_count + 8);
}

void Comparator::realign() {
  conclude();
  if (state_ != State::done) state_ = State::fresh;
}

void Comparator::conclude() {
  if (state_ != State::gathering) return;
  state_ = State::done;
  const std::int64_t from = std::max(aligned_at_, first_wrong_ - kept_before);
  // Soon after an alignment, the latency that lasted longest need not be the true one.
  fault_ = describe(from, from == aligned_at_ ? likeliest_latency(from) : latency_);
}

const Comparator::Expected& Comparator::expected_at(std::int64_t seen_index, int latency) const {
  static const Expected unknown;
  const std::int64_t index = seen_index + offset_ - latency;
  return index < 0 || index >= expected_count_ ? unknown : expected_[slot(index)];
}

const model::Symbols& Comparator::seen_at(std::int64_t index) const { return seen_[slot(index)]; }

int Comparator::likeliest_latency(std::int64_t from) const {
  int best = latency_;
  double best_score = -1;
  for (int latency = 0; latency < latency_count; ++latency) {
    int points = 0;
    int clocks = 0;
    bool explains = false;
    for (std::int64_t index = from; index < seen_count_; ++index) {
      const Expected& expected = expected_at(index, latency);
      if (!expected.exact) continue;
      ++clocks;
      explains = explains || expected.symbols != seen_at(index);
      for (int lane = 0; lane < model::data_lanes; ++lane) {
        const model::Symbol seen = seen_at(index)[lane];
        points += seen == expected.symbols[lane] ? 1 : 0;
        // DE decides; the symbols only break ties.
        points += looks_like_control(seen) != expected.place.de ? 100 : 0;
      }
    }
    const double score = explains ? static_cast<double>(points) / clocks : -1;
    if (score > best_score) std::tie(best, best_score) = std::pair(latency, score);
  }
  return best;
}

std::string Comparator::describe(std::int64_t from, int latency) const {
  const auto is_exact = [&](std::int64_t index) { return expected_at(index, latency).exact; };
  std::int64_t wrong = from;
  while (wrong < seen_count_ - 1 &&
         (!is_exact(wrong) || expected_at(wrong, latency).symbols == seen_at(wrong))) {
    ++wrong;
  }
  std::int64_t index = wrong;
  while (index > from && is_exact(index - 1)) --index;
  std::vector<model::Symbols> expected_run;
  std::vector<model::Symbols> seen_run;
  for (; index < seen_count_ && is_exact(index); ++index) {
    expected_run.push_back(expected_at(index, latency).symbols);
    seen_run.push_back(seen_at(index));
  }

  constexpr std::array colours{"blue", "green", "red"};
  const Expected& expected = expected_at(wrong, latency);
  const model::Symbols& seen = seen_at(wrong);
  std::size_t lane = 0;
  while (lane < 2 && expected.symbols[lane] == seen[lane]) ++lane;
  const Place& place = expected.place;
  std::string text =
      fmt::format("frame {}, {}line {}, pixel {}, lane {} ({}): expected {}, saw {}", place.frame,
                  place.de ? "" : "blanking before ", place.line, place.pixel, lane, colours[lane],
                  symbol_text(expected.symbols[lane]), symbol_text(seen[lane]));
  if (expected.is_lead_in) text += "\n  note: the video preamble and guard band are due here";
  if (const auto diagnosis = model::diagnose(expected_run, seen_run)) {
    text += "\n  likely cause: " + diagnosis->text;
  }
  return text;
}

}  // namespace tfpgen::check::tx
