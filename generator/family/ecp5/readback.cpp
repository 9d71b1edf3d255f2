#include "family/ecp5/readback.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <future>
#include <nlohmann/json.hpp>
#include <regex>
#include <set>

#include "family/ecp5/ecp5.hpp"
#include "support/diagnostic.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::family::ecp5 {
namespace {

using nlohmann::json;

constexpr const char* unset = "at its default";
constexpr std::size_t most_differences = 4;

// What ecpunpack writes: for each tile or RAM, the value of each setting that is not at its
// default.
using Settings = std::map<std::string, std::string>;
using Configuration = std::map<std::string, Settings>;

Configuration configuration_in(const std::string& text) {
  Configuration parts;
  std::string part;
  for (const auto& line : split(text, '\n')) {
    const auto fields = words(line);
    if (fields.empty() || fields[0] == ".comment") continue;
    if (fields[0] == ".tile" || fields[0] == ".bram_init") {
      part = (fields[0] == ".tile" ? "tile " : "block RAM ") + fields.back();
    } else if (fields[0].starts_with('.')) {
      parts["the header"][join({fields.begin(), fields.end() - 1}, " ")] = fields.back();
    } else if (!fields[0].ends_with(':')) {
      Settings& rows = parts[part];
      rows.emplace(fmt::format("row {:3}", rows.size()), line);
    } else {
      parts[part][fields.at(1)] += fields.size() > 2 ? fields[2] : "set";
    }
  }
  return parts;
}

std::string difference(const std::string& key, const std::string& found,
                       const std::string& wanted) {
  return fmt::format("{} is {} in the bitstream and {} in the routed design", key, found, wanted);
}

class Readback {
 public:
  Readback(const json& routed, const UnpackRequest& request, const Tool& ecpunpack)
      : routed_(routed),
        cells_(routed.at("modules").front().at("cells")),
        request_(request),
        ecpunpack_(ecpunpack) {}

  void confirm() const {
    confirm_pads();
    auto packing = std::async(std::launch::async, [this] { return packed_again(); });
    const Configuration found = unpacked(request_.bitstream, "unpacked");
    const std::string again = packing.get();
    confirm_plls(found);
    if (read_file(request_.folder / again) == read_file(request_.folder / request_.bitstream))
      return;
    // The packer's options, such as compression, change the file but not what it configures.
    confirm_equal(found, unpacked(again, "repacked"));
  }

 private:
  [[noreturn]] void differ(const std::string& message, const std::string& help) const {
    fail({request_.bitstream, "", Code::mismatch, printable(message), help}, ExitCode::mismatch);
  }

  [[noreturn]] void differ_from_routed(const std::string& message) const {
    differ(message, fmt::format("this bitstream was not packed from {}; build it again",
                                request_.routed_netlist));
  }

  void run_logged(const Tool& tool, const Arguments& arguments, const std::string& stage) const {
    run_stage(stage, {followed_by({require_tool(tool)}, arguments), request_.folder},
              request_.folder / request_.work_folder / ("readback-" + tool.name + ".log"));
  }

  [[nodiscard]] Configuration unpacked(const std::string& bitstream,
                                       const std::string& name) const {
    const std::string text = fmt::format("{}/{}.config", request_.work_folder, name);
    run_logged(ecpunpack_, {bitstream, text}, "unpacking the bitstream");
    return configuration_in(read_file(request_.folder / text));
  }

  // nextpnr's own text of the configuration might be edited or stale, so it writes another from the
  // design that is simulated. It forgets an open input, which it must tie, unless that is an x.
  [[nodiscard]] std::string packed_again() const {
    json loadable = routed_;
    for (json& cell : loadable.at("modules").front().at("cells")) {
      for (json& bits : cell.at("connections")) {
        if (bits.empty()) bits.push_back("x");
      }
    }
    const std::string stem = request_.work_folder + "/repacked";
    write_file(request_.folder / (stem + ".json"), loadable.dump());
    const Toolchain& tools = toolchain();
    run_logged(tools.placer,
               followed_by(tools.device(request_.board),
                           {"--json", stem + ".json", "--no-pack", "--no-place", "--no-route",
                            "--textcfg", stem + ".config"}),
               "reading the routed design");
    run_logged(tools.packer, tools.pack(request_.board, stem + ".config", stem + ".bit"),
               "packing the routed design");
    return stem + ".bit";
  }

  // A simulation sees no drive, pull or standard, so they are held against the design's.
  void confirm_pads() const {
    std::map<std::string, std::set<std::string>> found;
    for (const json& cell : cells_) {
      if (cell.at("type") != "TRELLIS_IO") continue;
      const json& attributes = cell.at("attributes");
      auto& options = found[std::string(trimmed(attributes.value("LOC", "an unnamed pin")))];
      for (const auto& [key, value] : attributes.items()) {
        if (key != upper_case(key) || key == "LOC" || key.find("BEL") != std::string::npos)
          continue;
        options.insert(fmt::format("{}={}", key, trimmed(value.get<std::string>())));
      }
    }
    const std::string help =
        fmt::format("build it again with {} as tfpgen writes it; pins belong in the board file",
                    request_.constraints);
    for (const auto& pin : request_.pins) {
      const auto wanted = words(family().pin_options(pin));
      const auto pad = found.extract(pin.site);
      if (!pad)
        differ(fmt::format("nothing is on pin {}, where {} belongs", pin.site, pin.signal), help);
      if (pad.mapped() == std::set(wanted.begin(), wanted.end())) continue;
      differ(fmt::format("{} on pin {} has {}, where the design has {}", pin.signal, pin.site,
                         join({pad.mapped().begin(), pad.mapped().end()}, " "), join(wanted, " ")),
             help);
    }
    if (!found.empty())
      differ("it uses " + found.begin()->first + ", which the design does not", help);
  }

  // Read here, and not through nextpnr: these bits decide every rate that the simulation shows.
  void confirm_plls(const Configuration& found) const {
    for (const auto& [name, cell] : cells_.items()) {
      if (cell.at("type") != "EHXPLLL") continue;
      Settings bits = settings_around(cell.at("attributes").at("NEXTPNR_BEL"), found);
      for (const auto& [key, value] : cell.at("parameters").items()) {
        if (!key.ends_with("_DIV")) continue;
        const long wanted = std::strtol(value.get<std::string>().c_str(), nullptr, 2);
        const long read = std::strtol(bits[key].c_str(), nullptr, 2) + 1;
        if (read == wanted) continue;
        differ_from_routed(
            fmt::format("in the PLL {}, {}", name,
                        difference(key, std::to_string(read), std::to_string(wanted))));
      }
    }
  }

  // A PLL's bits are in two tiles next to its site, "X2/Y49/EHXPLL_LL".
  static Settings settings_around(const std::string& site, const Configuration& found) {
    static const std::regex site_form(R"(X(\d+)/Y(\d+))");
    static const std::regex tile_form(R"(MIB_R(\d+)C(\d+):)");
    Settings settings;
    std::smatch at;
    std::smatch tile;
    if (!std::regex_search(site, at, site_form)) return settings;
    const auto near = [&](int in_tile, int in_site) {
      return std::abs(std::stoi(tile[in_tile]) - std::stoi(at[in_site])) <= 3;
    };
    for (const auto& [name, values] : found) {
      if (std::regex_search(name, tile, tile_form) && near(1, 2) && near(2, 1))
        settings.insert(values.begin(), values.end());
    }
    return settings;
  }

  // One changed bit can change how its neighbours read, so several differences of a tile are named.
  void confirm_equal(Configuration found, Configuration wanted) const {
    for (const auto& [part, settings] : wanted) {
      for (const auto& [key, value] : settings) found[part].try_emplace(key, unset);
    }
    for (const auto& [part, settings] : found) {
      std::vector<std::string> differences;
      for (const auto& [key, value] : settings) {
        const std::string& should = wanted[part].try_emplace(key, unset).first->second;
        if (value != should && differences.size() < most_differences)
          differences.push_back(difference(key, value, should));
      }
      if (!differences.empty())
        differ_from_routed(fmt::format("in {}, {}", part, join(differences, "; ")));
    }
  }

  const json& routed_;
  const json& cells_;
  const UnpackRequest& request_;
  const Tool& ecpunpack_;
};

}  // namespace

void require_bitstream_of(const json& routed, const UnpackRequest& request, const Tool& ecpunpack) {
  Readback(routed, request, ecpunpack).confirm();
}

}  // namespace tfpgen::family::ecp5
