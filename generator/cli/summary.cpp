#include "cli/summary.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "cli/terminal.hpp"
#include "emit/window_chart.hpp"
#include "pipeline/last_check.hpp"
#include "support/text.hpp"

namespace tfpgen::cli {
namespace {

using nlohmann::json;

std::string text_at(const json& object, const char* key) { return object.value(key, ""); }

std::string hdmi_text(const json& hdmi) {
  const json& vic = hdmi.at("vic");
  const std::string picture =
      fmt::format("{}, {} range", vic.is_null() ? "no AVI InfoFrame" : "VIC " + vic.dump(),
                  text_at(hdmi, "range"));
  if (!hdmi.contains("audio")) return picture + "; no sound";
  const json& audio = hdmi["audio"];
  std::string sound = audio.at("samples").dump() + " samples";
  if (!audio.at("rate").is_null()) sound += " at " + audio["rate"].dump() + " Hz";
  if (!audio.at("n").is_null())
    sound += fmt::format(", N {}, CTS {}", audio["n"].dump(), audio.at("cts").dump());
  return picture + "; " + sound;
}

void add_check(const json& check, bool is_whole_top, std::vector<Row>& rows) {
  const char* pass = is_whole_top ? "passed: a monitor shows frame.png" : "passed, bit for bit";
  rows.push_back({"Check", check.value("passed", false) ? pass : "FAILED"});
  rows.back().back() += ", at the " + check.value("level", "rtl") + " level";
  if (check.value("routed_delays", false)) rows.back().back() += ", with the host's routed delays";
  for (const auto& run : check.value("runs", json::array())) {
    rows.push_back({"", text_at(run, "module") + ": " + text_at(run, "summary")});
  }
  if (check.contains("measured")) rows.push_back({"Measured", text_at(check, "measured")});
  if (check.contains("hdmi")) rows.push_back({"HDMI", hdmi_text(check["hdmi"])});
}

void add_window(const json& report, std::vector<Row>& rows) {
  const json window = emit::window_in(report);
  if (window.is_null()) return;
  const bool of_host = report.contains("host_window");
  const char* verb = of_host ? "needs" : "gives";
  rows.push_back(
      {of_host ? "Host window" : "Bus window",
       fmt::format(
           "{0}: {1} {2:.2f} ns of setup and {3:.2f} of hold; the chip {6} {4:.1f} and {5:.1f}",
           window.at("met") ? "met" : "NOT MET", verb, window.value("setup_ns", 0.0),
           window.value("hold_ns", 0.0), window.value("chip_setup_ns", 0.0),
           window.value("chip_hold_ns", 0.0), window.contains("margins") ? "needs" : verb)});
  if (window.value("needs_even_duty", false))
    rows.push_back({"", "this holds for a clock that is high for half of its period"});
  if (window.contains("margins")) {
    rows.push_back({"", fmt::format("margins: {:.2f} ns of setup and {:.2f} of hold",
                                    window["margins"].value("setup_ns", 0.0),
                                    window["margins"].value("hold_ns", 0.0))});
  }
  if (!window.contains("clock_to_output")) return;
  const json& delays = window.at("clock_to_output");
  rows.push_back({"", fmt::format("clock to output: {:.2f} to {:.2f} ns, from ODCK",
                                  delays.value("least_ns", 0.0), delays.value("most_ns", 0.0))});
}

void add_build(const json& report, std::vector<Row>& rows) {
  if (report.contains("netlist_compared")) {
    rows.push_back({"Netlist", report["netlist_compared"] ? "shows the same frame as the RTL"
                                                          : "not compared with the RTL"});
  }
  rows.push_back(
      {"Timing", fmt::format("{}, with seed {}", report.at("timing_met") ? "met" : "MISSED",
                             report.value("seed", 0))});
  for (const auto& clock : report.at("clocks")) {
    rows.push_back(
        {"", fmt::format("{}: needs {:.2f} MHz, reaches {:.2f} MHz", text_at(clock, "name"),
                         clock.value("target_mhz", 0.0), clock.value("achieved_mhz", 0.0))});
  }
  if (report.contains("crossing")) {
    rows.push_back({"", fmt::format("{} crossing: {:.2f} ns of a {:.2f} ns window",
                                    text_at(report["crossing"], "name"),
                                    report["crossing"].value("delay_ns", 0.0),
                                    report["crossing"].value("window_ns", 0.0))});
  }
  for (const auto& crossing : report.value("related_crossings", json::array())) {
    rows.push_back({"", printable(fmt::format("{} to {}: {:.2f} ns of a {:.2f} ns window",
                                              text_at(crossing, "from"), text_at(crossing, "to"),
                                              crossing.value("delay_ns", 0.0),
                                              crossing.value("window_ns", 0.0)))});
  }
  for (const auto& name : report.at("ungraded_clocks")) {
    rows.push_back({"", name.get<std::string>() + ": ungraded, with no path in fabric"});
  }
  add_window(report, rows);
  const char* heading = "Ungraded";
  for (const auto& paths : report.value("ungraded_paths", json::array())) {
    rows.push_back({std::exchange(heading, ""), "paths " + paths.get<std::string>()});
  }
  std::vector<std::string> used;
  for (const auto& [name, count] : report.at("resources").items()) {
    if (count.value("used", 0) == 0) continue;
    used.push_back(fmt::format("{} {}/{}", replace_all(name, "_", " "), count.value("used", 0),
                               count.value("available", 0)));
  }
  rows.push_back({"Resources", join(used, ", ")});
}

}  // namespace

void print_summary(const pipeline::Summary& summary) {
  const auto& [design, report, folder, products] = summary;
  std::vector<Row> rows;
  for (const auto& fact : design.facts) rows.push_back({fact.what, printable(fact.value)});
  if (design.config.board) {
    const json& beyond = report.at("beyond_ratings");
    rows.push_back({"Ratings", beyond.empty() ? "none exceeded" : "exceeded"});
    for (const std::string rating : beyond) rows.push_back({"", rating});
  }
  if (report.contains("check")) add_check(report["check"], design.is_whole_top(), rows);
  if (report.contains("timing_met")) add_build(report, rows);
  rows.push_back({"Files", printable((folder / "rtl").string()) + "/"});
  for (const auto& product : products) {
    if (product.starts_with("frame-")) continue;
    rows.push_back({"", printable((folder / product).string())});
  }
  print_table(rows);
}

void print_link_summary(const check::Result& result, const fs::path& folder) {
  std::vector<Row> rows{{"Link", result.mismatch ? "FAILED" : "passed, bit for bit"}};
  for (const auto& run : result.runs) rows.push_back({"", run.module + ": " + run.summary});
  if (result.measured) rows.push_back({"Measured", pipeline::timing_text(*result.measured)});
  rows.push_back({"Files", printable((folder / "tx").string()) + "/"});
  rows.push_back({"", printable((folder / "rx").string()) + "/"});
  for (const auto& file : result.files)
    rows.push_back({"", printable((folder / file.path).string())});
  print_table(rows);
}

}  // namespace tfpgen::cli
