// SPDX-License-Identifier: GPL-3.0-or-later

#include "embree.h"

#include <CGAL/Parallel/internal/runtime/loops.h>

#include <embree3/rtcore.h>

#include <cmath>
#include <stdexcept>
#include <string>

namespace bench {

Embree_scene::Embree_scene(const support::Soup& soup, std::size_t threads) {
  const std::shared_ptr<RTCDeviceTy> device(
      rtcNewDevice(("threads=" + std::to_string(threads)).c_str()), rtcReleaseDevice);
  if (!device)
    throw std::runtime_error("Embree does not start");
  scene_.reset(rtcNewScene(device.get()), rtcReleaseScene);
  rtcSetSceneFlags(scene_.get(), RTC_SCENE_FLAG_ROBUST);
  const std::shared_ptr<RTCGeometryTy> mesh(
      rtcNewGeometry(device.get(), RTC_GEOMETRY_TYPE_TRIANGLE), rtcReleaseGeometry);
  auto* coordinates = static_cast<float*>(
      rtcSetNewGeometryBuffer(mesh.get(), RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                              3 * sizeof(float), soup.points.size()));
  auto* corners = static_cast<unsigned*>(
      rtcSetNewGeometryBuffer(mesh.get(), RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                              3 * sizeof(unsigned), soup.triangles.size()));
  if (coordinates == nullptr || corners == nullptr)
    throw std::runtime_error("Embree has no room for the mesh");
  for (const auto& point : soup.points)
    for (const double x : point)
      *coordinates++ = float(x);
  for (const auto& triangle : soup.triangles)
    for (const std::size_t corner : triangle)
      *corners++ = unsigned(corner);
  rtcCommitGeometry(mesh.get());
  rtcAttachGeometry(scene_.get(), mesh.get());
  rtcCommitScene(scene_.get());
}

std::vector<std::uint32_t>
Embree_scene::first_hits(const std::vector<std::array<float, 6>>& rays) const {
  std::vector<std::uint32_t> faces(rays.size());
  CGAL::Parallel::internal::parallel_for(
      rays.size(),
      [&](std::size_t i) {
        const std::array<float, 6>& r = rays[i];
        RTCIntersectContext context;
        rtcInitIntersectContext(&context);
        RTCRayHit query{{r[0], r[1], r[2], 0, r[3], r[4], r[5], 0, INFINITY, ~0U, 0, 0}, {}};
        query.hit.geomID = query.hit.primID = RTC_INVALID_GEOMETRY_ID;
        rtcIntersect1(scene_.get(), &context, &query);
        faces[i] = query.hit.primID;
      },
      256);
  return faces;
}

} // namespace bench
