#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/listing.hpp"
#include "cli/printer.hpp"
#include "plan/catalog.hpp"

namespace tfpgen::cli {
namespace {

using Json = nlohmann::ordered_json;

Listing parts() {
  Listing listing{{{"NAME", "DEVICE ID", "I2C", "DESCRIPTION"}}};
  for (const auto& part : config::built_in_parts()) {
    if (part.registers.empty()) {
      listing.rows.push_back({part.name, "-", "-", part.summary});
      listing.items.push_back({{"name", part.name},
                               {"title", part.title},
                               {"summary", part.summary},
                               {"device_id", nullptr},
                               {"i2c_addresses", Json::array()}});
      continue;
    }
    const int first = part.i2c_base_address;
    const int last = first + part.max_address_strap;
    listing.rows.push_back({part.name, fmt::format("0x{:04X}", part.device_id),
                            first == last ? fmt::format("0x{:02X}", first)
                                          : fmt::format("0x{:02X}-0x{:02X}", first, last),
                            part.summary});
    listing.items.push_back({{"name", part.name},
                             {"title", part.title},
                             {"summary", part.summary},
                             {"device_id", part.device_id},
                             {"i2c_addresses", {first, last}}});
  }
  return listing;
}

Listing boards() {
  Listing listing{{{"NAME", "FAMILY", "DEVICE", "OSCILLATOR", "DESCRIPTION"}}};
  for (const auto& name : config::built_in_board_names()) {
    const auto board = board_named(name);
    listing.rows.push_back(
        {name, board.family, board.device, board.oscillator.text(), board.title});
    listing.items.push_back({{"name", name},
                             {"title", board.title},
                             {"family", board.family},
                             {"device", board.device},
                             {"package", board.package},
                             {"oscillator_mhz", board.oscillator.in_mhz()},
                             {"can_receive", board.input.has_value()}});
  }
  return listing;
}

}  // namespace

config::Board board_named(const std::string& name) {
  Diagnostics diagnostics;
  auto board = config::load_board(plan::catalog(), name, diagnostics);
  Printer printer;
  pipeline::flush(diagnostics, printer);
  return std::move(board).value();
}

ExitCode list(const ListRequest& request) {
  for (const auto& [option, given] : {std::pair{"--board", request.board.has_value()},
                                      {"--monitor", request.monitor.has_value()},
                                      {"--all", request.all}}) {
    if (!given || request.what == "modes") continue;
    fail({"", "", Code::bad_arguments, fmt::format("{} goes with `list modes` only", option),
          "leave it out"});
  }
  const Listing listing = request.what == "parts"    ? parts()
                          : request.what == "boards" ? boards()
                                                     : list_modes(request);
  if (request.json) {
    fmt::print("{}\n", listing.items.dump(2));
  } else {
    print_table(listing.rows);
    fmt::print("{}", listing.after);
  }
  return ExitCode::success;
}

}  // namespace tfpgen::cli
