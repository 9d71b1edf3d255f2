#include "check/target.hpp"

#include <algorithm>
#include <set>

#include "plan/user_wrapper.hpp"
#include "sim/cell_models.hpp"
#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::check {
namespace {

constexpr std::size_t largest_source = std::size_t{64} << 20;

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

const std::vector<chip::Port>& ports_of(const plan::Design& design, Role role) {
  if (role == Role::core) return design.core_ports;
  return role == Role::top ? design.top_ports : design.wrapper_ports;
}

sim::PinKind pin_kind_of(const chip::Port& port) {
  if (port.direction == chip::Direction::input) return sim::PinKind::input;
  if (port.floats || port.name.starts_with("tmds_")) return sim::PinKind::pad;
  return port.direction == chip::Direction::inout ? sim::PinKind::open_drain : sim::PinKind::output;
}

// The user's names could be any that the bench looks for.
sim::Pin pin_of(const plan::Design& design, const chip::Port& port, Role role) {
  if (design.is_whole_top())
    return {port.name, port.direction == chip::in ? sim::PinKind::input : sim::PinKind::output,
            port.width};
  const auto theirs =
      std::ranges::find(design.top_names, port.name, [](const auto& one) { return one.second; });
  if (role != Role::top || theirs == design.top_names.end())
    return {port.name, pin_kind_of(port), port.width};
  const auto pinned =
      std::ranges::find(design.user->pinned, theirs->first, &source::PinnedPort::name);
  return {plan::own_net(theirs->first),
          port.direction == chip::in    ? sim::PinKind::input
          : port.direction == chip::out ? sim::PinKind::output
                                        : sim::PinKind::pulled,
          port.width, port.name, pinned == design.user->pinned.end() ? 0 : pinned->idle()};
}

// With no board, the cells that the user's design has tell whose models it needs.
std::string family_of(const plan::Design& design, const Options& options, Role role) {
  if (role == Role::core) return "";
  if (design.config.board) return design.config.board->family;
  if (design.user->cells.empty()) return "";
  for (const family::Family* one : family::families()) {
    const std::string& name = one->catalog_entry().name;
    const auto models = sim::all_models(name, options.log_folder);
    if (std::ranges::any_of(design.user->cells,
                            [&](const auto& cell) { return models.has(cell.first); }))
      return name;
  }
  return "";
}

// With -o . the user's own files, and their test benches, may be in rtl/ too.
bool is_users(const plan::Design& design, const fs::path& file) {
  if (!design.user) return false;
  return !file.filename().string().starts_with(design.module("")) ||
         std::ranges::any_of(design.user->files, [&](const source::UserFile& theirs) {
           std::error_code ignored;
           return fs::equivalent(theirs.original, file, ignored);
         });
}

void add_source_nets(const config::Config& config, sim::Source& source) {
  for (const auto& [name, width] : {std::pair{"clk_pixel", 1},
                                    {"source_rgb", 24},
                                    {"source_de", 1},
                                    {"source_hsync", 1},
                                    {"source_vsync", 1}}) {
    if (std::ranges::count(source.pins, name, &sim::Pin::name) == 0)
      source.pins.push_back({name, sim::PinKind::net, width});
  }
  if (!config.has_audio_ports()) return;
  for (const auto& [name, width] :
       {std::pair{"audio_left", 24}, {"audio_right", 24}, {"audio_tick", 1}})
    source.pins.push_back({name, sim::PinKind::net, width});
}

void add_user_source(const source::UserDesign& user, sim::Source& source) {
  source.include_folders.push_back(source::user_folder);
  for (const auto& file : user.files) {
    if (file.use == source::UserFile::Use::data) continue;
    const std::string& path = file.copy.path;
    std::string text = read_file(source.origin / path, largest_source);
    // Verilator would go by the extension. Every line keeps its number.
    if (file.use == source::UserFile::Use::system_verilog && path.ends_with(".v")) {
      text.insert(0, "`begin_keywords \"1800-2017\" ");
    }
    (file.is_compiled() ? source.verilog : source.included).push_back({path, std::move(text)});
  }
}

}  // namespace

const char* role_name(Role role) {
  if (role == Role::core) return "core";
  if (role == Role::top) return "top";
  return role == Role::tx ? "tx" : "rx";
}

std::string module_name(const plan::Design& design, Role role) {
  return design.is_whole_top() ? design.user->top : design.module(role_name(role));
}

sim::Source source_of(const plan::Design& design, const Options& options, Role role) {
  sim::Source source;
  source.top = design.module(role_name(role));
  source.origin = options.design_folder;
  source.family = family_of(design, options, role);
  for (const auto& port : ports_of(design, role)) source.pins.push_back(pin_of(design, port, role));
  if (design.user) {
    for (const auto& file : design.user->files) source.originals[file.copy.path] = file.original;
  }
  if (options.gates) {
    source.verilog = {*options.gates};
    return source;
  }
  const fs::path rtl = options.design_folder / "rtl";
  for (const auto& file : files_in(rtl, {".v"})) {
    if (is_users(design, file)) continue;
    source.verilog.push_back({"rtl/" + file.filename().string(), read_file(file, largest_source)});
  }
  if (source.verilog.empty()) {
    fail({printable(rtl.string()), "", Code::no_verilog, "there is no Verilog here to check",
          "name a folder that `tfpgen generate` wrote"});
  }
  if (role != Role::top || !design.user) return source;
  if (!design.is_whole_top()) add_source_nets(design.config, source);
  add_user_source(*design.user, source);
  return source;
}

unsigned crossed_lanes(const std::array<config::Lane, 4>& lanes) {
  unsigned crossed = 0;
  for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
    if (lanes[lane].invert) crossed |= 1U << lane;
  }
  return crossed;
}

void rest_buttons(const sim::Simulation& simulation, const plan::Design& design) {
  if (std::uint32_t* reset = simulation.pin("reset_button")) {
    *reset = design.config.board->reset->active_low ? 1 : 0;
  }
  hold_buttons(simulation, design, 0);
}

void hold_buttons(const sim::Simulation& simulation, const plan::Design& design,
                  std::uint32_t pressed) {
  for (std::size_t index = 0; index < design.buttons.size(); ++index) {
    if (design.buttons[index].active_low) pressed ^= 1U << index;
  }
  if (std::uint32_t* buttons = simulation.pin("buttons")) *buttons = pressed;
}

sim::Simulation::Aliases pin_aliases(const plan::Design& design) {
  sim::Simulation::Aliases aliases;
  for (const chip::Signal& signal : design.signals) {
    if (signal.key() == signal.port.name) continue;
    aliases[signal.key()] = signal.port.name;
    aliases[signal.key() + "_level"] = signal.port.name + "_level";
  }
  return aliases;
}

std::vector<fs::path> data_places(const plan::Design& design, const Options& options) {
  if (!design.user) return {options.design_folder};
  std::vector<fs::path> places{options.design_folder / source::user_folder};
  for (const auto& file : design.user->files) {
    places.push_back(options.design_folder / file.copy.path);
  }
  return places;
}

}  // namespace tfpgen::check
