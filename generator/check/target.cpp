#include "check/target.hpp"

#include <algorithm>
#include <set>

#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::check {
namespace {

constexpr std::size_t kLargestSource = std::size_t{64} << 20;

std::vector<fs::path> files_in(const fs::path& folder, const std::set<std::string>& extensions) {
  std::vector<fs::path> files;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(folder, error)) {
    if (extensions.contains(entry.path().extension()) && entry.is_regular_file(error)) {
      files.push_back(entry.path());
    }
  }
  std::ranges::sort(files);
  return files;
}

const std::vector<plan::Port>& ports_of(const plan::Design& design, Role role) {
  if (role == Role::core) return design.core_ports;
  return role == Role::tx ? design.tx_ports : design.top_ports;
}

sim::PinKind kind_of(const plan::Port& port) {
  if (port.name.starts_with("tmds_")) return sim::PinKind::pad;
  if (port.direction == plan::Direction::inout) return sim::PinKind::open_drain;
  return port.direction == plan::Direction::input ? sim::PinKind::input : sim::PinKind::output;
}

fs::path in_config_folder(const config::Config& config, const std::string& path) {
  return fs::absolute(config.folder / path).lexically_normal();
}

std::string outside(const fs::path& path) {
  return std::string(sim::kOutsidePrefix) + path.string();
}

void add_user_source(const config::Config& config, sim::Source& source) {
  for (const auto& [name, width] : {std::pair{"clk_pixel", 1},
                                    {"source_rgb", 24},
                                    {"source_de", 1},
                                    {"source_hsync", 1},
                                    {"source_vsync", 1}}) {
    source.pins.push_back({name, sim::PinKind::net, width});
  }
  std::vector<fs::path> folders;
  for (const auto& name : config.user_source.files) {
    const fs::path file = in_config_folder(config, name);
    source.verilog.push_back({outside(file), read_file(file, kLargestSource)});
    folders.push_back(file.parent_path());
  }
  for (const auto& name : config.user_source.include_dirs) {
    folders.push_back(in_config_folder(config, name));
  }
  for (const auto& folder : folders) {
    if (std::ranges::count(source.include_folders, outside(folder)) != 0) continue;
    source.include_folders.push_back(outside(folder));
    for (const auto& file : files_in(folder, {".v", ".sv", ".vh", ".svh", ".h", ".inc"})) {
      source.included.push_back({outside(file), read_file(file, kLargestSource)});
    }
  }
}

}  // namespace

const char* role_name(Role role) {
  if (role == Role::core) return "core";
  return role == Role::tx ? "tx" : "top";
}

sim::Source source_of(const plan::Design& design, const Options& options, Role role) {
  sim::Source source;
  source.top = design.module(role_name(role));
  source.origin = options.design_folder;
  if (role != Role::core) source.family = design.config.board->family;
  for (const auto& port : ports_of(design, role)) {
    source.pins.push_back({port.name, kind_of(port), port.width});
  }
  const fs::path rtl = options.design_folder / "rtl";
  for (const auto& file : files_in(rtl, {".v"})) {
    source.verilog.push_back({"rtl/" + file.filename().string(), read_file(file, kLargestSource)});
  }
  if (source.verilog.empty()) {
    fail({printable(rtl.string()), "", "no-verilog", "there is no Verilog here to check",
          "name a folder that `tfpgen generate` wrote"});
  }
  if (role == Role::top && design.config.source == config::Source::user) {
    add_user_source(design.config, source);
  }
  return source;
}

std::vector<fs::path> data_folders(const plan::Design& design, const Options& options) {
  const config::Config& config = design.config;
  std::vector<fs::path> folders{options.design_folder, in_config_folder(config, ".")};
  for (const auto* names : {&config.user_source.data, &config.user_source.files}) {
    for (const auto& name : *names) folders.push_back(in_config_folder(config, name).parent_path());
  }
  return folders;
}

}  // namespace tfpgen::check
