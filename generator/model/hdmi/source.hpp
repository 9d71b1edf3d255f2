// An HDMI source: video in; symbols with preambles, guard bands and data islands out.
#pragma once

#include <deque>
#include <functional>
#include <random>
#include <vector>

#include "model/hdmi/programme.hpp"

namespace tfpgen::model::hdmi {

// All are legal. An island goes wherever it fits, so it may span an edge of either sync.
enum class Placement {
  none,     // only the video's preambles and guard bands
  on_need,  // as soon as a packet waits
  dense,    // back to back, with control periods of 12 clocks, and null packets as filler
  varied    // at random: gaps and sizes, often the least and the most that fit
};

struct SourceOptions {
  Placement placement = Placement::on_need;
  int most_packets = hdmi::most_packets;  // in an island
  unsigned seed = 1;
  ProgrammeOptions programme;

  // For planting faults: each may change a packet, before and after it gets its ECC.
  std::function<void(Packet&)> edit_packet;
  std::function<void(Blocks&)> edit_blocks;
};

// A line gets its preamble and guard band if 14 or more clocks of blanking precede it. CTL is not
// sent, and the video guard band hides the syncs of its two clocks.
class Source {
 public:
  static constexpr int lookahead = 640;

  // `feed` gives the video clock by clock, and is asked `lookahead` clocks early.
  Source(std::function<Video()> feed, SourceOptions options);

  Symbols next();

  // What the latest symbols mean to a sink: CTL 0, and in a video guard band the syncs before it.
  [[nodiscard]] const Video& video() const { return video_; }

 private:
  void pull();
  void plan_island(int room);
  Symbols island_symbols(int syncs);

  std::function<Video()> feed_;
  SourceOptions options_;
  Programme programme_;
  std::minstd_rand random_;
  LinkEncoder encoder_;
  Video video_;
  std::deque<Video> ahead_;
  std::deque<std::int64_t> pixels_ahead_;  // their clocks
  std::int64_t clock_ = 0;
  std::int64_t blanking_ = 0;  // clocks so far
  std::int64_t control_ = 0;
  std::int64_t long_control_at_ = 0;
  int gap_ = shortest_control - preamble_clocks;  // before the next island's preamble
  int island_clock_ = 0;                          // from the start of that preamble
  int island_packets_ = 0;                        // 0 outside an island
  Blocks blocks_;
};

// The same for video that is all there. No island is left open at its end.
std::vector<Symbols> as_hdmi(std::span<const Video> video, const SourceOptions& options);

}  // namespace tfpgen::model::hdmi
