#include "image/png.hpp"

#include <fmt/format.h>
#include <spng.h>

#include <array>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>
#include <stdexcept>
#include <string_view>

#include "support/diagnostic.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace tfpgen::image {
namespace {

using Context = std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)>;

constexpr std::string_view png_signature = "\x89PNG\r\n\x1A\n";
constexpr std::string_view last_chunk = "IEND\xAE\x42\x60\x82";  // with its checksum

Context make_context(int flags) {
  Context context(spng_ctx_new(flags), spng_ctx_free);
  if (!context) throw std::bad_alloc();
  return context;
}

void require_decoded(int error, const fs::path& file) {
  if (error == 0) return;
  const bool truncated = error == SPNG_IO_EOF || error == SPNG_EOF;
  fail({.file = printable(file.string()),
        .code = truncated ? Code::truncated_png : Code::damaged_png,
        .message = truncated ? "the PNG file ends too early"
                             : fmt::format("the PNG file is damaged: {}", spng_strerror(error)),
        .help = "copy or export the picture again"});
}

void require_signature(std::string_view bytes, const fs::path& file) {
  if (bytes.starts_with(png_signature)) return;
  fail({.file = printable(file.string()),
        .code = Code::not_png,
        .message = bytes.empty() ? "the file is empty" : "this is not a PNG file",
        .help = "export the picture as PNG; renaming a file does not convert it"});
}

void require_size(const spng_ihdr& header, const fs::path& file) {
  if (header.width <= max_side && header.height <= max_side &&
      header.width * header.height <= max_pixels)
    return;
  fail({.file = printable(file.string()),
        .code = Code::image_too_large,
        .message =
            fmt::format("the picture is {}x{}; the limit is {} pixels a side and {} million in all",
                        header.width, header.height, max_side, max_pixels / 1'000'000),
        .help = "scale it down to the mode's size"});
}

// `stored` holds the bytes R, G, B, A in memory order.
std::uint32_t over_black(std::uint32_t stored) {
  std::array<std::uint8_t, 4> rgba{};
  std::memcpy(rgba.data(), &stored, rgba.size());
  const auto shade = [&rgba](int channel) { return (rgba[channel] * rgba[3] + 127U) / 255; };
  return shade(0) << 16 | shade(1) << 8 | shade(2);
}

void require_encoded(int error) {
  if (error != 0)
    throw std::runtime_error(fmt::format("cannot encode a PNG: {}", spng_strerror(error)));
}

}  // namespace

Image read_png(const fs::path& file) {
  const std::string bytes = read_file(file, max_png_bytes);
  require_signature(bytes, file);
  const Context context = make_context(0);
  // Also bounds what compressed text and profiles may unpack to.
  require_decoded(spng_set_chunk_limits(context.get(), max_png_bytes, max_png_bytes), file);
  require_decoded(spng_set_png_buffer(context.get(), bytes.data(), bytes.size()), file);
  spng_ihdr header{};
  require_decoded(spng_get_ihdr(context.get(), &header), file);
  require_size(header, file);
  if (bytes.rfind(last_chunk) == std::string::npos) require_decoded(SPNG_IO_EOF, file);

  Image image{static_cast<int>(header.width), static_cast<int>(header.height)};
  image.pixels.resize(std::size_t{header.width} * header.height);
  require_decoded(spng_decode_image(context.get(), image.pixels.data(),
                                    image.pixels.size() * sizeof(std::uint32_t), SPNG_FMT_RGBA8,
                                    SPNG_DECODE_TRNS),
                  file);
  for (std::uint32_t& pixel : image.pixels) pixel = over_black(pixel);
  return image;
}

std::string encode_png(const Image& image) {
  std::vector<std::uint8_t> rgb(image.pixels.size() * 3);
  for (auto* byte = rgb.data(); const std::uint32_t pixel : image.pixels) {
    for (const int shift : {16, 8, 0}) *byte++ = pixel >> shift & 0xFF;
  }
  spng_ihdr header = {.width = static_cast<std::uint32_t>(image.width),
                      .height = static_cast<std::uint32_t>(image.height),
                      .bit_depth = 8,
                      .color_type = SPNG_COLOR_TYPE_TRUECOLOR};
  const Context context = make_context(SPNG_CTX_ENCODER);
  require_encoded(spng_set_option(context.get(), SPNG_ENCODE_TO_BUFFER, 1));
  // The defaults would take a quarter as long as it takes to simulate the frame.
  require_encoded(spng_set_option(context.get(), SPNG_FILTER_CHOICE, SPNG_DISABLE_FILTERING));
  require_encoded(spng_set_option(context.get(), SPNG_IMG_COMPRESSION_LEVEL, 3));
  require_encoded(spng_set_ihdr(context.get(), &header));
  require_encoded(
      spng_encode_image(context.get(), rgb.data(), rgb.size(), SPNG_FMT_PNG, SPNG_ENCODE_FINALIZE));
  std::size_t size = 0;
  int error = 0;
  const std::unique_ptr<void, decltype(&std::free)> buffer(
      spng_get_png_buffer(context.get(), &size, &error), std::free);
  require_encoded(error);
  return {static_cast<const char*>(buffer.get()), size};
}

}  // namespace tfpgen::image
