#include "sim/simulation.hpp"

#include <fmt/core.h>

#include <random>

#include "sim/source.hpp"
#include "support/text.hpp"

namespace tfpgen::sim {
namespace {

// "TOP.<harness>.dut.u_tx.u_pll.u_model" as the user knows it: "u_tx.u_pll".
std::string instance_name(std::string scope) {
  if (const auto start = scope.find(".dut."); start != std::string::npos) scope.erase(0, start + 5);
  return printable(replace_all(scope, ".u_model", ""));
}

// Synthesis renames and reorders instances, but it keeps their settings.
std::uint64_t seed_of(std::uint64_t seed, const Scope& cell,
                      std::initializer_list<const char*> settings) {
  for (const char* name : settings) {
    const auto found = cell.find(name);
    seed = std::mt19937_64(seed)() + (found == cell.end() ? 0 : *found->second);
  }
  return std::mt19937_64(seed)();
}

}  // namespace

Simulation::Simulation(const fs::path& shared_object, const std::vector<fs::path>& data_places,
                       std::uint64_t seed, Aliases aliases)
    : module_(shared_object, data_places), aliases_(std::move(aliases)) {
  // Equal cells must differ in these, so they are dealt in turn. They decide only what a pad's
  // gearing does after a reset that breaks its rules.
  std::mt19937_64 chances(seed);
  for (const auto& [name, scope] : module_.scopes()) {
    if (name.ends_with(harness_module)) harness_ = &scope;
    if (scope.contains("sim_pll_inputs")) {
      plls_.emplace_back(
          scope,
          seed_of(seed, scope, {"sim_input_divider", "sim_feedback_divider", "sim_divider0"}));
      pll_names_.push_back(instance_name(name));
    }
    if (scope.contains("sim_oscillator")) {
      const Time period = period_of(*scope.at("sim_oscillator_hz"));
      add_clock(scope.at("sim_oscillator"), period,
                1 + static_cast<Time>(seed_of(seed, scope, {"sim_oscillator_hz"}) % period));
    }
    if (scope.contains("sim_delay_input")) {
      delays_.push_back(
          {scope.at("sim_delay_input"), scope.at("sim_delay_ps"), scope.at("sim_delay_output")});
    }
    if (scope.contains("sim_chance"))
      *scope.at("sim_chance") = static_cast<std::uint32_t>(chances());
  }
  set_in_cells("sim_shared_chance", static_cast<std::uint32_t>(std::mt19937_64(~seed)()));
}

void Simulation::set_in_cells(const char* variable, std::uint32_t value) {
  for (const auto& [name, scope] : module_.scopes()) {
    if (scope.contains(variable)) *scope.at(variable) = value;
  }
}

std::string Simulation::reset_race() const {
  for (const auto& [name, scope] : module_.scopes()) {
    if (!scope.contains("sim_reset_races") || *scope.at("sim_reset_races") == 0) continue;
    return fmt::format(
        "the serializer {} leaves reset while its fast clock runs, so on a board the lanes may "
        "start two or eight bits apart",
        instance_name(name));
  }
  return "";
}

std::uint32_t* Simulation::pin(std::string_view name) const {
  if (harness_ == nullptr) return nullptr;
  if (const auto alias = aliases_.find(name); alias != aliases_.end()) name = alias->second;
  const auto found = harness_->find(name);
  return found == harness_->end() ? nullptr : found->second;
}

void Simulation::add_clock(std::uint32_t* pin, Time period, Time first_edge) {
  *pin = 0;
  clocks_.push_back({pin, period, first_edge});
  next_event_ = std::min(next_event_, first_edge);
}

void Simulation::fire() {
  if (next_arrival_ <= now_) {
    next_arrival_ = never;
    std::erase_if(in_flight_, [this](const Edge& edge) {
      if (edge.due > now_) {
        next_arrival_ = std::min(next_arrival_, edge.due);
        return false;
      }
      *edge.output = edge.level;
      return true;
    });
  }
  Time next = next_arrival_;
  for (Clock& clock : clocks_) {
    if (clock.due <= now_) {
      *clock.pin ^= 1;
      clock.due += (clock.period + *clock.pin) / 2;
    }
    next = std::min(next, clock.due);
  }
  for (Pll& pll : plls_) {
    if (pll.next_event() <= now_) pll.fire(now_);
    next = std::min(next, pll.next_event());
  }
  next_event_ = next;
}

void Simulation::launch(Delay& delay) {
  delay.seen = *delay.input;
  // An edge never overtakes the one before it, even if the delay has just been shortened.
  delay.last_due = std::max(delay.last_due, now_ + *delay.picoseconds * picosecond);
  in_flight_.push_back({delay.last_due, delay.output, delay.seen});
  next_arrival_ = std::min(next_arrival_, delay.last_due);
  next_event_ = std::min(next_event_, delay.last_due);
}

void Simulation::run_for(Time duration) {
  const Time end = now_ + duration;
  evaluate();
  while (now_ < end) {
    move_to(std::min(end, next_event_));
    evaluate();
  }
}

std::optional<Time> Simulation::locked_at() const {
  Time latest = 0;
  for (const Pll& pll : plls_) {
    if (!pll.locked()) return std::nullopt;
    latest = std::max(latest, pll.locked_at());
  }
  return latest;
}

std::vector<std::string> Simulation::beyond_ratings() const {
  std::vector<std::string> remarks;
  for (std::size_t index = 0; index < plls_.size(); ++index) {
    const std::string clause = plls_[index].beyond_rating();
    if (!clause.empty())
      remarks.push_back(fmt::format("the PLL {} locks, but {}", pll_names_[index], clause));
  }
  return remarks;
}

std::string Simulation::why_not_locked() const {
  std::vector<std::string> reasons;
  for (std::size_t index = 0; index < plls_.size(); ++index) {
    if (plls_[index].locked()) continue;
    reasons.push_back(fmt::format("the PLL {} does not lock: {}", pll_names_[index],
                                  plls_[index].why_not_locked()));
  }
  return join(reasons, "; ");
}

}  // namespace tfpgen::sim
