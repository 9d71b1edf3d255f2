#include "model/hdmi/sound_rules.hpp"

#include <cmath>

namespace tfpgen::model::hdmi {
namespace {

constexpr double rate_tolerance = 1e-3;
constexpr int fastest_acr_hz = 1500;
constexpr int slowest_acr_hz = 300;
constexpr int highest_rate = 192000;

// The longest that a sample may wait for its packet is the sum of these.
constexpr int most_lines_late = 2;
constexpr int most_samples_late = 8;

std::string whole(double value) { return std::to_string(std::llround(value)); }

std::string acr_text(const Acr& acr) {
  return "N " + std::to_string(acr.n) + " and CTS " + std::to_string(acr.cts);
}

// The straight line through the packets' arrivals.
struct Pace {
  double clocks_a_sample = 0;
  double spread = 0;  // of the arrivals about that line, in clocks
  double span = 0;
};

Pace pace_of(const std::vector<Heard::Arrival>& arrivals) {
  const auto point = [&](const Heard::Arrival& arrival) {
    return std::pair{static_cast<double>(arrival.samples - arrivals.front().samples),
                     static_cast<double>(arrival.clock - arrivals.front().clock)};
  };
  double mean = 0;
  for (const auto& arrival : arrivals) mean += point(arrival).first;
  mean /= static_cast<double>(arrivals.size());
  double products = 0;
  double squares = 0;
  for (const auto& arrival : arrivals) {
    const auto [samples, clocks] = point(arrival);
    products += (samples - mean) * clocks;
    squares += (samples - mean) * (samples - mean);
  }
  const double slope = products / squares;
  double earliest = 0;
  double latest = 0;
  for (const auto& arrival : arrivals) {
    const auto [samples, clocks] = point(arrival);
    earliest = std::min(earliest, clocks - slope * samples);
    latest = std::max(latest, clocks - slope * samples);
  }
  return {slope, latest - earliest, point(arrivals.back()).second};
}

class SoundJudge {
 public:
  SoundJudge(const Heard& heard, const LinkClock& link, int rate, Findings& findings)
      : heard_(heard), link_(link), rate_(rate), findings_(findings) {}

  void judge() {
    word_length();
    // The first may have been measured over part of a period.
    if (!heard_.acrs.empty()) settled_ = std::span(heard_.acrs).subspan(1);
    if (rate_ != 0) acr_values();
    if (heard_.samples.empty()) return;
    acr_schedule();
    pace();
  }

 private:
  [[nodiscard]] double rate_by(const Acr& acr) const {
    return link_.hertz * acr.n / (128.0 * std::max(acr.cts, 1));
  }

  void word_length() {
    const int bits = heard_.status ? bits_of(*heard_.status) : 0;
    std::int32_t used = 0;
    for (const Sample& sample : heard_.samples) used |= sample.left | sample.right;
    if (bits == 0 || (used & 0xFFFFFF >> bits) == 0) return;
    findings_.add(Rule::word_length, "the channel status says " + std::to_string(bits) +
                                         " bits, and the samples use bits below the top " +
                                         std::to_string(bits));
  }

  void acr_values() {
    for (const auto& one : heard_.acrs) {
      const std::int64_t n = one.acr.n;
      if (n * fastest_acr_hz < 128L * rate_ || n * slowest_acr_hz > 128L * rate_) {
        findings_.add(Rule::acr_n, "N is " + std::to_string(n) + ", and at " + whole(rate_) +
                                       " Hz it must be from " +
                                       whole(std::ceil(128.0 * rate_ / fastest_acr_hz)) + " to " +
                                       std::to_string(128 * rate_ / slowest_acr_hz));
      }
      if (n != heard_.acrs.front().acr.n) findings_.add(Rule::acr_n, "N changes");
    }
    int least = 1 << 20;
    int most = 0;
    for (const auto& one : settled_) {
      least = std::min(least, one.acr.cts);
      most = std::max(most, one.acr.cts);
      // A measured CTS may be a clock off.
      if (std::abs(rate_by(one.acr) / rate_ - 1) <= rate_tolerance + 1.0 / (one.acr.cts + 1000))
        continue;
      findings_.add(Rule::sample_rate, acr_text(one.acr) + " make " + whole(rate_by(one.acr)) +
                                           " Hz of a clock of " + whole(link_.hertz) +
                                           " Hz, over 1000 ppm from the declared " + whole(rate_));
    }
    if (most - least <= 2) return;
    findings_.add(Rule::acr_cts, "CTS wanders from " + std::to_string(least) + " to " +
                                     std::to_string(most) + ", and may by 1 either way");
  }

  void acr_schedule() {
    const double period = heard_.acrs.empty()
                              ? 1.0 * (rate_ != 0 ? rate_ : highest_rate) / slowest_acr_hz
                              : heard_.acrs.front().acr.n / 128.0;
    const double slack = std::max(period / 2, 2.0 * most_samples_late);
    const auto count = static_cast<double>(heard_.samples.size());
    const auto at = [](const Heard::Regeneration& one) { return static_cast<double>(one.samples); };
    const double before = heard_.acrs.empty() ? count : at(heard_.acrs.front());
    // A source that measures CTS has none for its first period.
    double longest = before > 2 * period + slack ? before : 0;
    for (std::size_t index = 0; index < heard_.acrs.size(); ++index) {
      const bool is_last = index + 1 == heard_.acrs.size();
      const double gap = (is_last ? count : at(heard_.acrs[index + 1])) - at(heard_.acrs[index]);
      if (gap > period + slack) longest = std::max(longest, gap);
    }
    if (longest != 0) {
      return findings_.add(Rule::acr_schedule,
                           whole(longest) + " samples pass with no clock regeneration packet" +
                               (heard_.acrs.empty() ? "" : ", and N / 128 is " + whole(period)));
    }
    for (std::size_t index = 1; index < settled_.size(); ++index) {
      const double mean = (at(settled_[index]) - at(settled_.front())) / static_cast<double>(index);
      if (std::abs(mean - period) * static_cast<double>(index) <= slack) continue;
      return findings_.add(Rule::acr_schedule, "a clock regeneration packet comes every " +
                                                   whole(mean) + " samples, and N / 128 is " +
                                                   whole(period));
    }
  }

  void pace() {
    const auto& arrivals = heard_.arrivals;
    const double sample_clocks = link_.hertz / (rate_ != 0 ? rate_ : 32000);
    const double most_late =
        most_lines_late * link_.clocks_a_line + most_samples_late * sample_clocks;
    const auto microseconds = [&](double clocks) {
      return whole(1e6 * clocks / link_.hertz) + " us";
    };
    if (const auto idle = static_cast<double>(link_.now - arrivals.back().clock);
        idle > most_late) {
      findings_.add(Rule::sample_flow,
                    "the samples stop " + microseconds(idle) + " before the end");
    }
    if (arrivals.front().samples == arrivals.back().samples) return;
    const Pace pace = pace_of(arrivals);
    if (pace.spread > most_late) {
      return findings_.add(Rule::sample_flow, "the samples come unevenly, by " +
                                                  microseconds(pace.spread) +
                                                  ", so some are lost or held back");
    }
    // Waits that differ by w can tilt the line by 1.5 w, and an island may come only once a line.
    const double doubt = 1.5 * std::max<double>(pace.spread, link_.clocks_a_line) / pace.span;
    const double counted = link_.hertz / pace.clocks_a_sample;
    if (rate_ != 0 && std::abs(rate_ / counted - 1) > rate_tolerance + doubt) {
      findings_.add(Rule::sample_rate, "the samples come at " + whole(counted) +
                                           " Hz, over 1000 ppm from the declared " + whole(rate_));
    }
    if (settled_.empty()) return;
    double sum = 0;
    for (const auto& one : settled_) sum += rate_by(one.acr);
    const double regenerated = sum / static_cast<double>(settled_.size());
    const Acr& acr = settled_.back().acr;
    if (std::abs(regenerated / counted - 1) <= doubt + 1.0 / (acr.cts + 1000)) return;
    findings_.add(Rule::acr_cts, acr_text(acr) + " do not fit the samples: N / 128 of them take " +
                                     whole(pace.clocks_a_sample * acr.n / 128) + " clocks");
  }

  const Heard& heard_;
  const LinkClock& link_;
  int rate_;  // 0 if it is not known
  Findings& findings_;
  std::span<const Heard::Regeneration> settled_;
};

}  // namespace

void judge_sound(const Heard& heard, const LinkClock& link, std::optional<int> expected_rate,
                 Findings& findings) {
  const int rate = heard.status ? rate_of(*heard.status) : expected_rate.value_or(0);
  SoundJudge(heard, link, rate, findings).judge();
}

}  // namespace tfpgen::model::hdmi
