#include "model/hdmi/packet_reader.hpp"

#include <utility>

#include "model/hdmi/packet_rules.hpp"

namespace tfpgen::model::hdmi {
namespace {

constexpr int mute_window = 384;
constexpr int most_of_a_type = 16;  // InfoFrames that are kept

}  // namespace

const Packet* Heard::latest(int type) const {
  const auto found = std::find_if(info_frames.rbegin(), info_frames.rend(),
                                  [&](const Packet& packet) { return packet.type() == type; });
  return found == info_frames.rend() ? nullptr : &*found;
}

std::optional<Avi> Heard::avi() const {
  const Packet* packet = latest(avi_type);
  return packet != nullptr ? std::optional(read_avi(*packet)) : std::nullopt;
}

void PacketReader::read(const Blocks& blocks, std::int64_t clock,
                        std::optional<std::int64_t> after_vsync, Findings& findings) {
  const Packet packet = without_ecc(blocks);
  if (!judge_ecc(blocks, clock, findings) || !judge_packet(packet, clock, findings)) return;
  ++heard_.counts[packet.type()];
  if (packet.type() >= 0x80) keep_info_frame(packet);
  if (packet.type() == audio_type && packet.header[1] < 0x10) read_audio(packet, clock, findings);
  if (packet.type() == acr_type)
    heard_.acrs.push_back({read_acr(packet), std::ssize(heard_.samples)});
  if (packet.type() != general_control_type || (packet.byte(0) & 0x11) == 0) return;
  heard_.muted = (packet.byte(0) & 1) != 0;
  if (after_vsync && (*after_vsync < 0 || *after_vsync >= mute_window)) {
    findings.add(Rule::mute_timing,
                 "a general control packet with a mute flag starts " +
                     std::to_string(*after_vsync) +
                     " clocks after VSYNC's leading edge, and must be within 384",
                 clock);
  }
}

void PacketReader::keep_info_frame(const Packet& packet) {
  auto& kept = heard_.info_frames;
  std::erase(kept, packet);
  if (std::ranges::count(kept, packet.type(), &Packet::type) == most_of_a_type)
    kept.erase(std::ranges::find(kept, packet.type(), &Packet::type));
  kept.push_back(packet);
}

void PacketReader::read_audio(const Packet& packet, std::int64_t clock, Findings& findings) {
  for (int index = 0; index < 4; ++index) {
    if ((packet.header[1] >> index & 1) == 0) continue;
    heard_.samples.push_back(read_sample(packet.body[index]));
    if (is_steady_)
      follow_block((packet.header[2] >> (4 + index) & 1) != 0, packet.body[index][6], clock,
                   findings);
  }
  heard_.arrivals.push_back({clock, std::ssize(heard_.samples)});
}

// The status repeats, so any 192 samples in a row hold all of it.
void PacketReader::follow_block(bool starts, int flags, std::int64_t clock, Findings& findings) {
  const auto start_again = [&](const std::string& fault) {
    findings.add(Rule::block_start, fault, clock);
    followed_ = 0;
    block_starts_at_.reset();
  };
  const std::int64_t frame = (followed_ - block_starts_at_.value_or(-1)) % block_frames;
  if (starts && block_starts_at_ && frame != 0)
    start_again("the B flag comes after " + std::to_string(frame) + " samples, not 192");
  if (!starts && frame == 0) return start_again("192 samples pass with no B flag to start a block");
  if (starts) block_starts_at_ = followed_;
  const int status_bits = flags & 0x44;
  if (std::exchange(status_bits_[followed_ % block_frames], status_bits) != status_bits &&
      followed_ >= block_frames) {
    findings.add(Rule::wrong_status, "the channel status changes from block to block", clock);
  }
  if (++followed_ != block_frames) return;
  std::array<ChannelStatus, 2> status{};
  for (int bit = 0; bit < block_frames; ++bit) {
    const int both = status_bits_[(block_starts_at_.value() + bit) % block_frames];
    for (const int side : {0, 1}) status[side][bit / 8] |= (both >> (4 * side + 2) & 1) << bit % 8;
  }
  judge_status(status, clock, findings);
  heard_.status = status[0];
}

void PacketReader::forget(Findings& findings) {
  PacketReader fresh(is_steady_);
  fresh.heard_.muted = heard_.muted;
  for (const Packet& packet : heard_.info_frames) {
    if (&packet != heard_.latest(packet.type())) continue;
    fresh.heard_.info_frames.push_back(packet);
    judge_packet(packet, std::nullopt, findings);
  }
  *this = std::move(fresh);
}

}  // namespace tfpgen::model::hdmi
