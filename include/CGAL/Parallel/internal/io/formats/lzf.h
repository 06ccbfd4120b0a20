// SPDX-License-Identifier: GPL-3.0-or-later
//
// Unpacks Lehmann's LZF, with which PCD files are compressed. Each step begins with a byte whose
// top three bits are 0 for a run of literal bytes, and otherwise give the length of a copy from
// earlier output.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FORMATS_LZF_H
#define CGAL_PARALLEL_INTERNAL_IO_FORMATS_LZF_H

#include <optional>
#include <string>
#include <string_view>

namespace CGAL::Parallel::internal {

/// The longest copy has 264 bytes, and takes three.
inline constexpr std::size_t greatest_lzf_ratio = 88;

/// Nothing, unless it unpacks to just `size` bytes.
inline std::optional<std::string> unpack_lzf(std::string_view packed, std::size_t size) {
  std::string out(size, '\0');
  std::size_t at = 0, filled = 0;
  const auto next = [&]() -> std::size_t { return static_cast<unsigned char>(packed[at++]); };
  while (at < packed.size()) {
    const std::size_t control = next(), low = control & 31;
    std::size_t length = control >> 5;
    if (length == 0) {
      if (low >= packed.size() - at || low >= size - filled)
        return std::nullopt;
      filled += packed.copy(&out[filled], low + 1, at);
      at += low + 1;
      continue;
    }
    if (packed.size() - at < (length == 7 ? 2U : 1U))
      return std::nullopt;
    length += 2 + (length == 7 ? next() : 0);
    const std::size_t distance = (low << 8) + next() + 1;
    if (distance > filled || length > size - filled)
      return std::nullopt;
    for (; length > 0; --length, ++filled) // It may overlap what it writes.
      out[filled] = out[filled - distance];
  }
  return filled == size ? std::optional(std::move(out)) : std::nullopt;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_LZF_H
