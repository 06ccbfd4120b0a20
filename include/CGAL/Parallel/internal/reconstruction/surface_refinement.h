// SPDX-License-Identifier: GPL-3.0-or-later
//
// Meshes a level set by Delaunay refinement (Boissonnat and Oudot, Provably good sampling and
// meshing of surfaces, 2005), many points at a time.
//
// The vertices lie on the level set. A cell of their triangulation is inside if its circumcentre
// is, and the mesh is the facets between cells inside and outside, so it is closed and never
// crosses itself. Each such facet has an empty *ball* through its corners, whose centre is on the
// level set. A round inserts the centres of the bad facets, except where a larger ball's lies in
// the ball.

#ifndef CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_SURFACE_REFINEMENT_H
#define CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_SURFACE_REFINEMENT_H

#include <CGAL/Parallel/internal/delaunay/cell_faces.h>
#include <CGAL/Parallel/internal/delaunay/growing_triangulation.h>
#include <CGAL/Parallel/internal/reconstruction/level_set.h>
#include <CGAL/Parallel/internal/reconstruction/scan_triangulation.h>
#include <CGAL/Parallel/internal/runtime/ordering/groups.h>
#include <CGAL/Parallel/internal/search/kd_build.h>
#include <CGAL/Parallel/internal/search/queries/kd_queries.h>
#include <CGAL/Parallel/internal/sorting/morton_order.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>

namespace CGAL::Parallel::internal {

struct Facet_criteria {
  double squared_sine; ///< Of the least angle.
  double radius;       ///< Of the ball.
  double distance;     ///< From its centre to the facet.
};

class Surface_refinement {
public:
  /// \param reach no two points inside are farther apart.
  Surface_refinement(const Level_set& surface, const Facet_criteria& criteria, double reach,
                     const Progress& progress)
      : surface_(surface), criteria_(criteria), reach_(reach), progress_(progress) {}

  const Buffer<Vector3>& points() const { return triangulation_.points(); }

  /// Inserts points of the level set, none within `gap` of a vertex or of each other, and refines
  /// until all facets are good. Returns whether there was one.
  bool seed(const Buffer<Vector3>& places, double gap) {
    if (places.empty())
      return false;
    Buffer<Ball> seeds = spread_out(tabulate(points().size() + places.size(), [&](std::size_t i) {
      return i < points().size() ? Ball{points()[i], HUGE_VAL, Index(i)}
                                 : Ball{places[i - points().size()], gap * gap, 0};
    }));
    const bool has_one = !seeds.empty();
    refine(std::move(seeds));
    return has_one;
  }

  /// Refines where the mesh touches itself. Fails if that is so down to the precision.
  bool make_manifold() {
    for (;;) {
      Buffer<Ball> balls = balls_at_pinches();
      if (balls.empty())
        return true;
      for (const Ball& ball : balls)
        if (ball.squared_radius < least_squared_radius())
          return false;
      if (!refine(spread_out(balls)))
        return false;
    }
  }

  /// They face outward, and are in no certain order.
  Buffer<Index_triangle> triangles() const {
    const Buffer<Index> sides = surface_sides();
    return tabulate(sides.size(), [&](std::size_t f) { return triangle_at(sides[f]); });
  }

private:
  using Mesh = Index_mesh<3>;

  struct Ball {
    /// The larger goes first. Among equals the order is as good as random.
    auto rank() const {
      return std::tuple(squared_radius, scramble(bits_of(center[0]) + 3 * bits_of(center[1]) +
                                                 5 * bits_of(center[2])));
    }

    Vector3 center;
    double squared_radius;
    Index vertex; ///< One near it.
    bool is_bad = false;
  };

  struct Cell_state {
    bool is_inside;
    std::uint8_t bad_facets; ///< Each is noted on one of its sides.
  };

  const Mesh& mesh() const { return triangulation_.mesh(); }
  double least_squared_radius() const { return 16 * surface_.precision * surface_.precision; }

  /// Whatever the order of its corners.
  Vector3 center_of(Index cell) const {
    Mesh::Vertices v = mesh().vertices(cell);
    for (const auto& [i, j] : {std::pair(0U, 1U), {2U, 3U}, {0U, 2U}, {1U, 3U}, {1U, 2U}})
      std::tie(v[i], v[j]) = std::minmax({v[i], v[j]});
    return tetrahedron_center({points()[v[0]], points()[v[1]], points()[v[2]], points()[v[3]]});
  }

  Index_triangle triangle_at(Index side) const {
    return rotated_to_lowest(internal::triangle_at(mesh(), side));
  }

  /// \param side of the cell that is inside.
  Ball ball_at(Index side) const {
    const Index_triangle t = triangle_at(side);
    const Vector3 &p = points()[t[0]], a = difference(points()[t[1]], p),
                  b = difference(points()[t[2]], p), c = difference(a, b),
                  offset = to_triangle_center(a, b), middle = moved(p, 1, offset),
                  normal = unit_vector(cross(a, b));
    const auto height_of = [&](Index cell) {
      return is_finite(mesh(), cell)
                 ? std::clamp(dot(difference(center_of(cell), middle), normal), -reach_, reach_)
                 : reach_;
    };
    const Index cell = Mesh::cell_of(side);
    const double height = surface_.crossing(middle, normal, height_of(cell),
                                            height_of(mesh().neighbor(cell, Mesh::index_of(side)))),
                 square = dot(offset, offset) + times(height, height);
    const bool is_bad = (std::min)({dot(a, a), dot(b, b), dot(c, c)}) <
                            4 * criteria_.squared_sine * dot(offset, offset) ||
                        square > criteria_.radius * criteria_.radius ||
                        std::abs(height) > criteria_.distance;
    return {moved(middle, height, normal), square, t[0], is_bad && square > least_squared_radius()};
  }

  /// Those that have no larger one's centre inside, along a curve. Infinite ones only keep others
  /// away.
  static Buffer<Ball> spread_out(const Buffer<Ball>& balls) {
    if (balls.empty())
      return {};
    const auto rows_of = [](const Buffer<Ball>& some) {
      Row_store<double, 3> store(some.size(), 3);
      parallel_for(some.size(), [&, rows = store.rows()](std::size_t i) {
        rows.assign(i, some[i].center.data(), Index(i));
      });
      return store;
    };
    const Row_tree<double, 3> tree(rows_of(balls));
    const Kd_forest<double, 3> forest{{tree.view()}, tree.size()};
    const Buffer<Ball> kept =
        collect<Ball>(balls.size(), fine_grain(4 * balls.size()),
                      [&](std::size_t slot, std::size_t last, Buffer<Ball>& out) {
                        for (; slot < last; ++slot) {
                          const Ball& own = balls[tree.rows().ids[slot]];
                          if (own.squared_radius < HUGE_VAL &&
                              search_ball<Naming::slot>(
                                  Euclidean_metric<double, 3>{forest.trees[0], own.center.data(),
                                                              forest.instructions},
                                  tree.nodes().root(), own.squared_radius,
                                  [&, rank = own.rank()](Index other, double) {
                                    return balls[tree.rows().ids[other]].rank() <= rank;
                                  }))
                            out.push_back(own);
                        }
                      });
    return kept.empty() ? kept
                        : elements_at<Ball>(kept, morton_order(rows_of(kept).rows().read_only()));
  }

  /// Inserts these centres, and then those of the bad facets. Returns false if a round has changed
  /// nothing.
  bool refine(Buffer<Ball> balls) {
    while (!balls.empty()) {
      const std::size_t old = triangulation_.is_solid() ? points().size() : 0;
      triangulation_.insert(tabulate(balls.size(), [&](std::size_t k) { return balls[k].center; }),
                            tabulate(balls.size(), [&](std::size_t k) { return balls[k].vertex; }),
                            [&](Index from, Index to) {
                              if (from < cells_.size())
                                cells_[to] = cells_[from];
                            });
      cells_.resize(mesh().cell_count());
      const auto is_new = [&](Index cell) {
        const Mesh::Vertices& v = mesh().vertices(cell); // The infinite vertex wraps around to 0.
        return (std::max)({Index(v[0] + 1), Index(v[1] + 1), Index(v[2] + 1), Index(v[3] + 1)}) >
               old;
      };
      const Buffer<Index> active = indices_where(cells_.size(), [&](std::size_t c) {
        return is_new(Index(c)) || cells_[c].bad_facets != 0;
      });
      if (find_first(0, active.size(), [&](std::size_t k) { return is_new(active[k]); }) ==
          active.size())
        return false;
      const std::size_t grain = fine_grain(4 * active.size());
      parallel_for(
          active.size(),
          [&](std::size_t k) {
            if (const Index c = active[k]; is_new(c))
              cells_[c].is_inside = is_finite(mesh(), c) && surface_.function(center_of(c)) > 0;
          },
          grain);
      balls = spread_out(collect<Ball>(active.size(), grain,
                                       [&](std::size_t k, std::size_t last, Buffer<Ball>& out) {
                                         for (; k < last; ++k)
                                           judge_facets(active[k], is_new, out);
                                       }));
      // How many rounds there will be is not known. About 25 are usual.
      progress_.report(1 - 10.0 / (10 + ++rounds_));
    }
    return true;
  }

  /// A facet is judged from a new cell, from the one inside if both are, and else from the one that
  /// has noted it as bad.
  template <class Is_new>
  void judge_facets(Index cell, const Is_new& is_new, Buffer<Ball>& bad) {
    const bool is_inside = cells_[cell].is_inside, is_fresh = is_new(cell);
    const unsigned due = is_fresh ? 15 : cells_[cell].bad_facets;
    cells_[cell].bad_facets = 0;
    for (int i = 0; i < 4; ++i) {
      const Index other = mesh().neighbor(cell, i);
      if ((due & corner_bit(i)) == 0 || cells_[other].is_inside == is_inside ||
          (is_new(other) && !(is_fresh && is_inside)))
        continue;
      if (const Ball ball =
              ball_at(is_inside ? Mesh::side(cell, i) : Mesh::side(other, mesh().mirror(cell, i)));
          ball.is_bad) {
        bad.push_back(ball);
        cells_[cell].bad_facets |= std::uint8_t(corner_bit(i));
      }
    }
  }

  /// The facets, as the cells inside see them.
  Buffer<Index> surface_sides() const {
    return collect<Index>(cells_.size(), default_grain,
                          [&](std::size_t c, std::size_t last, Buffer<Index>& out) {
                            for (; c < last; ++c)
                              for (int i = 0; i < 4 && cells_[c].is_inside; ++i)
                                if (!cells_[mesh().neighbor(Index(c), i)].is_inside)
                                  out.push_back(Mesh::side(Index(c), i));
                          });
  }

  /// The largest at each vertex whose facets are not one ring.
  Buffer<Ball> balls_at_pinches() const {
    struct Arc { // Of the ring around a vertex.
      Index from, to, side;
    };
    const Buffer<Index> sides = surface_sides();
    const auto faces = tabulate(sides.size(), [&](std::size_t f) { return triangle_at(sides[f]); });
    auto largest = filled(points().size(), no_index);
    for_each_group(
        points().size(), 3 * faces.size(), [&](std::size_t c) { return faces[c / 3][c % 3]; },
        [&](std::size_t c) {
          return Arc{faces[c / 3][(c + 1) % 3], faces[c / 3][(c + 2) % 3], sides[c / 3]};
        },
        [&](Index v, Span<Arc> arcs) {
          std::size_t linked = 1; // It stops early at a branch, or where a ring has closed.
          for (; linked < arcs.size(); ++linked) {
            const auto follows = [end = arcs[linked - 1].to](const Arc& arc) {
              return arc.from == end;
            };
            if (std::count_if(arcs.begin(), arcs.end(), follows) != 1 || follows(arcs[0]))
              break;
            std::iter_swap(arcs.begin() + linked, std::find_if(arcs.begin(), arcs.end(), follows));
          }
          if (linked < arcs.size())
            largest[v] =
                std::max_element(arcs.begin(), arcs.end(), [&](const Arc& a, const Arc& b) {
                  return ball_at(a.side).rank() < ball_at(b.side).rank();
                })->side;
        });
    largest = present(largest);
    return tabulate(largest.size(), [&](std::size_t k) { return ball_at(largest[k]); });
  }

  Level_set surface_;
  Facet_criteria criteria_;
  double reach_;
  Progress progress_;
  Growing_triangulation triangulation_;
  Buffer<Cell_state> cells_;
  int rounds_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RECONSTRUCTION_SURFACE_REFINEMENT_H
