// SPDX-License-Identifier: GPL-3.0-or-later
//
// Generalized winding numbers of any triangles (Jacobson et al., 2013). A node of the hierarchy
// that is far from the point counts by the series of moments.h. What the series leave out is
// bounded and added up, so each result comes with its error.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_FAR_FIELD_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_FAR_FIELD_H

#include <CGAL/Parallel/internal/geometry/simplices/solid_angle.h>
#include <CGAL/Parallel/internal/meshes/aabb/float_hierarchy.h>
#include <CGAL/Parallel/internal/meshes/aabb/moments.h>
#include <CGAL/Parallel/internal/runtime/platform/eight_floats.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

class Far_field {
public:
  struct Sum {
    double winding_number, error;
  };

  /// \param corners_at gives the `Corners` at a position.
  template <class Corners_at>
  Far_field(const Float_hierarchy& hierarchy, const Corners_at& corners_at)
      : hierarchy_(hierarchy), leaves_(block_count(hierarchy.size(0), group_size)) {
    auto nodes = tabulate(
        leaves_.size(),
        [&](std::size_t g) {
          std::array<Corners, group_size> triangles;
          const std::size_t count = (std::min)(group_size, hierarchy.size(0) - g * group_size);
          for (std::size_t k = 0; k < count; ++k) {
            const Corners own = corners_at(hierarchy.position(g * group_size + k));
            for (std::size_t i = 0; i < 3; ++i)
              triangles[k][i] = hierarchy.frame().place(own[i]);
          }
          return fill_leaf(leaves_[g], {triangles.data(), count});
        },
        default_grain / group_size);
    do {
      levels_.emplace_back(block_count(nodes.size(), group_size));
      nodes = tabulate(
          levels_.back().size(),
          [&](std::size_t g) {
            const auto children = Span<const Moments>(nodes).slice(
                g * group_size, (std::min)((g + 1) * group_size, nodes.size()));
            store(levels_.back()[g], children);
            return gathered(children);
          },
          default_grain / group_size);
    } while (nodes.size() > 1);
  }

  /// \param tolerance the error that a single node may add.
  /// \param angle_at gives the solid angle of the triangle at a position, for those that are too
  /// near
  ///   for floats.
  template <class Angle_at>
  Sum at(const Vector3& point, double tolerance, const Angle_at& angle_at) const {
    Query query{hierarchy_.frame().place(point), {}, float(tolerance * sphere)};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double x = std::clamp(query.place[axis], -Float_frame::horizon, Float_frame::horizon);
      query.point[axis] = {float(x), float(x - double(rounded_to_float(x)))};
    }
    const Index root = 0;
    visit(query, levels_.size(), {&root, 1}, angle_at);
    return {query.angle / sphere, query.error / sphere};
  }

private:
  using Eight = std::array<float, group_size>;

  static constexpr double sphere = 4 * half_turn;
  /// Nodes that reach beyond this are never far, so a point beyond the horizon may be moved to it.
  static constexpr double reach = 0x1p40;

  struct Group {
    std::array<Eight, 3> center;
    Eight radius, weight;
    std::array<Eight, monomial_count> series;
    unsigned members;
  };

  /// Eight triangles, about their centre and in units of their radius.
  struct Leaf {
    std::array<std::array<Eight, 3>, 3> corners;
    Vector3 center;
    double scale;
  };

  struct Query {
    Vector3 place;
    std::array<std::array<float, 2>, 3> point; ///< The same, as the sum of two floats.
    float tolerance;
    double angle = 0, error = 0;
  };

  static double area_of(const Corners& t) {
    const Vector3 area = Moments::vector_area(t);
    return std::sqrt(dot(area, area));
  }
  static double area_of(const Moments& part) { return part.area; }
  static Vector3 centroid_of(const Corners& t) {
    return scaled(moved(moved(t[0], 1, t[1]), 1, t[2]), 1.0 / 3);
  }
  static Vector3 centroid_of(const Moments& part) { return part.centroid; }

  /// The centre is made of floats. The radius is infinite if they are out of reach.
  template <class Part>
  static Moments gathered(Span<const Part> parts) {
    Moments all, unbounded;
    unbounded.radius = HUGE_VAL;
    for (const Part& part : parts) {
      const double area = area_of(part);
      all.centroid = moved(all.centroid, area, centroid_of(part));
      all.area += area;
    }
    all.centroid = all.area > 0x1p-200 ? scaled(all.centroid, 1 / all.area) : centroid_of(parts[0]);
    if (!(dot(all.centroid, all.centroid) + all.area < reach * reach))
      return unbounded;
    all.center = rounded_to_floats(all.centroid);
    all.radius = times(largest_component(all.center), 0x1p-24) + 0x1p-40;
    for (const Part& part : parts)
      all.add(part);
    return all.radius < reach ? all : unbounded;
  }

  static Moments fill_leaf(Leaf& leaf, Span<const Corners> triangles) {
    const Moments all = gathered(triangles);
    leaf = {{}, all.center, 1 / all.radius};
    for (std::size_t k = 0; k < triangles.size() && leaf.scale > 0; ++k)
      for (std::size_t i = 0; i < 3; ++i)
        for (std::size_t axis = 0; axis < 3; ++axis)
          leaf.corners[i][axis][k] = float((triangles[k][i][axis] - all.center[axis]) * leaf.scale);
    return all;
  }

  static void store(Group& group, Span<const Moments> nodes) {
    group = {};
    group.members = unsigned(low_bits(nodes.size()));
    for (std::size_t k = 0; k < nodes.size(); ++k) {
      for (std::size_t axis = 0; axis < 3; ++axis)
        group.center[axis][k] = float(nodes[k].center[axis]);
      group.radius[k] = float(nodes[k].radius);
      group.weight[k] = float(nodes[k].remainder_weight());
      const Cubic series = nodes[k].series();
      for (std::size_t i = 0; i < monomial_count; ++i)
        group.series[i][k] = float(series[i]);
    }
  }

  template <class Lanes>
  CGAL_PARALLEL_FORCE_INLINE static Lanes load(const Eight& values) {
    return Lanes::load(values.data());
  }

  template <class Lanes>
  CGAL_PARALLEL_FORCE_INLINE static double total(const Lanes& terms) {
    Eight x;
    terms.store(x.data());
    return ((x[0] + x[4]) + (x[2] + x[6])) + ((x[1] + x[5]) + (x[3] + x[7]));
  }

  /// Gives a bit for each node that is far enough, with its solid angle and the error of that.

  template <class Lanes>
  CGAL_PARALLEL_FORCE_INLINE static unsigned expand(const Group& group, const Query& query,
                                                    Lanes& angles, Lanes& errors) {
    std::array<Lanes, 3> to;
    CGAL_PARALLEL_UNROLL_8
    for (std::size_t axis = 0; axis < 3; ++axis)
      to[axis] = load<Lanes>(group.center[axis]) - query.point[axis][0] - query.point[axis][1];
    const Lanes inverse = Lanes(1) / dot(to, to), radius = load<Lanes>(group.radius),
                s = radius * inverse.root();
    errors = load<Lanes>(group.weight) * (s * s) * (s * s) * s * (s * 12 + 4);
    const Lanes x = to[0] * (radius * inverse), y = to[1] * (radius * inverse),
                z = to[2] * (radius * inverse);
    const auto& c = group.series;
    // By Horner's rule: the monomials with an x, then those with a y, then those of z alone.
    const Lanes xx = load<Lanes>(c[3]) + x * load<Lanes>(c[9]) + y * load<Lanes>(c[10]) +
                     z * load<Lanes>(c[11]),
                xy = load<Lanes>(c[4]) + y * load<Lanes>(c[12]) + z * load<Lanes>(c[13]),
                xz = load<Lanes>(c[5]) + z * load<Lanes>(c[14]),
                yy = load<Lanes>(c[6]) + y * load<Lanes>(c[15]) + z * load<Lanes>(c[16]),
                yz = load<Lanes>(c[7]) + z * load<Lanes>(c[17]),
                zz = load<Lanes>(c[8]) + z * load<Lanes>(c[18]);
    angles = s * (x * (load<Lanes>(c[0]) + x * xx + y * xy + z * xz) +
                  y * (load<Lanes>(c[1]) + y * yy + z * yz) + z * (load<Lanes>(c[2]) + z * zz));
    return s.below(0.5F) & errors.below(query.tolerance);
  }

  /// Gives a bit for each triangle that looks small enough for floats, with its solid angle.
  template <class Lanes>
  CGAL_PARALLEL_FORCE_INLINE static unsigned measure(const Leaf& leaf, const Vector3& place,
                                                     Lanes& angles) {
    const Vector3 point = scaled(difference(place, leaf.center), leaf.scale);
    if (!(largest_component(point) < 0x1p30))
      return 0;
    std::array<std::array<Lanes, 3>, 3> to;
    std::array<Lanes, 3> lengths;
    CGAL_PARALLEL_UNROLL_8
    for (std::size_t i = 0; i < 3; ++i) {
      CGAL_PARALLEL_UNROLL_8
      for (std::size_t axis = 0; axis < 3; ++axis)
        to[i][axis] = load<Lanes>(leaf.corners[i][axis]) - float(point[axis]);
      lengths[i] = dot(to[i], to[i]).root();
    }
    const Lanes product = lengths[0] * lengths[1] * lengths[2],
                x = product + dot(to[0], to[1]) * lengths[2] + dot(to[1], to[2]) * lengths[0] +
                    dot(to[2], to[0]) * lengths[1],
                t = dot(to[0], cross(to[1], to[2])) / x, tt = t * t;
    angles = t * (tt * (tt * (tt * (-2.F / 7) + 2.F / 5) - 2.F / 3) + 2); // Twice its arctangent.
    return tt.below(1.F / 16) & product.below(x * 2) &
           Lanes(1.F / 64).below(lengths[0].at_most(lengths[1]).at_most(lengths[2]));
  }

  /// Adds what it can of up to eight groups, and gives a byte for each: its members that are left.
  /// \param height 0 for leaves.
  CGAL_PARALLEL_NO_INLINE std::uint64_t add(Query& query, std::size_t height,
                                            Span<const Index> groups) const {
    return with_eight_floats(best_instruction_set(), [&](const auto& zeros) {
      auto angle = zeros, error = zeros, angles = zeros, errors = zeros;
      std::uint64_t left = 0;
      for (std::size_t i = 0; i < groups.size(); ++i) {
        const Index g = groups[i];
        const unsigned members =
            height == 0 ? hierarchy_.members(0, g) : levels_[height - 1][g].members;
        const unsigned done =
            members & (height == 0 ? measure(leaves_[g], query.place, angles)
                                   : expand(levels_[height - 1][g], query, angles, errors));
        angle = angle + angles.only(done);
        error = error + errors.only(done);
        left |= std::uint64_t(members ^ done) << group_size * i;
      }
      query.angle += total(angle);
      query.error += total(error);
      return left;
    });
  }

  template <class Angle_at>
  void visit(Query& query, std::size_t height, Span<const Index> groups,
             const Angle_at& angle_at) const {
    std::array<Index, group_size * group_size> children;
    std::size_t count = 0;
    for_each_bit(add(query, height, groups), [&](std::size_t bit) {
      children[count++] = Index(groups[bit / group_size] * group_size + bit % group_size);
    });
    if (height == 0)
      for (const Index child : Span<const Index>(children.data(), count))
        query.angle += angle_at(hierarchy_.position(child));
    else
      for (std::size_t first = 0; first < count; first += group_size)
        visit(query, height - 1, {children.data() + first, (std::min)(group_size, count - first)},
              angle_at);
  }

  const Float_hierarchy& hierarchy_;
  Buffer<Leaf> leaves_;
  std::vector<Buffer<Group>> levels_; ///< The first has a node for each leaf.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_FAR_FIELD_H
