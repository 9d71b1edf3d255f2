#include "check/i2c_master.hpp"

#include "check/mismatch.hpp"

namespace tfpgen::check {
namespace {

constexpr sim::Time spike_width = 50 * sim::nanosecond;
constexpr sim::Time shortest_high = 600 * sim::nanosecond;  // at 400 kHz
constexpr sim::Time slowest_fall = 299 * sim::nanosecond;

}  // namespace

// A spike beside an edge delays it by two samples. With under seven in the shortest START, no
// target could then tell that START from data that moves while SCL falls.
void I2cMaster::be_rough(sim::Time sampling) {
  rough_ = true;
  rings_ = 7 * sampling <= shortest_high;
}

void I2cMaster::spike(Drive drive, bool level) {
  (bus_.*drive)(!level);
  bus_.run_for(spike_width);
  (bus_.*drive)(level);
}

// A wire that has just gone to `level` may bounce back once. Returns the time that it took.
sim::Time I2cMaster::ring(Drive drive, bool level) {
  if (!rings_ || bus_.random().one_in(2)) return 0;
  const sim::Time wait = bus_.random().between(10, 120) * sim::nanosecond;
  bus_.run_for(wait);
  spike(drive, level);
  return wait + spike_width;
}

I2cMaster::Times I2cMaster::shortest() const {
  constexpr sim::Time ns = sim::nanosecond;
  return rate_ == Rate::khz_400 ? Times{1300 * ns, shortest_high, 100 * ns}
                                : Times{4700 * ns, 4700 * ns, 250 * ns};
}

// SCL has just fallen. SDA moves at once, or at any time up to its setup time.
void I2cMaster::raise_scl(bool sda, sim::Time low) {
  const sim::Time latest = low - shortest().setup;
  const sim::Time hold = rough_ ? latest * bus_.random().between(0, 2) / 2 : latest / 4;
  if (hold != 0) bus_.run_for(hold);
  bus_.drive_sda(sda);
  if (rough_ && hold == 0 && bus_.random().one_in(4)) {
    bus_.run_for(low / 2);
    spike(&I2cBus::drive_scl, false);
    low -= low / 2 + spike_width;
  }
  bus_.run_for(low - hold);
  bus_.drive_scl(true);
  bus_.freeze_sda(true);
}

// SCL may fall so slowly that the target still sees it high when SDA moves on.
void I2cMaster::lower_scl(bool sda) {
  if (rough_ && bus_.random().one_in(4)) {
    bus_.drive_sda(!sda);
    bus_.run_for(slowest_fall);
  }
  bus_.drive_scl(false);
  bus_.freeze_sda(false);
}

void I2cMaster::start() {
  if (busy_) raise_scl(true, shortest().low);
  bus_.run_for(busy_ ? shortest().high : shortest().low);
  if (!bus_.sda()) throw Mismatch("the design holds SDA low, so no START can be sent");
  bus_.drive_sda(false);
  bus_.run_for(shortest().high - ring(&I2cBus::drive_sda, false));
  lower_scl(false);
  busy_ = true;
}

void I2cMaster::stop() {
  raise_scl(false, shortest().low);
  bus_.run_for(shortest().high);
  bus_.drive_sda(true);
  bus_.run_for(sim::nanosecond);
  if (!bus_.sda()) throw Mismatch("the design holds SDA low, so no STOP can be sent");
  busy_ = false;
}

bool I2cMaster::clock_bit(bool level) {
  const sim::Time period = (rate_ == Rate::khz_400 ? 2500 : 10000) * sim::nanosecond;
  const bool short_high = rough_ && bus_.random().one_in(2);
  const sim::Time high = short_high ? shortest().high : period - shortest().low;
  raise_scl(level, period - high);
  bus_.run_for(high / 2 - ring(&I2cBus::drive_scl, true));
  const bool seen = bus_.sda();
  const bool spiked = rough_ && bus_.random().one_in(8);
  if (spiked) {
    const bool on_scl = bus_.random().one_in(2);
    spike(on_scl ? &I2cBus::drive_scl : &I2cBus::drive_sda, on_scl || level);
  }
  bus_.run_for(high / 2 - (spiked ? spike_width : 0));
  lower_scl(level);
  return seen;
}

void I2cMaster::send_bits(std::uint8_t byte, int count) {
  for (int bit = 7; bit > 7 - count; --bit) {
    const bool level = (byte >> bit & 1) != 0;
    if (clock_bit(level) != level) throw Mismatch("the design pulls SDA low while the host sends");
  }
}

std::uint8_t I2cMaster::receive_byte() {
  unsigned byte = 0;
  for (int bit = 0; bit < 8; ++bit) byte = byte << 1 | (clock_bit(true) ? 1 : 0);
  return static_cast<std::uint8_t>(byte);
}

}  // namespace tfpgen::check
