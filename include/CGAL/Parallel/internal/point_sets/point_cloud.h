// SPDX-License-Identifier: GPL-3.0-or-later
//
// The arguments of CGAL's point-set functions: a range, and named parameters with its point and
// normal maps. The engines get rows of doubles, and their results are written back from here.

#ifndef CGAL_PARALLEL_INTERNAL_POINT_SETS_POINT_CLOUD_H
#define CGAL_PARALLEL_INTERNAL_POINT_SETS_POINT_CLOUD_H

#include <CGAL/Parallel/internal/geometry/exact/tight_interval.h>
#include <CGAL/Parallel/internal/geometry/vectors.h>
#include <CGAL/Parallel/internal/input/call_scope.h>
#include <CGAL/Parallel/internal/input/element_range.h>
#include <CGAL/Parallel/internal/input/named_parameters.h>
#include <CGAL/Parallel/internal/input/point_reader.h>
#include <CGAL/Parallel/internal/input/point_traits.h>
#include <CGAL/Parallel/internal/input/traits_inspection.h>
#include <CGAL/Parallel/internal/runtime/ordering/distribute.h>
#include <CGAL/Parallel/internal/search/kd_build.h>
#include <CGAL/Parallel/internal/sorting/permute.h>

#include <CGAL/boost/graph/named_params_helper.h>
#include <CGAL/property_map.h>
#include <CGAL/tags.h>

#include <boost/iterator/indirect_iterator.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// The maps of a `Point_set_3` and a `Surface_mesh` have these.
template <class Map>
using Array_of_map = decltype(std::declval<Map&>().transfer(std::declval<Map&>()),
                              std::declval<const Map&>().data());

/// Whether a map is known to keep no state, and to have different memory for different keys.
template <class Map>
inline constexpr bool is_plain_map = std::is_pointer_v<Map> || is_detected<Array_of_map, Map>;
template <class T>
inline constexpr bool is_plain_map<Identity_property_map<T>> = true;
template <class Pair>
inline constexpr bool is_plain_map<First_of_pair_property_map<Pair>> = true;
template <class Pair>
inline constexpr bool is_plain_map<Second_of_pair_property_map<Pair>> = true;
template <int N, class Tuple>
inline constexpr bool is_plain_map<Nth_of_tuple_property_map<N, Tuple>> = true;
template <class T>
inline constexpr bool is_plain_map<
    boost::iterator_property_map<T*, boost::typed_identity_property_map<std::size_t>, T, T&>> =
    !std::is_same_v<T, bool>;

template <class Range>
using Normal_adder = decltype(std::declval<Range&>().add_normal_map());

template <class Map, class Tag>
inline constexpr bool is_shared_map = is_plain_map<Map> || std::is_same_v<Tag, Parallel_tag>;

/// Calls `access(i)` for each `i` below `size`: in order and on the calling thread, unless `Map` or
/// the user's tag allows more.
template <class Map, class Tag, class Access>
void for_each_access(std::size_t size, const Access& access) {
  static_assert(is_one_of<Tag, Sequential_tag, Parallel_tag>,
                "CGAL::Parallel: the concurrency tag is Sequential_tag, Parallel_tag or "
                "Parallel_if_available_tag");
  parallel_for(size, access, is_shared_map<Map, Tag> ? default_grain : size + 1);
}

/// The same for the slots of a tree. A map that is not shared sees their `positions` ascending,
/// since it may count its calls.
template <class Map, class Tag, class Access>
void for_each_access(Span<const Index> positions, const Access& access) {
  if constexpr (is_shared_map<Map, Tag>) {
    for_each_access<Map, Tag>(positions.size(), access);
  } else {
    Buffer<Index> slot_of(positions.size());
    parallel_for(positions.size(),
                 [&](std::size_t slot) { slot_of[positions[slot]] = Index(slot); });
    for_each_access<Map, Tag>(positions.size(), [&](std::size_t i) { access(slot_of[i]); });
  }
}

template <class Number>
double rounded(const Number& x) {
  if constexpr (std::is_arithmetic_v<Number>)
    return double(x);
  else
    return tight_interval(x).first;
}

/// A named parameter that is a number.
template <class Parameters, class Name>
double number_parameter(const Parameters& np, Name name, double usual) {
  return internal::rounded(
      parameters::choose_parameter(parameters::get_parameter(np, name), usual));
}

template <class Parameters>
double radius_of(const Parameters& np) {
  return number_parameter(np, internal_np::neighbor_radius, 0);
}

template <class Range, class Parameters, class Tag = Sequential_tag>
class Point_cloud {
  using Helper = Point_set_processing_3_np_helper<std::remove_const_t<Range>, Parameters>;

public:
  using FT = typename Helper::FT;
  using Iterator = typename Element_range<Range>::Iterator;

  Point_cloud(Range& range, const Parameters& np) : range_(range), np_(np), elements_(range) {}

  std::size_t size() const { return elements_.size(); }
  decltype(auto) element(std::size_t position) const { return elements_[position]; }
  Iterator end() const { return range_.end(); }

  auto point_map() const {
    if constexpr (std::is_const_v<Range>)
      return Helper::get_const_point_map(range_, np_);
    else
      return Helper::get_point_map(range_, np_);
  }

  auto normal_map() const {
    static_assert(has_parameter<Parameters, internal_np::normal_t> ||
                      is_detected<Normal_adder, Range>,
                  "CGAL::Parallel: pass a normal_map among the named parameters");
    auto map = Helper::get_normal_map(range_, np_);
    if constexpr (is_detected<Array_of_map, decltype(map)> &&
                  std::is_constructible_v<bool, decltype(map)>)
      require(bool(map), "the point set has no normals; call add_normal_map() first");
    return map;
  }

  /// Checked, with the positions as ids.
  Row_store<double, 3> points() const {
    Row_store<double, 3> store(size(), 3);
    auto map = point_map();
    for_each_access<decltype(map), Tag>(size(), [this, &map, rows = store.rows()](std::size_t i) {
      rows.assign(i, this->read(map, i, "point").data(), Index(i));
    });
    return store;
  }

  /// Sets each of `rows` to the checked normal of the position that is its id.
  void read_normals(Rows<double, 3> rows) const {
    auto map = normal_map();
    try {
      for_each_access<decltype(map), Tag>(Span<const Index>(rows.ids, size()), [&](std::size_t i) {
        rows.assign(i, read(map, rows.ids[i], "normal").data());
      });
    } catch (const std::invalid_argument&) { // Name the lowest position.
      for_each_access<decltype(map), Tag>(size(), [&](std::size_t i) { read(map, i, "normal"); });
      throw;
    }
  }

  /// Gives the element at `positions[i]` the point or vector `values[i]`.
  template <class Map>
  void write(Map map, const Index* positions, const Buffer<Vector3>& values) const {
    using Value = typename boost::property_traits<Map>::value_type;
    for_each_access<Map, Tag>(Span<const Index>(positions, size()), [&](std::size_t i) {
      using ::put; // For a plain pointer as the map.
      put(map, element(positions[i]), Value(FT(values[i][0]), FT(values[i][1]), FT(values[i][2])));
    });
  }

  /// Writes what `engine(tree, progress)` gives by slot to the map `target()`, unless it is
  /// cancelled.
  template <class Target, class Engine>
  void replace(const Target& target, const Engine& engine) const {
    if (size() == 0)
      return;
    const Row_tree<double, 3> tree(points());
    const Buffer<Vector3> values = cancellable(
        callback_of(np_), [&](const Progress& progress) { return engine(tree, progress); });
    if (!values.empty())
      write(target(), tree.rows().ids, values);
  }

  /// A `Point_set_3` gets a map for them, unless the call names one.
  template <class Engine>
  void replace_normals(const Engine& engine) const {
    const auto target = [this] {
      if constexpr (is_detected<Normal_adder, Range> &&
                    !has_parameter<Parameters, internal_np::normal_t>)
        range_.add_normal_map();
      return normal_map();
    };
    replace(target, engine);
  }

  /// Puts the elements whose positions pass `test` before the others, both in their order.
  /// \return the first of the others.
  template <class Test>
  Iterator move_to_front(const Test& test) const {
    static_assert(Element_range<Range>::is_mutable,
                  "CGAL::Parallel: this function reorders its range, which must be mutable");
    if (find_first(0, size(), [&](std::size_t i) { return !test(i); }) == size())
      return end();
    Buffer<Index> order(size());
    const std::size_t count = distribute(
        size(), 2, [&](std::size_t i) { return test(i) ? 0 : 1; },
        [&](std::size_t i, std::size_t place) { order[place] = Index(i); })[1];
    if constexpr (Element_range<Range>::is_contiguous)
      permute(elements_.iterator(0), order);
    else
      permute(boost::make_indirect_iterator(elements_.addresses()), order);
    return elements_.iterator(count);
  }

private:
  template <class Map>
  Vector3 read(Map& map, std::size_t position, const char* noun) const {
    using ::get;
    const auto& value = get(map, element(position));
    static_assert(
        is_detected<Member_z, decltype(value)>,
        "CGAL::Parallel: this function takes points in 3D; for other elements, pass a point_map");
    const Vector3 coordinates{internal::rounded(value.x()), internal::rounded(value.y()),
                              internal::rounded(value.z())};
    for (const double x : coordinates)
      if (!(std::abs(x) <= largest_))
        refuse_coordinate(x, position, noun);
    return coordinates;
  }

  Call_scope<typename Helper::Geom_traits> scope_;
  Range& range_;
  const Parameters& np_;
  Element_range<Range> elements_;
  double largest_ = Point_reader<Point_traits<Vector3>>::largest_coordinate(3);
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_POINT_SETS_POINT_CLOUD_H
