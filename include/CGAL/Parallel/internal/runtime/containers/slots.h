// SPDX-License-Identifier: GPL-3.0-or-later
//
// The storage of a compact container (Batista, Millman, Pion and Singler, 2008, section 3): blocks
// of slots, each with a link whose two low bits say what the slot is, and an iterator over those in
// use.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_SLOTS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_SLOTS_H

#include <CGAL/Parallel/internal/runtime/detect.h>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <iterator>
#include <type_traits>
#include <utility>

namespace CGAL::Parallel::internal {

enum class Slot_state : std::uintptr_t {
  used,
  free,   ///< Links to the next slot of a free list.
  bridge, ///< The first or last of a block. Links to its counterpart in the adjacent block.
  end     ///< The first of the first block, or the last of the last.
};

template <class T>
using Link_setter = decltype(std::declval<T&>().for_compact_container(static_cast<void*>(nullptr)));

/// A slot is named by the address of its element.
template <class T>
struct Slots {
  /// An element that lends a pointer of its own, as CGAL's containers ask, needs no room for the
  /// link.
  static constexpr bool lends_link = is_detected<Link_setter, T>;

  struct Bare {
    alignas(T) std::byte element[sizeof(T)];
  };
  struct Linked {
    alignas(T) std::byte element[sizeof(T)];
    void* link;
  };
  using Storage = std::conditional_t<lends_link, Bare, Linked>;

  static T* at(Storage* storage) { return reinterpret_cast<T*>(storage); }
  static T* step(T* slot, std::ptrdiff_t count) {
    return at(reinterpret_cast<Storage*>(slot) + count);
  }

  static Slot_state state(const T* slot) { return Slot_state(bits(slot) & 3); }
  static T* target(const T* slot) { return pointer<T>(bits(slot) & ~std::uintptr_t(3)); }

  static void mark(T* slot, Slot_state state, T* target = nullptr) {
    void* link = pointer<void>(reinterpret_cast<std::uintptr_t>(target) | std::uintptr_t(state));
    if constexpr (lends_link)
      slot->for_compact_container(link);
    else
      reinterpret_cast<Linked*>(slot)->link = link;
  }

  /// The nearest slot in a direction that is used, or else an end.
  static T* seek(T* slot, std::ptrdiff_t direction) {
    for (;;) {
      slot = step(slot, direction);
      const Slot_state found = state(slot);
      if (found == Slot_state::used || found == Slot_state::end)
        return slot;
      if (found == Slot_state::bridge)
        slot = target(slot);
    }
  }

private:
  template <class U>
  static U* pointer(std::uintptr_t bits) {
    U* result = nullptr;
    std::memcpy(&result, &bits, sizeof bits);
    return result;
  }

  static std::uintptr_t bits(const T* slot) {
    if constexpr (lends_link)
      return reinterpret_cast<std::uintptr_t>(slot->for_compact_container());
    else
      return reinterpret_cast<std::uintptr_t>(reinterpret_cast<const Linked*>(slot)->link);
  }
};

/// \tparam Element may be constant, and incomplete, so that elements can hold handles to each
///   other.
template <class Element>
class Slot_iterator {
public:
  using iterator_category = std::bidirectional_iterator_tag;
  using value_type = std::remove_const_t<Element>;
  using difference_type = std::ptrdiff_t;
  using pointer = Element*;
  using reference = Element&;

  Slot_iterator() = default;
  Slot_iterator(std::nullptr_t) {}
  explicit Slot_iterator(Element* slot) : slot_(const_cast<value_type*>(slot)) {}
  template <class Other, class = std::enable_if_t<std::is_same_v<const Other, Element>>>
  Slot_iterator(Slot_iterator<Other> other) : slot_(other.operator->()) {}

  reference operator*() const { return *slot_; }
  pointer operator->() const { return slot_; }

  Slot_iterator& operator++() {
    slot_ = Slots<value_type>::seek(slot_, 1);
    return *this;
  }
  Slot_iterator& operator--() {
    slot_ = Slots<value_type>::seek(slot_, -1);
    return *this;
  }
  Slot_iterator operator++(int) { return std::exchange(*this, std::next(*this)); }
  Slot_iterator operator--(int) { return std::exchange(*this, std::prev(*this)); }

  friend bool operator==(Slot_iterator a, Slot_iterator b) { return a.slot_ == b.slot_; }
  friend bool operator!=(Slot_iterator a, Slot_iterator b) { return a.slot_ != b.slot_; }
  /// By address, for use as a key.
  friend bool operator<(Slot_iterator a, Slot_iterator b) {
    return std::less<>()(a.slot_, b.slot_);
  }
  friend bool operator>(Slot_iterator a, Slot_iterator b) { return b < a; }
  friend bool operator<=(Slot_iterator a, Slot_iterator b) { return !(b < a); }
  friend bool operator>=(Slot_iterator a, Slot_iterator b) { return !(a < b); }
  friend std::size_t hash_value(Slot_iterator a) { return std::hash<const void*>()(a.slot_); }

  /// So that an element can lend a handle as its link.
  void* for_compact_container() const { return slot_; }
  void for_compact_container(void* link) { slot_ = static_cast<value_type*>(link); }

private:
  value_type* slot_ = nullptr;
};

} // namespace CGAL::Parallel::internal

template <class Element>
struct std::hash<CGAL::Parallel::internal::Slot_iterator<Element>> {
  std::size_t operator()(CGAL::Parallel::internal::Slot_iterator<Element> handle) const {
    return hash_value(handle);
  }
};

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_CONTAINERS_SLOTS_H
