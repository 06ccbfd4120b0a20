// SPDX-License-Identifier: GPL-3.0-or-later
//
// What the three classes of alpha shapes share: they are a triangulation, which they build in
// parallel and read as a mesh with balls.

#ifndef CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_SHAPE_BASE_H
#define CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_SHAPE_BASE_H

#include <CGAL/Parallel/internal/alpha_shapes/balls.h>
#include <CGAL/Parallel/internal/delaunay/tds/insert_range.h>
#include <CGAL/Parallel/internal/delaunay/tds/tds_view.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/runtime/containers/lazy.h>

#include <array>
#include <cstddef>
#include <iterator>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// In the order of CGAL's enumerations.
enum class Alpha_class { exterior, singular, regular, interior };

/// What a filter on the iterators over cells or vertices skips.
template <class Shape>
struct Is_exterior {
  template <class Iterator>
  bool operator()(const Iterator& at) const {
    using Handle =
        std::conditional_t<std::is_same_v<Iterator, typename Shape::Finite_cells_iterator>,
                           typename Shape::Cell_handle, typename Shape::Vertex_handle>;
    return shape->classify(Handle(at)) == Shape::EXTERIOR;
  }

  const Shape* shape;
};

template <int D, class Dt>
class Shape_base : public Dt {
public:
  using Triangulation = Dt;
  using Gt = typename Dt::Geom_traits;
  using Tds = typename Dt::Triangulation_data_structure;
  using Point = typename Dt::Point;
  using Vertex_handle = typename Dt::Vertex_handle;
  using size_type = typename Dt::size_type;

  Shape_base(const Shape_base&) = delete;
  Shape_base& operator=(const Shape_base&) = delete;

protected:
  using Mesh = Tds_view<D, Dt>;
  using Mesh_cell = typename Mesh::Cell;
  using Mesh_face = Face_in<Mesh>;
  using Scope = Call_scope<Dt, Gt, Point>;

  static constexpr bool is_weighted = Dt::Weighted_tag::value,
                        is_periodic = Dt::Periodic_tag::value;
  static constexpr bool by_coordinates =
      is_periodic ? is_one_of<typename Gt::FT, double, float> : has_floating_balls<D, Gt, Point>();

  Shape_base() = default;

  template <class Points>
  static void check_points([[maybe_unused]] std::size_t size,
                           [[maybe_unused]] const Points& point) {
    if constexpr (by_coordinates) {
      const Scope scope;
      parallel_for(size, [&](std::size_t i) {
        check_site<typename Gt::FT, D>(site_of<D, Axes>(point(i)), i);
      });
    }
  }

  /// Replaces the triangulation by that of a range. A refusal leaves it as it was.
  /// \param insert is `Parallel::insert`, whose overloads the public header has included.
  template <class Iterator, class Insert>
  void triangulate(Iterator first, Iterator last, const Insert& insert) {
    using Kind = typename std::iterator_traits<Iterator>::iterator_category;
    using Element = Iterator_value<Iterator>;
    if constexpr (std::is_convertible_v<Element, Point> && !std::is_pointer_v<Iterator>) {
      const Input_range<Point> input(first, last);
      triangulate(input.values().begin(), input.values().end(), insert);
    } else if constexpr (std::is_same_v<Kind, std::input_iterator_tag>) {
      const std::vector<Element> elements(first, last);
      triangulate(elements.begin(), elements.end(), insert);
    } else {
      with_annotated_points<Dt>(first, last, [&](Batch_points<Dt> points, const auto&) {
        check_points(points.size(), [points](std::size_t i) -> const Point& { return points[i]; });
      });
      if constexpr (is_periodic) {
        numbering_.reset();
        Dt::clear();
        Dt::insert(first, last);
      } else {
        Dt built(this->geom_traits());
        insert(built, first, last);
        numbering_.reset();
        Dt::swap(built);
      }
    }
  }

  /// Takes the triangulation `other`, unless it refuses a vertex.
  void adopt(Dt& other) {
    const Buffer<Vertex_handle> list = vertices_of(other);
    check_points(list.size(), [&](std::size_t i) -> const Point& { return list[i]->point(); });
    numbering_.reset();
    Dt::swap(other);
  }

  /// To be called after any other change to the triangulation.
  void forget_numbers() noexcept { numbering_.reset(); }

  /// For walks from a cell. It has no numbers.
  Mesh local_mesh() const { return Mesh(*this, nullptr); }
  Mesh whole_mesh() const { return Mesh(*this, &numbering().cells); }
  const Buffer<Vertex_handle>& vertex_list() const { return numbering().vertices; }

  auto balls() const {
    if constexpr (by_coordinates)
      return Coordinate_balls<D, Reader>{Reader(*this)};
    else
      return Traits_balls<D, is_weighted, Gt, Reader>{&this->geom_traits(), Reader(*this)};
  }

  static Mesh_face face_of(Vertex_handle v) {
    return {Mesh::anchor(v), corner_bit(Mesh::corner_of(Mesh::anchor(v), v))};
  }

  /// A facet, or in 2D an edge.
  static Mesh_face face_of(const std::pair<Mesh_cell, int>& facet) {
    return {facet.first, (corner_bit(D + 1) - 1) ^ corner_bit(facet.second)};
  }
  static Mesh_face face_of(const CGAL::Triple<Mesh_cell, int, int>& edge) {
    return {edge.first, corner_bit(edge.second) | corner_bit(edge.third)};
  }

  /// False also for a face with more corners than a flat triangulation's cells have.
  bool is_finite_face(Mesh_face face) const {
    return (face.corners & ~finite_corners(local_mesh(), face.cell)) == 0;
  }

  /// The face of the triangulation that has `p` in its interior. It has no corners if there is
  /// none.
  Mesh_face face_at(const Point& p) const {
    if constexpr (by_coordinates)
      for (const double x : site_of<D, Axes>(p))
        require(std::isfinite(x), "the query has a NaN or infinite coordinate");
    typename Dt::Locate_type type{};
    int i = 0;
    [[maybe_unused]] int j = 0;
    Mesh_cell cell;
    if constexpr (D == 2)
      cell = this->locate(p, type, i);
    else
      cell = this->locate(p, type, i, j);
    if (type == Dt::VERTEX)
      return face_of(this->dimension() == 0 ? vertex_list()[0] : cell->vertex(i));
    if constexpr (D == 2)
      return {cell, type == Dt::EDGE ? 7 ^ corner_bit(i) : type == Dt::FACE ? 7 : 0};
    else
      return {cell, type == Dt::EDGE    ? corner_bit(i) | corner_bit(j)
                    : type == Dt::FACET ? 15 ^ corner_bit(i)
                    : type == Dt::CELL  ? 15
                                        : 0};
  }

  /// A face with `Size` corners as CGAL names it.
  template <int Size>
  static auto in_cgal_form(Mesh_face face) {
    const auto [first, last] = ends_of(face.corners);
    if constexpr (Size == 1)
      return face.cell->vertex(first);
    else if constexpr (Size == D + 1)
      return face.cell;
    else if constexpr (Size == D)
      return std::pair(face.cell, lowest_bit(~face.corners));
    else
      return typename Dt::Edge(face.cell, first, last);
  }

  /// What `visit(face, out)` appends for the finite faces with `size` corners.
  template <class T, class Visit>
  Buffer<T> collect_of_size(int size, const Visit& visit) const {
    const Scope scope;
    if (size > 1)
      return collect_faces<T>(whole_mesh(), size, visit);
    const Buffer<Vertex_handle>& list = vertex_list();
    return collect<T>(list.size(), fine_grain(list.size()),
                      [&](std::size_t v, std::size_t last, Buffer<T>& out) {
                        for (; v < last; ++v)
                          visit(face_of(list[v]), out);
                      });
  }

  /// The finite faces with `Size` corners that pass `test`.
  template <int Size, class Test>
  auto faces_where(const Test& test) const {
    using Form = decltype(in_cgal_form<Size>({}));
    return collect_of_size<Form>(Size, [&](Mesh_face face, Buffer<Form>& out) {
      if (test(face))
        out.push_back(in_cgal_form<Size>(face));
    });
  }

private:
  using Axes = std::conditional_t<is_periodic, Axes_are<0, 1, 2>, Cartesian_axes<D, Gt>>;

  class Reader {
  public:
    explicit Reader(const Dt& t) : t_(&t) {
      if constexpr (is_periodic && by_coordinates)
        domain_ = {read_axes<D, Axes>((t.domain().min)()), read_axes<D, Axes>((t.domain().max)())};
    }

    decltype(auto) operator()(Mesh_cell cell, int i) const {
      if constexpr (is_periodic && by_coordinates) {
        const auto [point, offset] = t_->periodic_point(cell, i);
        Periodic_site<decltype(site_of<D, Axes>(point)), D> site{
            site_of<D, Axes>(point), {}, &domain_};
        for (int axis = 0; axis < D; ++axis)
          site.offset[axis] = offset[axis];
        return site;
      } else if constexpr (is_periodic) {
        return t_->point(cell, i);
      } else if constexpr (by_coordinates) {
        return site_of<D, Axes>(cell->vertex(i)->point());
      } else {
        return std::as_const(*cell->vertex(i)).point();
      }
    }

  private:
    const Dt* t_;
    std::array<Coordinates<D>, 2> domain_;
  };

  struct Numbering {
    explicit Numbering(const Dt& t)
        : cells(Tds_access<D, Dt>::cells(t)), vertices(vertices_of(t)) {}

    typename Mesh::Numbers cells;
    Buffer<Vertex_handle> vertices;
  };

  const Numbering& numbering() const {
    return numbering_.get([this] { return std::make_unique<Numbering>(*this); });
  }

  static Buffer<Vertex_handle> vertices_of(const Dt& t) {
    Buffer<Vertex_handle> list;
    list.reserve(t.tds().number_of_vertices());
    for (auto v = t.finite_vertices_begin(), end = t.finite_vertices_end(); v != end; ++v)
      list.push_back(v);
    return list;
  }

  Lazy<Numbering> numbering_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_SHAPE_BASE_H
