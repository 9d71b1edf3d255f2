#include "check/receiver/replay.hpp"

#include <fmt/core.h>

#include "check/mismatch.hpp"
#include "check/receiver/ddc.hpp"
#include "check/receiver/lock.hpp"
#include "check/reference.hpp"
#include "check/timing_text.hpp"
#include "model/hdmi/sink.hpp"
#include "model/hdmi/source.hpp"

namespace tfpgen::check::rx {
namespace {

// The timing on the bus, unless pairs of pixels or the 201A's grid make its lines or fields differ.
std::optional<model::Timing> timing_on_bus(const Bench& bench, model::Timing timing) {
  model::Axis& across = timing.horizontal;
  const int half_line = timing.interlaced ? across.total() / 2 : 0;
  if (bench.regenerates_syncs()) {
    const auto moved = model::rx::regenerated(across);
    if (!moved || half_line % 8 != 0) return std::nullopt;
    across = *moved;
  }
  if (!bench.mode().two_pixels) return timing;
  if ((across.active | across.front | across.sync | across.back | half_line) % 2 != 0) {
    return std::nullopt;
  }
  return timing;
}

// The same frame as DVI would send it.
std::vector<model::Symbols> as_dvi(const std::vector<model::Symbols>& symbols) {
  model::hdmi::Sink sink({.link = model::hdmi::LinkKind::switching, .lenient = true});
  std::vector<model::Symbols> plain;
  plain.reserve(symbols.size());
  for (const model::Symbols& one : symbols) plain.push_back(sink.push(one));
  return plain;
}

bool has_preambles(const std::vector<model::Symbols>& symbols) {
  return std::ranges::any_of(symbols,
                             [](const auto& one) { return one[1] == model::control_tokens[1]; });
}

class Replay {
 public:
  Replay(Bench& bench, const Recording& recording, Screen& screen)
      : bench_(bench),
        recording_(recording),
        screen_(screen),
        timing_(timing_of(recording.mode)),
        wanted_(timing_on_bus(bench, timing_)),
        line_length_(timing_.horizontal.total()),
        meter_(model::VsyncPhase::any),
        assembler_(timing_.interlaced) {
    const auto is_pixel = [](const model::Symbols& symbols) {
      return !model::decode_control(symbols[0]);
    };
    if (has_preambles(recording.symbols)) plain_ = as_dvi(recording.symbols);
    const auto& symbols = dvi();
    last_line_ = symbols.rend() - std::find_if(symbols.rbegin(), symbols.rend(), is_pixel) -
                 timing_.horizontal.active;
    next_ = last_line_;
  }
  ~Replay() { bench_.watch({}); }
  Replay(const Replay&) = delete;
  Replay& operator=(const Replay&) = delete;

  // On the picture's last line but one, again and again, so that no frame goes to waste. Returns
  // the pixels that the eyes took.
  int lock() {
    bench_.set_activity("locking to " + recording_.mode.name);
    for (int token = 0; token < 16; ++token) send_at(last_line_ - 1, true);
    const int pixels = search(bench_, [this] { repeat_line(); });
    for (int line = 0; line < lines_to_lock; ++line) repeat_line();
    for (int idle = line_length_; idle < bench_.longest_latency() + 8; idle += line_length_) {
      for (int token = 0; token < line_length_; ++token) send_at(last_line_ - 1, true);
    }
    bench_.trust();
    for (int line = 0; line < 3; ++line) repeat_line();
    if (is_hdmi()) {
      for (const bool plain : {true, true, false}) repeat_line(plain);
    }
    return pixels;
  }

  [[nodiscard]] bool is_hdmi() const { return !plain_.empty(); }

  void send_pixel() { send_at(next_++); }

  void watch() {
    bench_.set_activity("watching the picture");
    bench_.be_patient();
    bench_.watch([this](const model::Video& video) { see(video); });
  }

  void finish_frames() {
    const int frames = bench_.options().frames;
    const std::int64_t end = last_line_ + (frames + 1L) * timing_.clocks_per_frame() + 256;
    while (next_ < end && frames_seen_ < frames) send_pixel();
    for (int pixel = 0; pixel < 2 * most_clocks; ++pixel) send_pixel();
    bench_.distrust();
    if (meter_.timing()) screen_.measured = mode_of(*meter_.timing(), recording_.pixel_clock);
  }

  void judge() const {
    if (const auto& fault = bench_.comparator().fault()) throw Mismatch(*fault);
    if (frames_seen_ < bench_.options().frames) {
      throw Mismatch("a panel gets no whole frame: there is no active video between VSYNC pulses");
    }
    if (!wrong_pixel_.empty()) throw Mismatch(wrong_pixel_);
    if (!wanted_) return;
    if (!meter_.timing() || meter_.fault()) {
      throw Mismatch("a panel cannot follow the bus: " +
                     meter_.fault().value_or("it has no timing"));
    }
    const std::string text = timing_mismatch(*meter_.timing(), *wanted_);
    if (!text.empty()) throw Mismatch(text);
  }

 private:
  [[nodiscard]] const std::vector<model::Symbols>& dvi() const {
    return is_hdmi() ? plain_ : recording_.symbols;
  }

  // With `plain`, as DVI even if the recording is HDMI.
  void send_at(std::int64_t index, bool plain = false) {
    const auto count = std::ssize(recording_.symbols);
    const auto at = (index + count) % count;
    bench_.send(decoder_.decode(dvi()[at]), plain ? dvi()[at] : recording_.symbols[at]);
  }

  void repeat_line(bool plain = false) {
    for (int x = -line_length_; x < 0; ++x) send_at(last_line_ + x, plain);
  }

  void see(const model::Video& video) {
    meter_.push(video);
    // After an odd width, the last pair has a pixel too many.
    x_ = video.de ? x_ + 1 : 0;
    if (x_ != timing_.horizontal.active + 1 || !bench_.mode().two_pixels) assembler_.push(video);
    if (assembler_.frames() == frames_seen_) return;
    const model::Frame& frame = assembler_.frame();
    if (++frames_seen_ == 1) {
      screen_.frames = {
          {"frame.png", image::encode_png({frame.width, frame.height, frame.pixels})}};
    }
    if (wrong_pixel_.empty()) {
      wrong_pixel_ = picture_difference(frame, frames_seen_, recording_.picture, "panel");
    }
  }

  Bench& bench_;
  const Recording& recording_;
  Screen& screen_;
  std::vector<model::Symbols> plain_;  // empty if the recording is DVI
  model::Timing timing_;
  std::optional<model::Timing> wanted_;
  int line_length_;
  std::int64_t last_line_;  // where its first pixel is in the recording
  std::int64_t next_;
  model::LinkDecoder decoder_;
  model::TimingMeter meter_;
  model::FrameAssembler assembler_;
  int x_ = 0;
  int frames_seen_ = 0;
  std::string wrong_pixel_;
};

void plug_in(Bench& bench, Frequency pixel_clock) {
  Cable& cable = bench.cable();
  cable.set_rate(pixel_clock);
  model::rx::LaneDelays delays{};
  for (int& bits : delays) bits = bench.random().between(0, model::symbol_bits - 1);
  cable.set_delays(delays);
  if (!cable.is_serial()) return;
  pick_eyes(bench, 0);
  // Edges that come together cost one evaluation, and a picture is long.
  if (cable.eyes().jitter == 0) cable.eyes().phase.fill(cable.eyes().phase[0]);
}

void turn_pins_off(Bench& bench) {
  bench.set_activity("turning the pins off");
  for (const char* pin : {"pdo_n", "pd_n"}) {
    bench.drive(pin, false);
    bench.drive(pin, true);
  }
}

}  // namespace

Recording record(const config::Config& config, const image::Image& picture) {
  Recording recording{{}, as_sent(picture, config), config.mode, config.mode.pixel_clock};
  const model::Timing timing = timing_of(config.mode);
  model::RasterWalker walker(timing, 0, 0);
  std::vector<model::Video> frame(timing.clocks_per_frame());
  for (model::Video& video : frame) {
    video = walker.video();
    if (video.de) {
      video.rgb =
          recording.picture
              .pixels[static_cast<std::size_t>(walker.y()) * timing.horizontal.active + walker.x()];
    }
    video.ctl = walker.line() & 7;
    walker.advance();
  }
  if (config.has_hdmi()) {
    recording.symbols = model::hdmi::as_hdmi(frame, {.placement = model::hdmi::Placement::varied});
    return recording;
  }
  model::LinkEncoder encoder;
  recording.symbols.reserve(frame.size());
  for (const model::Video& video : frame) recording.symbols.push_back(encoder.encode(video));
  return recording;
}

std::string show_recording(Bench& bench, const Recording& recording, Screen& screen) {
  std::optional<model::rx::EdidBytes> edid;
  if (bench.role() == Role::top) turn_pins_off(bench);
  if (bench.pins().has("ddc_sda")) edid = confirm_edid(bench);
  plug_in(bench, recording.pixel_clock);
  Replay replay(bench, recording, screen);
  const int pixels = replay.lock();
  replay.watch();
  if (edid) confirm_edid_beside_link(bench, *edid, [&] { replay.send_pixel(); });
  replay.finish_frames();
  replay.judge();

  const int frames = bench.options().frames;
  const std::string played =
      fmt::format("{}{} frame{} of {}{}", edid ? "the EDID; " : "", frames, frames == 1 ? "" : "s",
                  recording.mode.name, replay.is_hdmi() ? " as HDMI" : "");
  if (bench.role() != Role::top) return played;
  confirm_unplugging(bench);
  return fmt::format("{}, {} pixels after the PLL's lock", played, pixels);
}

}  // namespace tfpgen::check::rx
