#pragma once

#include <optional>
#include <string>
#include <vector>

#include "check/jobs.hpp"
#include "check/transmitter/script.hpp"

namespace tfpgen::check {

// What a check plays: the files that the options name, and the test card.
struct Material {
  image::Image card;
  std::optional<image::Image> image;  // at the card's size
  std::optional<tx::Script> script;

  [[nodiscard]] const image::Image& picture() const { return image ? *image : card; }
};

// How one end of a link is checked.
struct Side {
  // Fails as bad input at an option that means nothing for this design.
  void (*validate)(const plan::Design& design, const Options& options);

  // The jobs may keep references to the material.
  std::vector<Job> (*jobs)(const plan::Design& design, const Options& options,
                           const Material& material);
};

// Below the RTL there is nothing but <name>_top.
inline bool top_only(const plan::Design& design, const Options& options) {
  return design.config.board && options.level != Level::rtl;
}

[[noreturn]] inline void refuse_option(const plan::Design& design, const std::string& message,
                                       const std::string& help) {
  fail({design.config.file, "", Code::bad_option, message, help});
}

[[noreturn]] inline void refuse_host_window(const plan::Design& design) {
  refuse_option(design, "this design has no host on its pins",
                "leave out --host-setup and --host-hold");
}

[[noreturn]] inline void refuse_jitter(const plan::Design& design, const std::string& help) {
  refuse_option(design, "jitter goes on a receiver's serial pins, and this design has none", help);
}

}  // namespace tfpgen::check
