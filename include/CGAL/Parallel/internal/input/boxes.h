// SPDX-License-Identifier: GPL-3.0-or-later
//
// The gate for boxes. They are read where they are, since an id may be a box's address.

#ifndef CGAL_PARALLEL_INTERNAL_INPUT_BOXES_H
#define CGAL_PARALLEL_INTERNAL_INPUT_BOXES_H

#include <CGAL/Parallel/internal/input/ranges.h>
#include <CGAL/Parallel/internal/runtime/errors.h>
#include <CGAL/Parallel/internal/runtime/reduce.h>

#include <cstddef>
#include <memory>
#include <type_traits>

namespace CGAL::Parallel::internal {

/// \tparam Traits a model of CGAL's `BoxIntersectionTraits_d`.
template <class Traits, class Iterator>
class Checked_boxes {
public:
  Checked_boxes(Iterator first, Iterator last, const char* noun = "box")
      : boxes_(first, last, "boxes") {
    require(Traits::dimension() > 0, "the boxes have no dimension");
    const std::size_t bad =
        find_first(0, size(), [&](std::size_t i) { return fault(i) != nullptr; });
    if (bad < size())
      refuse_element(noun, bad, fault(bad));
  }

  std::size_t size() const { return boxes_.size(); }
  auto& operator()(std::size_t i) const { return boxes_[i]; }
  auto* address(std::size_t i) const { return std::addressof(boxes_[i]); }

private:
  const char* fault(std::size_t i) const {
    for (int axis = 0; axis < int(Traits::dimension()); ++axis) {
      const typename Traits::NT low = Traits::min_coord(boxes_[i], axis),
                                high = Traits::max_coord(boxes_[i], axis);
      if (!(low <= high))
        return high < low ? "has a minimum above its maximum" : "has a NaN coordinate";
    }
    return nullptr;
  }

  Element_range<Iterator, std::is_lvalue_reference_v<Iterator_reference<Iterator>>> boxes_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_INPUT_BOXES_H
