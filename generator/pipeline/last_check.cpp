#include "pipeline/last_check.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>

#include "support/tools.hpp"

namespace tfpgen::pipeline {
namespace {

using nlohmann::json;

json hdmi_report(const check::HdmiSummary& hdmi) {
  json report{{"islands", hdmi.islands},
              {"packets", hdmi.packets},
              {"vic", hdmi.vic ? json(*hdmi.vic) : json()},
              {"range", hdmi.limited_range ? "limited" : "full"},
              {"info_frames", json::array()}};
  for (const auto& [name, meaning, bytes] : hdmi.info_frames)
    report["info_frames"].push_back({{"name", name}, {"meaning", meaning}, {"bytes", bytes}});
  if (const auto& audio = hdmi.audio) {
    const auto if_known = [](int value) { return value != 0 ? json(value) : json(); };
    report["audio"] = {{"rate", if_known(audio->rate)},
                       {"samples", audio->samples},
                       {"n", if_known(audio->n)},
                       {"cts", if_known(audio->cts)}};
  }
  return report;
}

json check_report(const check::Result& result, const check::Options& options) {
  json report{{"passed", !result.mismatch}, {"seed", options.seed}, {"runs", json::array()}};
  report["level"] = check::level_name(options.level);
  report["routed_delays"] = options.routed.has_value();
  if (result.mismatch) report["mismatch"] = *result.mismatch;
  for (const auto& warning : result.warnings) report["warnings"].push_back(to_text(warning));
  if (result.measured) report["measured"] = timing_text(*result.measured);
  if (result.measured || result.hdmi) report["link"] = result.hdmi ? "hdmi" : "dvi";
  if (result.hdmi) report["hdmi"] = hdmi_report(*result.hdmi);
  for (const auto& run : result.runs) {
    report["runs"].push_back({{"module", run.module},
                              {"summary", run.summary},
                              {"symbols_compared", run.symbols_compared}});
  }
  return {{"check", report}, {"tools", {{"verilator", tool_version("verilator")}}}};
}

bool is_from_a_check(const std::string& path) {
  return path.ends_with(".png") || path.ends_with(".vcd") || path == check::audio_file;
}

}  // namespace

json check_record(const check::Result& result, const check::Options& options, bool of_design,
                  const std::string& key) {
  return {{"key", key}, {"of_design", of_design}, {"report", check_report(result, options)}};
}

void put_last_check(flow::OutputFolder& folder, const json& record,
                    const std::vector<File>& to_show) {
  folder.change([&] {
    remove_last_check(folder, to_show);
    folder.put_record("check", record);
  });
}

void remove_last_check(flow::OutputFolder& folder, const std::vector<File>& to_show) {
  std::set<std::string> paths;
  for (const auto& file : to_show) paths.insert(file.path);
  folder.change([&] {
    folder.remove_record("check");
    for (const auto& path : folder.products()) {
      if (is_from_a_check(path) && !paths.contains(path)) folder.remove_product(path);
    }
    for (const auto& file : to_show) folder.put_product(file);
  });
}

void drop_check_of_other_files(flow::OutputFolder& folder) {
  const auto record = folder.record("check");
  if (record && !record->value("of_design", false)) remove_last_check(folder);
}

std::optional<std::string> last_check_key(const flow::OutputFolder& folder) {
  const auto record = folder.record("check");
  if (!record) return std::nullopt;
  return record->value("key", "");
}

void give_check_warnings(const flow::OutputFolder& folder, Listener& listener) {
  const json record = folder.record("check").value_or(json::object());
  for (const std::string text : record.value("/report/check/warnings"_json_pointer, json())) {
    listener.on_warnings(text);
  }
}

std::string timing_text(const config::Mode& mode) {
  const auto axis_text = [](const config::Axis& axis) {
    return fmt::format("{} + {} front + {} sync ({}) + {} back", axis.active, axis.front, axis.sync,
                       axis.sync_positive ? "positive" : "negative", axis.back);
  };
  return fmt::format("{}; H {}; V {}{}", mode.pixel_clock.text(), axis_text(mode.horizontal),
                     axis_text(mode.vertical), mode.interlaced ? ", in two fields" : "");
}

}  // namespace tfpgen::pipeline
