#include "model/hdmi/sample_compare.hpp"

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "model/wording.hpp"

namespace tfpgen::model::hdmi {
namespace {

constexpr std::int32_t full_scale = 0x800000;

std::int32_t flip_top_bit(std::int32_t value) { return signed_24(value ^ full_scale); }

std::string sample_text(const Sample& sample) {
  return "left " + hex(sample.left & 0xFFFFFF, 6) + ", right " + hex(sample.right & 0xFFFFFF, 6);
}

template <typename Change>
std::vector<Sample> each_side(std::span<const Sample> samples, const Change& change) {
  std::vector<Sample> changed;
  for (const Sample& sample : samples)
    changed.push_back({change(sample.left), change(sample.right)});
  return changed;
}

bool ends_with_run(std::span<const Sample> sent, std::span<const Sample> heard, int most_pending) {
  for (int pending = 0; pending <= most_pending; ++pending) {
    const auto start = std::ssize(sent) - std::ssize(heard) - pending;
    if (start >= 0 && std::ranges::equal(sent.subspan(start, heard.size()), heard)) return true;
  }
  return false;
}

std::string known_cause(std::span<const Sample> heard, std::span<const Sample> sent,
                        int most_pending) {
  const auto explains = [&](const std::vector<Sample>& changed) {
    return ends_with_run(changed, heard, most_pending);
  };
  std::vector<Sample> swapped;
  for (const Sample& sample : sent) swapped.push_back({sample.right, sample.left});
  if (explains(swapped)) return "left and right are swapped";
  if (explains(each_side(sent, flip_top_bit)))
    return "the samples are offset binary, and must be two's complement";
  if (explains(each_side(sent, [](std::int32_t value) { return value >> 8 & 0xFFFF; })) ||
      explains(each_side(sent, [](std::int32_t value) { return value >> 8; })))
    return "the samples' top 16 bits are in the low bytes";
  return "";
}

std::int64_t roughness(std::span<const Sample> samples) {
  std::int64_t sum = 0;
  for (std::size_t index = 1; index < samples.size(); ++index) {
    sum += std::abs(samples[index].left - samples[index - 1].left) +
           std::abs(samples[index].right - samples[index - 1].right);
  }
  return sum;
}

// Wrapping shows as steps that are far larger than all others.
std::int64_t largest_step(std::span<const Sample> samples) {
  std::int64_t largest = 0;
  for (std::size_t index = 1; index < samples.size(); ++index)
    largest = std::max(largest, roughness(samples.subspan(index - 1, 2)));
  return largest;
}

}  // namespace

std::string sample_difference(std::span<const Sample> heard, std::span<const Sample> sent,
                              int most_pending) {
  if (ends_with_run(sent, heard, most_pending)) return "";
  if (std::string cause = known_cause(heard, sent, most_pending); !cause.empty()) return cause;
  std::size_t start = 0;
  std::size_t good = 0;
  for (std::size_t at = 0; at + good < sent.size(); ++at) {
    const std::size_t equal = std::ranges::mismatch(heard, sent.subspan(at)).in1 - heard.begin();
    if (equal == 0 || equal < good) continue;
    start = at;
    good = equal;
  }
  const std::size_t next = start + good;
  if (good == heard.size())
    return "the last " + std::to_string(sent.size() - next) + " samples do not arrive";
  const std::string text = "sample " + std::to_string(good) + " is " + sample_text(heard[good]);
  if (good == 0 || next == sent.size()) return text + ", which did not go in";
  const bool is_lost = next + 1 < sent.size() && heard[good] == sent[next + 1];
  const bool is_repeated = heard[good] == heard[good - 1];
  return text + " for " + sample_text(sent[next]) +
         (is_lost       ? ": one is lost"
          : is_repeated ? ": one is repeated"
                        : "");
}

std::string odd_coding(std::span<const Sample> samples) {
  std::vector<std::int32_t> levels;
  std::array<std::int64_t, 2> sums{};
  for (const Sample& sample : samples) {
    levels.insert(levels.end(), {sample.left, sample.right});
    sums = {sums[0] + sample.left, sums[1] + sample.right};
  }
  if (levels.empty()) return "";
  std::ranges::sort(levels);
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  if (levels.front() >= 0 && levels.back() > 0xFF && levels.back() <= 0xFFFF) {
    return "the samples use only their two low bytes, and 16 bits belong in the top two";
  }
  // A square wave of full scale wraps too.
  if (levels.size() > 3 &&
      4 * largest_step(each_side(samples, flip_top_bit)) < largest_step(samples) &&
      2 * roughness(each_side(samples, flip_top_bit)) < roughness(samples)) {
    return "the samples jump between the ends of their range, as offset binary does";
  }
  const auto offset = std::max(std::abs(sums[0]), std::abs(sums[1])) / std::ssize(samples);
  if (offset < full_scale / 4) return "";
  return "the samples have a DC offset of " + std::to_string(100 * offset / full_scale) +
         "% of full scale, as unsigned ones do";
}

}  // namespace tfpgen::model::hdmi
