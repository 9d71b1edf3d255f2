#include "emit/source_rtl.hpp"

#include "emit/port_text.hpp"
#include "emit/user_rtl.hpp"
#include "emit/verilog.hpp"

namespace tfpgen::emit {
namespace {

File source_module(const plan::Design& design, const std::string& role,
                   const Parameters& defaults = {}) {
  return module_file(module_path(role), design.config.name, defaults);
}

Parameters raster_parameters(const config::Config& config) {
  const auto& mode = config.mode;
  Parameters parameters{{"INTERLACED", flag(mode.interlaced)},
                        {"DOUBLED", flag(config.doubles_pixels())}};
  for (const auto& [prefix, axis] :
       {std::pair{std::string("H_"), mode.horizontal}, {"V_", mode.vertical}}) {
    parameters[prefix + "ACTIVE"] = std::to_string(axis.active);
    parameters[prefix + "FRONT"] = std::to_string(axis.front);
    parameters[prefix + "SYNC"] = std::to_string(axis.sync);
    parameters[prefix + "BACK"] = std::to_string(axis.back);
    parameters[prefix + "POSITIVE"] = axis.sync_positive ? "1" : "0";
  }
  return parameters;
}

// VSYNC, HSYNC and DE outside the pulses and the picture.
std::string idle_control(const config::Mode& mode) {
  return bit_constant({false, !mode.horizontal.sync_positive, !mode.vertical.sync_positive});
}

void add_dvo_host(const plan::Design& design, std::vector<File>& files) {
  const auto& format = design.config.format;
  files.push_back(source_module(design, "dvo_host",
                                {{"FORMAT", std::to_string(format.code)},
                                 {"LIMITED", flag(format.limited)},
                                 {"IDLE", idle_control(design.config.mode)},
                                 {"LINES_625", flag(design.config.mode.lines() == 625)}}));
  if (!format.is_rgb() || format.limited) files.push_back(source_module(design, "colour_encoder"));
  if (format.has_embedded_syncs()) files.push_back(source_module(design, "bt656_coder"));
}

}  // namespace

std::vector<File> source_rtl(const plan::Design& design) {
  const auto& config = design.config;
  const auto& mode = config.mode;
  std::vector<File> files{
      source_module(design, "bus_driver",
                    {{"BUS_WIDTH", std::to_string(config.bus_width)},
                     {"RISING", config.edge == config::Edge::rising ? "1" : "0"}})};
  if (!design.user || config.user_source.latency) {
    files.push_back(source_module(design, "raster", raster_parameters(config)));
    files.push_back(source_module(design, "raster_axis"));
    files.push_back(module_file("templates/chips/common/tfpgen_delay.v", config.name));
  }
  if (design.user) {
    files.push_back(user_source_module(design, idle_control(mode)));
  } else {
    files.push_back(source_module(
        design, "test_card",
        {{"WIDTH", std::to_string(mode.horizontal.active / (config.doubles_pixels() ? 2 : 1))},
         {"DOUBLED", flag(config.doubles_pixels())},
         {"HEIGHT", std::to_string(mode.vertical.active)}}));
    files.push_back(source_module(design, "pattern_source", {{"IDLE", idle_control(mode)}}));
  }
  if (config.part.core == config::Core::dvo) add_dvo_host(design, files);
  return files;
}

}  // namespace tfpgen::emit
