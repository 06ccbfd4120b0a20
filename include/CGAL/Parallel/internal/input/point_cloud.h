// SPDX-License-Identifier: GPL-3.0-or-later
//
// The arguments of CGAL's point-set functions: a range, and named parameters with its point and
// normal maps. The engines get rows of doubles, and their results are written back from here.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_POINT_CLOUD_H
#define CGAL_PARALLEL_INTERNAL_INPUT_POINT_CLOUD_H

#include <CGAL/Parallel/internal/geometry/vectors.h>
#include <CGAL/Parallel/internal/input/gate.h>
#include <CGAL/Parallel/internal/input/map_access.h>
#include <CGAL/Parallel/internal/input/named_parameters.h>
#include <CGAL/Parallel/internal/input/ranges.h>
#include <CGAL/Parallel/internal/input/traits_inspection.h>

#include <cstddef>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

template <class Range>
using Normal_adder = decltype(std::declval<Range&>().add_normal_map());

template <class Range, class Parameters, class Tag = Sequential_tag>
class Point_cloud {
  using Helper = Point_set_maps<Range, Parameters>;

public:
  using FT = typename Helper::FT;
  using Iterator = decltype(std::declval<Range&>().begin());

  Point_cloud(Range& range, const Parameters& np)
      : range_(range), np_(np), elements_(range.begin(), range.end()) {}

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
    static_assert(has_parameter<Parameters, named::normal_map> || is_detected<Normal_adder, Range>,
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

  /// A `Point_set_3` gets a map for them, unless the call names one.
  auto new_normal_map() const {
    if constexpr (is_detected<Normal_adder, Range> && !has_parameter<Parameters, named::normal_map>)
      range_.add_normal_map();
    return normal_map();
  }

  const Element_range<Iterator>& elements() const { return elements_; }
  Progress::Callback callback() const { return callback_of(np_); }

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
      check_coordinate(x, largest_, position, noun);
    return coordinates;
  }

  Call_scope<typename Helper::Geom_traits> scope_;
  Range& range_;
  const Parameters& np_;
  Element_range<Iterator> elements_;
  double largest_ = largest_coordinate<double>(3);
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_POINT_CLOUD_H
