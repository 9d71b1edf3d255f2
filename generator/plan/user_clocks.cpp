#include "plan/user_clocks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "plan/clocks.hpp"
#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

constexpr double furthest_clock = 0.02;  // a serial port still works

double distance(Frequency achieved, Frequency wanted) {
  return std::abs(family::relative_error(achieved, wanted));
}

UserClock from_oscillator(const config::Board& board, const std::string& port, Frequency wanted) {
  const auto ratio = std::max(1L, std::lround(board.oscillator.in_hz() / wanted.in_hz()));
  return {port, board.oscillator.scaled(1, ratio), std::nullopt, static_cast<int>(ratio)};
}

// A divider behind the PLL reaches rates below its range, and more of those within it.
std::optional<UserClock> from_pll(const config::Board& board, const std::string& port,
                                  Frequency wanted) {
  constexpr int more_dividers = 16;
  constexpr double fastest_divided_mhz = 100;
  const auto limits = family::family_of(board).pll_limits(board);
  const int least = static_cast<int>(std::ceil(limits.output.low / wanted.in_mhz()));
  std::optional<UserClock> best;
  for (int divider = least; divider <= least + more_dividers; ++divider) {
    if (best && (distance(best->rate, wanted) <= family::clock_tolerance ||
                 wanted.in_mhz() * divider > fastest_divided_mhz)) {
      break;
    }
    const auto pll = family::nearest_pll(limits, board.oscillator, wanted.scaled(divider));
    if (!pll) continue;
    const UserClock clock{port, pll->output().scaled(1, divider), pll, divider};
    if (!best || distance(clock.rate, wanted) < distance(best->rate, wanted)) best = clock;
  }
  return best;
}

bool wants_pll(const Design& design, const std::string& port, Frequency wanted) {
  return port == design.user->picture_clock ||
         distance(from_oscillator(*design.config.board, port, wanted).rate, wanted) >
             family::clock_tolerance;
}

int own_plls(const Design& design) {
  const auto& library = family::family_of(*design.config.board).cell_library();
  int count = 0;
  for (const auto& [type, instances] : design.user->cells) {
    if (library.is_pll({.type = type})) count += instances;
  }
  return count;
}

class ClockPlanner {
 public:
  ClockPlanner(Design& design, Diagnostics& diagnostics)
      : design_(design), board_(design.config.board), diagnostics_(diagnostics) {
    if (!board_) return;
    limits_ = family::family_of(*board_).pll_limits(*board_);
    free_ = limits_.count - static_cast<int>(design.clocking->plls.size()) - own_plls(design);
  }

  void add_picture_clock(const std::string& port) {
    const int multiple = design_.user->clocks_a_pixel;
    UserClock clock{port, design_.pixel_clock().scaled(multiple)};
    if (board_ && free_-- > 0)
      clock.pll = family::nearest_pll(limits_, design_.pixel_clock(), clock.rate);
    if (!board_ || (clock.pll && clock.pll->output() == clock.rate))
      return design_.user_clocks.push_back(clock);
    diagnostics_.error(
        {design_.config.file, "/source/clocks/" + port, Code::clock_out_of_reach,
         fmt::format("{} takes {} clocks a pixel, and {} has no PLL to spare that gives {}",
                     design_.user->top, multiple, board_->name, clock.rate.text()),
         R"(make "top" a module that runs on the pixel clock itself, or choose a board with more PLLs)"});
  }

  void add(const std::string& port, Frequency wanted) {
    if (!board_) return design_.user_clocks.push_back({port, wanted});
    UserClock clock = from_oscillator(*board_, port, wanted);
    const auto better = free_ > 0 && wants_pll(design_, port, wanted)
                            ? from_pll(*board_, port, wanted)
                            : std::nullopt;
    if (better && distance(better->rate, wanted) < distance(clock.rate, wanted)) clock = *better;
    Diagnostic note{
        design_.config.file,
        "/source/clocks/" + port,
        Code::clock_inexact,
        fmt::format("{} wants {}, and the nearest that {} gives it is {} ({})", port, wanted.text(),
                    board_->name, clock.rate.text(), error_text(clock.rate, wanted)),
        fmt::format("if that will do, write {}", decimal(clock.rate.in_mhz(), 6)),
        free_ > 0 ? ""
                  : fmt::format("no PLL is left, so it is the {} oscillator, divided",
                                board_->oscillator.text())};
    if (distance(clock.rate, wanted) > furthest_clock) {
      note.code = Code::clock_out_of_reach;
      note.help += "; or choose another board";
      return diagnostics_.error(note);
    }
    if (distance(clock.rate, wanted) > family::clock_tolerance) diagnostics_.warn(note);
    if (clock.pll) --free_;
    design_.user_clocks.push_back(clock);
  }

 private:
  Design& design_;
  const std::optional<config::Board>& board_;
  Diagnostics& diagnostics_;
  family::PllLimits limits_;
  int free_ = 0;
};

}  // namespace

int plls_for_user(const Design& design) {
  if (!design.user) return 0;
  return own_plls(design) + static_cast<int>(std::ranges::count_if(
                                design.config.user_source.clocks, [&](const auto& one) {
                                  return wants_pll(design, one.first, one.second);
                                }));
}

void plan_user_clocks(Design& design, Diagnostics& diagnostics) {
  if (!design.user) return;
  ClockPlanner planner(design, diagnostics);
  const std::string& first = design.user->picture_clock;
  if (!first.empty()) planner.add_picture_clock(first);
  for (const auto& [port, wanted] : design.config.user_source.clocks) {
    if (port != first) planner.add(port, wanted);
  }
}

int plls_of_user(const Design& design) {
  if (!design.user) return 0;
  return own_plls(design) +
         static_cast<int>(std::ranges::count_if(
             design.user_clocks, [](const UserClock& one) { return one.pll.has_value(); }));
}

std::string source_text(const UserClock& clock, const Design& design) {
  const bool is_pictures = clock.port == design.user->picture_clock;
  if (is_pictures)
    return fmt::format("{}, {} times the pixel clock", clock.rate.text(),
                       design.user->clocks_a_pixel);
  if (!design.config.board) return clock.rate.text();
  return fmt::format("{} ({}), from {}{}", clock.rate.text(),
                     error_text(clock.rate, design.config.user_source.clocks.at(clock.port)),
                     clock.pll ? "a PLL" : "the oscillator",
                     clock.divider == 1 ? "" : fmt::format(" / {}", clock.divider));
}

}  // namespace tfpgen::plan
