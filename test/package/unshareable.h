// SPDX-License-Identifier: GPL-3.0-or-later
//
// A type that its user declares not to be shareable.

#ifndef CGAL_PARALLEL_TEST_PACKAGE_UNSHAREABLE_H
#define CGAL_PARALLEL_TEST_PACKAGE_UNSHAREABLE_H

#include <CGAL/Parallel/Is_shareable.h>

namespace support {
struct Private_number {};
} // namespace support

template <>
struct CGAL::Parallel::Is_shareable<support::Private_number> : std::false_type {};

#endif // CGAL_PARALLEL_TEST_PACKAGE_UNSHAREABLE_H
