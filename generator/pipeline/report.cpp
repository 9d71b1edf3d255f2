#include "pipeline/report.hpp"

#include <nlohmann/json.hpp>

#include "check/check.hpp"
#include "emit/report_page.hpp"
#include "emit/window_chart.hpp"
#include "pipeline/failures.hpp"
#include "pipeline/last_build.hpp"

namespace tfpgen::pipeline {
namespace {

using nlohmann::json;

json clocking_of(const family::Clocking& clocking) {
  json values{{"plls", json::array()},
              {"bit_rate_mbps", clocking.pixel().scaled(10).in_mhz()},
              {"gearing", clocking.bits_per_shift}};
  for (const auto& pll : clocking.plls) {
    values["plls"].push_back({{"input_mhz", pll.input.in_mhz()},
                              {"input_divider", pll.input_divider},
                              {"multiplier", pll.multiplier},
                              {"output_divider", pll.output_divider},
                              {"vco_mhz", pll.vco().in_mhz()},
                              {"output_mhz", pll.output().in_mhz()}});
  }
  if (clocking.band) {
    values["pixel_clock_band"] = {{"low_mhz", clocking.band->low.in_mhz()},
                                  {"high_mhz", clocking.band->high.in_mhz()},
                                  {"wide", clocking.is_wide()}};
  }
  return values;
}

}  // namespace

json report_of(const plan::Design& design, const flow::OutputFolder& folder, bool holds_design) {
  const auto& config = design.config;
  json report{{"tfpgen", TFPGEN_VERSION},
              {"name", config.name},
              {"part", config.part.name},
              {"board", config.board ? json(config.board->name) : json()},
              {"mode", config.mode.name},
              {"pixel_clock",
               {{"wanted_mhz", config.mode.pixel_clock.in_mhz()},
                {"achieved_mhz", design.pixel_clock().in_mhz()},
                {"refresh_hz", design.refresh_hz()}}},
              {"beyond_ratings", design.beyond_ratings}};
  if (config.board) report["board_title"] = config.board->title;
  if (const auto& monitor = config.monitor) {
    report["monitor"] = {
        {"name", monitor->name},
        {"hdmi", monitor->is_hdmi},
        {"preferred", monitor->preferred ? json(config::modeline_of(*monitor->preferred)) : json()},
        {"lists_mode", design.mode_name() ? json(monitor->lists(config.mode)) : json()}};
  }
  if (design.is_whole_top()) {
    // The check fills in what it measures.
    report["whole_top"] = design.user->top;
    if (!config.user_source.drives_chip()) report["part"] = nullptr;
    if (!design.mode_name()) report["mode"] = report["pixel_clock"]["wanted_mhz"] = nullptr;
    report["pixel_clock"]["achieved_mhz"] = report["pixel_clock"]["refresh_hz"] = nullptr;
  }
  if (design.clocking) report.update(clocking_of(*design.clocking));
  const auto add = [&](const json& part) {
    if (part.is_object()) report.update(part, true);
  };
  add(folder.record("check").value_or(json::object()).value("report", json()));
  if (!holds_design) return report;
  if (config.board) add(build_report(design, folder));
  if (const json window = emit::window_in(report); window.contains("shortfall"))
    report["beyond_ratings"].push_back(window["shortfall"]);
  for (const auto& warning : failure_warnings(design, folder))
    report["warnings"].push_back(warning);
  return report;
}

std::vector<File> report_files(const plan::Design& design, const flow::OutputFolder& folder,
                               bool holds_design) {
  json report = report_of(design, folder, holds_design);
  if (holds_design) overrule_pass(design, folder, report);
  const auto of_check = [&](const char* name) {
    return report.contains("check") && folder.has_product(name) ? read_file(folder.path() / name)
                                                                : "";
  };
  const char* picture =
      folder.has_product(check::animation_file) ? check::animation_file : "frame.png";
  return {{"report.json", report.dump(2, ' ', false, json::error_handler_t::replace) + "\n"},
          emit::report_page(design, report, of_check(picture), of_check(check::audio_file))};
}

}  // namespace tfpgen::pipeline
