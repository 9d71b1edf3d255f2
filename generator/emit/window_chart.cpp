#include "emit/window_chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace tfpgen::emit {
namespace {

// In the picture's own units. The labels are to the left of the plot, and the figures to its right.
constexpr double plot_left = 110;
constexpr double plot_width = 520;
constexpr int row_height = 22;
constexpr int most_ticks = 8;  // on each side of the edge

}  // namespace

nlohmann::json window_in(const nlohmann::json& report) {
  return report.value("host_window", report.value("bus_window", nlohmann::json()));
}

nlohmann::json window_chart(const nlohmann::json& window) {
  using nlohmann::json;
  const json steps = window.value("steps", json::array({window}));
  const double chip_setup = window.at("chip_setup_ns");
  const double chip_hold = window.at("chip_hold_ns");
  double furthest = std::max(chip_setup, chip_hold);
  for (const json& step : steps) {
    for (const char* side : {"setup_ns", "hold_ns"})
      furthest = std::max(furthest, std::abs(step.at(side).get<double>()));
  }
  const auto reach = static_cast<int>(std::ceil(furthest));
  const auto x_of = [&](double ns) { return plot_left + (ns / reach + 1) / 2 * plot_width; };
  const auto bar = [&](double setup, double hold) {
    return json{{"x", x_of(-setup)}, {"width", std::max(x_of(hold) - x_of(-setup), 1.0)}};
  };

  const int bottom = row_height * static_cast<int>(steps.size());
  json chart{{"chip", bar(chip_setup, chip_hold)},
             {"edge_x", x_of(0)},
             {"bottom", bottom},
             {"height", bottom + 2 * row_height}};
  for (const json& step : steps) {
    json row = bar(step.at("setup_ns"), step.at("hold_ns"));
    row.update(step);
    const bool has_steps = window.contains("steps");
    row["y"] = row_height * std::ssize(chart["rows"]);
    row["label"] = has_steps ? fmt::format("DK step {}", step.at("deskew").get<int>()) : "Valid";
    row["is_configured"] = !has_steps || step.at("deskew") == window.at("deskew");
    chart["rows"].push_back(row);
  }
  const int apart = (reach + most_ticks - 1) / most_ticks;
  for (int ns = -reach / apart * apart; ns <= reach; ns += apart) {
    chart["ticks"].push_back({{"x", x_of(ns)}, {"ns", ns}});
  }
  return chart;
}

}  // namespace tfpgen::emit
