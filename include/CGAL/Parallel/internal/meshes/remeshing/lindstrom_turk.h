// SPDX-License-Identifier: GPL-3.0-or-later
//
// Where the ends of an edge go when it collapses, and what that costs, by the volumes and areas
// that its faces and borders sweep (Lindstrom and Turk, Fast and memory efficient polygonal
// simplification, 1998). Volume and border weigh a half each, and shape only settles ties.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_LINDSTROM_TURK_H
#define CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_LINDSTROM_TURK_H

#include <CGAL/Parallel/internal/geometry/vectors.h>
#include <CGAL/Parallel/internal/meshes/halfedge/editable_mesh.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace CGAL::Parallel::internal {

/// A sum of squares of linear functions.
struct Quadric {
  /// Adds `(dot(row, x) - value)^2`.
  void add(const Vector3& row, double value) {
    diagonal = {diagonal[0] + times(row[0], row[0]), diagonal[1] + times(row[1], row[1]),
                diagonal[2] + times(row[2], row[2])};
    mixed = {mixed[0] + times(row[1], row[2]), mixed[1] + times(row[0], row[2]),
             mixed[2] + times(row[0], row[1])};
    pull = moved(pull, value, row);
    constant += times(value, value);
  }

  /// Adds `|cross(way, x) - moment|^2`.
  void add_cross(const Vector3& way, const Vector3& moment) {
    add({0, -way[2], way[1]}, moment[0]);
    add({way[2], 0, -way[0]}, moment[1]);
    add({-way[1], way[0], 0}, moment[2]);
  }

  Vector3 applied(const Vector3& x) const {
    return {dot({diagonal[0], mixed[2], mixed[1]}, x), dot({mixed[2], diagonal[1], mixed[0]}, x),
            dot({mixed[1], mixed[0], diagonal[2]}, x)};
  }
  double at(const Vector3& x) const {
    return (std::max)(0.0, dot(x, moved(applied(x), -2, pull)) + constant);
  }

  Vector3 diagonal{}, mixed{}; ///< Of its symmetric matrix.
  Vector3 pull{};
  double constant = 0;
};

/// A point that equations fix one after the other. One within a degree of the earlier is ignored.
class Constrained_point {
public:
  bool is_fixed() const { return count_ == 3; }
  const Vector3& point() const { return point_; }

  /// `dot(row, x) = value`
  void impose(const Vector3& row, double value) {
    constexpr double squared_sine = 0.0003045864904521;
    Vector3 rest = row;
    for (std::size_t k = 0; k < count_; ++k)
      rest = moved(rest, -dot(rest, rows_[k]), rows_[k]);
    if (const double square = dot(rest, rest);
        count_ < 3 && square > squared_sine * dot(row, row)) {
      point_ = moved(point_, (value - dot(row, point_)) / square, rest);
      rows_[count_++] = scaled(rest, 1 / std::sqrt(square));
    }
  }

  /// In the directions that are still free.
  void minimize(const Quadric& quadric) {
    std::array<Vector3, 3> open{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    const std::size_t count = 3 - count_;
    if (count == 2) {
      open[0] = cross(rows_[0], open[std::abs(rows_[0][0]) < 0.7 ? 0 : 1]);
      open[1] = cross(rows_[0], open[0]);
    } else if (count == 1) {
      open[0] = cross(rows_[0], rows_[1]);
    }
    for (std::size_t k = 0; k < count; ++k)
      impose(quadric.applied(open[k]), dot(quadric.pull, open[k]));
  }

private:
  Vector3 point_{};
  std::array<Vector3, 3> rows_; ///< Orthonormal.
  std::size_t count_ = 0;
};

/// All is measured from one end of the edge, so a mesh far from the origin loses no digits.
class Lindstrom_turk {
public:
  Lindstrom_turk(const Editable_mesh& mesh, const Buffer<Vector3>& points, Index c)
      : origin_(points[mesh.corners[c]]) {
    const Index first = mesh.corners[c], second = mesh.tip(c);
    const auto at = [&](Index v) { return difference(points[v], origin_); };
    length_square_ = dot(at(second), at(second));
    for (const Index v : {first, second}) {
      const Index counted = v == second ? first : no_index;
      const Vector3 p = at(v);
      mesh.find_around(v, [&](Index h) {
        const Index a = mesh.tip(h), b = mesh.apex(h);
        const Vector3 q = at(a), r = at(b);
        if (mesh.is_border(h) && a != counted)
          add_border(p, q);
        if (mesh.is_border(previous_of_three(h)) && b != counted)
          add_border(r, p);
        if (a != counted && b != counted)
          add_face(cross(difference(q, p), difference(r, p)), p);
        if (a != first && a != second) {
          link_sum_ = moved(link_sum_, 1, q);
          link_count_ += 1;
        }
        return false;
      });
    }
  }

  /// It keeps the area within a border, then the volume, and then sweeps the least.
  Vector3 placement() const {
    Constrained_point x;
    if (has_border_) {
      Quadric net;
      net.add_cross(border_way_, border_moment_);
      x.minimize(net);
    }
    x.impose(normal_, volume_);
    x.minimize(swept_);
    if (!x.is_fixed()) // In a plane, or on a straight crease: the middle of the neighbours.
      x.minimize({{link_count_, link_count_, link_count_}, {}, link_sum_, 0});
    return moved(origin_, 1, x.point());
  }

  /// Among edges that sweep nothing, the shorter is cheaper.
  double cost(const Vector3& placement) const {
    return swept_.at(difference(placement, origin_)) / 72 +
           times(0x1p-60 * length_square_ * length_square_, length_square_);
  }

private:
  void add_face(const Vector3& normal, const Vector3& corner) {
    const double volume = dot(normal, corner);
    swept_.add(normal, volume);
    normal_ = moved(normal_, 1, normal);
    volume_ += volume;
  }

  void add_border(const Vector3& from, const Vector3& to) {
    const Vector3 way = difference(to, from), moment = cross(way, from);
    const double weight = 3 * std::sqrt(length_square_); // An area times the length is a volume.
    swept_.add_cross(scaled(way, weight), scaled(moment, weight));
    border_way_ = moved(border_way_, 1, way);
    border_moment_ = moved(border_moment_, 1, moment);
    has_border_ = true;
  }

  Vector3 origin_;
  double length_square_;
  Quadric swept_; ///< Six times the volumes, squared.
  Vector3 normal_{}, border_way_{}, border_moment_{}, link_sum_{};
  double volume_ = 0, link_count_ = 0;
  bool has_border_ = false;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_LINDSTROM_TURK_H
