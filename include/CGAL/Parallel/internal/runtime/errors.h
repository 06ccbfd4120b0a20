// SPDX-License-Identifier: GPL-3.0-or-later
//
// The refusals that every family shares.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_ERRORS_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_ERRORS_H

#include <CGAL/Parallel/internal/runtime/detect.h>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <type_traits>

namespace CGAL::Parallel::internal {

[[noreturn]] inline void refuse(const std::string& cause) {
  throw std::invalid_argument("CGAL::Parallel: " + cause);
}

inline void require(bool condition, const char* requirement) {
  if (!condition)
    refuse(requirement);
}

/// For what always holds with exact predicates.
inline void require_consistent(bool condition) {
  require(condition, "the predicates of the traits contradict each other; they must be exact");
}

/// A count that the user gave, in any integer type.
template <class Integer>
std::size_t checked_count(Integer count, int least, const char* name) {
  static_assert(std::is_integral_v<Integer>, "CGAL::Parallel: a count is an integer");
  if (count < Integer(least))
    refuse(std::string(name) + " must be at least " + std::to_string(least));
  return std::size_t(count);
}

class Element_refusal : public std::invalid_argument {
public:
  Element_refusal(const std::string& before, std::size_t position, const std::string& after)
      : std::invalid_argument(before + std::to_string(position) + after), at_(before.size()),
        position_(position) {}

  /// The same for a range that begins at `first` in a longer one.
  Element_refusal moved_by(std::size_t first) const {
    return {std::string(what(), at_), first + position_,
            what() + at_ + std::to_string(position_).size()};
  }

private:
  std::size_t at_, position_;
};

[[noreturn]] inline void refuse_element(const char* noun, std::size_t position,
                                        const std::string& fault) {
  throw Element_refusal(std::string("CGAL::Parallel: the ") + noun + " at position ", position,
                        " " + fault);
}

/// The position of one of `points` points, which an element of the input gives in any integer type.
template <class Integer>
std::size_t checked_index(Integer index, std::size_t points, const char* noun,
                          std::size_t position) {
  if (static_cast<std::uintmax_t>(index) >= points) // So is a negative one.
    refuse_element(noun, position,
                   "has the index " + std::to_string(index) + ", but there are " +
                       std::to_string(points) + " points");
  return std::size_t(index);
}

[[noreturn]] inline void throw_not_finite(std::size_t position, const char* noun = "point") {
  refuse_element(noun, position, "has a NaN or infinite coordinate");
}

inline void check_dimension(std::ptrdiff_t found, int expected, std::size_t position,
                            const char* noun = "point") {
  if (found != expected)
    refuse_element(noun, position,
                   "has dimension " + std::to_string(found) + " instead of " +
                       std::to_string(expected));
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_ERRORS_H
