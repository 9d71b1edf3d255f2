#include "check/generated.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <regex>

#include "check/random.hpp"
#include "emit/emit.hpp"
#include "plan/catalog.hpp"
#include "sim/compile.hpp"

namespace tfpgen::test {

std::string small_mode(double megahertz) {
  return fmt::format(R"("mode": "Modeline \"small\" {} 64 68 80 92 24 26 28 31 -hsync -vsync")",
                     megahertz);
}

std::string small_hdmi_mode() {
  return R"("mode": "Modeline \"small\" 25.2 64 72 100 134 24 26 28 31 -hsync -vsync")";
}

image::Image photograph(int width, int height) {
  image::Image picture{width, height, {}};
  check::Random grain(7);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const bool in_sun = std::hypot(x - 0.7 * width, y - 0.3 * height) < 0.2 * height;
      std::uint32_t rgb = 0;
      for (int channel = 0; channel < 3; ++channel) {
        const double shade = 120 + 110 * std::sin(0.11 * x * (channel + 1) + 0.23 * y + channel);
        const int level =
            (in_sun ? 250 - 90 * channel : static_cast<int>(shade)) + grain.between(-9, 9);
        rgb = rgb << 8 | static_cast<std::uint32_t>(std::clamp(level, 0, 255));
      }
      picture.pixels.push_back(rgb);
    }
  }
  return picture;
}

Generated::Generated(const std::string& entries, const std::vector<File>& files) {
  folder.write(files);
  Diagnostics diagnostics;
  const auto config =
      config::parse_config(plan::catalog(), "{" + entries + "}", folder / "dvi.json", diagnostics);
  const auto planned = config ? plan::plan_design(*config, diagnostics) : std::nullopt;
  if (!planned) throw std::runtime_error(diagnostics.text());
  design = *planned;
  options.design_folder = folder / "my design";
  options.log_folder = folder / "logs";
  for (const auto& file : emit::emit_all(design)) {
    write_file(options.design_folder / file.path, file.content);
  }
}

void Generated::edit(const std::string& role, const std::string& pattern,
                     const std::string& replacement) {
  const fs::path file = options.design_folder / "rtl" / (design.module(role) + ".v");
  const std::string before = read_file(file);
  const std::string after = std::regex_replace(before, std::regex(pattern), replacement);
  if (after == before) throw std::runtime_error(pattern + " changes nothing in " + file.string());
  write_file(file, after);
}

void Generated::use_image(const image::Image& picture) {
  options.image = folder.write("picture.png", image::encode_png(picture));
}

void Generated::use_script(const std::string& text) {
  options.i2c_script = folder.write("script.sh", text);
}

check::Setup Generated::setup(check::Role role, bool trace) const {
  sim::Source source = check::source_of(design, options, role);
  source.trace = trace;
  return {design, options, role, sim::compile(source, options.log_folder)};
}

image::Image Generated::frame(const check::Result& result, const std::string& name) const {
  const auto file = std::ranges::find(result.files, name, &File::path);
  if (file == result.files.end()) throw std::runtime_error("the check gave no " + name);
  return image::read_png(folder.write(name, file->content));
}

}  // namespace tfpgen::test
