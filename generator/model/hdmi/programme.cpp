#include "model/hdmi/programme.hpp"

#include <utility>

namespace tfpgen::model::hdmi {

Programme::Programme(ProgrammeOptions options)
    : options_(std::move(options)),
      others_(options_.info_frames.begin(), options_.info_frames.end()) {}

void Programme::tick(bool vsync) {
  if (!std::exchange(vsync_, vsync) && vsync)
    others_.assign(options_.info_frames.begin(), options_.info_frames.end());
  if (!options_.sound) return;
  const auto [n, cts] = options_.acr;
  if ((phase_ += n) < 128L * cts) return;
  phase_ -= 128L * cts;
  if (++samples_taken_ * 128 % n < 128) ++acrs_due_;
}

int Programme::waiting() const {
  return static_cast<int>((samples_taken_ - samples_sent_ + 3) / 4 + std::ssize(others_)) +
         acrs_due_;
}

Packet Programme::take() {
  std::vector<Sample> samples;
  const std::int64_t first = samples_sent_;
  while (samples_sent_ < samples_taken_ && samples.size() < 4)
    samples.push_back(options_.sound(samples_sent_++));
  if (!samples.empty()) return audio_packet(samples, first, options_.status);
  if (acrs_due_ > 0) {
    --acrs_due_;
    return acr_packet(options_.acr);
  }
  if (others_.empty()) return {};
  const Packet packet = others_.front();
  others_.pop_front();
  return packet;
}

}  // namespace tfpgen::model::hdmi
