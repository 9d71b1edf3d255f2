#include "plan/user_sound.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "plan/user_wrapper.hpp"
#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

constexpr int link_sample_bits = 24;
constexpr int filtered_bits = 16;

std::string top_aligned(const std::string& net, int bits) {
  return bits < link_sample_bits ? fmt::format("{{{}, {}'d0}}", net, link_sample_bits - bits)
                                 : fmt::format("{}[{}:{}]", net, bits - 1, bits - link_sample_bits);
}

}  // namespace

nlohmann::json user_sound_values(const Design& design) {
  const auto& user = *design.user;
  const auto own = std::ranges::find(design.user_clocks, user.sound_clock, &UserClock::port);
  const bool crosses = own != design.user_clocks.end();
  nlohmann::json values{
      {"crosses", crosses},
      {"clock", crosses ? own_net(own->port) : "clk"},
      {"reset", crosses ? "!runs_" + own->port : source::reset_net},
      {"khz", std::lround((crosses ? own->rate : design.pixel_clock()).in_hz() / 1e3)}};
  std::vector<std::string> samples;
  for (const std::string role : {"audio", "audio_left", "audio_right"}) {
    const int bits = user.width_of(role);
    if (bits == 0) continue;
    const std::string net = "given_" + role;
    values["channels"].push_back({{"net", net},
                                  {"top_bit", bits - 1},
                                  {"value", user.ports.at(role).value},
                                  {"is_stream", bits == 1}});
    samples.push_back(bits == 1 ? top_aligned("filtered_" + net, filtered_bits)
                                : top_aligned(net, bits));
  }
  values["left"] = samples.front();
  values["right"] = samples.back();
  return values;
}

std::vector<Module> user_sound_modules(const source::UserDesign& user) {
  std::vector<Module> modules;
  const auto is_stream = [&](const std::string& role) { return user.width_of(role) == 1; };
  if (std::ranges::any_of(words("audio audio_left audio_right"), is_stream))
    modules.push_back({"stream_filter"});
  if (!user.sound_clock.empty()) modules.push_back({"sample_crossing"});
  return modules;
}

}  // namespace tfpgen::plan
