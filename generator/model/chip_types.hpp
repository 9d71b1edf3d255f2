// What goes into the reference transmitter and what comes out of it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "model/link/raster.hpp"
#include "model/link/tmds.hpp"

namespace tfpgen::model {

enum class Control { straps, i2c, pins };
enum class Edge { rising, falling };

// How a TFP420 reads its bus.
struct Format {
  int code = 0;          // FMT
  bool limited = false;  // RGBF

  bool operator==(const Format&) const = default;
};

struct ChipSettings {
  std::string part = "tfp410";  // or "tfp510", "tfp513", "sii164", "tfp420"
  bool as_printed = false;
  Control control = Control::straps;
  int bus_width = 24;         // with straps; otherwise the reset value under start_enabled
  Edge edge = Edge::rising;   // likewise
  int address_strap = 0;      // with Control::i2c; with Control::pins the pins decide
  std::optional<int> deskew;  // -4 to 3, as strapped
  bool low_swing = false;
  bool start_enabled = false;
  std::optional<Timing> de_generator;  // on from reset, with the values for this raster
  bool hdcp_stub = false;              // not implied by the part
  std::optional<std::uint16_t> device_id;

  // The TFP420's own. Its `deskew` runs from -8 to 7.
  Format format;  // the reset value under start_enabled
  bool ycrcb = true;
  bool address_from_pin = false;  // A0 decides, and not `address_strap`

  // The most pixel clocks that hardware may take to act on a write or a pin, or to make a new
  // H_RES or V_RES readable, counted from the call that tells the model.
  int landing_clocks = 128;
};

// The slow inputs. Those that the settings fix are ignored.
struct Pins {
  bool isel = true;
  bool bsel = true;  // as straps, with ISEL low; I2C traffic does not go through these two
  bool dsel = true;
  bool edge_htplg = true;
  bool pd_n = true;
  bool dken = false;
  std::uint8_t ctl_a_dk = 0;  // pin 1 in bit 0. Read here as A and DK; CTL comes from the bus
  bool rsen = true;
  std::uint8_t cfg = 0;  // DATA[23:16]

  // The TFP420's own. Its RST is `isel`, and its HTPLG, once debounced, is `edge_htplg`.
  bool a0 = false;
  bool int0 = true;  // false while something outside pulls it low
  std::uint8_t gpio_in = 0;

  bool operator==(const Pins&) const = default;
};

// The video pins at one clock edge, {CTL[3:1], VSYNC, HSYNC, DE, DATA[23:0]}. Absent wires are 0.
using BusWord = std::uint32_t;

constexpr BusWord to_bus(const Video& pins) {
  return (pins.rgb & 0xFFFFFFU) | BusWord{pins.de} << 24 | BusWord{pins.hsync} << 25 |
         BusWord{pins.vsync} << 26 | (pins.ctl & 7U) << 27;
}

constexpr Video from_bus(BusWord word) {
  return {word & 0xFFFFFFU, (word >> 24 & 1) != 0, (word >> 25 & 1) != 0, (word >> 26 & 1) != 0,
          static_cast<std::uint8_t>(word >> 27 & 7)};
}

struct HdcpInputs {
  bool encrypt = false;    // read at the first VSYNC transition after active video
  std::uint32_t mask = 0;  // the next unused mask; used up only if HdcpStrobes::pixel comes back
};

// All three belong to encrypted frames only.
struct HdcpStrobes {
  bool pixel = false;        // this pixel took the mask
  bool line_end = false;     // the first clock after an encrypted line
  bool frame_start = false;  // `encrypt` was read high: the first clock of the CTL3 pulse

  bool operator==(const HdcpStrobes&) const = default;
};

// The result of one pixel clock.
struct Sent {
  Video video;  // after the DE generator, HEN, VEN and the HDCP mask
  Symbols symbols{};
  HdcpStrobes hdcp;
  bool exact = false;          // `symbols` do not depend on the clock at which any change landed
  std::uint8_t sync_pins = 0;  // a TFP420's HS/CS/GPIO1 in bit 0 and VS in bit 1; exact likewise
};

struct RegisterWrite {
  std::uint8_t sub_address = 0;
  std::uint8_t value = 0;

  bool operator==(const RegisterWrite&) const = default;
};

struct ReadByte {
  std::uint8_t value = 0xFF;
  std::uint8_t mask = 0xFF;  // the bits of `value` that hardware must match
};

// The DE generator's registers.
struct DeWindow {
  bool enabled = false;
  bool hsync_positive = false;
  bool vsync_positive = false;
  int delay = 0;  // DE_DLY
  int count = 0;  // DE_CNT
  int top = 0;    // DE_TOP
  int lines = 0;  // DE_LIN

  bool operator==(const DeWindow&) const = default;
};

// Everything in effect that shapes the symbols, whether from straps, pins or registers.
struct VideoControls {
  int bus_width = 24;
  Edge edge = Edge::rising;
  int dk = 4;
  DeWindow de;
  bool hsync_enabled = true;
  bool vsync_enabled = true;
  std::uint8_t ctl_from_bus = 0;  // which CTL bits follow the pins
  std::uint8_t ctl_fixed = 0;     // which are held high
  Format format;
  bool colour_bars = false;

  bool operator==(const VideoControls&) const = default;
};

}  // namespace tfpgen::model
