// SPDX-License-Identifier: GPL-3.0-or-later
//
// CGAL's `throw_on_self_intersection`.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_SELF_INTERSECTION_CHECK_H
#define CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_SELF_INTERSECTION_CHECK_H

#include <CGAL/Parallel/internal/meshes/arrangements/arrangement.h>

#include <CGAL/Polygon_mesh_processing/corefinement.h>

#include <array>
#include <cstddef>
#include <memory>
#include <string>

namespace CGAL::Parallel::internal {

/// Throws if two of the faces of one mesh that the other touches intersect at all.
inline void refuse_intersections_near_cut(const Arrangement& arrangement) {
  for (std::size_t role = 0; role < 2; ++role) {
    const Operand& own = arrangement.operands[role];
    const Buffer<Index> touched =
        used_indices(own.size(), arrangement.contacts.size(), [&](std::size_t c, const auto& mark) {
          mark(arrangement.contacts[c].faces[role]);
        });
    if (const Buffer<Face_contact> found =
            contacts_among(arrangement.sites, {own, own}, {touched, {}});
        !found.empty())
      throw Self_intersection_refusal(role, found[0].faces[0], found[0].faces[1]);
  }
}

/// CGAL's exception, with our message.
class Named_self_intersection
    : public CGAL::Polygon_mesh_processing::Corefinement::Self_intersection_exception {
public:
  explicit Named_self_intersection(const Self_intersection_refusal& cause)
      : message_(std::make_shared<const std::string>(cause.what())) {}
  const char* what() const noexcept override { return message_->c_str(); }

private:
  std::shared_ptr<const std::string> message_; ///< So that a copy cannot throw.
};

/// Returns `job(arrangement)`.
/// \param is_checked as CGAL's `throw_on_self_intersection`.
template <class Job>
auto with_arrangement(Site_table& sites, const std::array<Operand, 2>& operands, bool is_checked,
                      const Job& job) {
  try {
    Arrangement arrangement(sites, operands);
    if (is_checked)
      refuse_intersections_near_cut(arrangement);
    return job(arrangement);
  } catch (const Self_intersection_refusal& refusal) {
    if (is_checked)
      throw Named_self_intersection(refusal);
    throw;
  }
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_SELF_INTERSECTION_CHECK_H
