#include "model/receiver/bus_judge.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <functional>

#include "model/wording.hpp"

namespace tfpgen::model::rx {
namespace {

using Evidence = std::vector<BusJudge::Pair>;

constexpr std::size_t evidence_steps = 192;

struct Signal {
  const char* name;
  Levels pins;
};

constexpr std::array<Signal, 9> bus_signals{{{"de", de_pin},
                                             {"qe", qe_pins},
                                             {"qo", qo_pins},
                                             {"hsync", hsync_pin},
                                             {"vsync", vsync_pin},
                                             {"ctl[1]", ctl1_pin},
                                             {"ctl[2]", ctl2_pin},
                                             {"ctl[3]", ctl3_pin},
                                             {"odck", odck_pin}}};

const Signal& first_signal(Levels pins) {
  return *std::find_if(bus_signals.begin(), bus_signals.end() - 1,
                       [pins](const Signal& signal) { return (signal.pins & pins) != 0; });
}

std::string value_text(const Signal& signal, Levels levels) {
  const auto value = static_cast<unsigned>((levels & signal.pins) >> std::countr_zero(signal.pins));
  return std::has_single_bit(signal.pins) ? std::to_string(value) : hex(value, 6);
}

Levels colour_pins(int lane) { return (Levels{0xFF} | Levels{0xFF} << qo_shift) << (8 * lane); }

Levels swapped(Levels levels, Levels low, int distance) {
  const Levels differ = (levels ^ levels >> distance) & low;
  return levels ^ differ ^ differ << distance;
}

bool explains(const Evidence& evidence, const std::function<Levels(Levels)>& fault) {
  return std::ranges::all_of(evidence, [&](const BusJudge::Pair& pair) {
    return ((fault(pair.expected.levels) ^ pair.seen) & ~pair.expected.unknown) == 0;
  });
}

// Whether all would be well if `pins` came that many steps sooner.
bool is_late(const Evidence& evidence, Levels pins, int steps) {
  const auto count = static_cast<int>(evidence.size());
  for (int index = std::max(0, steps); index < std::min(count, count + steps); ++index) {
    const Expected& now = evidence[index].expected;
    const Expected& then = evidence[index - steps].expected;
    const Levels wanted = (now.levels & ~pins) | (then.levels & pins);
    // A colour is blanked with the others, however late it is.
    const Levels blanked =
        ((now.levels ^ then.levels) & de_pin) != 0 ? pins & (qe_pins | qo_pins) : 0;
    const Levels unknown = now.unknown | then.unknown | blanked;
    if (((wanted ^ evidence[index].seen) & ~unknown) != 0) return false;
  }
  return evidence.size() == evidence_steps;
}

std::string cause_of(const Evidence& evidence) {
  const auto swaps = [&](Levels low, int distance) {
    return explains(evidence, [=](Levels levels) { return swapped(levels, low, distance); });
  };
  for (const auto& [low, high] : {std::pair{0, 1}, {0, 2}, {1, 2}}) {
    if (!swaps(colour_pins(low), 8 * (high - low))) continue;
    return "the colours of " + lane_name(low) + " and " + lane_name(high) + " are swapped";
  }
  if (swaps(qe_pins, qo_shift)) return "qe and qo are swapped";
  if (swaps(hsync_pin, 1)) return "hsync and vsync are swapped";
  for (const Signal& signal : bus_signals) {
    if (explains(evidence, [&](Levels levels) { return levels ^ signal.pins; })) {
      return std::string(signal.name) + " is inverted";
    }
  }
  for (const int pixels : {1, -1, 2, -2}) {
    const std::string when = std::string(std::abs(pixels) == 1 ? " one pixel" : " two pixels") +
                             (pixels > 0 ? " late" : " early");
    for (int lane = 0; lane < data_lanes; ++lane) {
      if (is_late(evidence, colour_pins(lane), 2 * pixels)) return lane_name(lane) + " is" + when;
    }
  }
  return "";
}

}  // namespace

std::string to_text(const Expected& step) {
  using std::to_string;
  return "frame " + to_string(step.place.frame) +
         ((step.levels & de_pin) != 0 ? ", line " : ", blanking after line ") +
         to_string(step.place.line) + ", pixel " + to_string(step.place.pixel);
}

std::string signal_name(Levels pins) { return first_signal(pins).name; }

void BusJudge::see(Levels levels) {
  seen_.push_back(levels);
  for (; !seen_.empty() && !expected_.empty(); seen_.pop_front(), expected_.pop_front()) {
    Expected& step = expected_.front();
    step.unknown |= ~visible_;
    ++steps_;
    if (fault_ || (!failing() && ((step.levels ^ seen_.front()) & ~step.unknown) == 0)) continue;
    evidence_.push_back({step, seen_.front()});
    if (evidence_.size() == evidence_steps) conclude();
  }
}

void BusJudge::forget() {
  conclude();
  expected_.clear();
  seen_.clear();
}

void BusJudge::conclude() {
  if (fault_ || !failing()) return;
  auto [step, seen] = evidence_.front();
  const Signal& signal = first_signal((step.levels ^ seen) & ~step.unknown);
  if (signal.pins == qo_pins) ++step.place.pixel;
  fault_ = to_text(step) + ", " + signal.name + ": expected " + value_text(signal, step.levels) +
           ", saw " + value_text(signal, seen);
  const std::string cause = cause_of(evidence_);
  if (!cause.empty()) *fault_ += "\n  likely cause: " + cause;
}

}  // namespace tfpgen::model::rx
