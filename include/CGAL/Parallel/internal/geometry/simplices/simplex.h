// SPDX-License-Identifier: GPL-3.0-or-later
//
// A point, segment or triangle in space, with corners that are doubles. A shape in the plane lies
// at height 0. The files of this folder decide exactly on such, and construct points as
// `accurately_moved` does.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_SIMPLICES_SIMPLEX_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_SIMPLICES_SIMPLEX_H

#include <CGAL/Parallel/internal/geometry/exact/formulas.h>

#include <algorithm>
#include <array>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// As they are stored. A segment repeats its second corner, and a point its first.
using Corners = std::array<Vector3, 3>;

/// Refers to its corners, which are distinct. Three may be on a line.
class Simplex_view {
public:
  Simplex_view() = default;
  explicit Simplex_view(const Vector3& a) : corners_{&a, &a, &a}, size_(1) {}
  Simplex_view(const Vector3& a, const Vector3& b) : corners_{&a, &b, &b}, size_(2) {}
  Simplex_view(const Vector3& a, const Vector3& b, const Vector3& c)
      : corners_{&a, &b, &c}, size_(3) {}

  explicit Simplex_view(const Corners& c) : Simplex_view(c[0], c[1], c[2]) {
    if (are_equal(c[0], c[1]))
      *this = are_equal(c[0], c[2]) ? Simplex_view(c[0]) : Simplex_view(c[0], c[2]);
    else if (are_equal(c[0], c[2]) || are_equal(c[1], c[2]))
      *this = Simplex_view(c[0], c[1]);
  }

  std::size_t size() const { return size_; }
  const Vector3& operator[](std::size_t i) const { return *corners_[i]; }

  /// The segment that it covers, if it is a triangle without area.
  Simplex_view proper() const {
    if (size_ < 3 || !collinear(*corners_[0], *corners_[1], *corners_[2]))
      return *this;
    const auto [first, last] =
        std::minmax_element(corners_.begin(), corners_.end(),
                            [](const Vector3* a, const Vector3* b) { return *a < *b; });
    return {**first, **last};
  }

  /// Whether they have the same corners, in any order.
  bool operator==(const Simplex_view& other) const {
    bool are_same = size_ == other.size_;
    for (std::size_t i = 0; i < size_; ++i)
      are_same = are_same && other.has_corner(*corners_[i]);
    return are_same;
  }

  /// From the first corner to another.
  template <class Number>
  CGAL_PARALLEL_FORCE_INLINE Triple<Number> edge(std::size_t i) const {
    return between<Number>(*corners_[0], *corners_[i]);
  }
  template <class Number>
  CGAL_PARALLEL_FORCE_INLINE Triple<Number> normal() const {
    return cross(edge<Number>(1), edge<Number>(2));
  }

  /// The nearest point of its box. So a point on a level face has exactly that face's height.
  Vector3 clamp(Vector3 point) const {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double a = (*this)[0][axis], b = (*this)[1][axis], c = (*this)[2][axis];
      point[axis] = (std::min)((std::max)(point[axis], (std::min)((std::min)(a, b), c)),
                               (std::max)((std::max)(a, b), c));
    }
    return point;
  }

private:
  /// Without a branch, which on a grid could not be predicted.
  static bool are_equal(const Vector3& a, const Vector3& b) {
    return std::abs(a[0] - b[0]) + std::abs(a[1] - b[1]) + std::abs(a[2] - b[2]) == 0;
  }
  bool has_corner(const Vector3& p) const {
    return are_equal(p, *corners_[0]) || are_equal(p, *corners_[1]) || are_equal(p, *corners_[2]);
  }

  std::array<const Vector3*, 3> corners_{};
  std::size_t size_ = 0;
};

/// Calls `visit(face)` for the edges whose corners have opposite signs, and then for the corners
/// whose sign is zero. That is the order in which CGAL cuts a triangle with a plane.
template <class Visit>
void for_each_cut_face(const Simplex_view& s, const std::array<Sign, 3>& signs,
                       const Visit& visit) {
  for (std::size_t i = 0; i < s.size(); ++i)
    for (std::size_t j = i + 1; j < s.size(); ++j)
      if (signs[i] * signs[j] == NEGATIVE)
        visit(Simplex_view(s[i], s[j]));
  for (std::size_t i = 0; i < s.size(); ++i)
    if (signs[i] == ZERO)
      visit(Simplex_view(s[i]));
}

/// What two shapes have in common: nothing, a point, a segment or a triangle.
struct Section {
  void push_back(const Vector3& corner) { corners[size++] = corner; }

  Corners corners{};
  std::size_t size = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_SIMPLICES_SIMPLEX_H
