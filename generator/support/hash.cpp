#include "support/hash.hpp"

#include <fmt/core.h>
#include <xxhash.h>

namespace tfpgen {

std::string hash_of(std::string_view bytes) {
  const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

std::string hash_of_all(const std::vector<std::string>& items) {
  std::string hashes;
  for (const auto& item : items) hashes += hash_of(item);
  return hash_of(hashes);
}

}  // namespace tfpgen
