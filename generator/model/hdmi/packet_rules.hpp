// The rules that one packet can break on its own.
#pragma once

#include "model/hdmi/findings.hpp"
#include "model/hdmi/packet_types.hpp"

namespace tfpgen::model::hdmi {

// Each is false if a sink would discard the packet.
bool judge_ecc(const Blocks& blocks, std::optional<std::int64_t> clock, Findings& findings);
bool judge_packet(const Packet& packet, std::optional<std::int64_t> clock, Findings& findings);

// Of one block, left and right.
void judge_status(const std::array<ChannelStatus, 2>& status, std::int64_t clock,
                  Findings& findings);

}  // namespace tfpgen::model::hdmi
