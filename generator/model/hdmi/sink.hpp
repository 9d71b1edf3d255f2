// The front of an HDMI sink: it takes the link apart, and judges its periods as they pass.
#pragma once

#include "model/hdmi/packet_reader.hpp"

namespace tfpgen::model::hdmi {

enum class LinkKind {
  detected,  // DVI until the first guard band, and HDMI from then on
  hdmi,      // from the start
  switching  // as `detected`, but a line with no preamble makes it DVI again; CTL is not judged
};

struct SinkSettings {
  LinkKind link = LinkKind::detected;

  // For video with no steady raster. A video preamble may cut an island off, a line after less
  // than 14 clocks of blanking has no preamble, and no schedule or channel status is judged.
  bool lenient = false;
};

// It may join a link anywhere. What needs the link's clock rate is judged after the run, from
// heard(): see check/listening.hpp.
class Sink {
 public:
  explicit Sink(SinkSettings settings = {}) : settings_(settings), reader_(!settings.lenient) {}

  // Returns what DVI would send in this clock. Preambles, guard bands and islands become control
  // tokens with their syncs and CTL 0; a video guard band keeps the syncs before it.
  Symbols push(const Symbols& symbols) {
    ++clock_;
    if (place_.period == Period::video && !decode_control(symbols[0])) return symbols;
    return push_blanking(symbols);
  }

  // After an outage, whose symbols must not be pushed: as new, but for the findings so far.
  void restart();

  // After a start-up: keeps its place in the stream, and drops the findings and the sound.
  void forget();

  [[nodiscard]] const SinkSettings& settings() const { return settings_; }
  [[nodiscard]] bool is_hdmi() const { return place_.is_hdmi; }  // by the guard bands
  [[nodiscard]] const Findings& findings() const { return findings_; }
  [[nodiscard]] const Heard& heard() const { return reader_.heard(); }
  [[nodiscard]] std::int64_t clock() const { return clock_; }  // symbols pushed

  struct Counts {
    std::int64_t guarded_lines = 0;
    std::int64_t bare_lines = 0;
    std::int64_t islands = 0;
    std::int64_t cut_islands = 0;
  };
  [[nodiscard]] const Counts& counts() const { return counts_; }

  // The most clocks that have passed with no control period of 32.
  [[nodiscard]] std::int64_t longest_without_long_control() const;

 private:
  enum class Period { joining, control, video_guard, video, island, island_end };
  enum class Preamble { none, video, island };

  struct Place {
    Period period = Period::joining;
    Period before_control = Period::joining;
    Preamble preamble = Preamble::none;
    std::int64_t length = 0;  // of this period so far, unless it is video
    std::int64_t preamble_length = 0;
    std::int64_t blanking_from = 0;
    int syncs = -1;
    std::optional<bool> idle_vsync;
    std::optional<std::int64_t> vsync_led_at;
    std::int64_t vsync_moved_at = -1;
    bool is_hdmi = false;
    bool has_sound = false;
    bool packet_is_readable = true;
    Blocks blocks;
  };

  // Edges of VSYNC since each thing that is due every two fields.
  struct Waits {
    int island = 0;
    int avi = 0;
    int audio_info = 0;
  };

  Symbols push_blanking(const Symbols& symbols);
  Symbols on_control(const Symbols& symbols, int syncs);
  void start_control(Preamble preamble);
  Symbols end_control(const Symbols& symbols);
  void judge_lead_in(const char* what, bool may_be_short);
  Symbols on_video_guard(const Symbols& symbols);
  Symbols start_video(const Symbols& symbols, bool is_guarded);
  Symbols on_island(const Symbols& symbols);
  void on_island_guard(const Symbols& symbols, std::optional<int> nibble, Rule rule);
  void on_packet_clock(const Symbols& symbols, std::optional<int> nibble, std::int64_t clock);
  void end_packet();
  void set_syncs(int syncs);
  void on_vsync_edge(bool level);
  [[nodiscard]] Symbols blank() const;
  [[nodiscard]] bool must_be_hdmi() const;
  [[nodiscard]] bool blanking_was_short() const;
  void find(Rule rule, std::string text) { findings_.add(rule, std::move(text), clock_); }

  SinkSettings settings_;
  PacketReader reader_;
  Findings findings_;
  Place place_;
  Waits waits_;
  Counts counts_;
  std::int64_t clock_ = 0;
  std::int64_t long_control_at_ = 0;
  std::int64_t longest_without_ = 0;
};

}  // namespace tfpgen::model::hdmi
