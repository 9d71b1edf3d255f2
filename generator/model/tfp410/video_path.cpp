#include "model/tfp410/video_path.hpp"

namespace tfpgen::model::tfp410 {
namespace {

// A pixel can reach one clock back for its low half, and an edge one more.
constexpr int history_clocks = 2;
constexpr BusWord low_half_bits = 0x000FFF;
constexpr BusWord high_half_bits = 0xFFF000;

}  // namespace

VideoPath::VideoPath(const ChipSettings& settings, const VideoControls& controls)
    : controls_(controls),
      has_hdcp_stub_(settings.hdcp_stub),
      counts_(settings.control != Control::straps || settings.de_generator),
      landing_clocks_(settings.landing_clocks + history_clocks),
      h_res_(settings.landing_clocks),
      v_res_(settings.landing_clocks),
      landing_{.anything = history_clocks, .edges = history_clocks} {}

void VideoPath::change_controls(const VideoControls& controls) {
  const VideoControls old = controls_;
  controls_ = controls;
  landing_.anything = landing_clocks_;
  if (old.bus_width != controls.bus_width || old.edge != controls.edge || old.dk != controls.dk) {
    unsettle();
  }
  if (old.de != controls.de && (old.de.enabled || controls.de.enabled))
    landing_.de = landing_clocks_;
  if (old.de.hsync_positive != controls.de.hsync_positive ||
      old.de.vsync_positive != controls.de.vsync_positive) {
    landing_.edges = landing_clocks_;
  }
}

void VideoPath::unsettle() {
  landing_ = {landing_clocks_, landing_clocks_, landing_clocks_, landing_clocks_};
}

void VideoPath::hold_resolution_cleared(bool hold) {
  if (hold == resolution_cleared_) return;
  resolution_cleared_ = hold;
  h_res_.clear();
  v_res_.clear();
  release_landing_ = hold ? 0 : landing_clocks_;
}

Sent VideoPath::clock(BusWord rise, BusWord fall, const HdcpInputs& hdcp) {
  Sent sent{.video = latch(rise, fall)};
  Video& video = sent.video;
  const bool generated_de = counts_ && count(video);
  if (controls_.de.enabled) video.de = generated_de;
  video.ctl = (video.ctl & controls_.ctl_from_bus) | controls_.ctl_fixed;
  if (has_hdcp_stub_) sent.hdcp = protect(video, hdcp);
  video.hsync = video.hsync && controls_.hsync_enabled;
  video.vsync = video.vsync && controls_.vsync_enabled;
  sent.symbols = encoder_.encode(video);

  disparity_known_ = de_known() && (!video.de || (disparity_known_ && hdcp_.pixels_known()));
  sent.exact = landing_.anything == 0 && disparity_known_ && hdcp_.pulse_known();
  count_down();
  return sent;
}

Video VideoPath::latch(BusWord rise, BusWord fall) {
  const bool rising = controls_.edge == Edge::rising;
  BusWord word = rising ? rise : fall;
  if (controls_.bus_width == 12) {
    const BusWord first = rising ? rise : last_fall_;
    const BusWord second = rising ? fall : rise;
    word = (first & ~high_half_bits) | (second & low_half_bits) << 12;
  }
  last_fall_ = fall;
  return from_bus(word);
}

// Steps every counter, and gives the generator's DE.
bool VideoPath::count(const Video& input) {
  const DeWindow& window = controls_.de;
  const SyncEdges edges =
      edges_.step(input.hsync == window.hsync_positive, input.vsync == window.vsync_positive);
  const bool trusted = landing_.edges == 0;
  const bool measuring = trusted && release_landing_ == 0;
  h_res_.step(true, edges.line, measuring);
  v_res_.step(edges.line, edges.frame, measuring);
  return de_generator_.step(edges, window, trusted && landing_.de == 0);
}

HdcpStrobes VideoPath::protect(Video& video, const HdcpInputs& inputs) {
  const HdcpStrobes strobes = hdcp_.step(video, inputs);
  if (!de_known()) hdcp_.doubt_de();
  if (landing_.bus > 0) hdcp_.doubt_vsync(inputs.encrypt);
  return strobes;
}

void VideoPath::count_down() {
  const auto tick = [](int& clocks) { clocks -= clocks > 0 ? 1 : 0; };
  tick(landing_.anything);
  tick(landing_.de);
  tick(landing_.edges);
  tick(landing_.bus);
  tick(release_landing_);
}

bool VideoPath::de_known() const {
  return landing_.de == 0 && (!controls_.de.enabled || de_generator_.known());
}

bool VideoPath::settled() const {
  return landing_.anything == 0 && disparity_known_ && hdcp_.settled();
}

Resolution VideoPath::resolution() const {
  if (resolution_cleared_) return {};
  Resolution resolution = {h_res_.reading(), v_res_.reading()};
  // Hardware may take V_RES at VSYNC's edge or at the start of line 0.
  if (edges_.frame_pending()) resolution[1].known = false;
  return resolution;
}

}  // namespace tfpgen::model::tfp410
