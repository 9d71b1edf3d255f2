#include "model/hdmi/sink.hpp"

#include <utility>

#include "model/wording.hpp"

namespace tfpgen::model::hdmi {
namespace {

constexpr int edges_of_two_fields = 5;  // of VSYNC, with those at both ends

std::string symbols_text(const Symbols& symbols) {
  return spaced({hex(symbols[0], 3), hex(symbols[1], 3), hex(symbols[2], 3)});
}

std::string clocks_text(std::int64_t clocks) {
  return std::to_string(clocks) + (clocks == 1 ? " clock" : " clocks");
}

bool has_island_guard(const Symbols& symbols) {
  return symbols[1] == island_guard_symbol && symbols[2] == island_guard_symbol;
}

}  // namespace

void Sink::restart() {
  Sink fresh(settings_);
  fresh.findings_ = std::move(findings_);
  fresh.clock_ = fresh.long_control_at_ = fresh.place_.blanking_from = clock_;
  *this = std::move(fresh);
}

void Sink::forget() {
  findings_ = {};
  reader_.forget(findings_);
  const int edges = place_.vsync_moved_at == clock_ ? 1 : 0;
  waits_ = {edges, edges, edges};
  counts_ = {};
  long_control_at_ = clock_;
  longest_without_ = 0;
}

std::int64_t Sink::longest_without_long_control() const {
  return std::max(longest_without_, clock_ - long_control_at_);
}

bool Sink::must_be_hdmi() const { return place_.is_hdmi || settings_.link == LinkKind::hdmi; }

bool Sink::blanking_was_short() const {
  return clock_ - 1 - place_.blanking_from < shortest_blanking;
}

Symbols Sink::blank() const {
  return {control_tokens[place_.syncs], control_tokens[0], control_tokens[0]};
}

Symbols Sink::push_blanking(const Symbols& symbols) {
  if (const auto syncs = decode_control(symbols[0])) return on_control(symbols, *syncs);
  switch (place_.period) {
    case Period::control:
      return end_control(symbols);
    case Period::video_guard:
      return on_video_guard(symbols);
    case Period::island:
    case Period::island_end:
      return on_island(symbols);
    default:
      place_.blanking_from = clock_;
      return symbols;
  }
}

Symbols Sink::on_control(const Symbols& symbols, int syncs) {
  Preamble preamble = Preamble::none;
  if (symbols[1] == control_tokens[1]) {
    if (symbols[2] == control_tokens[0]) preamble = Preamble::video;
    if (symbols[2] == control_tokens[1]) preamble = Preamble::island;
  }
  if (place_.period != Period::control) start_control(preamble);
  if (preamble != place_.preamble) {
    const bool is_cut = settings_.lenient && preamble == Preamble::video;
    if (place_.preamble != Preamble::none && !is_cut) {
      find(Rule::preamble,
           std::string(place_.preamble == Preamble::video ? "a video" : "an island") +
               " preamble is not followed by its guard band");
    }
    place_.preamble = preamble;
    place_.preamble_length = 0;
  }
  ++place_.preamble_length;
  if (++place_.length >= long_control_clocks) {
    longest_without_ = longest_without_long_control();
    long_control_at_ = clock_;
  }
  set_syncs(syncs);
  if (preamble != Preamble::none) return blank();
  if (symbols != blank() && must_be_hdmi() && settings_.link != LinkKind::switching) {
    find(Rule::control_bits,
         "a control period has " + symbols_text(symbols) + ", and lanes 1 and 2 must have 0x354");
  }
  return symbols;
}

void Sink::start_control(Preamble preamble) {
  const bool in_island = place_.period == Period::island ||
                         (place_.period == Period::island_end && place_.length < guard_clocks);
  if (in_island) ++counts_.cut_islands;
  if (in_island && !(settings_.lenient && preamble == Preamble::video)) {
    find(Rule::island_length, "an island ends without both clocks of its trailing guard band");
  }
  if (place_.period == Period::video_guard) {
    find(Rule::empty_video, "a video guard band is followed by no pixel");
  }
  if (place_.period == Period::video) place_.blanking_from = clock_ - 1;
  place_.before_control = std::exchange(place_.period, Period::control);
  place_.preamble = Preamble::none;
  place_.length = place_.preamble_length = 0;
}

Symbols Sink::end_control(const Symbols& symbols) {
  const bool was_short = settings_.lenient && blanking_was_short();
  if (place_.preamble == Preamble::island &&
      (has_island_guard(symbols) || (must_be_hdmi() && !was_short))) {
    judge_lead_in("an island", false);
    ++counts_.islands;
    waits_.island = 0;
    place_.period = Period::island;
    return on_island(symbols);
  }
  if (place_.preamble == Preamble::video && symbols == video_guard_symbols) {
    const bool cuts_island =
        place_.before_control == Period::island || place_.before_control == Period::island_end;
    judge_lead_in("video", settings_.lenient && cuts_island);
    place_.period = Period::video_guard;
    return on_video_guard(symbols);
  }
  if (place_.preamble != Preamble::none && !(was_short && place_.preamble == Preamble::island)) {
    find(must_be_hdmi() ? Rule::video_guard : Rule::preamble,
         "a preamble is followed by " + symbols_text(symbols) + ", which is not its guard band");
  }
  return start_video(symbols, false);
}

// A guard band ends the control period.
void Sink::judge_lead_in(const char* what, bool may_be_short) {
  const std::int64_t length = std::exchange(place_.length, 0);
  const std::int64_t preamble = place_.preamble_length;
  const bool joined = place_.before_control == Period::joining;
  place_.is_hdmi = true;
  if ((preamble < preamble_clocks && !(joined && preamble == length)) ||
      (preamble > preamble_clocks && place_.preamble == Preamble::island)) {
    find(Rule::preamble,
         std::string("the preamble of ") + what + " lasts " + clocks_text(preamble) + ", not 8");
  }
  if (length < shortest_control && !joined && !may_be_short) {
    find(Rule::control_period, std::string("the control period before ") + what + " lasts " +
                                   clocks_text(length) + " with its preamble, and needs 12");
  }
}

// The guard band is also a legal pixel, so its clocks are counted.
Symbols Sink::on_video_guard(const Symbols& symbols) {
  if (place_.length++ == guard_clocks) return start_video(symbols, true);
  if (symbols == video_guard_symbols) return blank();
  find(Rule::video_guard, "the second clock of a video guard band is " + symbols_text(symbols));
  return start_video(symbols, true);
}

Symbols Sink::start_video(const Symbols& symbols, bool is_guarded) {
  place_.period = Period::video;
  // Nothing is due while the syncs run with no picture.
  if (!place_.idle_vsync && waits_.avi > 2) waits_ = {};
  place_.idle_vsync = place_.syncs >= 2;
  ++(is_guarded ? counts_.guarded_lines : counts_.bare_lines);
  if (is_guarded) {
    for (int lane = 0; lane < data_lanes; ++lane) {
      if (encode_byte(decode_byte(symbols[lane]), 0).symbol == symbols[lane]) continue;
      find(Rule::disparity,
           "a line's first pixel is not coded for a disparity of 0 on " + lane_name(lane));
    }
    return symbols;
  }
  const bool is_excused =
      blanking_was_short() && (settings_.lenient || place_.before_control == Period::joining);
  if (is_excused) return symbols;
  if (settings_.link == LinkKind::switching) place_.is_hdmi = place_.has_sound = false;
  if (must_be_hdmi()) {
    find(Rule::bare_video, "pixels come with no video preamble and guard band before them");
  } else {
    waits_ = {};
  }
  return symbols;
}

Symbols Sink::on_island(const Symbols& symbols) {
  const auto nibble = decode_terc4(symbols[0]);
  const std::int64_t clock = place_.length - guard_clocks;
  if (place_.period == Period::island_end && clock == 0) {
    find(Rule::control_period, "no control period follows an island's trailing guard band");
    return start_video(symbols, false);
  }
  if (place_.period == Period::island && clock >= 0 && clock % packet_clocks == 0 &&
      has_island_guard(symbols)) {
    if (clock == 0 || clock > std::int64_t{most_packets} * packet_clocks) {
      find(Rule::island_length,
           "an island has " + std::to_string(clock / packet_clocks) + " packets, not 1 to 18");
    }
    place_.period = Period::island_end;
    place_.length = 0;
  }
  ++place_.length;
  if (nibble) {
    set_syncs(*nibble & 3);
  } else {
    find(Rule::island_syncs, "lane 0 has " + hex(symbols[0], 3) +
                                 " in an island or its guard band, which is no TERC4 symbol");
  }
  if (place_.period == Period::island_end) {
    on_island_guard(symbols, nibble, Rule::island_length);
  } else if (clock < 0) {
    on_island_guard(symbols, nibble, Rule::island_guard);
  } else {
    on_packet_clock(symbols, nibble, clock);
  }
  return blank();
}

void Sink::on_island_guard(const Symbols& symbols, std::optional<int> nibble, Rule rule) {
  if (!has_island_guard(symbols)) {
    find(rule, "an island's guard band is " + symbols_text(symbols) +
                   ", and lanes 1 and 2 must have 0x133");
  } else if (nibble && *nibble < 0xC) {
    find(Rule::island_flag, "lane 0's bits 3 and 2 are not both 1 in an island's guard band");
  }
}

void Sink::on_packet_clock(const Symbols& symbols, std::optional<int> nibble, std::int64_t clock) {
  const int in_packet = static_cast<int>(clock % packet_clocks);
  if (in_packet == 0) {
    place_.blocks = {};
    place_.packet_is_readable = true;
  }
  const auto even = decode_terc4(symbols[1]);
  const auto odd = decode_terc4(symbols[2]);
  if (!even || !odd) {
    find(Rule::island_symbol, "clock " + std::to_string(in_packet) + " of a packet is " +
                                  symbols_text(symbols) + ", which is not TERC4");
  }
  if (nibble && clock == 0 && *nibble >= 8) {
    find(Rule::island_flag, "lane 0's bit 3 is 1 on an island's first clock, and must be 0");
  } else if (nibble && in_packet != 0 && *nibble < 8) {
    find(Rule::island_flag, "lane 0's bit 3 is 0 on clock " + std::to_string(in_packet) +
                                " of a packet, and must be 1");
  }
  if (nibble && even && odd) {
    add_nibbles(place_.blocks, in_packet, {*nibble, *even, *odd});
  } else {
    place_.packet_is_readable = false;
  }
  if (in_packet == packet_clocks - 1 && place_.packet_is_readable) end_packet();
}

void Sink::end_packet() {
  const auto count = [&](int type) { return heard().counts[type]; };
  const std::int64_t avis = count(avi_type);
  const std::int64_t audio_infos = count(audio_info_type);
  const std::int64_t audios = count(audio_type);
  std::optional<std::int64_t> after_vsync;
  if (place_.vsync_led_at && !settings_.lenient)
    after_vsync = clock_ - (packet_clocks - 1) - *place_.vsync_led_at;
  reader_.read(place_.blocks, clock_, after_vsync, findings_);
  if (count(avi_type) != avis) waits_.avi = 0;
  if (count(audio_info_type) != audio_infos ||
      (count(audio_type) != audios && !std::exchange(place_.has_sound, true)))
    waits_.audio_info = 0;
}

void Sink::set_syncs(int syncs) {
  const int before = std::exchange(place_.syncs, syncs);
  if (before >= 0 && (before ^ syncs) >= 2) on_vsync_edge(syncs >= 2);
}

void Sink::on_vsync_edge(bool level) {
  place_.vsync_moved_at = clock_;
  if (place_.idle_vsync == !level) place_.vsync_led_at = clock_;
  const bool is_judged = !settings_.lenient && must_be_hdmi() && place_.idle_vsync;
  const auto count = [&](int& edges, bool is_due, Rule rule, const char* what) {
    if (++edges >= edges_of_two_fields && is_due)
      find(rule, std::string("two fields pass with no ") + what);
  };
  count(waits_.island, is_judged, Rule::island_schedule, "data island");
  count(waits_.avi, is_judged, Rule::avi_schedule, "AVI InfoFrame");
  count(waits_.audio_info, is_judged && place_.has_sound, Rule::audio_info_schedule,
        "audio InfoFrame, while there is sound");
}

}  // namespace tfpgen::model::hdmi
