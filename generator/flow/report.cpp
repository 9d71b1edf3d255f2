#include "flow/report.hpp"

#include <nlohmann/json.hpp>

#include "emit/report_page.hpp"

namespace tfpgen::flow {
namespace {

using nlohmann::json;

json clocking_of(const family::Clocking& clocking) {
  json values{{"plls", json::array()},
              {"bit_rate_mbps", clocking.serial().in_mhz() * 2},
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
                                  {"high_mhz", clocking.band->high.in_mhz()}};
  }
  return values;
}

}  // namespace

json report_of(const plan::Design& design, const OutputFolder& folder) {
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
  if (design.clocking) report.update(clocking_of(*design.clocking));
  for (const char* step : {"check", "build"}) {
    const auto found = folder.record(step).value_or(json::object()).value("report", json());
    if (found.is_object()) report.update(found, true);
  }
  return report;
}

void write_reports(const plan::Design& design, OutputFolder& folder) {
  const json report = report_of(design, folder);
  folder.put_product(
      {"report.json", report.dump(2, ' ', false, json::error_handler_t::replace) + "\n"});
  const std::string frame =
      folder.has_product("frame.png") ? read_file(folder.path() / "frame.png") : "";
  folder.put_product(emit::report_page(design, report, frame));
}

}  // namespace tfpgen::flow
