#include "source/top_ports.hpp"

#include <fmt/core.h>

#include "config/value.hpp"
#include "support/text.hpp"

namespace tfpgen::source {

std::string bits_text(std::int64_t bits) {
  return fmt::format("{} bit{}", bits, bits == 1 ? "" : "s");
}

TopPorts::TopPorts(const config::Config& config, const verilog::Outline& outline,
                   const verilog::Scope& top, bool complete, Diagnostics& diagnostics)
    : config_(config),
      top_(top),
      ports_(verilog::by_name(top.ports)),
      complete_(complete),
      widths_(outline, top, config.user_source.parameters),
      diagnostics_(diagnostics) {}

const TopPorts::Port* TopPorts::find(const std::string& name) const {
  const auto found = ports_.find(name);
  return found == ports_.end() ? nullptr : found->second;
}

std::string TopPorts::named(const Port& port) const {
  return fmt::format("port {} of {}", printable(port.name.text), top_.name.text);
}

std::optional<verilog::Shape> TopPorts::shape_of(const Port& port) {
  try {
    return widths_.of(port);
  } catch (const verilog::Unknown& unknown) {
    if (!complete_) return std::nullopt;
    diagnostics_.error(verilog::diagnostic_at(
        port.name, Code::port_width_unknown,
        fmt::format("cannot work out the width of {}: it depends on {}", named(port),
                    unknown.what()),
        R"(give that parameter a number in "parameters", or write the range with numbers, )"
        "parameters, arithmetic and $clog2"));
    return std::nullopt;
  }
}

BadExpression TopPorts::no_such(const std::string& name) const {
  std::vector<std::string> names;
  for (const Port& port : top_.ports) names.push_back(printable(port.name.text));
  return {fmt::format("{} has no port {}", top_.name.text, name),
          config::suggestion(name, names, "name one that it has"), Code::no_such_port};
}

std::optional<Bits> TopPorts::translate_at(const std::string& pointer,
                                           const std::string& expression, int plain_width,
                                           const FindNet& find_net) {
  try {
    return translate(expression, plain_width, find_net);
  } catch (const BadExpression& bad) {
    diagnostics_.error({config_.file, pointer, bad.code,
                        fmt::format("{} cannot be used: {}", in_quotes(expression), bad.what()),
                        bad.help});
    return std::nullopt;
  }
}

}  // namespace tfpgen::source
