// SPDX-License-Identifier: GPL-3.0-or-later
//
// A vector of 16 bytes, which every current processor has. It has `[]`, and arithmetic and
// comparisons lane by lane. A comparison gives integers: -1 where it holds, and 0 elsewhere.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_VECTOR_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_VECTOR_H

#include <CGAL/Parallel/internal/runtime/platform/rounding.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <type_traits>

namespace CGAL::Parallel::internal {

#ifdef CGAL_PARALLEL_INTERNAL_GNU

template <class T>
struct Simd_vector_of {
  using type [[gnu::vector_size(16)]] = T;
};

template <class T>
using Simd_vector = typename Simd_vector_of<T>::type;

/// Lane by lane; `b` if either is NaN.
template <class V>
V lane_min(V a, V b) {
  return a < b ? a : b;
}

template <class V>
V lane_max(V a, V b) {
  return a > b ? a : b;
}

#else

template <class T>
struct Simd_vector : std::array<T, 16 / sizeof(T)> {
  using Mask = Simd_vector<
      std::conditional_t<sizeof(T) == 2, std::int16_t,
                         std::conditional_t<sizeof(T) == 4, std::int32_t, std::int64_t>>>;

  Simd_vector() = default;
  Simd_vector(T all) { this->fill(all); }

  template <class Result = Simd_vector, class Operation>
  static Result zip(const Simd_vector& a, const Simd_vector& b, Operation operation) {
    Result result;
    for (std::size_t i = 0; i < a.size(); ++i)
      result[i] = typename Result::value_type(operation(a[i], b[i]));
    return result;
  }

  friend Simd_vector operator+(Simd_vector a, Simd_vector b) { return zip(a, b, std::plus<>()); }
  friend Simd_vector operator-(Simd_vector a, Simd_vector b) { return zip(a, b, std::minus<>()); }
  friend Simd_vector operator*(Simd_vector a, Simd_vector b) {
    return zip(a, b, std::multiplies<>());
  }
  friend Simd_vector operator/(Simd_vector a, Simd_vector b) { return zip(a, b, std::divides<>()); }
  friend Mask operator<(Simd_vector a, Simd_vector b) {
    return zip<Mask>(a, b, [](T x, T y) { return x < y ? -1 : 0; });
  }
  void operator-=(Simd_vector b) { *this = zip(*this, b, std::minus<>()); }
  void operator&=(Simd_vector b) { *this = zip(*this, b, std::bit_and<>()); }
  friend Simd_vector lane_min(Simd_vector a, Simd_vector b) {
    return zip(a, b, [](T x, T y) { return x < y ? x : y; });
  }
  friend Simd_vector lane_max(Simd_vector a, Simd_vector b) {
    return zip(a, b, [](T x, T y) { return x > y ? x : y; });
  }
};

#endif

template <class T>
Simd_vector<T> load_vector(const T* values) {
  Simd_vector<T> vector;
  std::memcpy(&vector, values, sizeof vector);
  return vector;
}

template <class T>
void store_vector(T* values, Simd_vector<T> vector) {
  std::memcpy(values, &vector, sizeof vector);
}

using Floats = Simd_vector<float>;

inline Floats broadcast(float x) {
  const std::array<float, 4> lanes{x, x, x, x};
  return load_vector(lanes.data());
}

/// A bit for each lane in which `a` is less than `b`.
inline unsigned lanes_less(Floats a, Floats b) {
#if defined(CGAL_PARALLEL_INTERNAL_GNU) && defined(__SSE__)
  return unsigned(__builtin_ia32_movmskps(Floats(a < b)));
#else
  const auto less = a < b;
  return unsigned((less[0] & 1) | (less[1] & 2) | (less[2] & 4) | (less[3] & 8));
#endif
}

/// See `unfused`.
inline Floats lane_product(Floats a, Floats b) {
#ifdef CGAL_PARALLEL_INTERNAL_GNU
  return unfused(a * b);
#else
  return Floats::zip(a, b, [](float x, float y) { return unfused(x * y); });
#endif
}

inline Floats lane_sqrt(Floats x) {
#if defined(CGAL_PARALLEL_INTERNAL_GNU) && defined(__SSE__)
  return __builtin_ia32_sqrtps(x);
#else
  for (std::size_t i = 0; i < 4; ++i)
    x[i] = std::sqrt(x[i]);
  return x;
#endif
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_PLATFORM_VECTOR_H
