// SPDX-License-Identifier: GPL-3.0-or-later
//
// Where the faces of two meshes, or those of one, meet: the contacts, and a site for each of their
// points.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_ARRANGEMENT_H
#define CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_ARRANGEMENT_H

#include <CGAL/Parallel/internal/input/ranges.h>
#include <CGAL/Parallel/internal/meshes/arrangements/contacts.h>
#include <CGAL/Parallel/internal/runtime/containers/union_find.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>

namespace CGAL::Parallel::internal {

/// A mesh intersects itself, or has a face without area, where that matters.
class Self_intersection_refusal : public std::invalid_argument {
public:
  /// \param other the same as `face` for one without area.
  Self_intersection_refusal(std::size_t role, Index face, Index other)
      : std::invalid_argument(std::string("CGAL::Parallel: where the ") +
                              (role == 0 ? "first" : "second") + " mesh is cut, " +
                              (face == other
                                   ? "the face at position " + std::to_string(face) + " has no area"
                                   : "its faces at the positions " +
                                         std::to_string((std::min)(face, other)) + " and " +
                                         std::to_string((std::max)(face, other)) + " intersect")) {}
};

class Arrangement {
public:
  Arrangement(Site_table& all, const std::array<Operand, 2>& two)
      : sites(all), operands(two), is_own(false), contacts(contacts_between(all, two)) {
    make_sites();
  }

  Arrangement(Site_table& all, const Operand& one, Buffer<Face_contact> within)
      : sites(all), operands{one, one}, is_own(true), contacts(std::move(within)) {
    make_sites();
  }

  Index site_of(std::size_t contact, std::size_t point) const {
    return point_sites_[starts_[contact] + point];
  }

  /// A given site that is touched goes by the made one that equals it.
  Index site_of_given(Index s) const { return given_sites_[s]; }

  /// Throws if two different vertices, edges or faces of one operand have a site in common.
  void refuse_coincidences() const {
    if (coincidence_)
      throw Self_intersection_refusal((*coincidence_)[0], (*coincidence_)[1], (*coincidence_)[2]);
  }

  /// Faces that overlap in a plane all have the same.
  std::size_t axis_of(std::size_t role, Index face) const {
    const std::size_t second = is_own ? 0 : operands[0].size();
    const std::size_t own = role * second + face, first = planes_.empty() ? own : planes_[own];
    return Projection(sites, first < second ? operands[0][first] : operands[1][first - second])
        .axis;
  }

  Site_table& sites;
  const std::array<Operand, 2> operands;
  const bool is_own;
  const Buffer<Face_contact> contacts;

private:
  /// A point of a contact by the sites that span its two places, so that all contacts name it
  /// alike.
  struct Key {
    std::array<std::array<Index, 3>, 2> spans; ///< Ascending, and filled up with `no_index`.
    Index contact;

    Recipe recipe() const {
      const bool is_turned = spans[1][1] == no_index || spans[0][2] != no_index;
      const auto &lower = spans[is_turned ? 1 : 0], &higher = spans[is_turned ? 0 : 1];
      return {lower[1] == no_index    ? Recipe::given
              : higher[2] == no_index ? Recipe::two_lines
                                      : Recipe::line_and_plane,
              {lower[0], lower[1], higher[0], higher[1], higher[2]}};
    }
  };

  Key key_of(Index contact, std::size_t point) const {
    Key key{{}, contact};
    for (std::size_t role = 0; role < 2; ++role) {
      std::array<Index, 3> span = operands[role][contacts[contact].faces[role]];
      for (std::size_t k = 0; k < 3; ++k)
        span[k] = (contacts[contact].place(point, role) >> k & 1) != 0 ? span[k] : no_index;
      const auto [least, most] = std::minmax({span[0], span[1], span[2]});
      key.spans[role] = {least, span[0] ^ span[1] ^ span[2] ^ least ^ most, most};
    }
    if (is_own && key.spans[1] < key.spans[0])
      std::swap(key.spans[0], key.spans[1]);
    return key;
  }

  void make_sites() {
    starts_ = prefix_sums(
        contacts.size(), [&](std::size_t c) { return contacts[c].size; }, "points of contact");
    Buffer<Key> keys(starts_.back());
    parallel_for(contacts.size(), [&](std::size_t c) {
      for (std::size_t point = 0; point < contacts[c].size; ++point)
        keys[starts_[c] + point] = key_of(Index(c), point);
    });
    const auto hash_of = [&](std::size_t i) {
      std::uint64_t hash = 0;
      for (const auto& span : keys[i].spans)
        for (const Index s : span)
          hash = (hash + s) * golden_ratio_bits;
      return scramble(hash);
    };
    const Distinct_elements named(
        first_copies(keys.size(), hash_of,
                     [&](std::size_t i, std::size_t j) { return keys[i].spans == keys[j].spans; }));
    keys = elements_at<Key>(keys, named.kept);

    constexpr std::size_t grain = 256; // A site may need exact numbers.
    const Buffer<Index> numbers = sites.add(tabulate(
        keys.size(), [&](std::size_t k) { return sites.make(keys[k].recipe()); }, grain));
    point_sites_ =
        tabulate(named.numbers.size(), [&](std::size_t i) { return numbers[named.numbers[i]]; });
    given_sites_ = iota<Index>(sites.given_count());
    parallel_for(keys.size(), [&](std::size_t k) {
      for (const auto& span : keys[k].spans)
        if (span[1] == no_index)
          store_relaxed(given_sites_[span[0]], numbers[k]);
    });

    // Sites are numbered by their first keys, so the first key that has an old one is the first to
    // lag.
    if (const std::size_t k = find_first(
            0, keys.size(), [&](std::size_t i) { return numbers[i] != sites.given_count() + i; });
        k < keys.size()) {
      const Key &one = keys[numbers[k] - sites.given_count()], &other = keys[k];
      const std::size_t role = one.spans[0] != other.spans[0] ? 0 : 1;
      coincidence_ = {Index(role), contacts[one.contact].faces[role],
                      contacts[other.contact].faces[role]};
    }
    group_planes();
  }

  void group_planes() {
    const Buffer<Index> overlaps =
        indices_where(contacts.size(), [&](std::size_t c) { return contacts[c].size > 2; });
    if (overlaps.empty())
      return;
    const std::size_t second = is_own ? 0 : operands[0].size();
    check_indexable(second + std::uintmax_t(operands[1].size()), "faces");
    Union_find groups(second + operands[1].size());
    parallel_for(overlaps.size(), [&](std::size_t k) {
      groups.unite(contacts[overlaps[k]].faces[0], Index(second + contacts[overlaps[k]].faces[1]));
    });
    planes_ =
        tabulate(second + operands[1].size(), [&](std::size_t f) { return groups.find(Index(f)); });
  }

  Buffer<Index> starts_, point_sites_, given_sites_;
  Buffer<Index>
      planes_; ///< For the faces of both, the first that overlaps lead to. Empty without any.
  std::optional<std::array<Index, 3>> coincidence_; ///< A role, and two of its faces.
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_ARRANGEMENT_H
