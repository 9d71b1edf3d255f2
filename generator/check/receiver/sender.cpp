#include "check/receiver/sender.hpp"

#include <fmt/core.h>

#include "check/mismatch.hpp"
#include "check/receiver/lock.hpp"
#include "support/module.hpp"

namespace tfpgen::check::rx {

std::uint32_t Sender::next_pixel() {
  if (content == Content::noise) return bench_.random().word() & 0xFFFFFF;
  const std::uint32_t level = ramp_++ & 0xFF;
  return level << 16 | (level ^ 0xFF) << 8 | ((level + 85) & 0xFF);
}

Sender::Line Sender::bare_line(int width, int blanking) {
  const model::Video idle{0, false, !raster.horizontal.sync_positive,
                          !raster.vertical.sync_positive,
                          static_cast<std::uint8_t>(bench_.random().byte() & 7)};
  Line line(width + blanking, idle);
  for (int x = 0; x < width; ++x) line[x] = {next_pixel(), true};
  return line;
}

Sender::Line Sender::line(int number) {
  const model::Axis& across = raster.horizontal;
  const model::Axis& down = raster.vertical;
  const int width = number < down.active ? across.active : 0;
  Line line = bare_line(width, across.total() - width);
  const auto moved = [&](int x) {
    return x + sync_shift + (sync_jitter ? bench_.random().between(-1, 1) : 0);
  };
  const int leading = moved(across.active + across.front);
  const int trailing = moved(across.active + across.front + across.sync);
  for (int x = width; x < across.total(); ++x) {
    const int into_vsync = number + (x >= leading ? 1 : 0) - down.active - down.front;
    line[x].hsync ^= x >= leading && x < trailing;
    line[x].vsync ^= into_vsync >= 0 && into_vsync < down.sync;
  }
  return line;
}

Sender::Line Sender::frame() {
  Line all;
  for (int number = 0; number < raster.vertical.total(); ++number) append(all, line(number));
  return all;
}

void Sender::send(const model::Video& video, const std::optional<model::rx::BitError>& error) {
  model::Video plain = video;
  plain.ctl &= 7;
  model::Symbols symbols = encoder_.encode(plain);
  if (!video.de && video.ctl > 7) symbols[1] = model::control_tokens.at(2 * (video.ctl & 1) + 1);
  if (bench_.trusted()) {
    coverage_.add(symbols);
  } else {
    coverage_.skip();
  }
  bench_.send(plain, symbols, error);
}

std::vector<model::Symbols> Sender::as_hdmi(Line line, bool pixel_follows) {
  // The receiver reads no packet, and noise reaches every symbol.
  const auto scramble = [this](model::hdmi::Packet& packet) {
    for (std::uint8_t& byte : packet.header) byte = bench_.random().byte();
    for (auto& subpacket : packet.body) {
      for (std::uint8_t& byte : subpacket) byte = bench_.random().byte();
    }
  };
  if (pixel_follows) line.push_back({0, true});
  return model::hdmi::as_hdmi(line, {.placement = islands.value(),
                                     .most_packets = most_packets,
                                     .seed = bench_.random().word(),
                                     .edit_packet = scramble});
}

void Sender::send(const Line& line, const LineOptions& options) {
  const auto error_at = [&](int x) {
    return x == options.spoiled ? std::optional(options.error) : std::nullopt;
  };
  if (!islands) {
    for (int x = 0; x < std::ssize(line); ++x) send(line[x], error_at(x));
    return;
  }
  const std::vector<model::Symbols> symbols = as_hdmi(line, options.pixel_follows);
  coverage_.skip();
  for (int x = 0; x < std::ssize(line); ++x) {
    model::Video video = line[x];
    video.ctl = 0;
    encoder_.encode(video);  // DVI may go on from here
    bench_.send(video, symbols[x], error_at(x));
  }
}

void Sender::send_lines(int count) {
  while (count-- > 0) send(line());
}

void Sender::send_frames(int count) {
  while (count-- > 0) send(frame());
}

int Sender::lock() {
  const int pixels = search(bench_, [this] { send_lines(1); });
  send_lines(lines_to_lock);
  bench_.trust();
  return pixels;
}

void Sender::power_cycle() {
  bench_.distrust();
  send(bare_line(8, 0));
  bench_.drive("pd_n", false);
  for (const Pins::Status* status : {&bench_.pins().scdt, &bench_.pins().locked}) {
    if (!status->is(true)) continue;
    throw Mismatch(fmt::format("{} does not fall with pd_n, before any clock", status->name));
  }
  send(bare_line(bench_.random().between(0, 3), 0));
  bench_.drive("pd_n", true);
  send(bare_line(8, 0));
}

}  // namespace tfpgen::check::rx
