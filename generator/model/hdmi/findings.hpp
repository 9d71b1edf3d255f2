// The rules of an HDMI link, and the first breach of each.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace tfpgen::model::hdmi {

enum class Rule {
  // The link.
  no_hdmi,
  control_period,
  control_bits,
  preamble,
  bare_video,
  video_guard,
  empty_video,
  disparity,
  island_guard,
  island_syncs,
  island_flag,
  island_symbol,
  island_length,
  long_control,
  // Packets.
  wrong_ecc,
  reserved_bits,
  null_packet,
  unequal_subpackets,
  unknown_packet,
  wrong_checksum,
  info_frame,
  product,
  mute_timing,
  muted,
  island_schedule,
  avi_schedule,
  audio_info_schedule,
  // The picture.
  vic,
  repetition,
  range,
  colour,
  // Sound.
  no_sound,
  unwanted_sound,
  sample_layout,
  validity,
  parity,
  block_start,
  wrong_status,
  word_length,
  acr_n,
  acr_cts,
  acr_schedule,
  sample_rate,
  sample_flow,
  samples
};

struct Finding {
  Rule rule = Rule::no_hdmi;
  std::string text;                   // a clause in lower case
  std::optional<std::int64_t> clock;  // of the sink; nothing if it is about the whole run
};

class Findings {
 public:
  void add(Rule rule, std::string text, std::optional<std::int64_t> clock = std::nullopt) {
    if (!has(rule)) all_.push_back({rule, std::move(text), clock});
  }

  [[nodiscard]] bool has(Rule rule) const {
    return std::ranges::count(all_, rule, &Finding::rule) != 0;
  }
  [[nodiscard]] bool empty() const { return all_.empty(); }
  [[nodiscard]] const std::vector<Finding>& all() const { return all_; }  // the earliest first

 private:
  std::vector<Finding> all_;
};

}  // namespace tfpgen::model::hdmi
