#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <functional>
#include <string>

#include "helpers/workspace.hpp"
#include "image/png.hpp"

namespace tfpgen::test {

// Whether the PNG has this size and each pixel is `colour(x, y)`, as 0xRRGGBB.
inline testing::AssertionResult shows(const fs::path& file, int width, int height,
                                      const std::function<std::uint32_t(int, int)>& colour) {
  const image::Image picture = image::read_png(file);
  if (picture.width != width || picture.height != height) {
    return testing::AssertionFailure() << "it is " << picture.width << "x" << picture.height;
  }
  for (int at = 0; at < width * height; ++at) {
    const std::uint32_t wanted = colour(at % width, at / width);
    if (picture.pixels[at] == wanted) continue;
    return testing::AssertionFailure() << "pixel " << at % width << ", " << at / width << " is "
                                       << picture.pixels[at] << ", not " << wanted;
  }
  return testing::AssertionSuccess();
}

inline void copy_example(const std::string& name, const Workspace& folder) {
  fs::copy(source_path("examples/" + name), folder.path(), fs::copy_options::recursive);
  fs::remove_all(folder / "out");
}

}  // namespace tfpgen::test
