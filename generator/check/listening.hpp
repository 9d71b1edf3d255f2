// The end of a run on an HDMI link: the verdict, audio.wav and the report's summary.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "check/screen.hpp"
#include "model/hdmi/sink.hpp"

namespace tfpgen::check {

// What a bench knows beyond the link's own rules. Whatever is left out is not compared.
struct HdmiExpectation {
  bool hdmi = false;          // the link must be HDMI, and every breach of a rule fails
  bool generated = false;     // tfpgen's own: RGB, known packets, and InfoFrames in every field
  bool loose_timing = false;  // a raster that only has the size of its VIC's is no fault
  std::optional<int> rate;    // there must be sound, at this rate
  bool no_sound = false;      // there must be no audio packet, ACR or audio InfoFrame
  std::optional<int> vic;
  std::optional<bool> limited;                  // the range that the AVI InfoFrame must come to
  std::optional<bool> selects_range;            // the QS of the EDID that the source has read
  std::optional<model::hdmi::Product> product;  // its vendor and name
  std::optional<model::hdmi::ChannelStatus> status;

  // Every sample that went in. Those heard must be an unbroken run of them, up to the last few.
  std::optional<std::vector<model::hdmi::Sample>> samples;
  int most_pending = 16;
};

// From the config's `link` and `audio`, for a link that is HDMI if the config allows it. For a
// generated design it sets all but `selects_range`, `product` and `samples`.
HdmiExpectation expectation_of(const config::Config& config);

// Every breach, the earliest first. `shown` is the measured timing at the measured pixel clock;
// without it, or with a lenient sink, no rate or schedule is judged.
model::hdmi::Findings hdmi_findings(const model::hdmi::Sink& sink,
                                    const std::optional<config::Mode>& shown,
                                    const HdmiExpectation& expected);

// Returns a mismatch's lines, or nothing. Either way an HDMI link leaves its summary, its sound
// and any warnings in `screen`. `frame` is one of the link's, before as_on_tv().
std::string listen(const model::hdmi::Sink& sink, const std::optional<config::Mode>& shown,
                   const model::Frame& frame, const HdmiExpectation& expected,
                   const config::Config& config, Screen& screen);

// If the latest AVI InfoFrame comes to limited range: round(255 (v - 16) / 219), within 0 to 255.
model::Frame as_on_tv(model::Frame frame, const model::hdmi::Sink& sink);

}  // namespace tfpgen::check
