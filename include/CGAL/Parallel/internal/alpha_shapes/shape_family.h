// SPDX-License-Identifier: GPL-3.0-or-later
//
// The members that `Alpha_shape_2` and `Alpha_shape_3` share: the mode, the current alpha, the
// spectrum and the solid components.
//
// Under the exact comparison tag, comparing two numbers may change them. So parallel loops compare
// copies of what is stored.

#ifndef CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_SHAPE_FAMILY_H
#define CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_SHAPE_FAMILY_H

#include <CGAL/Parallel/internal/alpha_shapes/shape_base.h>
#include <CGAL/Parallel/internal/alpha_shapes/solid_components.h>
#include <CGAL/Parallel/internal/cgal/alpha_bases.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <utility>

namespace CGAL::Parallel::internal {

/// \tparam Shape the derived class. It has `class_of(face, alpha)`, and `critical_values()`, in any
///   order and with repetitions.
template <int D, class Dt, class Exact_tag, class Shape>
class Shape_family : public Shape_base<D, Dt> {
  using Base = Shape_base<D, Dt>;

public:
  using typename Base::Gt;
  using typename Base::Point;
  using typename Base::size_type;
  using typename Base::Vertex_handle;
  using NT = typename Base::Mesh_cell::value_type::NT;
  using FT = NT;
  using Alpha_iterator = typename Buffer<FT>::const_iterator;
  using Alpha_shape_vertices_iterator = typename Buffer<Vertex_handle>::const_iterator;

  enum Classification_type { EXTERIOR, SINGULAR, REGULAR, INTERIOR };
  enum Mode { GENERAL, REGULARIZED };

  FT set_alpha(const FT& alpha) {
    check_alpha(alpha);
    FT previous = std::exchange(alpha_, FT(alpha));
    forget_boundary();
    return previous;
  }
  const FT& get_alpha() const { return alpha_; }
  Mode get_mode() const { return mode_; }

  size_type number_of_alphas() const { return spectrum().size(); }
  Alpha_iterator alpha_begin() const { return spectrum().begin(); }
  Alpha_iterator alpha_end() const { return spectrum().end(); }
  Alpha_iterator alpha_lower_bound(const FT& alpha) const {
    return std::lower_bound(alpha_begin(), alpha_end(), alpha);
  }
  Alpha_iterator alpha_upper_bound(const FT& alpha) const {
    return std::upper_bound(alpha_begin(), alpha_end(), alpha);
  }
  Alpha_iterator alpha_find(const FT& alpha) const {
    const auto found = alpha_lower_bound(alpha);
    return found != alpha_end() && *found == alpha ? found : alpha_end();
  }

  Classification_type classify(const Point& p) const { return classify(p, alpha_); }
  Classification_type classify(const Point& p, const FT& alpha) const {
    const Mesh_face face = this->face_at(p);
    return face.corners == 0 ? EXTERIOR : classify_face(face, alpha);
  }
  Classification_type classify(Vertex_handle v) const { return classify(v, alpha_); }
  Classification_type classify(Vertex_handle v, const FT& alpha) const {
    return classify_face(Base::face_of(v), alpha);
  }
  Classification_type classify(typename Base::Mesh_cell cell) const {
    return classify(cell, alpha_);
  }
  Classification_type classify(typename Base::Mesh_cell cell, const FT& alpha) const {
    return classify_face({cell, full}, alpha);
  }
  /// A facet, or in 2D an edge.
  Classification_type classify(typename Base::Mesh_cell cell, int i) const {
    return classify(cell, i, alpha_);
  }
  Classification_type classify(typename Base::Mesh_cell cell, int i, const FT& alpha) const {
    return classify_face(Base::face_of(Side(cell, i)), alpha);
  }
  Classification_type classify(const std::pair<typename Base::Mesh_cell, int>& facet) const {
    return classify(facet, alpha_);
  }
  Classification_type classify(const std::pair<typename Base::Mesh_cell, int>& facet,
                               const FT& alpha) const {
    return classify(facet.first, facet.second, alpha);
  }

  /// The regular vertices, and then the singular ones.
  Alpha_shape_vertices_iterator alpha_shape_vertices_begin() const {
    return boundary_vertices().begin();
  }
  Alpha_shape_vertices_iterator alpha_shape_vertices_end() const {
    return boundary_vertices().end();
  }

  size_type number_of_solid_components() const { return number_of_solid_components(alpha_); }
  size_type number_of_solid_components(const FT& alpha) const {
    check_alpha(alpha);
    const Scope scope;
    return is_solid() ? Solid_components(this->whole_mesh(), alpha).count() : 0;
  }

  FT find_alpha_solid() const { return solid_alpha_; }

  /// The triangulation's own would leave the intervals behind.
  void insert() = delete;
  void remove() = delete;

protected:
  using typename Base::Mesh;
  using typename Base::Mesh_cell;
  using typename Base::Mesh_face;
  using typename Base::Scope;
  using Side = std::pair<Mesh_cell, int>;

  static constexpr unsigned full = corner_bit(D + 1) - 1;
  static constexpr bool is_lazy = !std::is_same_v<FT, typename Gt::FT>;
  static_assert(is_lazy == (Exact_tag::value && std::is_floating_point_v<typename Gt::FT>),
                "CGAL::Parallel: an alpha shape and its vertex and cell bases need the same "
                "ExactAlphaComparisonTag");
  static_assert(
      !is_lazy || !Base::is_periodic,
      "CGAL::Parallel: as in CGAL, a periodic alpha shape takes no ExactAlphaComparisonTag");

  Shape_family(const FT& alpha, Mode mode) : alpha_(alpha), mode_(mode) { check_alpha(alpha); }

  bool is_solid() const { return this->tds().dimension() == D; }

  template <class Balls>
  static FT squared_radius([[maybe_unused]] const Balls& balls, Mesh_face face) {
    if constexpr (is_lazy) {
      return with_corners<D + 1>(face.corners, [&](auto... i) {
        if constexpr (sizeof...(i) == 1 && !Base::is_weighted)
          return FT(0);
        else
          return lazy_squared_radius<FT>(face.cell->vertex(i)->point()...);
      });
    } else if constexpr (std::is_same_v<FT, float>) {
      using Limits = std::numeric_limits<float>;
      const double radius = std::max<double>(balls.squared_radius(face), Limits::lowest());
      const float nearest = rounded_to_float(std::min<double>(radius, (Limits::max)()));
      return nearest < radius ? std::nextafter(nearest, Limits::infinity()) : nearest;
    } else {
      return balls.squared_radius(face);
    }
  }

  /// Gives each finite cell its squared radius.
  void measure_cells() {
    const Mesh mesh = this->whole_mesh();
    const auto balls = this->balls();
    parallel_for(
        mesh.cell_count(),
        [&](std::size_t n) {
          if (const Mesh_cell cell = mesh.nth_cell(n); is_finite(mesh, cell))
            cell->set_alpha(squared_radius(balls, {cell, all_corners(mesh)}));
        },
        fine_grain(mesh.cell_count()));
  }

  /// The least and the greatest value among the cells of a face.
  struct Cell_span {
    void add(const Mesh& mesh, Mesh_cell cell) {
      if (!is_finite(mesh, cell)) {
        is_on_hull = true;
      } else if (FT value = cell->get_alpha(); !least) {
        least = greatest = value;
      } else if (value < *least) {
        least = std::move(value);
      } else if (*greatest < value) {
        greatest = std::move(value);
      }
    }

    std::optional<FT> least, greatest;
    bool is_on_hull = false;
  };

  static Cell_span span_of_facet(const Mesh& mesh, Mesh_cell cell, int i) {
    Cell_span span;
    span.add(mesh, cell);
    span.add(mesh, cell->neighbor(i));
    return span;
  }

  /// \param first_cell gives the least value of a vertex's cells.
  template <class First_cell>
  void find_solid_alpha(const First_cell& first_cell) {
    const auto& list = this->vertex_list();
    if (is_solid())
      solid_alpha_ = best_of(
          list.size(), [&](std::size_t v) -> FT { return first_cell(list[v]); }, std::greater<>());
  }

  /// The first value from `from` on with at most `most` solid components, or the end.
  Alpha_iterator first_with_components(Alpha_iterator from, size_type most) const {
    if (!is_solid() || from == alpha_end())
      return alpha_end();
    const Scope scope;
    const auto alpha = Solid_components(this->whole_mesh(), *from).grow_until(most);
    return alpha ? alpha_lower_bound(*alpha) : alpha_end();
  }

  Classification_type classify_face(Mesh_face face, const FT& alpha) const {
    check_alpha(alpha);
    return this->is_finite_face(face) ? Classification_type(shape().class_of(face, alpha))
                                      : EXTERIOR;
  }

  template <int Size>
  auto faces_of_class(Classification_type type, const FT& alpha) const {
    check_alpha(alpha);
    return this->template faces_where<Size>(
        [&](Mesh_face face) { return shape().class_of(face, FT(alpha)) == Alpha_class(type); });
  }

  const Buffer<Vertex_handle>& boundary_vertices() const {
    return boundary<1>(boundary_vertices_, [](Buffer<Vertex_handle>&) {});
  }

  /// Facets, or in 2D edges.
  /// \param adjust may change the list once it is made.
  const Buffer<Side>& boundary_sides(Function_ref<void(Buffer<Side>&)> adjust = [](Buffer<Side>&) {
  }) const {
    return boundary<D>(boundary_sides_, adjust);
  }

  /// The regular faces at the current alpha, and then the singular ones.
  template <int Size, class Form, class Adjust>
  const Buffer<Form>& boundary(const Lazy<Buffer<Form>>& cache, const Adjust& adjust) const {
    return cache.get([&] {
      const auto found = this->template collect_of_size<std::pair<Form, Alpha_class>>(
          Size, [&](Mesh_face face, auto& out) {
            const Alpha_class type = shape().class_of(face, FT(alpha_));
            if (type == Alpha_class::regular || type == Alpha_class::singular)
              out.emplace_back(Base::template in_cgal_form<Size>(face), type);
          });
      auto list = std::make_unique<Buffer<Form>>();
      list->reserve(found.size());
      for (const Alpha_class wanted : {Alpha_class::regular, Alpha_class::singular})
        for (const auto& [face, type] : found)
          if (type == wanted)
            list->push_back(face);
      adjust(*list);
      return list;
    });
  }

  Mode change_mode(Mode mode) noexcept {
    forget_boundary();
    return std::exchange(mode_, mode);
  }

  /// Runs `measure` on a new triangulation. If that fails, the shape is left empty.
  template <class Measure>
  void renew(const Measure& measure) {
    const Scope scope;
    forget_boundary();
    for (Lazy<Buffer<FT>>& values : spectra_)
      values.reset();
    this->forget_numbers();
    try {
      solid_alpha_ = FT(0);
      measure();
    } catch (...) {
      this->forget_numbers();
      Dt::clear();
      throw;
    }
  }

  /// Made when it is first asked for. In 2D it does not depend on the mode.
  const Buffer<FT>& spectrum() const {
    return spectra_[D == 2 ? GENERAL : mode_].get([this] {
      const Scope scope;
      Buffer<FT> values = shape().critical_values();
      sort_by_value(
          values, [](const FT& x) -> const FT& { return x; },
          [](const FT&, const FT&) { return false; });
      return std::make_unique<Buffer<FT>>(
          flat_map<FT>(values.size(), [&](std::size_t i, const auto& output) {
            if (i == 0 || FT(values[i - 1]) < FT(values[i]))
              output(values[i]);
          }));
    });
  }

private:
  const Shape& shape() const { return static_cast<const Shape&>(*this); }

  void forget_boundary() noexcept {
    boundary_vertices_.reset();
    boundary_sides_.reset();
  }

  FT alpha_, solid_alpha_ = FT(0);
  Mode mode_;
  std::array<Lazy<Buffer<FT>>, 2> spectra_;
  Lazy<Buffer<Vertex_handle>> boundary_vertices_;
  Lazy<Buffer<Side>> boundary_sides_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_SHAPE_FAMILY_H
