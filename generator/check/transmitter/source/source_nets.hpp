#pragma once

#include <functional>
#include <utility>

#include "model/link/tmds.hpp"
#include "sim/simulation.hpp"

namespace tfpgen::check::tx {

// What a user's source sends, where the simulation shows its nets.
class SourceNets {
 public:
  explicit SourceNets(const sim::Simulation& simulation)
      : rgb_(simulation.pin("source_rgb")),
        de_(simulation.pin("source_de")),
        hsync_(simulation.pin("source_hsync")),
        vsync_(simulation.pin("source_vsync")) {}

  [[nodiscard]] bool present() const { return rgb_ != nullptr; }

  // Shows each sample.
  void watch(std::function<void(const model::Video&)> watcher) { watcher_ = std::move(watcher); }

  // After each rising edge of the pixel clock.
  model::Video sample() {
    const model::Video video{*rgb_, *de_ != 0, *hsync_ != 0, *vsync_ != 0};
    if (watcher_) watcher_(video);
    return video;
  }

 private:
  const std::uint32_t* rgb_;
  const std::uint32_t* de_;
  const std::uint32_t* hsync_;
  const std::uint32_t* vsync_;
  std::function<void(const model::Video&)> watcher_;
};

}  // namespace tfpgen::check::tx
