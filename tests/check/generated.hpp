#pragma once

#include <string>

#include "check/setup.hpp"
#include "helpers/workspace.hpp"
#include "image/png.hpp"

namespace tfpgen::test {

// A config's entry for a 64x24 mode with negative syncs.
std::string small_mode(double megahertz = 25.2);

// The same picture, with room for one packet on each line.
std::string small_hdmi_mode();

// Smooth shading, hard edges and grain, so that neighbouring pixels and channels differ.
image::Image photograph(int width, int height);

// A generated design in a folder of its own.
class Generated {
 public:
  // `entries` are a config's, without the braces. `files` go beside the config.
  explicit Generated(const std::string& entries, const std::vector<File>& files = {});

  // Replaces what `pattern` matches in rtl/dvi_<role>.v. Throws if it matches nothing.
  void edit(const std::string& role, const std::string& pattern, const std::string& replacement);

  void use_image(const image::Image& picture);
  void use_script(const std::string& text);

  [[nodiscard]] check::Result check() const { return check::run_check(design, options); }

  // The mismatch, or "passed".
  [[nodiscard]] std::string verdict() const { return check().mismatch.value_or("passed"); }

  // For driving a Bench directly.
  [[nodiscard]] check::Setup setup(check::Role role, bool trace = false) const;

  [[nodiscard]] image::Image frame(const check::Result& result,
                                   const std::string& name = "frame.png") const;

  Workspace folder;
  plan::Design design;
  check::Options options;
};

}  // namespace tfpgen::test
