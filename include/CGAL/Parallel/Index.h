// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The integer that names an input element by its position.

#ifndef CGAL_PARALLEL_INDEX_H
#define CGAL_PARALLEL_INDEX_H

#include <cstdint>

namespace CGAL::Parallel {
/// \addtogroup basics
/// @{

/// A position in an input range: 32 bits, or 64 when `CGAL_PARALLEL_64_BIT_INDICES` is defined.
#ifdef CGAL_PARALLEL_64_BIT_INDICES
using Index = std::uint64_t;
#else
using Index = std::uint32_t;
#endif

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_INDEX_H
