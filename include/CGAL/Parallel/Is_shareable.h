// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// Tells the library which types must stay on one thread.

#ifndef CGAL_PARALLEL_IS_SHAREABLE_H
#define CGAL_PARALLEL_IS_SHAREABLE_H

#include <type_traits>

namespace CGAL::Parallel {
/// \addtogroup basics
/// @{

/// Whether several threads may copy, compare and compute with one `T` at once. A call whose
/// numbers, points, elements or traits are not shareable, or are templates of such types, runs on
/// the calling thread.
///
/// CORE's numbers, which count references without atomics, and a `Sqrt_extension` that caches its
/// interval are known not to be. Specialize this as `std::false_type` for any such type of your
/// own.
template <class T>
struct Is_shareable : std::true_type {};

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_IS_SHAREABLE_H
