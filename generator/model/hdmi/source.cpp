#include "model/hdmi/source.hpp"

#include <algorithm>
#include <utility>

namespace tfpgen::model::hdmi {
namespace {

constexpr int island_overhead = preamble_clocks + 2 * guard_clocks;
constexpr int least_gap = shortest_control - preamble_clocks;
constexpr std::int64_t long_control_interval = 200'000;  // 8 ms at the slowest clock

}  // namespace

Source::Source(std::function<Video()> feed, SourceOptions options)
    : feed_(std::move(feed)),
      options_(std::move(options)),
      programme_(options_.programme),
      random_(options_.seed) {
  while (ahead_.size() < lookahead) pull();
}

void Source::pull() {
  const Video video = feed_();
  if (video.de) pixels_ahead_.push_back(clock_ + std::ssize(ahead_));
  ahead_.push_back(video);
}

Symbols Source::next() {
  pull();
  const Video before = std::exchange(video_, ahead_.front());
  video_.ctl = 0;
  const int room =
      pixels_ahead_.empty() ? lookahead : static_cast<int>(pixels_ahead_.front() - clock_);
  ahead_.pop_front();
  ++clock_;
  programme_.tick(video_.vsync);
  if (video_.de) {
    pixels_ahead_.pop_front();
    blanking_ = control_ = 0;
    return encoder_.encode(video_);
  }
  const bool leads_in =
      blanking_++ + room >= shortest_blanking && room <= preamble_clocks + guard_clocks;
  Symbols symbols = encoder_.encode(video_);
  if (leads_in && room <= guard_clocks) {
    video_ = before;
    return video_guard_symbols;
  }
  if (island_packets_ == 0) plan_island(room);
  if (island_packets_ != 0) return island_symbols((video_.vsync ? 2 : 0) | (video_.hsync ? 1 : 0));
  if (++control_ >= long_control_clocks) long_control_at_ = clock_;
  if (leads_in) symbols[1] = control_tokens[1];
  return symbols;
}

void Source::plan_island(int room) {
  const int spare = room - island_overhead - shortest_blanking;
  const int fit = std::min(options_.most_packets, spare / packet_clocks);
  if (options_.placement == Placement::none || control_ < least_gap || fit < 1) return;
  if (clock_ - long_control_at_ > long_control_interval && room == lookahead) return;
  // A varied island that would no longer fit after its gap takes the last place that there is.
  if (control_ < gap_ && spare != packet_clocks) return;
  island_clock_ = 0;
  island_packets_ =
      options_.placement == Placement::on_need ? std::min(fit, programme_.waiting()) : fit;
  if (options_.placement != Placement::varied) return;
  if (random_() % 4 != 0) island_packets_ = 1 + static_cast<int>(random_() % fit);
  gap_ = least_gap + (random_() % 3 == 0 ? 0 : static_cast<int>(random_() % 80));
}

Symbols Source::island_symbols(int syncs) {
  const int clock = island_clock_++ - preamble_clocks - guard_clocks;
  const int data_clocks = island_packets_ * packet_clocks;
  control_ = 0;
  if (clock < -guard_clocks) return {control_tokens[syncs], control_tokens[1], control_tokens[1]};
  if (clock == data_clocks + guard_clocks - 1) island_packets_ = 0;
  if (clock < 0 || clock >= data_clocks) return island_guard_symbols(syncs);
  if (clock % packet_clocks == 0) {
    Packet packet = programme_.take();
    if (options_.edit_packet) options_.edit_packet(packet);
    blocks_ = with_ecc(packet);
    if (options_.edit_blocks) options_.edit_blocks(blocks_);
  }
  return packet_symbols(blocks_, clock % packet_clocks, syncs, clock == 0);
}

std::vector<Symbols> as_hdmi(std::span<const Video> video, const SourceOptions& options) {
  // Pixels beyond the end keep islands from it, and are far enough to need no preamble before it.
  std::size_t index = 0;
  const auto feed = [&] {
    const std::size_t at = index++;
    return at < video.size() ? video[at]
                             : Video{0, at >= video.size() + preamble_clocks + guard_clocks};
  };
  Source source(feed, options);
  std::vector<Symbols> symbols(video.size());
  for (Symbols& one : symbols) one = source.next();
  return symbols;
}

}  // namespace tfpgen::model::hdmi
