#include "plan/user_instance.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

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

}  // namespace

std::string resized(const std::string& net, int has, int wanted) {
  if (has == wanted) return net;
  if (has == 0) return fmt::format("{}'d0", wanted);
  return has > wanted ? fmt::format("{}[{}:0]", net, wanted - 1)
                      : fmt::format("{{{}'d0, {}}}", wanted - has, net);
}

UserInstance::UserInstance(const source::UserDesign& user)
    : user_(user), values_{{"top", user.top}, {"has_parameters", !user.parameters.empty()}} {
  values_["parts"]["instance"] = "templates/sources/user_instance.v.mustache";
  for (const auto& [name, value] : user_.parameters) {
    values_["parameters"].push_back(
        {{"parameter", name},
         {"value", std::visit([](const auto& one) { return constant(one); }, value)}});
  }
}

void UserInstance::add(const std::string& port, const std::string& value) {
  values_["connections"].push_back({{"port", port}, {"value", value}});
}

void UserInstance::connect(const std::string& our_name, const std::string& value) {
  if (user_.ports.contains(our_name)) add(user_.ports.at(our_name).name, value);
}

void UserInstance::add_wire(const char* list, const std::string& net, int width,
                            const std::string& value) {
  values_[list].push_back({{"net", net}, {"top_bit", width - 1}, {"value", value}});
  values_["unused"].push_back(net);
}

void UserInstance::assign(const std::string& net, const std::string& value) {
  values_["assignments"].push_back({{"net", net}, {"value", value}});
}

void UserInstance::connect_resets() {
  connect("rst", source::reset_net);
  connect("rst_n", "!" + source::reset_net);
}

void UserInstance::read_output(const std::string& port, int width) {
  add_wire("wires", source::output_net(port), width, "");
  add(port, source::output_net(port));
}

void UserInstance::tie(const source::TiedPort& port) {
  if (!port.is_inout) return add(port.name, port.value);
  std::vector<std::string> bits;
  for (int bit = port.width - 1; bit >= 0; --bit) {
    bits.push_back(fmt::format("pulled{}_{}", bit, port.name));
    values_["pulled"].push_back(
        {{"net", bits.back()}, {"pull", port.value == "1" ? "pullup" : "pulldown"}});
    values_["unused"].push_back(bits.back());
  }
  add(port.name, concatenation(bits));
}

std::vector<std::pair<std::string, int>> UserInstance::name_colours() {
  const int third = user_.width_of("rgb") / 3;
  if (third != 0) add_wire("outputs", "colours", 3 * third, user_.ports.at("rgb").value);
  std::vector<std::pair<std::string, int>> channels;
  for (const std::string name : {"r", "g", "b"}) {
    const int width = third != 0 ? third : user_.width_of(name);
    const auto lowest = (2 - std::ssize(channels)) * third;
    add_wire("outputs", name, width,
             third != 0 ? fmt::format("colours[{}:{}]", lowest + third - 1, lowest)
                        : user_.ports.at(name).value);
    channels.emplace_back(name, width);
  }
  return channels;
}

Module UserInstance::finish(const std::string& role, const std::string& skeleton) {
  // An escaped name ends at a space.
  for (const auto& name : user_.other_outputs) add(name[0] == '\\' ? name + " " : name, "");
  return {.role = role, .skeleton = {skeleton, values_}};
}

}  // namespace tfpgen::plan
