// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The integer that names a point among those of all ranks.

#ifndef CGAL_PARALLEL_DISTRIBUTED_POSITION_H
#define CGAL_PARALLEL_DISTRIBUTED_POSITION_H

#include <cstdint>

namespace CGAL::Parallel::Distributed {
/// \addtogroup distributed
/// @{

/// A position in the ranks' ranges, taken one after another in rank order.
using Position = std::uint64_t;

/// @}
} // namespace CGAL::Parallel::Distributed

#endif // CGAL_PARALLEL_DISTRIBUTED_POSITION_H
