// SPDX-License-Identifier: GPL-3.0-or-later
//
// Numbers as binary files store them, in either byte order, whatever this machine's is.

#ifndef CGAL_PARALLEL_INTERNAL_IO_SCALARS_H
#define CGAL_PARALLEL_INTERNAL_IO_SCALARS_H

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <string>
#include <type_traits>

namespace CGAL::Parallel::internal {

struct Scalar_type {
  /// As NumPy and PCD name them.
  enum Kind : char { signed_integer = 'i', unsigned_integer = 'u', floating_point = 'f' };

  Kind kind;
  std::size_t bytes;
  bool is_big_endian = false;

  bool is_known() const {
    return (kind == signed_integer || kind == unsigned_integer || kind == floating_point) &&
           (bytes == 8 || bytes == 4 || bytes == 2 || (bytes == 1 && kind != floating_point));
  }
};

inline std::uint64_t unsigned_from(const char* bytes, std::size_t count, bool is_big_endian) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < count; ++i)
    value = value << 8 | static_cast<unsigned char>(bytes[is_big_endian ? i : count - 1 - i]);
  return value;
}

template <class Number>
Number load_scalar(const char* bytes, bool is_big_endian) {
  const std::uint16_t one = 1;
  char lowest = 0, reversed[sizeof(Number)];
  std::memcpy(&lowest, &one, 1);
  if (is_big_endian == (lowest == 1)) {
    for (std::size_t i = 0; i < sizeof(Number); ++i)
      reversed[i] = bytes[sizeof(Number) - 1 - i];
    bytes = reversed;
  }
  Number value;
  std::memcpy(&value, bytes, sizeof(Number));
  return value;
}

/// Little-endian. Loading swaps the bytes just as storing must.
template <class Number>
void append_scalar(std::string& bytes, Number value) {
  const auto stored =
      load_scalar<std::array<char, sizeof(Number)>>(reinterpret_cast<const char*>(&value), false);
  bytes.append(stored.data(), stored.size());
}

/// IEEE 754's binary16.
struct Half_float {
  std::uint16_t bits;

  explicit operator double() const {
    const int exponent = bits >> 10 & 31, fraction = bits & 1023;
    const double size = exponent == 31  ? (fraction == 0 ? double(INFINITY) : double(NAN))
                        : exponent == 0 ? std::ldexp(fraction, -24)
                                        : std::ldexp(1024 + fraction, exponent - 25);
    return bits >> 15 != 0 ? -size : size;
  }
};

/// Reads `count` numbers that lie `stride` bytes apart into every `width`th place of `out`.
/// \pre `type.is_known()`
inline void decode_scalars(Scalar_type type, const char* bytes, std::size_t stride,
                           std::size_t count, double* out, std::size_t width) {
  const auto as = [&](auto zero) {
    for (std::size_t i = 0; i < count; ++i)
      out[i * width] = double(load_scalar<decltype(zero)>(bytes + i * stride, type.is_big_endian));
  };
  const auto as_integer = [&](auto zero) {
    type.kind == Scalar_type::signed_integer ? as(zero)
                                             : as(std::make_unsigned_t<decltype(zero)>());
  };
  if (type.kind == Scalar_type::floating_point)
    type.bytes == 8 ? as(0.0) : type.bytes == 4 ? as(0.0F) : as(Half_float());
  else if (type.bytes >= 4)
    type.bytes == 8 ? as_integer(std::int64_t()) : as_integer(std::int32_t());
  else
    type.bytes == 2 ? as_integer(std::int16_t()) : as_integer(std::int8_t());
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_SCALARS_H
