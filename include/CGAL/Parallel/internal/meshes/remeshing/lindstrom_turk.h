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
    if (is_fixed())
      return;
    Vector3 rest = row;
    for (std::size_t k = 0; k < count_; ++k)
      rest = moved(rest, -dot(rest, rows_[k]), rows_[k]);
    if (const double square = dot(rest, rest); square > squared_sine * dot(row, row)) {
      point_ = moved(point_, (value - dot(row, point_)) / square, rest);
      if (count_ < 2)
        rows_[count_] = scaled(rest, 1 / std::sqrt(square));
      ++count_;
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
  std::array<Vector3, 2> rows_; ///< Orthonormal.
  std::size_t count_ = 0;
};

/// All is measured from one end of the edge, so a mesh far from the origin loses no digits.
class Lindstrom_turk {
public:
  /// Sums up the faces at one end, which all its edges share.
  Lindstrom_turk(const Editable_mesh& mesh, const Buffer<Vector3>& points, Index first)
      : mesh_(mesh), points_(points), origin_(points[first]), first_(first) {
    add_faces(first, no_index);
  }

  /// For the edge to that neighbour.
  Lindstrom_turk towards(Index second) const {
    Lindstrom_turk edge = *this;
    edge.second_ = second;
    edge.length_square_ = dot(at(second), at(second));
    edge.add_faces(second, first_);
    if (edge.has_border_)
      edge.add_borders();
    return edge;
  }

  /// It keeps the area within a border, then the volume, and then sweeps the least.
  Vector3 placement() const {
    Constrained_point x;
    if (has_border_)
      x.minimize(border_);
    x.impose(normal_, volume_);
    x.minimize(swept_);
    if (!x.is_fixed()) // In a plane, or on a straight crease.
      x.minimize(distances_to_neighbors());
    return moved(origin_, 1, x.point());
  }

  /// Among edges that sweep nothing, the shorter is cheaper.
  double cost(const Vector3& placement) const {
    return swept_.at(difference(placement, origin_)) / 72 +
           times(0x1p-60 * length_square_ * length_square_, length_square_);
  }

private:
  Vector3 at(Index v) const { return difference(points_[v], origin_); }

  /// But not those that the vertex `counted` has too.
  void add_faces(Index v, Index counted) {
    const Vector3 p = at(v);
    Quadric swept = swept_; // The copies stay in registers.
    Vector3 sum = normal_;
    mesh_.find_around(v, [&](Index h) {
      has_border_ |= mesh_.is_border(h);
      if (const Index a = mesh_.tip(h), b = mesh_.apex(h); a != counted && b != counted) {
        const Vector3 normal =
            cross(difference(points_[a], points_[v]), difference(points_[b], points_[v]));
        const double volume = dot(normal, p);
        swept.add(normal, volume);
        sum = moved(sum, 1, normal);
        volume_ += volume;
      }
      return false;
    });
    swept_ = swept;
    normal_ = sum;
  }

  void add_borders() {
    const double weight = 3 * std::sqrt(length_square_); // An area times the length is a volume.
    Vector3 net_way{}, net_moment{};
    const auto add = [&](Index from, Index to) {
      const Vector3 way = difference(at(to), at(from)), moment = cross(way, at(from));
      swept_.add_cross(scaled(way, weight), scaled(moment, weight));
      net_way = moved(net_way, 1, way);
      net_moment = moved(net_moment, 1, moment);
    };
    for (const Index v : {first_, second_}) {
      mesh_.find_around(v, [&](Index h) {
        if (mesh_.is_border(h) && mesh_.tip(h) != first_)
          add(v, mesh_.tip(h));
        if (mesh_.is_border(previous_of_three(h)) && mesh_.apex(h) != first_)
          add(mesh_.apex(h), v);
        return false;
      });
    }
    border_.add_cross(net_way, net_moment);
  }

  /// But for a constant.
  Quadric distances_to_neighbors() const {
    Quadric sum;
    for (const Index v : {first_, second_}) {
      mesh_.find_around(v, [&](Index h) {
        if (const Index w = mesh_.tip(h); w != first_ && w != second_) {
          sum.diagonal = moved(sum.diagonal, 1, {1, 1, 1});
          sum.pull = moved(sum.pull, 1, at(w));
        }
        return false;
      });
    }
    return sum;
  }

  const Editable_mesh& mesh_;
  const Buffer<Vector3>& points_;
  Vector3 origin_;
  Index first_, second_ = no_index;
  double length_square_ = 0;
  Quadric swept_;  ///< Six times the volumes, squared.
  Quadric border_; ///< Twice the change of the area within the border, squared.
  Vector3 normal_{};
  double volume_ = 0;
  bool has_border_ = false;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_REMESHING_LINDSTROM_TURK_H
