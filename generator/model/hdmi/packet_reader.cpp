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

void PacketReader::follow_block(bool starts, int flags, std::int64_t clock, Findings& findings) {
  const bool is_due = frame_ == block_frames || (!in_block_ && frame_ == block_frames - 1);
  if (is_due && !starts) {
    findings.add(Rule::block_start, "192 samples pass with no B flag to start a block", clock);
    in_block_ = false;
  } else if (starts && in_block_ && !is_due) {
    findings.add(Rule::block_start,
                 "the B flag comes after " + std::to_string(frame_) + " samples, not 192", clock);
  }
  if (starts || is_due) {
    in_block_ = starts;
    frame_ = 0;
    block_ = {};
  }
  for (const int side : {0, 1})
    block_[side][frame_ / 8] |= (flags >> (4 * side + 2) & 1) << frame_ % 8;
  if (++frame_ < block_frames) return;
  judge_status(block_, clock, findings);
  if (heard_.status && heard_.status != block_[0])
    findings.add(Rule::wrong_status, "the channel status changes from block to block", clock);
  heard_.status = block_[0];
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
