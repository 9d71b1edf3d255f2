#include "image/png.hpp"

#include <gmock/gmock.h>
#include <spng.h>

#include <cstdlib>

#include "helpers/workspace.hpp"
#include "support/failure.hpp"

namespace tfpgen::image {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Pixels = std::vector<std::uint32_t>;

struct Source {
  spng_color_type type;
  std::uint8_t depth;
  std::vector<std::uint8_t> rows;  // as the format stores them
  std::uint32_t width = 2;
  std::uint32_t height = 1;
  std::uint8_t interlace = 0;
};

// The palette is orange, then half-transparent white.
std::string png_of(const Source& source) {
  spng_ctx* context = spng_ctx_new(SPNG_CTX_ENCODER);
  spng_set_option(context, SPNG_ENCODE_TO_BUFFER, 1);
  spng_ihdr header = {
      source.width,    source.height, source.depth, static_cast<std::uint8_t>(source.type), 0, 0,
      source.interlace};
  spng_set_ihdr(context, &header);
  if (source.type == SPNG_COLOR_TYPE_INDEXED) {
    spng_plte palette = {2, {{0xFF, 0x80, 0x00, 0}, {0xFF, 0xFF, 0xFF, 0}}};
    spng_trns alphas = {.n_type3_entries = 2, .type3_alpha = {0xFF, 0x80}};
    spng_set_plte(context, &palette);
    spng_set_trns(context, &alphas);
  }
  EXPECT_EQ(spng_encode_image(context, source.rows.data(), source.rows.size(), SPNG_FMT_RAW,
                              SPNG_ENCODE_FINALIZE),
            0);
  std::size_t size = 0;
  int error = 0;
  void* buffer = spng_get_png_buffer(context, &size, &error);
  std::string bytes(static_cast<const char*>(buffer), size);
  std::free(buffer);
  spng_ctx_free(context);
  return bytes;
}

Image decoded(const std::string& bytes) {
  return read_png(test::Workspace().write("in.png", bytes));
}

std::string refusal(const fs::path& file) {
  try {
    read_png(file);
  } catch (const Failure& failure) {
    EXPECT_EQ(failure.code(), ExitCode::bad_input);
    EXPECT_THAT(failure.what(), HasSubstr("in.png"));
    return failure.what();
  }
  return "accepted";
}

std::string refusal_of(const std::string& bytes) {
  return refusal(test::Workspace().write("in.png", bytes));
}

TEST(Png, ReadsEveryColourTypeAndDepth) {
  const std::vector<std::pair<Source, Pixels>> cases = {
      {{SPNG_COLOR_TYPE_GRAYSCALE, 1, {0x80}}, {0xFFFFFF, 0}},
      {{SPNG_COLOR_TYPE_GRAYSCALE, 2, {0x60}}, {0x555555, 0xAAAAAA}},
      {{SPNG_COLOR_TYPE_GRAYSCALE, 4, {0x1F}}, {0x111111, 0xFFFFFF}},
      {{SPNG_COLOR_TYPE_GRAYSCALE, 8, {0x12, 0x34}}, {0x121212, 0x343434}},
      {{SPNG_COLOR_TYPE_GRAYSCALE, 16, {0x12, 0x20, 0xFF, 0xFF}}, {0x121212, 0xFFFFFF}},
      {{SPNG_COLOR_TYPE_GRAYSCALE_ALPHA, 8, {0xFF, 0x40, 0x77, 0}}, {0x404040, 0}},
      {{SPNG_COLOR_TYPE_GRAYSCALE_ALPHA, 16, {0xFF, 0xFF, 0x40, 0x40, 9, 9, 0xFF, 0xFF}},
       {0x404040, 0x090909}},
      {{SPNG_COLOR_TYPE_INDEXED, 1, {0x40}}, {0xFF8000, 0x808080}},
      {{SPNG_COLOR_TYPE_INDEXED, 8, {1, 0}}, {0x808080, 0xFF8000}},
      {{SPNG_COLOR_TYPE_TRUECOLOR, 8, {1, 2, 3, 4, 5, 6}}, {0x010203, 0x040506}},
      {{SPNG_COLOR_TYPE_TRUECOLOR, 16, {1, 9, 2, 9, 3, 9}, 1}, {0x010203}},
      {{SPNG_COLOR_TYPE_TRUECOLOR_ALPHA, 8, {1, 2, 3, 0xFF, 0xFF, 0x80, 0, 0x80}},
       {0x010203, 0x804000}},
      {{SPNG_COLOR_TYPE_TRUECOLOR_ALPHA, 16, {1, 9, 2, 9, 3, 9, 0xFF, 0xFF}, 1}, {0x010203}},
      {{SPNG_COLOR_TYPE_GRAYSCALE, 8, {1, 2, 3, 4, 5, 6}, 3, 2, 1},
       {0x010101, 0x020202, 0x030303, 0x040404, 0x050505, 0x060606}}};
  for (const auto& [source, pixels] : cases) {
    EXPECT_EQ(decoded(png_of(source)).pixels, pixels)
        << source.type << " at depth " << int{source.depth};
  }
}

TEST(Png, WritesEightBitRgbThatReadsBack) {
  const Image image = {3, 2, {0xFF0000, 0x00FF00, 0x0000FF, 0x123456, 0, 0xFFFFFF}};
  const std::string bytes = encode_png(image);
  EXPECT_EQ(bytes.substr(12, 17), std::string("IHDR\0\0\0\3\0\0\0\2\x08\x02\0\0\0", 17));
  EXPECT_EQ(decoded(bytes), image);
}

TEST(Png, RefusesOtherFilesAndEveryTruncation) {
  EXPECT_THAT(refusal_of(""), HasSubstr("not-png"));
  EXPECT_THAT(refusal_of("\xFF\xD8\xFF\xE0 JFIF picture"), HasSubstr("not-png"));
  EXPECT_NE(refusal(test::Workspace() / "in.png"), "accepted");
  std::string bytes = encode_png({2, 1, {1, 2}});
  for (std::size_t size = 8; size < bytes.size(); ++size) {
    EXPECT_THAT(refusal_of(bytes.substr(0, size)), HasSubstr("truncated-png")) << size;
  }
  bytes[44] ^= 0x55;
  EXPECT_THAT(refusal_of(bytes), HasSubstr("damaged-png"));
}

TEST(Png, RefusesHugePicturesByTheirHeader) {
  const auto blank = [](std::uint32_t width, std::uint32_t height) {
    return png_of({SPNG_COLOR_TYPE_GRAYSCALE, 1,
                   std::vector<std::uint8_t>(std::size_t{width + 7} / 8 * height), width, height});
  };
  EXPECT_EQ(decoded(blank(16384, 1)).width, 16384);
  EXPECT_THAT(refusal_of(blank(16385, 1)), HasSubstr("16385x1"));
  EXPECT_THAT(refusal_of(blank(1, 16385)), HasSubstr("image-too-large"));
  EXPECT_THAT(refusal_of(blank(8000, 8001).substr(0, 64)), HasSubstr("image-too-large"));

  const test::Workspace workspace;
  fs::resize_file(workspace.write("in.png", ""), max_png_bytes + 1);
  EXPECT_THAT(refusal(workspace / "in.png"), HasSubstr("file-too-large"));
}

TEST(Fitted, KeepsCentresOrShrinks) {
  const Image image = {2, 2, {0x000010, 0x000020, 0x400030, 0x000440}};
  EXPECT_EQ(fitted(image, 2, 2), image);
  EXPECT_THAT(fitted({1, 1, {7}}, 3, 3).pixels, ElementsAre(0, 0, 0, 0, 7, 0, 0, 0, 0));
  EXPECT_THAT(fitted(image, 3, 1).pixels, ElementsAre(0, 0x100128, 0));
  EXPECT_THAT(fitted(image, 1, 3).pixels, ElementsAre(0, 0x100128, 0));
  EXPECT_THAT(fitted({1000, 1, Pixels(1000, 9)}, 2, 3).pixels, ElementsAre(0, 0, 9, 9, 0, 0));
}

}  // namespace
}  // namespace tfpgen::image
