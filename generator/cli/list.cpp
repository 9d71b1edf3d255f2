#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/printer.hpp"
#include "cli/terminal.hpp"
#include "plan/catalog.hpp"
#include "plan/clocks.hpp"
#include "support/text.hpp"

namespace tfpgen::cli {
namespace {

using Json = nlohmann::ordered_json;

struct Listing {
  std::vector<Row> rows;  // the first is the heading
  Json items = Json::array();
};

config::Board board_named(const std::string& name) {
  Diagnostics diagnostics;
  auto board = config::load_board(plan::catalog(), name, diagnostics);
  Printer printer;
  pipeline::flush(diagnostics, printer);
  return std::move(board).value();
}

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

Json axis_json(const config::Axis& axis) {
  return {{"active", axis.active}, {"front_porch", axis.front},
          {"sync", axis.sync},     {"back_porch", axis.back},
          {"total", axis.total()}, {"polarity", axis.sync_positive ? "+" : "-"}};
}

void add_fit(const config::Board& board, const config::Mode& mode, Row& row, Json& item) {
  static const std::map<plan::Reach, std::string> names{
      {plan::Reach::within_ratings, "within ratings"},
      {plan::Reach::beyond_ratings, "beyond ratings"},
      {plan::Reach::needs_overclock, "needs overclock"},
      {plan::Reach::out_of_reach, "out of reach"}};
  const auto fit = plan::fit_of(board, mode);
  row.push_back(names.at(fit.reach));
  item["fit"] = names.at(fit.reach);
  if (!fit.clocking) return;
  const Frequency achieved = fit.clocking->pixel();
  row.push_back(
      fmt::format("{} ({})", achieved.text(), plan::error_text(achieved, mode.pixel_clock)));
  item["achieved_mhz"] = achieved.in_mhz();
  item["beyond_ratings"] = fit.beyond_ratings;
}

Listing modes(const std::optional<std::string>& board_name) {
  Listing listing{{{"NAME", "PIXEL CLOCK", "TOTAL", "SYNCS", "REFRESH"}}};
  const auto board = board_name ? std::optional(board_named(*board_name)) : std::nullopt;
  if (board) listing.rows[0].insert(listing.rows[0].end(), {"FIT", "ACHIEVED"});
  for (const auto& mode : config::built_in_modes()) {
    const auto& h = mode.horizontal;
    const auto& v = mode.vertical;
    const double refresh = mode.refresh_hz();
    Row row{mode.name, mode.pixel_clock.text(), fmt::format("{}x{}", h.total(), mode.lines()),
            fmt::format("{}H {}V", h.sync_positive ? '+' : '-', v.sync_positive ? '+' : '-'),
            fmt::format("{:.3f} Hz", refresh)};
    Json item{{"name", mode.name},          {"pixel_clock_mhz", mode.pixel_clock.in_mhz()},
              {"refresh_hz", refresh},      {"interlaced", mode.interlaced},
              {"horizontal", axis_json(h)}, {"vertical", axis_json(v)}};
    if (board) add_fit(*board, mode, row, item);
    listing.rows.push_back(row);
    listing.items.push_back(item);
  }
  if (board)
    listing.rows.push_back(
        {"\nThe fit is that of the PLL and the ratings; only a build judges timing."});
  return listing;
}

}  // namespace

ExitCode list(const ListRequest& request) {
  if (request.board && request.what != "modes") {
    fail({"", "", Code::bad_arguments, "--board goes with `list modes` only", "leave it out"});
  }
  const Listing listing = request.what == "parts"    ? parts()
                          : request.what == "boards" ? boards()
                                                     : modes(request.board);
  if (request.json) {
    fmt::print("{}\n", listing.items.dump(2));
  } else {
    print_table(listing.rows);
  }
  return ExitCode::success;
}

}  // namespace tfpgen::cli
