// The sub-addresses and bits that the bench's own host uses, apart from the model's.
#pragma once

#include <cstdint>

namespace tfpgen::check::tx::tfp420::reg {

inline constexpr std::uint8_t kFControl = 0x3A, kClkCtrl = 0x3B, kVidout = 0x3C, kSyncCtrl = 0x3D,
                              kConStatus = 0x3E, kIntStatus = 0x3F, kIntEnable = 0x40,
                              kGpCtrl = 0x41;
inline constexpr std::uint8_t kRgbf = 0x20, kColourBars = 0x80, kSendBothSyncs = 0x03;

}  // namespace tfpgen::check::tx::tfp420::reg
