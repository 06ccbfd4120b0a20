// SPDX-License-Identifier: GPL-3.0-or-later
//
// Embree, as a reference for times. It works in floats, so it is no oracle.

#ifndef CGAL_PARALLEL_BENCHMARK_MESHES_EMBREE_H
#define CGAL_PARALLEL_BENCHMARK_MESHES_EMBREE_H

#include "support/meshes.h"

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

struct RTCSceneTy;

namespace bench {

class Embree_scene {
public:
  /// Builds at the default quality and in the robust mode, on `threads` threads.
  Embree_scene(const support::Soup& soup, std::size_t threads);

  /// The face that each ray hits first, or `UINT32_MAX`. A ray is a source and a direction.
  std::vector<std::uint32_t> first_hits(const std::vector<std::array<float, 6>>& rays) const;

private:
  std::shared_ptr<RTCSceneTy> scene_;
};

} // namespace bench

#endif // CGAL_PARALLEL_BENCHMARK_MESHES_EMBREE_H
