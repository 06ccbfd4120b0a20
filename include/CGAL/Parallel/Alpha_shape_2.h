// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The alpha shapes of plain or weighted points in the plane, computed in parallel.

#ifndef CGAL_PARALLEL_ALPHA_SHAPE_2_H
#define CGAL_PARALLEL_ALPHA_SHAPE_2_H

#include <CGAL/Parallel/Delaunay_triangulation_2.h>
#include <CGAL/Parallel/Regular_triangulation_2.h>
#include <CGAL/Parallel/internal/alpha_shapes/intervals_2.h>
#include <CGAL/Parallel/internal/alpha_shapes/shape_output.h>

#include <CGAL/Alpha_shape_face_base_2.h>
#include <CGAL/Alpha_shape_vertex_base_2.h>

#include <array>
#include <cstddef>
#include <iterator>
#include <ostream>
#include <tuple>

namespace CGAL::Parallel {
/// \addtogroup alpha_shapes
/// @{

/// Has the members of `CGAL::Alpha_shape_2`. The manual lists where the results differ.
///
/// \tparam Dt a Delaunay, regular or periodic triangulation, CGAL's or ours, with CGAL's vertex and
///   face bases for alpha shapes. All but a periodic one are built in parallel.
/// \tparam ExactAlphaComparisonTag `Tag_true` tells apart values that round to the same number.
///   Comparisons with a given alpha are exact without it.
template <class Dt, class ExactAlphaComparisonTag = Tag_false>
class Alpha_shape_2 : public internal::Intervals_2<Dt, ExactAlphaComparisonTag> {
  using Base = internal::Intervals_2<Dt, ExactAlphaComparisonTag>;

public:
  using typename Base::Alpha_iterator;
  using typename Base::FT;
  using typename Base::Mode;
  using typename Base::size_type;
  using Type_of_alpha = FT;
  using Edge = typename Dt::Edge;
  using Alpha_shape_edges_iterator = typename internal::Buffer<Edge>::const_iterator;

  /// \throws std::invalid_argument if `alpha` is NaN, as all members do.
  Alpha_shape_2(const FT& alpha = FT(0), Mode mode = Base::GENERAL) : Base(alpha, mode) {}

  /// Takes the triangulation from `dt`, which is left empty.
  Alpha_shape_2(Dt& dt, const FT& alpha = FT(0), Mode mode = Base::GENERAL) : Base(alpha, mode) {
    this->adopt(dt);
    this->measure();
  }

  /// \throws std::invalid_argument if a coordinate or a weight is NaN or infinite, or a coordinate
  ///   so large that squared distances would overflow.
  template <class InputIterator>
  Alpha_shape_2(InputIterator first, InputIterator last, const FT& alpha = FT(0),
                Mode mode = Base::GENERAL)
      : Base(alpha, mode) {
    build(first, last);
  }

  /// Returns the number of vertices. As `clear()`, it resets alpha and the mode.
  template <class InputIterator>
  std::ptrdiff_t make_alpha_shape(InputIterator first, InputIterator last) {
    build(first, last);
    reset_settings();
    return std::ptrdiff_t(this->number_of_vertices());
  }

  void clear() {
    Dt::clear();
    this->measure();
    reset_settings();
  }

  Mode set_mode(Mode mode = Base::GENERAL) { return this->change_mode(mode); }

  /// Counted from 0.
  /// \throws std::out_of_range unless there is such a value.
  const FT& get_nth_alpha(size_type n) const { return this->spectrum().at(n); }

  /// The regular edges, each from its interior face, and then the singular ones.
  Alpha_shape_edges_iterator alpha_shape_edges_begin() const { return edges().begin(); }
  Alpha_shape_edges_iterator alpha_shape_edges_end() const { return edges().end(); }

  /// Finds the least value at which every vertex is on a face of the shape, and there are at most
  /// `components` solid components. As CGAL does, it returns the next one, if that will do too.
  Alpha_iterator find_optimal_alpha(size_type components) const {
    const auto solid = this->alpha_lower_bound(this->find_alpha_solid()), end = this->alpha_end();
    const auto least = this->first_with_components(solid, components);
    if (least == end)
      return solid;
    const auto next = std::next(least);
    return next != end && this->number_of_solid_components(*next) <= components ? next : least;
  }

  /// The points of `alpha_shape_vertices_begin()`, and then the two numbers of each edge.
  friend std::ostream& operator<<(std::ostream& out, const Alpha_shape_2& shape) {
    return internal::write_shape(out, shape.boundary_vertices(), shape.edges(), [](const Edge& e) {
      return std::array{e.first->vertex(Dt::ccw(e.second)), e.first->vertex(Dt::cw(e.second))};
    });
  }

private:
  template <class InputIterator>
  void build(InputIterator first, InputIterator last) {
    this->triangulate(first, last,
                      [](auto& t, auto from, auto to) { Parallel::insert(t, from, to); });
    this->measure();
  }

  void reset_settings() {
    this->set_alpha(FT(0));
    set_mode();
  }

  const internal::Buffer<Edge>& edges() const {
    return this->boundary_sides([this](internal::Buffer<Edge>& list) {
      for (auto& [face, i] : list)
        if (this->is_solid() &&
            (this->is_infinite(face) || this->classify(face->neighbor(i)) == Base::INTERIOR))
          std::tie(face, i) = Edge(face->neighbor(i), Base::Mesh::mirror(face, i));
    });
  }
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_ALPHA_SHAPE_2_H
