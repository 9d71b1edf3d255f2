#include "image/animation.hpp"

#include <gmock/gmock.h>

#include "image/png.hpp"

namespace tfpgen::image {
namespace {

using namespace std::string_literals;

// Each type, with its data.
std::vector<std::pair<std::string, std::string>> chunks_of(const std::string& png) {
  std::vector<std::pair<std::string, std::string>> chunks;
  for (std::size_t at = 8; at < png.size(); at += chunks.back().second.size() + 12) {
    std::size_t length = 0;
    for (const unsigned char byte : png.substr(at, 4)) length = length << 8 | byte;
    chunks.emplace_back(png.substr(at + 4, 4), png.substr(at + 8, length));
  }
  return chunks;
}

TEST(Animation, HasEachFrameInOrderAtTheRefreshRate) {
  const std::string first = encode_png({2, 1, {0x123456, 0}});
  const std::string second = encode_png({2, 1, {0, 0x654321}});
  const std::string animation = encode_animation({first, second}, 59.94);
  const std::string whole_frame =
      "\0\0\0\2\0\0\0\1\0\0\0\0\0\0\0\0\0\x64\x17\x6A\0\0"s;  // 100 / 5994 s
  using testing::Pair;
  EXPECT_THAT(chunks_of(animation),
              testing::ElementsAre(chunks_of(first)[0], Pair("acTL", "\0\0\0\2\0\0\0\0"s),
                                   Pair("fcTL", "\0\0\0\0"s + whole_frame), chunks_of(first)[1],
                                   Pair("fcTL", "\0\0\0\1"s + whole_frame),
                                   Pair("fdAT", "\0\0\0\2"s + chunks_of(second)[1].second),
                                   Pair("IEND", "")));
  EXPECT_TRUE(animation.ends_with("IEND\xAE\x42\x60\x82"));
}

}  // namespace
}  // namespace tfpgen::image
