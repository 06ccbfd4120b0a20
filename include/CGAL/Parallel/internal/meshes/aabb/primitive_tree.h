// SPDX-License-Identifier: GPL-3.0-or-later
//
// The primitives of an AABB tree, their traits, and what is built on them at the first query.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_AABB_PRIMITIVE_TREE_H
#define CGAL_PARALLEL_INTERNAL_MESHES_AABB_PRIMITIVE_TREE_H

#include <CGAL/Parallel/internal/cgal/declarations.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/faces.h>
#include <CGAL/Parallel/internal/meshes/aabb/cylinders.h>
#include <CGAL/Parallel/internal/meshes/aabb/far_field.h>
#include <CGAL/Parallel/internal/meshes/aabb/traits_kinds.h>
#include <CGAL/Parallel/internal/meshes/boundary.h>
#include <CGAL/Parallel/internal/runtime/containers/lazy.h>
#include <CGAL/Parallel/internal/runtime/containers/results.h>

#include <cstddef>
#include <limits>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Primitive>
using Shared_data_of = typename Primitive::Shared_data;

template <class Mesh, class Map, class One_mesh, class Cache>
One_mesh one_mesh_tag(const AABB_face_graph_triangle_primitive<Mesh, Map, One_mesh, Cache>&);
template <class Primitive>
using One_mesh_tag = decltype(internal::one_mesh_tag(std::declval<const Primitive&>()));

template <class Traits>
class Primitive_tree {
public:
  using Primitive = typename Traits::Primitive;
  using Datum = Datum_of<Traits>;
  using Point = typename Traits::Point_and_primitive_id::first_type;
  using Number = typename Traits::FT;
  using Scope = Call_scope<Point, Number>;
  static_assert(is_point<Point>, "CGAL::Parallel: an AABB tree takes the points of a CGAL kernel");

  /// Whether it keeps a copy of each primitive's corners, for geometry/simplices. To read a mesh's
  /// face would be a chain of five cache misses.
  static constexpr bool has_corners = is_detected<Floating_geometry, Traits> && is_simplex<Datum>;

  explicit Primitive_tree(const Traits& traits) : traits_(traits) {}

  const Traits& traits() const { return traits_; }
  std::size_t size() const { return primitives_.size(); }
  const Primitive& operator[](std::size_t position) const { return primitives_[position]; }

  decltype(auto) datum(const Primitive& primitive) const {
    if constexpr (has_shared_data)
      return primitive.datum(traits_.shared_data());
    else
      return primitive.datum();
  }
  decltype(auto) reference_point(const Primitive& primitive) const {
    if constexpr (has_shared_data)
      return primitive.reference_point(traits_.shared_data());
    else
      return primitive.reference_point();
  }

  template <class... Arguments>
  void share([[maybe_unused]] Arguments&... arguments) {
    if constexpr (has_shared_data)
      traits_.set_shared_data(arguments...);
  }

  /// All or none.
  template <class Iterator, class... Arguments>
  void insert(Iterator first, Iterator last, Arguments&... arguments) {
    const std::size_t old_size = size();
    try {
      if constexpr (is_random_access<Iterator>) {
        check_indexable(old_size + std::uintmax_t(last - first), "primitives");
        if (old_size == 0)
          reserve_result(primitives_, std::size_t(last - first));
      }
      for (; first != last; ++first)
        primitives_.push_back(Primitive(first, arguments...));
      check_indexable(size(), "primitives");
      if constexpr (is_detected<One_mesh_tag, Primitive>)
        check_faces(old_size, arguments...);
      share(arguments...);
    } catch (...) {
      while (size() > old_size)
        primitives_.pop_back();
      throw;
    }
    invalidate();
  }

  void insert(const Primitive& primitive) {
    check_indexable(size() + std::uintmax_t(1), "primitives");
    primitives_.push_back(primitive);
    invalidate();
  }

  void clear() {
    primitives_.clear();
    invalidate();
    is_accelerated_ = true;
  }

  void invalidate() {
    built_.reset();
    cylinders_.reset();
    is_closed_.reset();
    far_field_.reset();
  }

  void set_accelerated(bool is_accelerated) {
    is_accelerated_ = is_accelerated;
    if (!is_accelerated)
      cylinders_.reset();
  }

  /// \pre `size() > 0`
  const Float_hierarchy& hierarchy() const { return built().hierarchy; }

  /// By position.
  /// \pre `size() > 0`, `has_corners`
  Span<const Corners> corners() const { return built().corners; }

  /// Rounded if they are no doubles.
  /// \pre `size() > 0`
  decltype(auto) corners_at(Index i) const {
    if constexpr (has_corners)
      return corners()[i];
    else
      return corners_of(datum(primitives_[i]));
  }

  /// Null if they are not wanted, or the primitives are no triangles in space.
  /// \pre `size() > 0`
  const Cylinders* cylinders() const {
    if constexpr (is_either<Datum, Triangle_3, Triangle_3>) {
      if (is_accelerated_)
        return &cylinders_.get([&] {
          const Scope scope;
          return std::make_unique<Cylinders>(hierarchy(), [&](Index i) {
            const auto boxes = [](const auto& t) {
              return std::array{enclosure(t[0]), enclosure(t[1]), enclosure(t[2])};
            };
            if constexpr (has_corners)
              return boxes(corners()[i]);
            else
              return boxes(datum(primitives_[i]));
          });
        });
    }
    return nullptr;
  }

  /// These are for triangles in space.
  /// \pre `size() > 0`
  bool is_closed() const {
    return is_closed_.get([&] {
      const Scope scope;
      hierarchy();
      return std::make_unique<bool>(
          has_no_boundary(size(), [&](Index i) { return corners_at(i); }));
    });
  }
  const Far_field& far_field() const {
    return far_field_.get([&] {
      const Scope scope;
      return std::make_unique<Far_field>(hierarchy(), [&](Index i) { return corners_at(i); });
    });
  }

private:
  static constexpr bool has_shared_data = is_detected<Shared_data_of, Primitive>;

  struct Built {
    template <class Shape>
    Built(Span<const Shape> shapes, Buffer<Corners>&& all)
        : hierarchy(shapes), corners(std::move(all)) {}

    Float_hierarchy hierarchy;
    Buffer<Corners> corners;
  };

  const Built& built() const {
    return built_.get([&] {
      const Scope scope;
      Buffer<Corners> all;
      if constexpr (has_corners)
        all = tabulate(size(), [&](std::size_t i) { return corners_of(finite_datum(i)); });
      if constexpr (has_corners && is_detected<Cgals_boxes, Traits>) {
        return std::make_unique<Built>(Span<const Corners>(all), std::move(all));
      } else {
        const auto boxes = tabulate(size(), [&](std::size_t i) { return finite_box(i); });
        return std::make_unique<Built>(Span<const Enclosure>(boxes), std::move(all));
      }
    });
  }

  Datum finite_datum(std::size_t i) const {
    Datum shape = datum(primitives_[i]);
    if (!is_finite_shape(shape))
      throw_not_finite(i, "primitive");
    return shape;
  }

  Enclosure finite_box(std::size_t i) const {
    finite_datum(i);
    const auto one = primitives_.begin() + std::ptrdiff_t(i);
    const Enclosure box = enclosure(traits_.compute_bbox_object()(one, one + 1));
    if (!is_within(box, (std::numeric_limits<double>::max)()))
      refuse_element("primitive", i, "has a box that is not finite");
    return box;
  }

  template <class Mesh, class... Rest>
  void check_faces(std::size_t first, const Mesh& mesh, const Rest&...) const {
    const Scope scope;
    const std::size_t bad = find_first(first, size(), [&](std::size_t i) {
      if constexpr (One_mesh_tag<Primitive>::value)
        return !is_triangle_face(primitives_[i].id(), mesh);
      else
        return !is_triangle_face(primitives_[i].id().first, mesh);
    });
    if (bad < size())
      refuse_element("face", bad - first, "is not a triangle");
  }
  static void check_faces(std::size_t) {} // A primitive of the user's that knows its mesh.

  Traits traits_;
  std::vector<Primitive> primitives_;
  bool is_accelerated_ = true;
  Lazy<Built> built_;
  Lazy<Cylinders> cylinders_;
  Lazy<bool> is_closed_;
  Lazy<Far_field> far_field_;
};

/// For the library's classes that work on a user's tree.
struct Aabb_access {
  template <class Tree>
  static const auto& primitives(const Tree& tree) {
    return tree.tree_;
  }
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_AABB_PRIMITIVE_TREE_H
