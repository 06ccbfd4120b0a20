// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The alpha shape of plain or weighted points in space at one alpha, computed in parallel.

#ifndef CGAL_PARALLEL_FIXED_ALPHA_SHAPE_3_H
#define CGAL_PARALLEL_FIXED_ALPHA_SHAPE_3_H

#include <CGAL/Parallel/Delaunay_triangulation_3.h>
#include <CGAL/Parallel/Regular_triangulation_3.h>
#include <CGAL/Parallel/internal/alpha_shapes/fixed_classes.h>
#include <CGAL/Parallel/internal/alpha_shapes/shape_output.h>

#include <CGAL/Fixed_alpha_shape_cell_base_3.h>
#include <CGAL/Fixed_alpha_shape_vertex_base_3.h>
#include <CGAL/iterator.h>

#include <algorithm>
#include <memory>
#include <ostream>

namespace CGAL::Parallel {
/// \addtogroup alpha_shapes
/// @{

/// Has the members of `CGAL::Fixed_alpha_shape_3`.
///
/// \tparam Dt a Delaunay, regular or periodic triangulation, CGAL's or ours, with CGAL's vertex and
///   cell bases for fixed alpha shapes. All but a periodic one are built in parallel.
template <class Dt>
class Fixed_alpha_shape_3 : public internal::Fixed_classes<Dt> {
  using Base = internal::Fixed_classes<Dt>;
  using Is_exterior = internal::Is_exterior<Fixed_alpha_shape_3>;

public:
  using typename Base::Classification_type;
  using typename Base::FT;
  using typename Base::Point;
  using typename Base::Vertex_handle;
  using Coord_type = FT;
  using Cell_handle = typename Dt::Cell_handle;
  using Facet = typename Dt::Facet;
  using Edge = typename Dt::Edge;
  using Alpha_shape_cells_iterator =
      Filter_iterator<typename Dt::Finite_cells_iterator, Is_exterior>;
  using Alpha_shape_facets_iterator = typename internal::Buffer<Facet>::const_iterator;
  using Alpha_shape_edges_iterator = typename internal::Buffer<Edge>::const_iterator;
  using Alpha_shape_vertices_iterator =
      Filter_iterator<typename Dt::Finite_vertices_iterator, Is_exterior>;

  /// \throws std::invalid_argument if `alpha` is NaN.
  Fixed_alpha_shape_3(const FT& alpha = FT(0)) : Base(alpha) {}

  /// Takes the triangulation from `dt`, which is left empty.
  Fixed_alpha_shape_3(Dt& dt, const FT& alpha = FT(0)) : Base(alpha) {
    this->adopt(dt);
    this->settle();
  }

  /// \throws std::invalid_argument also if a coordinate or a weight is NaN or infinite, or a
  ///   coordinate so large that squared distances would overflow.
  template <class InputIterator>
  Fixed_alpha_shape_3(InputIterator first, InputIterator last, const FT& alpha = FT(0))
      : Base(alpha) {
    this->triangulate(first, last,
                      [](auto& t, auto from, auto to) { Parallel::insert(t, from, to); });
    this->settle();
  }

  /// These two change the triangulation as CGAL does, and classify the faces around the change.
  Vertex_handle insert(const Point& p, Cell_handle start = Cell_handle()) {
    Base::check_points(1, [&p](std::size_t) -> const Point& { return p; });
    forget_lists();
    Vertex_handle added;
    this->edit({}, [&] { return added = Dt::insert(p, start); });
    return added;
  }
  void remove(Vertex_handle v) {
    forget_lists();
    this->edit(v, [&] { return Dt::remove(v), Vertex_handle(); });
  }

  void clear() {
    forget_lists();
    this->unsettle();
    Dt::clear();
  }

  Classification_type classify(Cell_handle cell) const { return this->class_of({cell, 15}); }
  Classification_type classify(Cell_handle cell, int i) const { return classify(Facet(cell, i)); }
  Classification_type classify(const Facet& f) const { return this->class_of(Base::face_of(f)); }
  Classification_type classify(const Edge& e) const { return this->class_of(Base::face_of(e)); }
  Classification_type classify(Vertex_handle v) const { return this->class_of(Base::face_of(v)); }

  /// These four select in parallel, and write on the calling thread.
  template <class OutputIterator>
  OutputIterator get_alpha_shape_cells(OutputIterator out, Classification_type type) const {
    return write_class<4>(out, type);
  }
  template <class OutputIterator>
  OutputIterator get_alpha_shape_facets(OutputIterator out, Classification_type type) const {
    return write_class<3>(out, type);
  }
  template <class OutputIterator>
  OutputIterator get_alpha_shape_edges(OutputIterator out, Classification_type type) const {
    return write_class<2>(out, type);
  }
  template <class OutputIterator>
  OutputIterator get_alpha_shape_vertices(OutputIterator out, Classification_type type) const {
    return write_class<1>(out, type);
  }

  /// These ranges have the faces that are not exterior.
  Alpha_shape_cells_iterator alpha_shape_cells_begin() const {
    return {this->finite_cells_end(), {this}, this->finite_cells_begin()};
  }
  Alpha_shape_cells_iterator alpha_shape_cells_end() const {
    return {this->finite_cells_end(), {this}};
  }
  Alpha_shape_facets_iterator alpha_shape_facets_begin() const { return list<3>(facets_).begin(); }
  Alpha_shape_facets_iterator alpha_shape_facets_end() const { return list<3>(facets_).end(); }
  Alpha_shape_edges_iterator alpha_shape_edges_begin() const { return list<2>(edges_).begin(); }
  Alpha_shape_edges_iterator alpha_shape_edges_end() const { return list<2>(edges_).end(); }
  Alpha_shape_vertices_iterator alpha_shape_vertices_begin() const {
    return {this->finite_vertices_end(), {this}, this->finite_vertices_begin()};
  }
  Alpha_shape_vertices_iterator alpha_shape_vertices_end() const {
    return {this->finite_vertices_end(), {this}};
  }

  /// The points of `alpha_shape_vertices_begin()`, and then the three numbers of each facet.
  friend std::ostream& operator<<(std::ostream& out, const Fixed_alpha_shape_3& shape) {
    return internal::write_shape_3(out, shape, shape.template select<1>(Base::EXTERIOR, false),
                                   shape.template list<3>(shape.facets_));
  }

private:
  /// The faces that are of a class, or else those that are not.
  template <int Size>
  auto select(Classification_type type, bool is_of) const {
    this->settle();
    return this->template faces_where<Size>(
        [&](typename Base::Mesh_face face) { return (this->class_of(face) == type) == is_of; });
  }

  template <int Size, class OutputIterator>
  OutputIterator write_class(OutputIterator out, Classification_type type) const {
    const auto faces = select<Size>(type, true);
    return std::copy(faces.begin(), faces.end(), out);
  }

  template <int Size, class List>
  const List& list(const internal::Lazy<List>& cache) const {
    return cache.get(
        [this] { return std::make_unique<List>(select<Size>(Base::EXTERIOR, false)); });
  }

  void forget_lists() noexcept {
    facets_.reset();
    edges_.reset();
  }

  internal::Lazy<internal::Buffer<Facet>> facets_;
  internal::Lazy<internal::Buffer<Edge>> edges_;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_FIXED_ALPHA_SHAPE_3_H
