#include "model/tfp410/chip.hpp"

#include "model/tfp410/control_plane.hpp"
#include "model/tfp410/registers.hpp"
#include "model/tfp410/video_path.hpp"

namespace tfpgen::model::tfp410 {
namespace {

constexpr int base_address = 0x38;

ReadByte resolution_byte(const Reading& reading, bool high) {
  const std::uint8_t counted_bits = high ? 0x07 : 0xFF;
  return {static_cast<std::uint8_t>(high ? reading.value >> 8 : reading.value),
          static_cast<std::uint8_t>(reading.known ? 0xFF : ~counted_bits)};
}

}  // namespace

enum class I2cPhase { idle, address, sub_address, writing, reading };

struct Chip::State {
  State(const ChipSettings& settings, const Pins& pins)
      : plane{settings, &find_part(settings.part), pins, RegisterFile(settings)},
        video(settings, plane.video_controls()) {
    video.hold_resolution_cleared(!plane.i2c_enabled());
  }

  void reset_registers() {
    plane.registers = RegisterFile(plane.settings);
    phase = I2cPhase::idle;
    pointer = 0;
    resolution_at_start.reset();
  }

  void update_video() {
    const VideoControls controls = plane.video_controls();
    if (controls == video.controls()) return;
    video.change_controls(controls);
    ++video_changes;
  }

  // Hardware may take its copy at any time in a transaction, so that no read is torn.
  [[nodiscard]] Reading readable_resolution(int axis) const {
    Reading reading = video.resolution()[axis];
    if (resolution_at_start && (*resolution_at_start)[axis] != reading) reading.known = false;
    return reading;
  }

  ControlPlane plane;
  VideoPath video;
  I2cPhase phase = I2cPhase::idle;
  std::uint8_t pointer = 0;
  std::optional<Resolution> resolution_at_start;
  std::uint64_t video_changes = 0;
};

Chip::Chip(const ChipSettings& settings, const Pins& pins)
    : state_(std::make_unique<State>(settings, pins)) {}

Chip::Chip(const Chip& other) : state_(std::make_unique<State>(*other.state_)) {}

Chip& Chip::operator=(const Chip& other) {
  if (this != &other) *state_ = *other.state_;
  return *this;
}

Chip::~Chip() = default;

void Chip::set_pins(const Pins& pins) {
  ControlPlane& plane = state_->plane;
  const bool event = plane.registers.is_set(reg::ctl2_mode, reg::tsel)
                         ? pins.edge_htplg != plane.pins.edge_htplg
                         : pins.rsen != plane.pins.rsen;
  if (event) plane.registers.note_monitor_event();
  plane.pins = pins;
  if (!plane.i2c_enabled()) state_->reset_registers();
  state_->video.hold_resolution_cleared(!plane.i2c_enabled());
  state_->update_video();
}

void Chip::reset() {
  const std::uint64_t changes = state_->video_changes;
  *state_ = State(settings(), pins());
  state_->video_changes = changes + 1;
  unsettle();
}

void Chip::i2c_start() {
  if (!state_->plane.i2c_enabled()) return;
  state_->phase = I2cPhase::address;
  if (!state_->resolution_at_start) state_->resolution_at_start = state_->video.resolution();
}

bool Chip::i2c_address(int address, bool read) {
  const bool ours = state_->phase == I2cPhase::address && address == own_address();
  const I2cPhase addressed = read ? I2cPhase::reading : I2cPhase::sub_address;
  state_->phase = ours ? addressed : I2cPhase::idle;
  return ours;
}

bool Chip::i2c_write(std::uint8_t byte) {
  if (state_->phase == I2cPhase::sub_address) {
    state_->pointer = byte;
    state_->phase = I2cPhase::writing;
    return true;
  }
  if (state_->phase != I2cPhase::writing) return false;
  state_->plane.registers.write(state_->pointer++, byte);
  state_->update_video();
  return true;
}

ReadByte Chip::i2c_read() {
  return state_->phase == I2cPhase::reading ? peek(state_->pointer++) : ReadByte{};
}

void Chip::i2c_stop() {
  state_->phase = I2cPhase::idle;
  state_->resolution_at_start.reset();
}

ReadByte Chip::peek(std::uint8_t sub_address) const {
  const ControlPlane& plane = state_->plane;
  const int into_resolution = sub_address - reg::h_res;
  if (plane.part->panelbus && into_resolution >= 0 && into_resolution < 4) {
    return resolution_byte(state_->readable_resolution(into_resolution / 2),
                           into_resolution % 2 != 0);
  }
  ReadByte byte = plane.registers.read(sub_address);
  if (sub_address == reg::cfg) byte.value = plane.pins.cfg;
  if (sub_address == reg::ctl2_mode) {
    byte.value |= (plane.settings.low_swing ? reg::vlow : 0) | (plane.pins.rsen ? reg::rsen : 0) |
                  (plane.pins.edge_htplg ? reg::htplg : 0);
  }
  return byte;
}

bool Chip::tx_enable() const {
  const ControlPlane& plane = state_->plane;
  if (!plane.registers_decide()) return plane.pins.pd_n;
  const bool disabled = plane.part->panelbus && plane.registers.is_set(reg::ctl1_mode, reg::tdis);
  return plane.registers.is_set(reg::ctl1_mode, reg::pd) && !disabled;
}

bool Chip::msen() const {
  const ControlPlane& plane = state_->plane;
  if (!plane.registers_decide()) {
    return plane.pins.rsen != (plane.settings.as_printed && plane.part->panelbus);
  }
  switch (plane.registers[reg::ctl2_mode] >> 4 & 7) {
    case 1:
      return plane.registers.is_set(reg::ctl2_mode, reg::mdi);
    case 2:
      return plane.pins.rsen;
    case 3:
      return plane.pins.edge_htplg;
    default:
      return true;
  }
}

int Chip::own_address() const {
  const ControlPlane& plane = state_->plane;
  if (plane.part->hdcp_pins) return base_address;
  const bool from_pins = plane.settings.control == Control::pins;
  return base_address + (from_pins ? plane.pins.ctl_a_dk & 7 : plane.settings.address_strap);
}

Sent Chip::clock(BusWord rise, BusWord fall, const HdcpInputs& hdcp) {
  return state_->video.clock(rise, fall, hdcp);
}

bool Chip::resolution_settled() const {
  const Resolution resolution = state_->video.resolution();
  return resolution[0].known && resolution[1].known;
}

std::vector<Output> Chip::outputs() const {
  return {{"tx_enable", tx_enable() ? 1U : 0U},
          {"msen", msen() ? 1U : 0U},
          {"deskew", static_cast<unsigned>(deskew_code())}};
}

int Chip::deskew_steps() const { return deskew_code() - ControlPlane::no_shift; }
void Chip::unsettle() { state_->video.unsettle(); }
int Chip::deskew_code() const { return video_controls().dk; }
std::uint64_t Chip::video_changes() const { return state_->video_changes; }
bool Chip::video_settled() const { return state_->video.settled(); }
const ChipSettings& Chip::settings() const { return state_->plane.settings; }
const Pins& Chip::pins() const { return state_->plane.pins; }
const VideoControls& Chip::video_controls() const { return state_->video.controls(); }
bool Chip::registers_decide() const { return state_->plane.registers_decide(); }
std::uint8_t Chip::pointer() const { return state_->pointer; }
int Chip::disparity(int lane) const { return state_->video.disparity(lane); }

}  // namespace tfpgen::model::tfp410
