#include "source/other_ports.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "source/files.hpp"

namespace tfpgen::source {
namespace {

class OtherPorts {
 public:
  OtherPorts(const config::Config& config, TopPorts& top, UserDesign& user,
             Diagnostics& diagnostics)
      : config_(config), top_(top), user_(user), diagnostics_(diagnostics) {}

  void tie(const std::string& name, const std::string& expression) {
    if (!open("inputs", name)) return;
    if (port_->keyword == "output") {
      return refuse(Code::port_direction, "is an output",
                    R"(remove it: an output may be left open, or go to "pins")");
    }
    const auto bits = top_.translate_at(
        pointer_, expression, width_,
        [this](const std::string& net, bool is_selected) { return input_net(net, is_selected); });
    if (!bits) return;
    const bool is_inout = port_->keyword == "inout";
    if (bits->width > width_) {
      return refuse(
          Code::port_width,
          fmt::format("has {}, and {} has {}", bits_text(width_), expression, bits->width),
          "give it a value that fits");
    }
    if (is_inout && expression != "0" && expression != "1") {
      return refuse(Code::port_direction, "is an inout, which can only be pulled low or high",
                    R"(write 0 or 1, or give it "pins")");
    }
    count_buttons(bits->text);
    const std::string filled = fmt::format("{{{}'d0, {}}}", width_ - bits->width, bits->text);
    user_.tied.push_back({name, width_,
                          is_inout                ? expression
                          : bits->width == width_ ? bits->text
                                                  : filled,
                          is_inout});
  }

  void pin(const std::string& name, const config::UserPins& pins) {
    if (!open("pins", name)) return;
    if (std::ssize(pins.sites) != width_) {
      return refuse(Code::port_width,
                    fmt::format("has {}, and is given {} pin{}", bits_text(width_),
                                pins.sites.size(), pins.sites.size() == 1 ? "" : "s"),
                    "list one pin for each bit, the lowest first");
    }
    if (pins.idle && port_->keyword == "output") {
      return refuse(Code::port_direction, "is an output, which reads nothing", R"(remove "idle")");
    }
    if (static_cast<int>(std::bit_width(pins.idle.value_or(0))) > width_) {
      return refuse(Code::port_width,
                    fmt::format("has {}, and cannot read {}", bits_text(width_), *pins.idle),
                    R"(give "idle" a value that fits)");
    }
    if (port_->keyword == "output") user_.read_outputs[name] = width_;
    user_.pinned.push_back({name, width_, std::string(port_->keyword), pins});
  }

  void clock(const std::string& name) {
    if (!open("clocks", name) || (port_->keyword == "input" && width_ == 1)) return;
    refuse(width_ == 1 ? Code::port_direction : Code::port_width, "is no input of one bit",
           "name the input that takes the clock");
  }

 private:
  // Makes it the port in hand. False after an error.
  bool open(const std::string& key, const std::string& name) {
    if (is_flooded(diagnostics_)) return false;
    pointer_ = fmt::format("/source/{}/{}", key, name);
    port_ = top_.find(name);
    if (port_ == nullptr) {
      const BadExpression fault = top_.no_such(name);
      diagnostics_.error({config_.file, pointer_, fault.code, fault.what(), fault.help});
      return false;
    }
    top_.claim(port_);
    const auto shape = top_.shape_of(*port_);
    if (shape) width_ = static_cast<int>(shape->bits);
    if (!port_->keyword.empty()) return shape.has_value();
    refuse(Code::port_direction, "has no direction", "declare it as an input, output or inout");
    return false;
  }

  void refuse(Code code, const std::string& why, const std::string& help) {
    diagnostics_.error({config_.file, pointer_, code, top_.named(*port_) + " " + why, help});
  }

  // All of `buttons` is as many as the port has bits.
  [[nodiscard]] NamedNet input_net(const std::string& name, bool is_selected) const {
    if (name == "rst" && !is_selected) return {reset_net};
    if (name != "buttons") {
      throw BadExpression("an input cannot take " + name,
                          R"(write a constant, "buttons", "buttons[N]" or "rst")");
    }
    const int bits = is_selected ? most_buttons : std::min(width_, most_buttons);
    return {
        is_selected ? pressed_net : fmt::format("{}[{}:0]", pressed_net, bits - 1), {bits}, true};
  }

  // Each use of the net has a select that starts with its highest bit.
  void count_buttons(const std::string& text) {
    const std::string mark = pressed_net + "[";
    for (auto at = text.find(mark); at != std::string::npos; at = text.find(mark, at + 1)) {
      user_.buttons = std::max(user_.buttons, std::stoi(text.substr(at + mark.size(), 2)) + 1);
    }
  }

  const config::Config& config_;
  TopPorts& top_;
  UserDesign& user_;
  Diagnostics& diagnostics_;
  const TopPorts::Port* port_ = nullptr;
  int width_ = 1;
  std::string pointer_;
};

}  // namespace

void fit_named_ports(const config::Config& config, TopPorts& top, UserDesign& user,
                     Diagnostics& diagnostics) {
  const auto& source = config.user_source;
  OtherPorts ports(config, top, user, diagnostics);
  for (const auto& [name, expression] : source.inputs) ports.tie(name, expression);
  for (const auto& [name, pins] : source.pins) ports.pin(name, pins);
  for (const auto& [name, rate] : source.clocks) ports.clock(name);
}

void fit_preset_inputs(const config::Config& config, TopPorts& top, UserDesign& user,
                       Diagnostics& diagnostics) {
  OtherPorts ports(config, top, user, diagnostics);
  for (const auto& [name, expression] : config.user_source.preset_inputs) {
    const auto* port = top.find(name);
    if (port != nullptr && !top.is_claimed(*port)) ports.tie(name, expression);
  }
}

}  // namespace tfpgen::source
