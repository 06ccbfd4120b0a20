// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's `Epic_converter` returns uninitialized objects beside a flag that says not to read them,
// and g++ reports that at -Og although the header is a system header. This comes first, so that the
// report is off for that header alone. It is not precompiled, since g++ would forget the pragmas.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <CGAL/Epic_converter.h>
#pragma GCC diagnostic pop
