#include "plan/user_wrapper.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <nlohmann/json.hpp>

#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

using nlohmann::json;

constexpr int position_bits = 12;

// A number with no size has 32 bits.
std::string constant(std::int64_t number) {
  if (std::abs(number) <= INT32_MAX) return std::to_string(number);
  return fmt::format("{}64'sd{}", number < 0 ? "-" : "", std::abs(number));
}

std::string constant(const std::string& text) {
  std::string literal = "\"";
  for (const char c : text) {
    const bool plain = c >= ' ' && c <= '~' && c != '"' && c != '\\' && c != '`';
    literal += plain ? std::string(1, c) : fmt::format("\\{:03o}", static_cast<unsigned char>(c));
  }
  return literal + '"';
}

// `net`, which has `has` bits, cut or filled with zeros to `wanted`.
std::string resized(const std::string& net, int has, int wanted) {
  if (has == wanted) return net;
  if (has == 0) return fmt::format("{}'d0", wanted);
  return has > wanted ? fmt::format("{}[{}:0]", net, wanted - 1)
                      : fmt::format("{{{}'d0, {}}}", wanted - has, net);
}

std::string widened(const std::string& colour, int bits) {
  std::vector<std::string> parts(static_cast<std::size_t>(8 / bits), colour);
  if (8 % bits != 0) parts.push_back(fmt::format("{}[{}:{}]", colour, bits - 1, bits - 8 % bits));
  return join(parts, ", ");
}

class UserWrapper {
 public:
  explicit UserWrapper(const Design& design) : design_(design), user_(*design.user) {}

  Module module() {
    const auto& source = design_.config.user_source;
    values_ = {{"top", source.top}, {"has_parameters", !user_.parameters.empty()}};
    for (const auto& [name, value] : user_.parameters) {
      values_["parameters"].push_back(
          {{"parameter", name},
           {"value", std::visit([](const auto& one) { return constant(one); }, value)}});
    }
    connect("clk", "clk");
    connect("rst", "rst");
    connect("rst_n", "!rst");
    if (source.latency) {
      values_["timing"] = {{"latency", *source.latency},
                           {"idle", chip::idle_control(design_.config.mode)}};
      connect_position();
    }
    for (const std::string name : {"de", "hsync", "vsync"}) {
      connect(name, source.latency ? "early_" + name : name);
    }
    connect_colours();
    connect_switches();
    // An escaped name ends at a space.
    for (const auto& name : user_.other_outputs) add(name[0] == '\\' ? name + " " : name, "");
    return {.role = "user_source",
            .skeleton = {"templates/sources/user_source.v.mustache", values_}};
  }

 private:
  void add(const std::string& port, const std::string& value) {
    values_["connections"].push_back({{"port", port}, {"value", value}});
  }

  void connect(const std::string& our_name, const std::string& value) {
    if (user_.ports.contains(our_name)) add(user_.ports.at(our_name).name, value);
  }

  void connect_to_wire(const std::string& our_name, const std::string& net) {
    values_["wires"].push_back({{"net", net}, {"top_bit", user_.width_of(our_name) - 1}});
    connect(our_name, net);
  }

  void connect_position() {
    for (const std::string name : {"x", "y"}) {
      connect(name, resized(name, position_bits, user_.width_of(name)));
      values_["unused"].push_back(name);
    }
  }

  void connect_colours() {
    std::vector<std::string> channels;
    for (const std::string name : {"r", "g", "b"}) {
      connect_to_wire(name, name);
      channels.push_back(widened(name, user_.width_of(name)));
    }
    values_["rgb"] = "{" + join(channels, ", ") + "}";
  }

  void connect_switches() {
    const auto buttons = static_cast<int>(design_.buttons.size());
    if (buttons != 0) values_["buttons"] = {{"count", buttons}, {"top_bit", buttons - 1}};
    connect("buttons", resized("pressed", buttons, user_.width_of("buttons")));
    if (user_.width_of("leds") == 0) return;
    connect_to_wire("leds", "lit");
    values_["unused"].push_back("lit");
    if (!design_.leds.empty()) values_["leds"] = {{"top_bit", design_.leds.size() - 1}};
  }

  const Design& design_;
  const source::UserDesign& user_;
  json values_;
};

}  // namespace

Module user_source_module(const Design& design) { return UserWrapper(design).module(); }

}  // namespace tfpgen::plan
