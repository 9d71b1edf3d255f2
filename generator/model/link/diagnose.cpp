#include "model/link/diagnose.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <vector>

#include "model/wording.hpp"

namespace tfpgen::model {
namespace {

using Pixel = std::optional<std::uint32_t>;  // nothing in blanking and outside the window

Pixel pixel_of(const Symbols& symbols) {
  if (std::any_of(symbols.begin(), symbols.end(), decode_control)) return std::nullopt;
  return decode_pixel(symbols);
}

Symbol reversed(Symbol symbol) {
  Symbol result = 0;
  for (int bit = 0; bit < symbol_bits; ++bit)
    result |= (symbol >> bit & 1) << (symbol_bits - 1 - bit);
  return result;
}

std::uint32_t with_bits(std::uint32_t value, std::uint32_t bits, bool high) {
  return high ? value | bits : value & ~bits;
}

std::string stuck_at(bool high) { return high ? " is stuck at 1" : " is stuck at 0"; }

// Tries faults on the expected symbols, and keeps those that give the seen ones.
class Inquiry {
 public:
  Inquiry(std::span<const Symbols> expected, std::span<const Symbols> seen)
      : expected_(expected),
        seen_(seen),
        size_(static_cast<int>(std::min(expected.size(), seen.size()))) {}

  // In order of likelihood, where a short window cannot tell them apart.
  std::vector<Diagnosis> run() {
    try_red_and_blue();
    try_syncs();
    try_bit_order();
    try_inversions();
    try_lane_orders();
    try_disparity();
    try_delays();
    try_halves();
    try_stuck_symbol_bits();
    try_stuck_pixel_bits();
    return found_;
  }

 private:
  // Whether clock `at` is as the fault would make it; nothing if the window does not say.
  using Test = std::function<std::optional<bool>(int at)>;

  // A fault counts if no clock contradicts it and it accounts for a clock that differs.
  void consider(Cause cause, const std::string& text, const Test& test) {
    bool accounts = false;
    for (int at = 0; at < size_; ++at) {
      const std::optional<bool> fits = test(at);
      if (fits == false) return;
      accounts = accounts || (fits && expected_[at] != seen_[at]);
    }
    const auto same = [cause](const Diagnosis& other) { return other.cause == cause; };
    if (accounts && std::none_of(found_.begin(), found_.end(), same))
      found_.push_back({cause, text});
  }

  void consider_symbols(Cause cause, const std::string& text,
                        const std::function<Symbol(const Symbols&, int lane)>& fault) {
    consider(cause, text, [&](int at) {
      const Symbols& sent = expected_[at];
      return seen_[at] == Symbols{fault(sent, 0), fault(sent, 1), fault(sent, 2)};
    });
  }

  // For faults ahead of the encoder, which leave blanking alone.
  void consider_pixels(Cause cause, const std::string& text,
                       const std::function<Pixel(int at)>& fault) {
    bool changes_a_pixel = false;
    for (int at = 0; at < size_ && !changes_a_pixel; ++at) {
      changes_a_pixel = pixel(at) && fault(at) && fault(at) != pixel(at);
    }
    if (!changes_a_pixel) return;
    consider(cause, text, [&](int at) -> std::optional<bool> {
      if (!pixel(at)) return seen_[at] == expected_[at];
      const Pixel faulty = fault(at);
      if (!faulty) return std::nullopt;
      return pixel_of(seen_[at]) == faulty;
    });
  }

  void consider_each_pixel(Cause cause, const std::string& text,
                           const std::function<std::uint32_t(std::uint32_t)>& fault) {
    consider_pixels(cause, text, [&](int at) -> Pixel { return fault(pixel(at).value_or(0)); });
  }

  [[nodiscard]] Pixel pixel(int at) const {
    return at >= 0 && at < size_ ? pixel_of(expected_[at]) : std::nullopt;
  }

  void try_red_and_blue() {
    consider_each_pixel(Cause::red_blue_swapped, "red and blue are swapped", [](std::uint32_t rgb) {
      return (rgb & 0xFF) << 16 | (rgb & 0xFF00) | rgb >> 16;
    });
  }

  void try_syncs() {
    const auto consider_tokens = [this](Cause cause, const char* text, std::array<int, 4> becomes) {
      consider_symbols(cause, text, [&](const Symbols& sent, int lane) {
        const auto control = decode_control(sent[lane]);
        return lane == 0 && control ? control_tokens[becomes[*control]] : sent[lane];
      });
    };
    consider_tokens(Cause::sync_inverted, "HSYNC is inverted", {1, 0, 3, 2});
    consider_tokens(Cause::sync_inverted, "VSYNC is inverted", {2, 3, 0, 1});
    consider_tokens(Cause::sync_inverted, "HSYNC and VSYNC are both inverted", {3, 2, 1, 0});
    consider_tokens(Cause::syncs_swapped, "HSYNC and VSYNC are swapped", {0, 2, 1, 3});
  }

  void try_bit_order() {
    consider_symbols(Cause::bit_order_reversed,
                     "the bit order is reversed: bit 0 must be sent first",
                     [](const Symbols& sent, int lane) { return reversed(sent[lane]); });
  }

  void try_inversions() {
    for (unsigned lanes = 1; lanes < 8; ++lanes) {
      std::string names;
      for (int lane = 0; lane < data_lanes; ++lane) {
        if ((lanes >> lane & 1) != 0) names += (names.empty() ? "" : " and of ") + lane_name(lane);
      }
      consider_symbols(Cause::pair_inverted, "the pair of " + names + " is inverted",
                       [lanes](const Symbols& sent, int lane) {
                         return (lanes >> lane & 1) != 0 ? sent[lane] ^ symbol_mask : sent[lane];
                       });
    }
  }

  void try_lane_orders() {
    std::array<int, data_lanes> from = {0, 1, 2};
    while (std::next_permutation(from.begin(), from.end())) {
      std::string text;
      for (int lane = 0; lane < data_lanes; ++lane) {
        if (from[lane] == lane) continue;
        text += (text.empty() ? "lanes are swapped: " : ", ") + lane_name(lane) + " carries " +
                lane_name(from[lane]);
      }
      consider_symbols(Cause::lanes_swapped, text,
                       [&](const Symbols& sent, int lane) { return sent[from[lane]]; });
    }
  }

  void try_disparity() {
    consider(Cause::wrong_disparity,
             "the pixel is right but the encoder's choice for DC balance is wrong", [this](int at) {
               return seen_[at] == expected_[at] || (pixel(at) && pixel_of(seen_[at]) == pixel(at));
             });
  }

  void try_delays() {
    for (const int delay : {1, -1}) {
      const Cause cause = delay > 0 ? Cause::pixel_late : Cause::pixel_early;
      const std::string how = delay > 0 ? "one pixel late" : "one pixel early";
      consider_pixels(cause, "the picture is " + how + " against DE",
                      [&](int at) { return pixel(at - delay); });
      consider(cause, "the symbols are " + how, [&](int at) -> std::optional<bool> {
        if (at - delay < 0 || at - delay >= size_) return std::nullopt;
        return seen_[at] == expected_[at - delay];
      });
    }
  }

  // On 12 wires the halves form one stream, low then high; a fault pairs them wrongly.
  void try_halves() {
    struct Pairing {
      int low;  // places in that stream from the pixel's own low half
      int high;
      const char* text;
    };
    constexpr const char* wrong_edge =
        "the 12-bit halves are swapped: the low half is latched on the wrong edge";
    constexpr const char* neighbours = "the 12-bit halves come from neighbouring pixels";
    for (const Pairing& pairing : {Pairing{1, 0, "the 12-bit halves of each pixel are swapped"},
                                   {1, 2, wrong_edge},
                                   {-1, 0, wrong_edge},
                                   {0, -1, neighbours},
                                   {0, 3, neighbours},
                                   {-2, 1, neighbours},
                                   {2, 1, neighbours}}) {
      consider_pixels(Cause::halves_swapped, pairing.text, [&](int at) -> Pixel {
        const Pixel low = half(2 * at + pairing.low);
        const Pixel high = half(2 * at + pairing.high);
        return low && high ? Pixel(*high << 12 | *low) : std::nullopt;
      });
    }
  }

  [[nodiscard]] Pixel half(int place) const {
    const Pixel whole = pixel(place >> 1);
    return whole ? Pixel(*whole >> 12 * (place & 1) & 0xFFF) : std::nullopt;
  }

  void try_stuck_symbol_bits() {
    for (int bit = 0; bit < symbol_bits; ++bit) {
      for (const bool high : {false, true}) {
        for (int only = 0; only <= data_lanes; ++only) {
          const bool all = only == data_lanes;
          const std::string text = "bit " + std::to_string(bit) + " of the symbols on " +
                                   (all ? "every lane" : lane_name(only)) + stuck_at(high);
          consider_symbols(Cause::stuck_bit, text, [&](const Symbols& sent, int lane) {
            return with_bits(sent[lane], all || lane == only ? 1U << bit : 0, high);
          });
        }
      }
    }
  }

  void try_stuck_pixel_bits() {
    for (int bit = 0; bit < 24; ++bit) {
      for (const bool high : {false, true}) {
        const std::string wire = "DATA[" + std::to_string(bit) + "]";
        consider_each_pixel(Cause::stuck_bit, wire + stuck_at(high),
                            [&](std::uint32_t rgb) { return with_bits(rgb, 1U << bit, high); });
        if (bit >= 12) continue;
        consider_each_pixel(
            Cause::stuck_bit, wire + " of the 12 wires" + stuck_at(high),
            [&](std::uint32_t rgb) { return with_bits(rgb, 0x1001U << bit, high); });
      }
    }
  }

  std::span<const Symbols> expected_;
  std::span<const Symbols> seen_;
  int size_;
  std::vector<Diagnosis> found_;
};

}  // namespace

std::optional<Diagnosis> diagnose(std::span<const Symbols> expected,
                                  std::span<const Symbols> seen) {
  const std::vector<Diagnosis> found = Inquiry(expected, seen).run();
  if (found.empty()) return std::nullopt;
  Diagnosis diagnosis = found.front();
  for (std::size_t other = 1; other < found.size(); ++other)
    diagnosis.text += "; or " + found[other].text;
  return diagnosis;
}

}  // namespace tfpgen::model
