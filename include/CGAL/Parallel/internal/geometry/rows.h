// SPDX-License-Identifier: GPL-3.0-or-later
//
// Points of any dimension and number type as rows of one array, each with the position that it had
// in the input. Sorts and trees reorder these rows.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_ROWS_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_ROWS_H

#include <CGAL/Parallel/internal/runtime/index.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// As the argument `D`: the dimension is known only at run time.
inline constexpr int any_dimension = 0;

/// Whether the kernels for wide vectors can read such rows.
template <class Number, int D>
inline constexpr bool has_wide_rows = std::is_same_v<Number, double> && (D == 2 || D == 3);

/// An array of run-time size that allocates only in high dimensions.
/// Moving Boost's `small_vector` would make g++ 12 warn users of a read that cannot happen.
template <class T, std::size_t Short_size = 12>
class Short_array {
public:
  Short_array() = default;
  explicit Short_array(std::size_t size) : size_(size), long_(size > short_size ? size : 0) {}

  std::size_t size() const { return size_; }
  T* data() { return size_ > short_size ? long_.data() : short_.data(); }
  const T* data() const { return size_ > short_size ? long_.data() : short_.data(); }
  const T* begin() const { return data(); }
  const T* end() const { return data() + size_; }
  T& operator[](std::size_t i) { return data()[i]; }
  const T& operator[](std::size_t i) const { return data()[i]; }

private:
  /// Exact numbers allocate anyway, also those that are never used.
  static constexpr std::size_t short_size = std::is_trivially_destructible_v<T> ? Short_size : 0;

  std::size_t size_ = 0;
  std::array<T, short_size> short_{};
  std::vector<T> long_;
};

/// One value for each axis.
template <class T, int D>
using Per_axis = std::conditional_t<D == any_dimension, Short_array<T>, std::array<T, D>>;

template <class T, int D>
Per_axis<T, D> per_axis([[maybe_unused]] int dimension) {
  if constexpr (D == any_dimension)
    return Per_axis<T, D>(static_cast<std::size_t>(dimension));
  else
    return {};
}

/// A view. With a constant `Number` it is read-only.
template <class Number, int D>
struct Rows {
  using Id = std::conditional_t<std::is_const_v<Number>, const Index, Index>;

  Number* coordinates;
  Id* ids;
  std::size_t size;
  int dynamic_dimension;

  int dimension() const { return D == any_dimension ? dynamic_dimension : D; }
  Number* operator[](std::size_t i) const {
    return coordinates + i * static_cast<std::size_t>(dimension());
  }
  Rows slice(std::size_t first, std::size_t last) const {
    return {(*this)[first], ids + first, last - first, dynamic_dimension};
  }
  Rows<const Number, D> read_only() const { return {coordinates, ids, size, dynamic_dimension}; }

  void swap(std::size_t i, std::size_t j) const {
    using std::swap;
    Number *a = (*this)[i], *b = (*this)[j];
    for (int axis = 0; axis < dimension(); ++axis)
      swap(a[axis], b[axis]);
    swap(ids[i], ids[j]);
  }

  void assign(std::size_t i, const Number* point) const {
    Number* row = (*this)[i];
    for (int axis = 0; axis < dimension(); ++axis)
      row[axis] = point[axis];
  }

  void assign(std::size_t i, const Number* point, Index id) const {
    assign(i, point);
    ids[i] = id;
  }

  /// The lexicographic order.
  bool is_below(std::size_t i, std::size_t j) const {
    return std::lexicographical_compare((*this)[i], (*this)[i + 1], (*this)[j], (*this)[j + 1]);
  }

  bool has_at(std::size_t i, const Number* point) const {
    const Number* row = (*this)[i];
    for (int axis = 0; axis < dimension(); ++axis)
      if (!(row[axis] == point[axis]))
        return false;
    return true;
  }
};

template <class Number, int D>
class Row_store {
public:
  Row_store() = default;
  /// The rows and ids are left to be filled.
  Row_store(std::size_t size, int dimension)
      : coordinates_(size * static_cast<std::size_t>(dimension)), ids_(size),
        dimension_(dimension) {}

  std::size_t size() const { return ids_.size(); }
  Rows<Number, D> rows() { return {coordinates_.data(), ids_.data(), size(), dimension_}; }
  Rows<const Number, D> rows() const {
    return {coordinates_.data(), ids_.data(), size(), dimension_};
  }

  Buffer<Number> take_coordinates() { return std::move(coordinates_); }
  Buffer<Index> take_ids() { return std::move(ids_); }

private:
  Buffer<Number> coordinates_;
  Buffer<Index> ids_;
  int dimension_ = D;
};

/// Copies of the rows at `slot_list`, with their ids.
template <class Number, int D, class Slots>
Row_store<Number, D> rows_at(Rows<const Number, D> rows, const Slots& slot_list) {
  Row_store<Number, D> store(slot_list.size(), rows.dimension());
  parallel_for(slot_list.size(), [rows, &slot_list, to = store.rows()](std::size_t i) {
    to.assign(i, rows[slot_list[i]], rows.ids[slot_list[i]]);
  });
  return store;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_ROWS_H
