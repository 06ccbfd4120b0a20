// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The alpha shapes of plain or weighted points in space, computed in parallel.

#ifndef CGAL_PARALLEL_ALPHA_SHAPE_3_H
#define CGAL_PARALLEL_ALPHA_SHAPE_3_H

#include <CGAL/Parallel/Delaunay_triangulation_3.h>
#include <CGAL/Parallel/Regular_triangulation_3.h>
#include <CGAL/Parallel/internal/alpha_shapes/intervals_3.h>
#include <CGAL/Parallel/internal/alpha_shapes/shape_output.h>

#include <CGAL/Alpha_shape_cell_base_3.h>
#include <CGAL/Alpha_shape_vertex_base_3.h>
#include <CGAL/Object.h>
#include <CGAL/iterator.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <ostream>

namespace CGAL::Parallel {
/// \addtogroup alpha_shapes
/// @{

/// Has the members of `CGAL::Alpha_shape_3`. The manual lists where the results differ.
///
/// \tparam Dt a Delaunay, regular or periodic triangulation, CGAL's or ours, with CGAL's vertex and
///   cell bases for alpha shapes. All but a periodic one are built in parallel.
/// \tparam ExactAlphaComparisonTag `Tag_true` tells apart values that round to the same number.
///   Comparisons with a given alpha are exact without it.
template <class Dt, class ExactAlphaComparisonTag = Tag_false>
class Alpha_shape_3 : public internal::Intervals_3<Dt, ExactAlphaComparisonTag> {
  using Base = internal::Intervals_3<Dt, ExactAlphaComparisonTag>;

public:
  using typename Base::Alpha_iterator;
  using typename Base::Alpha_status;
  using typename Base::Classification_type;
  using typename Base::FT;
  using typename Base::Mode;
  using typename Base::size_type;
  using Coord_type = typename Base::Gt::FT;
  using Cell_handle = typename Dt::Cell_handle;
  using Facet = typename Dt::Facet;
  using Edge = typename Dt::Edge;
  using Alpha_shape_facets_iterator = typename internal::Buffer<Facet>::const_iterator;
  using Alpha_shape_cells_iterator =
      Filter_iterator<typename Dt::Finite_cells_iterator, internal::Is_exterior<Alpha_shape_3>>;

  /// \throws std::invalid_argument if `alpha` is NaN, as all members do.
  Alpha_shape_3(const FT& alpha = FT(0), Mode mode = Base::REGULARIZED) : Base(alpha, mode) {}

  /// Takes the triangulation from `dt`, which is left empty.
  Alpha_shape_3(Dt& dt, const FT& alpha = FT(0), Mode mode = Base::REGULARIZED)
      : Base(alpha, mode) {
    this->adopt(dt);
    this->measure();
  }

  /// \throws std::invalid_argument if a coordinate or a weight is NaN or infinite, or a coordinate
  ///   so large that squared distances would overflow.
  template <class InputIterator>
  Alpha_shape_3(InputIterator first, InputIterator last, const FT& alpha = FT(0),
                Mode mode = Base::REGULARIZED)
      : Base(alpha, mode) {
    make_alpha_shape(first, last);
  }

  /// Returns the number of vertices.
  template <class InputIterator>
  std::ptrdiff_t make_alpha_shape(InputIterator first, InputIterator last) {
    this->triangulate(first, last,
                      [](auto& t, auto from, auto to) { Parallel::insert(t, from, to); });
    this->measure();
    return std::ptrdiff_t(this->number_of_vertices());
  }

  void clear() {
    Dt::clear();
    this->measure();
  }

  Mode set_mode(Mode mode = Base::REGULARIZED) { return this->switch_to(mode); }

  /// Counted from 1.
  /// \throws std::out_of_range unless there is such a value.
  const FT& get_nth_alpha(int n) const { return this->spectrum().at(std::size_t(n) - 1); }

  using Base::classify;
  Classification_type classify(const Edge& edge) const { return classify(edge, this->get_alpha()); }
  Classification_type classify(const Edge& edge, const FT& alpha) const {
    return this->classify_face(Base::face_of(edge), alpha);
  }
  Classification_type classify(Cell_handle cell, int i, int j) const {
    return classify(Edge(cell, i, j));
  }
  Classification_type classify(Cell_handle cell, int i, int j, const FT& alpha) const {
    return classify(Edge(cell, i, j), alpha);
  }

  /// \throws std::invalid_argument if the face is infinite.
  Alpha_status get_alpha_status(const Edge& edge) const { return finite_status(edge); }
  Alpha_status get_alpha_status(const Facet& facet) const { return finite_status(facet); }

  /// These four classify in parallel, and write on the calling thread.
  template <class OutputIterator>
  OutputIterator get_alpha_shape_cells(OutputIterator out, Classification_type type,
                                       const std::optional<FT>& alpha = {}) const {
    return write_class<4>(out, type, alpha);
  }
  template <class OutputIterator>
  OutputIterator get_alpha_shape_facets(OutputIterator out, Classification_type type,
                                        const std::optional<FT>& alpha = {}) const {
    return write_class<3>(out, type, alpha);
  }
  template <class OutputIterator>
  OutputIterator get_alpha_shape_edges(OutputIterator out, Classification_type type,
                                       const std::optional<FT>& alpha = {}) const {
    return write_class<2>(out, type, alpha);
  }
  template <class OutputIterator>
  OutputIterator get_alpha_shape_vertices(OutputIterator out, Classification_type type,
                                          const std::optional<FT>& alpha = {}) const {
    return write_class<1>(out, type, alpha);
  }

  /// The regular facets, and then the singular ones.
  Alpha_shape_facets_iterator alpha_shape_facets_begin() const {
    return this->boundary_sides().begin();
  }
  Alpha_shape_facets_iterator alpha_shape_facets_end() const {
    return this->boundary_sides().end();
  }

  /// The interior cells.
  Alpha_shape_cells_iterator alpha_shape_cells_begin() const {
    return {this->finite_cells_end(), {this}, this->finite_cells_begin()};
  }
  Alpha_shape_cells_iterator alpha_shape_cells_end() const {
    return {this->finite_cells_end(), {this}};
  }

  /// Writes each face as an `Object`, and then its value. The values rise, and among equal ones the
  /// dimensions do.
  template <class OutputIterator>
  OutputIterator filtration_with_alpha_values(OutputIterator out) const {
    this->for_each_by_value([&](typename Base::Mesh_face face, const FT& value) {
      *out++ = object_of(face);
      *out++ = value;
    });
    return out;
  }

  /// The same without the values.
  template <class OutputIterator>
  OutputIterator filtration(OutputIterator out) const {
    this->for_each_by_value(
        [&](typename Base::Mesh_face face, const FT&) { *out++ = object_of(face); });
    return out;
  }

  /// The least value at which every vertex is on a cell of the shape, and there are at most
  /// `components` solid components. It is `alpha_end()` if there is none.
  Alpha_iterator find_optimal_alpha(size_type components) const {
    return this->first_with_components(this->alpha_lower_bound(this->find_alpha_solid()),
                                       components);
  }

  /// The points of `alpha_shape_vertices_begin()`, and then the three numbers of each facet.
  friend std::ostream& operator<<(std::ostream& out, const Alpha_shape_3& shape) {
    return internal::write_shape_3(out, shape, shape.boundary_vertices(), shape.boundary_sides());
  }

private:
  template <class Form>
  Alpha_status finite_status(const Form& face) const {
    internal::require(this->is_finite_face(Base::face_of(face)), "an infinite face has no status");
    return this->status_of(Base::face_of(face));
  }

  template <int Size, class OutputIterator>
  OutputIterator write_class(OutputIterator out, Classification_type type,
                             const std::optional<FT>& alpha) const {
    const auto faces =
        this->template faces_of_class<Size>(type, alpha ? *alpha : this->get_alpha());
    return std::copy(faces.begin(), faces.end(), out);
  }

  static Object object_of(typename Base::Mesh_face face) {
    switch (face.size()) {
    case 1:
      return make_object(Base::template in_cgal_form<1>(face));
    case 2:
      return make_object(Base::template in_cgal_form<2>(face));
    case 3:
      return make_object(Base::template in_cgal_form<3>(face));
    default:
      return make_object(face.cell);
    }
  }
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_ALPHA_SHAPE_3_H
