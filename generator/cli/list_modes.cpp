#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "cli/listing.hpp"
#include "cli/printer.hpp"
#include "plan/clocks.hpp"
#include "support/text.hpp"

namespace tfpgen::cli {
namespace {

using config::Mode;
using Json = nlohmann::ordered_json;
using MaybeBoard = std::optional<config::Board>;

constexpr std::size_t page_width = 80;

Json axis_json(const config::Axis& axis) {
  return {{"active", axis.active}, {"front_porch", axis.front},
          {"sync", axis.sync},     {"back_porch", axis.back},
          {"total", axis.total()}, {"polarity", axis.sync_positive ? "+" : "-"}};
}

std::optional<plan::Fit> fit_on(const MaybeBoard& board, const Mode& mode) {
  return board ? std::optional(plan::fit_of(*board, mode)) : std::nullopt;
}

void add_fit(const plan::Fit& fit, const config::Mode& mode, Row& row, Json& item) {
  static const std::map<plan::Reach, std::string> names{
      {plan::Reach::within_ratings, "within ratings"},
      {plan::Reach::beyond_ratings, "beyond ratings"},
      {plan::Reach::needs_overclock, "needs overclock"},
      {plan::Reach::out_of_reach, "out of reach"}};
  row.push_back(names.at(fit.reach));
  item["fit"] = names.at(fit.reach);
  if (!fit.clocking) return;
  const Frequency achieved = fit.clocking->pixel();
  row.push_back(
      fmt::format("{} ({})", achieved.text(), plan::error_text(achieved, mode.pixel_clock)));
  item["achieved_mhz"] = achieved.in_mhz();
  item["beyond_ratings"] = fit.beyond_ratings;
}

bool is_among(std::span<const Mode> modes, const Mode& mode) {
  return std::ranges::count(modes, mode) > 0;
}

Listing mode_listing(const MaybeBoard& board) {
  Listing listing{{{"NAME", "PIXEL CLOCK", "TOTAL", "SYNCS", "REFRESH"}}};
  if (board) listing.rows[0].insert(listing.rows[0].end(), {"FIT", "ACHIEVED"});
  return listing;
}

void add_mode(const Mode& mode, const std::optional<plan::Fit>& fit, Listing& listing) {
  const auto& h = mode.horizontal;
  const auto& v = mode.vertical;
  const double refresh = mode.refresh_hz();
  Row row{mode.name, mode.pixel_clock.text(), fmt::format("{}x{}", h.total(), mode.lines()),
          fmt::format("{}H {}V", h.sync_positive ? '+' : '-', v.sync_positive ? '+' : '-'),
          fmt::format("{:.3f} Hz", refresh)};
  Json item{{"name", mode.name},          {"pixel_clock_mhz", mode.pixel_clock.in_mhz()},
            {"refresh_hz", refresh},      {"interlaced", mode.interlaced},
            {"horizontal", axis_json(h)}, {"vertical", axis_json(v)}};
  item["modeline"] = config::modeline_of(mode);
  item["common"] = is_among(config::common_modes(), mode);
  if (fit) add_fit(*fit, mode, row, item);
  listing.rows.push_back(row);
  listing.items.push_back(item);
}

// Each size once, with its rates: "640x480@72,75,85".
std::string by_size(const std::string& heading, const std::vector<Mode>& modes) {
  if (modes.empty()) return "";
  std::vector<std::string> sizes;
  for (const Mode& mode : modes) {
    const std::size_t rate = mode.name.find('@') + 1;
    if (rate != 0 && !sizes.empty() && sizes.back().starts_with(mode.name.substr(0, rate))) {
      if (!sizes.back().ends_with(mode.name.substr(rate)))
        sizes.back() += "," + mode.name.substr(rate);
    } else {
      sizes.push_back(mode.name);
    }
  }
  std::vector<std::string> lines{"", heading, ""};
  for (const std::string& size : sizes) {
    if (lines.back().size() + 2 + size.size() > page_width) lines.emplace_back();
    lines.back() += "  " + size;
  }
  return join(lines, "\n") + "\n";
}

Listing standard_modes(const MaybeBoard& board, bool all) {
  Listing listing = mode_listing(board);
  std::vector<Mode> others;
  for (const Mode& mode : config::built_in_modes()) {
    const auto fit = fit_on(board, mode);
    add_mode(mode, fit, listing);
    if (all || is_among(config::common_modes(), mode)) continue;
    listing.rows.pop_back();
    if (!fit || fit->reach != plan::Reach::out_of_reach) others.push_back(mode);
  }
  listing.after = by_size("More, by size and rates (--all gives each a row):", others) +
                  "\nAny other WIDTHxHEIGHT@RATE gets the timings of CVT.\n";
  return listing;
}

config::Monitor monitor_in(const std::string& file) {
  Diagnostics diagnostics;
  config::Report report(diagnostics);
  auto monitor =
      config::read_monitor({.kind = config::Value::Kind::text, .text = file}, "", report);
  Printer printer;
  pipeline::flush(diagnostics, printer);
  return std::move(monitor).value();
}

Listing monitors_modes(const config::Monitor& monitor, const MaybeBoard& board) {
  const auto best = monitor.best_mode(
      [&](const Mode& mode) { return !board || plan::board_takes(*board, mode, false); });
  std::vector<Mode> modes = monitor.modes;
  std::ranges::stable_sort(modes, {}, [](const Mode& mode) {
    return std::tuple(mode.horizontal.active, mode.vertical.active, mode.interlaced,
                      mode.refresh_hz());
  });
  Listing listing = mode_listing(board);
  listing.rows[0].emplace_back("NOTE");
  std::vector<Mode> too_fast;
  for (const Mode& mode : modes) {
    const auto fit = fit_on(board, mode);
    if (board && (fit.value().reach == plan::Reach::out_of_reach ||
                  mode.pixel_clock.in_mhz() > family::family_of(*board).fabric_limit_mhz(*board))) {
      too_fast.push_back(mode);
      continue;
    }
    add_mode(mode, fit, listing);
    listing.items.back()["preferred"] = mode == monitor.preferred;
    listing.items.back()["best"] = mode == best;
    std::vector<std::string> notes;
    if (mode == best) notes.emplace_back("best");
    if (mode == monitor.preferred) notes.emplace_back("preferred");
    if (!is_among(config::built_in_modes(), mode))
      notes.push_back('"' + config::modeline_of(mode) + '"');
    listing.rows.back().push_back(join(notes, ", "));
  }
  listing.after =
      by_size("Beyond this board:", too_fast) + fmt::format("\n{} is {} display", monitor.name,
                                                            monitor.is_hdmi      ? "an HDMI"
                                                            : monitor.is_digital ? "a digital"
                                                                                 : "an analogue");
  if (const auto& preferred = monitor.preferred) {
    listing.after +=
        fmt::format(" that prefers {}, at {}", preferred->name, preferred->pixel_clock.text());
  }
  listing.after += ".\n";
  return listing;
}

}  // namespace

Listing list_modes(const ListRequest& request) {
  const auto board = request.board ? std::optional(board_named(*request.board)) : std::nullopt;
  Listing listing = request.monitor ? monitors_modes(monitor_in(*request.monitor), board)
                                    : standard_modes(board, request.all);
  if (board)
    listing.after += "The fit is that of the PLL and the ratings; only a build judges timing.\n";
  return listing;
}

}  // namespace tfpgen::cli
