// SPDX-License-Identifier: GPL-3.0-or-later
//
/// \file
/// The type of a cluster's number.

#ifndef CGAL_PARALLEL_LABEL_H
#define CGAL_PARALLEL_LABEL_H

#include <CGAL/Parallel/Index.h>

#include <type_traits>

namespace CGAL::Parallel {
/// \addtogroup clustering
/// @{

/// The number of a cluster, from 0, or -1 for noise.
using Label = std::make_signed_t<Index>;

/// @}
} // namespace CGAL::Parallel

#endif // CGAL_PARALLEL_LABEL_H
