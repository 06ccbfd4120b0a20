// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// A container with stable handles, which many threads can add to and erase from at once.

#ifndef CGAL_PARALLEL_COMPACT_CONTAINER_H
#define CGAL_PARALLEL_COMPACT_CONTAINER_H

#include <CGAL/Parallel/internal/runtime/containers/slot_pool.h>

#include <CGAL/Default.h>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <memory>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel {
/// \addtogroup containers
/// @{

/// Has the interface of `CGAL::Concurrent_compact_container`, without TBB. An iterator is one
/// pointer, and stays valid until its element is erased.
///
/// `emplace`, `insert`, `erase` of one element, `size`, `empty` and `capacity` may run at the same
/// time on any threads; the first three take amortized constant time, and nearly always no lock.
/// Nothing else, iteration included, may run beside a change.
///
/// \tparam T any object type. If it has the two `for_compact_container` members that CGAL asks for,
///   an element takes `sizeof(T)` bytes, and else one pointer more. Beyond the most elements `n`
///   that there have been at once, O(threads * sqrt(n)) slots are allocated.
template <class T, class Allocator = Default>
class Compact_container {
public:
  using value_type = T;
  using allocator_type = typename Default::Get<Allocator, std::allocator<T>>::type;
  using reference = T&;
  using const_reference = const T&;
  using pointer = T*;
  using const_pointer = const T*;
  using size_type = std::size_t;
  using difference_type = std::ptrdiff_t;
  using iterator = internal::Slot_iterator<T>;
  using const_iterator = internal::Slot_iterator<const T>;
  using reverse_iterator = std::reverse_iterator<iterator>;
  using const_reverse_iterator = std::reverse_iterator<const_iterator>;

  Compact_container() : Compact_container(allocator_type()) {}
  explicit Compact_container(const allocator_type& allocator) : pool_(allocator) {}

  template <class InputIterator>
  Compact_container(InputIterator first, InputIterator last,
                    const allocator_type& allocator = allocator_type())
      : Compact_container(allocator) {
    insert(first, last);
  }

  /// Keeps the order and closes the gaps.
  Compact_container(const Compact_container& other)
      : Compact_container(other.begin(), other.end(), other.get_allocator()) {}
  Compact_container(Compact_container&& other) noexcept : pool_(other.get_allocator()) {
    swap(other);
  }
  Compact_container& operator=(Compact_container other) noexcept {
    swap(other);
    return *this;
  }
  ~Compact_container() { clear(); }

  void swap(Compact_container& other) noexcept { pool_.swap(other.pool_); }
  friend void swap(Compact_container& a, Compact_container& b) noexcept { a.swap(b); }

  iterator begin() { return iterator(pool_.begin()); }
  iterator end() { return iterator(pool_.end()); }
  const_iterator begin() const { return const_iterator(pool_.begin()); }
  const_iterator end() const { return const_iterator(pool_.end()); }
  reverse_iterator rbegin() { return reverse_iterator(end()); }
  reverse_iterator rend() { return reverse_iterator(begin()); }
  const_reverse_iterator rbegin() const { return const_reverse_iterator(end()); }
  const_reverse_iterator rend() const { return const_reverse_iterator(begin()); }

  static iterator s_iterator_to(reference value) { return iterator(std::addressof(value)); }
  static const_iterator s_iterator_to(const_reference value) {
    return const_iterator(std::addressof(value));
  }
  iterator iterator_to(reference value) const { return s_iterator_to(value); }
  const_iterator iterator_to(const_reference value) const { return s_iterator_to(value); }

  /// Takes time in the number of threads. While they change the container, it is an estimate.
  size_type size() const { return pool_.size(); }
  bool empty() const { return size() == 0; }
  size_type capacity() const { return pool_.capacity(); }
  size_type max_size() const { return Allocation::max_size(pool_.allocator()); }
  allocator_type get_allocator() const { return pool_.allocator(); }

  /// Whether a slot that once had an element has one now.
  bool is_used(const_iterator position) const {
    return internal::Slots<T>::state(position.operator->()) == internal::Slot_state::used;
  }
  /// Whether `position` is an element of this container, or its end. O(sqrt(capacity)).
  bool owns(const_iterator position) const {
    return position == end() || owns_dereferenceable(position);
  }
  bool owns_dereferenceable(const_iterator position) const {
    return pool_.has_slot(position.operator->()) && is_used(position);
  }
  /// As CGAL 5 spells it.
  bool owns_dereferencable(const_iterator position) const { return owns_dereferenceable(position); }

  /// If the constructor throws, the container has the elements that it had.
  template <class... Arguments>
  iterator emplace(Arguments&&... arguments) {
    T* slot = pool_.take();
    try {
      Allocation::construct(pool_.allocator(), slot, std::forward<Arguments>(arguments)...);
    } catch (...) {
      pool_.give_back(slot);
      throw;
    }
    if constexpr (!internal::Slots<T>::lends_link)
      internal::Slots<T>::mark(slot, internal::Slot_state::used);
    return iterator(slot);
  }

  iterator insert(const T& value) { return emplace(value); }
  iterator insert(T&& value) { return emplace(std::move(value)); }

  template <class InputIterator>
  void insert(InputIterator first, InputIterator last) {
    for (; first != last; ++first)
      emplace(*first);
  }

  template <class InputIterator>
  void assign(InputIterator first, InputIterator last) {
    *this = Compact_container(first, last, get_allocator());
  }

  void erase(iterator position) noexcept {
    Allocation::destroy(pool_.allocator(), position.operator->());
    pool_.give_back(position.operator->());
  }

  void erase(iterator first, iterator last) noexcept {
    while (first != last)
      erase(first++);
  }

  /// Also returns the memory.
  void clear() noexcept {
    if constexpr (!std::is_trivially_destructible_v<T>)
      for (iterator next = begin(); next != end();)
        Allocation::destroy(pool_.allocator(), (next++).operator->());
    pool_.clear();
  }

  void reserve(size_type count) { pool_.reserve(count); }

  /// Moves the elements of `other` to the end, with their iterators.
  /// \pre The allocators are equal.
  void merge(Compact_container& other) {
    if (&other != this)
      pool_.merge(other.pool_);
  }

  friend bool operator==(const Compact_container& a, const Compact_container& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
  }
  friend bool operator<(const Compact_container& a, const Compact_container& b) {
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
  }
  friend bool operator!=(const Compact_container& a, const Compact_container& b) {
    return !(a == b);
  }
  friend bool operator>(const Compact_container& a, const Compact_container& b) { return b < a; }
  friend bool operator<=(const Compact_container& a, const Compact_container& b) {
    return !(b < a);
  }
  friend bool operator>=(const Compact_container& a, const Compact_container& b) {
    return !(a < b);
  }

private:
  using Allocation = std::allocator_traits<allocator_type>;

  internal::Slot_pool<T, allocator_type> pool_;
};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_COMPACT_CONTAINER_H
