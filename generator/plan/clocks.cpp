#include "plan/clocks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

using family::Clocking;

constexpr double worst_error = 0.01 + 1e-12;
using config::fastest_dvi_mhz;
using config::fastest_usual_hz;
using config::slowest_dvi_mhz;
using config::slowest_usual_hz;
// A frame with fewer lines is for simulation, where its rate means nothing.
constexpr int fewest_real_lines = 200;

struct Request {
  const config::Board& board;
  bool follows_host = false;
  bool overclock = false;
  int plls_to_leave = 0;
};

bool usable(const std::optional<Clocking>& clocking, Frequency pixel) {
  return clocking && std::abs(family::relative_error(clocking->pixel(), pixel)) <= worst_error;
}

// A real chip's bus needs one plain clock, from one PLL.
family::PllLimits limits_for(const config::Board& board) {
  auto limits = family::family_of(board).pll_limits(board);
  if (!board.transmitter) return limits;
  limits.multiple = board.transmitter->on_both_edges() ? 2 : 1;
  limits.max_serial_divider = limits.output_dividers.back();
  limits.count = 1;
  return limits;
}

// The nearest setting. One inside the PLL's ratings wins whenever it is usable.
std::optional<Clocking> solve(const Request& request, Frequency pixel) {
  const auto& family = family::family_of(request.board);
  const auto within = [&](family::PllLimits limits) {
    limits.count -= request.plls_to_leave;
    return request.follows_host ? family::follow(limits, pixel)
                                : family::synthesize(limits, request.board.oscillator, pixel);
  };
  auto clocking = within(limits_for(request.board));
  if (request.overclock && !usable(clocking, pixel)) {
    clocking = within(family::overclocked(limits_for(request.board)));
  }
  if (clocking && !request.board.transmitter)
    clocking->bits_per_shift = family.bits_per_shift(request.board, clocking->serial());
  return clocking;
}

std::string modes_that_fit(const Request& request) {
  std::vector<std::string> names;
  for (const auto& mode : config::common_modes()) {
    if (usable(solve(request, mode.pixel_clock), mode.pixel_clock)) names.push_back(mode.name);
  }
  return names.empty() ? "no common mode fits this board's oscillator"
                       : "these modes fit: " + join(names, ", ");
}

Diagnostic refusal(const config::Config& config, const Request& request,
                   const std::optional<Clocking>& nearest) {
  const Frequency wanted = config.mode.pixel_clock;
  const auto limits = limits_for(request.board);
  Diagnostic error{config.file, "/mode", Code::clock_out_of_reach,
                   fmt::format("{} wants a {} pixel clock", config.mode.name, wanted.text()),
                   modes_that_fit(request)};
  error.message +=
      nearest ? fmt::format(", but the nearest that {} achieves is {} ({})", request.board.name,
                            nearest->pixel().text(), error_text(nearest->pixel(), wanted))
              : fmt::format(", which no PLL setting of {} gives", request.board.name);
  error.note = fmt::format(
      "the limit is 1%; the PLL takes {} to {} MHz, is rated to give {} to {} MHz, and would have "
      "to "
      "give {}",
      decimal(limits.detector.low, 3), decimal(limits.input.high, 3), decimal(limits.output.low, 3),
      decimal(limits.output.high, 3), wanted.scaled(limits.multiple).text());
  if (usable(solve({request.board, request.follows_host, true}, wanted), wanted)) {
    error.code = Code::needs_overclock;
    error.help = "set \"overclock\": true to go beyond that rating; without it, " + error.help;
  }
  return error;
}

// One PLL in place of two, if that makes room and its clock is usable.
void leave_plls(const config::Config& config, Request request, int count, Clocking& clocking,
                Diagnostics& diagnostics) {
  const Frequency wanted = config.mode.pixel_clock;
  request.plls_to_leave = count;
  const auto single = solve(request, wanted);
  if (!usable(single, wanted) || single->plls.size() == clocking.plls.size()) return;
  diagnostics.warn(
      {config.file, "/source", Code::one_pll,
       fmt::format("your design needs {} PLL{}, so the pixel clock comes from one and not two: {} "
                   "({}) in place of {} ({})",
                   count, count == 1 ? "" : "s", single->pixel().text(),
                   error_text(single->pixel(), wanted), clocking.pixel().text(),
                   error_text(clocking.pixel(), wanted)),
       "if the monitor refuses it, choose a board with more PLLs"});
  clocking = *single;
}

std::optional<Clocking> plan_wide_band(const config::Config& config, Diagnostics& diagnostics) {
  const Frequency wanted = config.mode.pixel_clock;
  auto [obstacle, clocking] = family::family_of(*config.board).wide_band(wanted);
  if (obstacle.empty() && (wanted < clocking.band->low || wanted > clocking.band->high)) {
    obstacle = fmt::format("it is {} to {}, and {} has a {} pixel clock", clocking.band->low.text(),
                           clocking.band->high.text(), config.mode.name, wanted.text());
  }
  if (obstacle.empty()) return clocking;
  diagnostics.error(
      {config.file, "/clock_band", Code::no_wide_band,
       fmt::format(R"("wide" is not possible on {}: {})", config.board->name, obstacle),
       "remove this key, and build one bitstream for each octave of pixel clocks"});
  return std::nullopt;
}

}  // namespace

std::string error_text(Frequency achieved, Frequency wanted) {
  if (achieved == wanted) return "exact";
  return fmt::format("{:+.3f}%", family::relative_error(achieved, wanted) * 100);
}

std::optional<Clocking> plan_clocking(const config::Config& config, bool may_gear,
                                      Diagnostics& diagnostics, int plls_to_leave) {
  if (config.wide_band) return plan_wide_band(config, diagnostics);
  const Request request{*config.board, config.follows_clock(), config.overclock};
  const Frequency wanted = config.mode.pixel_clock;
  auto clocking = solve(request, wanted);
  if (!usable(clocking, wanted)) {
    diagnostics.error(refusal(config, request, clocking));
    return std::nullopt;
  }
  if (plls_to_leave > 0) leave_plls(config, request, plls_to_leave, *clocking, diagnostics);
  if (!may_gear) clocking->bits_per_shift = 2;
  if (std::abs(family::relative_error(clocking->pixel(), wanted)) > family::clock_tolerance) {
    diagnostics.warn(
        {config.file, "/mode", Code::clock_inexact,
         fmt::format("{} wants a {} pixel clock and gets {} ({})", config.mode.name, wanted.text(),
                     clocking->pixel().text(), error_text(clocking->pixel(), wanted)),
         "if the monitor refuses it, choose another from `tfpgen list modes --board`",
         "monitors need only follow within 0.5%; most follow further"});
  }
  return clocking;
}

void warn_of_rates(const config::Config& config, bool feeds_monitor, Diagnostics& diagnostics) {
  const config::Mode& mode = config.mode;
  const double mhz = mode.pixel_clock.in_mhz();
  if (mhz < slowest_dvi_mhz || mhz > fastest_dvi_mhz) {
    diagnostics.warn(
        {config.file, "/mode", Code::clock_outside_dvi,
         fmt::format("{} has a {} pixel clock, and DVI is {} to {} MHz", mode.name,
                     mode.pixel_clock.text(), slowest_dvi_mhz, fastest_dvi_mhz),
         mhz < slowest_dvi_mhz
             ? "the other end may not lock: widen the blanking and raise the clock, or send each "
               "pixel twice"
             : "the other end may not lock: choose reduced blanking, or a smaller or slower mode"});
  }
  const long hertz = std::lround(mode.refresh_hz());
  if (!feeds_monitor || mode.vertical.active < fewest_real_lines) return;
  if (hertz >= slowest_usual_hz && hertz <= fastest_usual_hz) return;
  diagnostics.warn({config.file, "/mode", Code::unusual_refresh,
                    fmt::format("{} refreshes at {} Hz, and monitors often refuse rates outside {} "
                                "to {} Hz",
                                mode.name, hertz, slowest_usual_hz, fastest_usual_hz),
                    "if yours does, choose a 60 Hz mode from `tfpgen list modes`"});
}

std::vector<std::string> exceeded(const std::vector<family::Rating>& ratings) {
  std::vector<std::string> texts;
  for (const auto& rating : ratings) {
    const std::string text = fmt::format("{}: {}, rated {} MHz", rating.what, rating.used.text(),
                                         decimal(rating.limit_mhz, 3));
    if (rating.used.in_mhz() > rating.limit_mhz && std::ranges::count(texts, text) == 0) {
      texts.push_back(text);
    }
  }
  return texts;
}

bool board_takes(const config::Board& board, const config::Mode& mode, bool follows_clock) {
  const auto clocking = solve({board, follows_clock}, mode.pixel_clock);
  return clocking &&
         mode.pixel_clock.in_mhz() <= family::family_of(board).fabric_limit_mhz(board) &&
         std::abs(family::relative_error(clocking->pixel(), mode.pixel_clock)) <=
             family::clock_tolerance;
}

Fit fit_of(const config::Board& board, const config::Mode& mode) {
  const auto clocking = solve({board, false, true}, mode.pixel_clock);
  if (!usable(clocking, mode.pixel_clock)) return {};
  const auto beyond = exceeded(family::sending_ratings(board, *clocking));
  if (!exceeded({family::pll_rating(board, *clocking)}).empty())
    return {Reach::needs_overclock, clocking, beyond};
  return {beyond.empty() ? Reach::within_ratings : Reach::beyond_ratings, clocking, beyond};
}

}  // namespace tfpgen::plan
