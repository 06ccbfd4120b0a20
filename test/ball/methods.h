// SPDX-License-Identifier: GPL-3.0-or-later
//
// The ball's method tags.

#ifndef CGAL_PARALLEL_TEST_BALL_METHODS_H
#define CGAL_PARALLEL_TEST_BALL_METHODS_H

#include "support/checks.h"

#include <CGAL/Parallel/smallest_enclosing_ball.h>

namespace support {

template <class Body>
void with_each_ball_method(const Body& body) {
  namespace P = CGAL::Parallel;
  with_each_of<P::Default_tag, P::Sampling_tag, P::Orthant_scan_tag, P::Welzl_tag,
               P::Welzl_move_to_front_tag, P::Welzl_pivoting_tag>(body);
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_BALL_METHODS_H
