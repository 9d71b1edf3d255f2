#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace tfpgen::model::hdmi {
class Sink;
}

namespace tfpgen::check {

inline constexpr const char* audio_file = "audio.wav";

// What an HDMI sink received, for the report.
struct HdmiSummary {
  struct InfoFrame {
    std::string name;     // "AVI InfoFrame"
    std::string meaning;  // "VIC 4, RGB, 16:9, limited range"
    std::string bytes;    // its header, checksum and payload, in hex
  };
  struct Audio {
    int rate = 0;  // by the channel status; 0 before 192 samples, or if it names none
    std::int64_t samples = 0;
    int n = 0;  // of the latest clock regeneration packet; 0 with none
    int cts = 0;
  };

  std::int64_t islands = 0;
  std::int64_t packets = 0;
  std::optional<int> vic;
  bool limited_range = false;
  std::vector<InfoFrame> info_frames;
  std::optional<Audio> audio;
};

HdmiSummary summary_of(const model::hdmi::Sink& sink);

}  // namespace tfpgen::check
