// SPDX-License-Identifier: GPL-3.0-or-later
//
// One operand of an arrangement, cut up so that all contacts are its vertices and edges. Only the
// faces that are touched are worked on; the others keep their numbers and twins.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_REFINEMENT_H
#define CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_REFINEMENT_H

#include <CGAL/Parallel/internal/meshes/arrangements/arrangement.h>
#include <CGAL/Parallel/internal/meshes/arrangements/face_triangulation.h>
#include <CGAL/Parallel/internal/meshes/halfedge/parts.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

/// The old vertices come first. A face's first piece has its place, and the others follow the old
/// faces. All pieces of a face or an edge have it as their origin.
struct Refinement {
  bool is_split() const { return mesh.vertex_count > old_vertex_count; }

  std::array<Index, 3> sites_of(std::size_t f) const {
    return {sites[mesh.corners[3 * f]], sites[mesh.corners[3 * f + 1]],
            sites[mesh.corners[3 * f + 2]]};
  }

  Halfedge_mesh mesh;
  std::size_t old_vertex_count = 0;
  Origins origins;
  Buffer<Index> sites;         ///< Of the vertices.
  Buffer<std::uint8_t> is_cut; ///< For each halfedge, whether another face meets it all along.
  Buffer<Index> edge_pieces;   ///< Of each edge that was split, in order.
};

/// Whether other faces may meet each other within a face.
enum class Collisions { allowed, refused };

class Refiner {
public:
  Refiner(Arrangement& arrangement, std::size_t role, Collisions collisions)
      : arrangement_(arrangement), role_(role), old_(*arrangement.operands[role].mesh) {
    triangulate_faces(collisions);
  }

  Refinement run() && {
    const auto owns = [&](const Cut_face& cut, Index k) {
      return twin_of(3 * cut.face + k) > 3 * cut.face + k;
    };
    first_pieces_ =
        prefix_sums(cuts_.size(), [&](std::size_t i) { return cuts_[i].triangles - 1; });
    const Buffer<Index> first_vertices = prefix_sums(cuts_.size(), [&](std::size_t i) {
      std::size_t count = cuts_[i].starts[4] - cuts_[i].starts[3];
      for (Index k = 0; k < 3; ++k)
        count += owns(cuts_[i], k) ? cuts_[i].on_edge(k) : 0;
      return count;
    });
    allocate(first_vertices.back());
    parallel_for(cuts_.size(), [&](std::size_t i) {
      auto next = Index(old_.vertex_count + first_vertices[i]);
      for (Index k = 0; k < 4; ++k)
        if (k == 3 || owns(cuts_[i], k))
          cuts_[i].first_vertex[k] = std::exchange(next, next + cuts_[i].on_edge(k));
    });
    parallel_for(
        cuts_.size(), [&](std::size_t i) { assemble(Index(i)); }, grain);
    result_.edge_pieces = flat_map<Index>(cuts_.size(), [&](std::size_t i, const auto& output) {
      for (Index k = 0; k < 3; ++k)
        for (Index j = 0; cuts_[i].on_edge(k) > 0 && j <= cuts_[i].on_edge(k) && owns(cuts_[i], k);
             ++j)
          output(edge_piece(Index(i), k, j));
    });
    return std::move(result_);
  }

private:
  static constexpr std::size_t grain = 128; ///< A face takes about a microsecond.

  /// A triangulated face. Its own vertices are the corners, those along each edge, and the inner
  /// ones.
  struct Cut_face {
    /// With 3, those inside.
    Index on_edge(Index k) const { return starts[k + 1] - starts[k]; }

    Index face, triangles;
    std::array<Index, 5> starts;
    std::size_t first_halfedge, first_own_vertex; ///< In its block.
    std::array<Index, 4> first_vertex; ///< In the result, if the edge is this face's to number.
  };

  struct Own_halfedge {
    Index vertex, twin;
    bool is_cut;
  };

  struct Own_vertex {
    Index site;
    Index leaving; ///< Along the face's border.
  };

  struct Block {
    Buffer<Own_halfedge> halfedges;
    Buffer<Own_vertex> vertices;
    Buffer<Mesh_site> crossings; ///< For the vertices that have no site yet.
  };

  Index twin_of(Index c) const { return old_.twins.empty() ? no_index : old_.twins[c]; }

  void triangulate_faces(Collisions collisions) {
    const Buffer<Face_contact>& contacts = arrangement_.contacts;
    const std::size_t roles = arrangement_.is_own ? 2 : 1;
    check_indexable(2 * std::uintmax_t(contacts.size()), "contacts");
    auto entries = tabulate(roles * contacts.size(), [&](std::size_t i) {
      const std::size_t contact = i / roles, role = role_ + i % roles;
      return Keyed<Index>{contacts[contact].faces[role], Index(2 * contact + role)};
    });
    radix_sort(entries);
    const Buffer<Index> starts = indices_where(entries.size() + 1, [&](std::size_t i) {
      return i == 0 || i == entries.size() || entries[i].key != entries[i - 1].key;
    });
    cuts_.resize(starts.size() - 1);
    blocks_.resize(block_count(cuts_.size(), grain));
    for_each_block(cuts_.size(), grain, [&](std::size_t first, std::size_t last) {
      Face_triangulation triangulation(arrangement_.sites);
      Block block;
      Buffer<Index> scratch;
      for (std::size_t i = first; i < last; ++i) {
        triangulate(Span<const Keyed<Index>>(entries).slice(starts[i], starts[i + 1]),
                    triangulation, scratch);
        if (const auto& faces = triangulation.collision; faces && collisions == Collisions::refused)
          throw Self_intersection_refusal(1 - role_, faces->first, faces->second);
        cuts_[i] = store(entries[starts[i]].key, triangulation, block, scratch);
      }
      blocks_[first / grain] = std::move(block);
    });
    cut_of_ = places_in(tabulate(cuts_.size(), [&](std::size_t i) { return cuts_[i].face; }),
                        old_.size());
    number_crossings();
  }

  void triangulate(Span<const Keyed<Index>> entries, Face_triangulation& triangulation,
                   Buffer<Index>& sorted) const {
    const Site_table& sites = arrangement_.sites;
    const Index face = entries[0].key;
    const auto for_each_contact = [&](const auto& visit) {
      for (const Keyed<Index> entry : entries)
        visit(entry.index / 2, arrangement_.contacts[entry.index / 2], entry.index % 2);
    };
    sorted.clear();
    for_each_contact([&](Index c, const Face_contact& contact, std::size_t role) {
      for (std::size_t point = 0; point < contact.size; ++point)
        if (count_bits(contact.place(point, role)) > 1)
          sorted.push_back(arrangement_.site_of(c, point));
    });
    std::sort(sorted.begin(), sorted.end());
    sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());

    auto& vertices = triangulation.vertices;
    vertices.resize(3 + sorted.size());
    const std::array<Index, 3> corners = arrangement_.operands[role_][face];
    for (std::size_t k = 0; k < 3; ++k)
      vertices[k] = {sites[arrangement_.site_of_given(corners[k])], 1U << k, no_index};
    triangulation.segments.clear();
    bool overlaps = false;
    for_each_contact([&](Index c, const Face_contact& contact, std::size_t role) {
      std::array<Index, 6> own;
      for (std::size_t point = 0; point < contact.size; ++point) {
        const Index site = arrangement_.site_of(c, point);
        const Place place = contact.place(point, role);
        own[point] = count_bits(place) == 1
                         ? Index(lowest_bit(place))
                         : Index(3 + (std::lower_bound(sorted.begin(), sorted.end(), site) -
                                      sorted.begin()));
        vertices[own[point]] = {sites[site], place, contact.faces[1 - role]};
      }
      contact.for_each_segment([&](std::size_t i, std::size_t j) {
        triangulation.segments.push_back({own[i], own[j], contact.faces[1 - role]});
      });
      overlaps = overlaps || contact.size > 2;
    });
    triangulation.run(arrangement_.axis_of(role_, face), overlaps);
  }

  static Cut_face store(Index face, const Face_triangulation& triangulation, Block& block,
                        Buffer<Index>& numbers) {
    const Editable_mesh& mesh = triangulation.mesh;
    Cut_face cut{face, Index(mesh.size()), {3}, block.halfedges.size(), block.vertices.size(), {}};
    numbers.assign(mesh.vertex_count, no_index);
    const auto add_vertex = [&](Index v) {
      const Mesh_site& site = triangulation.vertices[v].site;
      numbers[v] = Index(block.vertices.size() - cut.first_own_vertex);
      block.vertices.push_back(
          {site.number, triangulation.vertices[v].place == face_interior
                            ? no_index
                            : mesh.find_around(v, [&](Index c) { return mesh.is_border(c); })});
      if (site.number == no_index)
        block.crossings.push_back(site);
    };
    for (Index k = 0; k < 3; ++k)
      add_vertex(k);
    for (Index k = 0; k < 3; ++k) {
      for (Index v = mesh.tip(block.vertices[cut.first_own_vertex + k].leaving); v >= 3;
           v = mesh.tip(block.vertices.back().leaving))
        add_vertex(v);
      cut.starts[k + 1] = Index(block.vertices.size() - cut.first_own_vertex);
    }
    for (Index v = 3; v < mesh.vertex_count; ++v)
      if (numbers[v] == no_index)
        add_vertex(v);
    cut.starts[4] = Index(mesh.vertex_count);
    for (std::size_t c = 0; c < mesh.corners.size(); ++c)
      block.halfedges.push_back(
          {numbers[mesh.corners[c]], mesh.twins[c], mesh.labels[c] != no_index});
    return cut;
  }

  /// Three faces have each found their common point, which now gets one number.
  void number_crossings() {
    auto offsets =
        tabulate(blocks_.size(), [&](std::size_t b) { return blocks_[b].crossings.size(); });
    if (counts_to_offsets(offsets) == 0)
      return;
    const Buffer<Index> numbers = arrangement_.sites.add(
        concatenate<Mesh_site>(blocks_.size(), [&](std::size_t b) -> const Buffer<Mesh_site>& {
          return blocks_[b].crossings;
        }));
    for_each_task(blocks_.size(), [&](std::size_t b) {
      std::size_t next = offsets[b];
      for (Own_vertex& vertex : blocks_[b].vertices)
        if (vertex.site == no_index)
          vertex.site = numbers[next++];
    });
  }

  /// With all that stays as it is.
  void allocate(std::size_t new_vertices) {
    const std::size_t faces = old_.size() + first_pieces_.back(), kept = old_.corners.size();
    check_indexable(3 * std::uintmax_t(faces), "corners");
    const Index first_site = arrangement_.operands[role_].first_site;
    const auto old_or_none = [](std::size_t size, std::size_t old, const auto& value) {
      return tabulate(size, [&](std::size_t i) { return i < old ? Index(value(i)) : no_index; });
    };
    const auto itself = [](std::size_t i) { return i; };
    const std::size_t vertices = old_.vertex_count + new_vertices;
    result_.mesh = {
        Polygons(old_or_none(3 * faces, kept, [&](std::size_t c) { return old_.corners[c]; })),
        vertices};
    result_.mesh.twins =
        old_or_none(3 * faces, kept, [&](std::size_t c) { return twin_of(Index(c)); });
    result_.old_vertex_count = old_.vertex_count;
    result_.origins = {old_or_none(vertices, old_.vertex_count, itself),
                       old_or_none(3 * faces, kept, itself),
                       old_or_none(faces, old_.size(), itself)};
    result_.sites = old_or_none(vertices, old_.vertex_count, [&](std::size_t v) {
      return arrangement_.site_of_given(Index(first_site + v));
    });
    result_.is_cut = filled(3 * faces, std::uint8_t(0));
  }

  const Own_vertex& own_vertex(Index i, Index v) const {
    return blocks_[i / grain].vertices[cuts_[i].first_own_vertex + v];
  }

  /// In the result, of a halfedge of the cut face `i`.
  Index halfedge(Index i, Index own) const {
    return own < 3 ? 3 * cuts_[i].face + own
                   : Index(3 * (old_.size() + first_pieces_[i] - 1) + own);
  }

  Index edge_piece(Index i, Index k, Index j) const {
    return halfedge(i, own_vertex(i, j == 0 ? k : cuts_[i].starts[k] + j - 1).leaving);
  }

  Index vertex(Index i, Index own) const {
    const Cut_face& cut = cuts_[i];
    if (own < 3)
      return old_.corners[3 * cut.face + own];
    const auto k =
        Index(std::upper_bound(cut.starts.begin(), cut.starts.end(), own) - cut.starts.begin() - 1);
    const Index twin = k < 3 ? twin_of(3 * cut.face + k) : no_index;
    if (twin > 3 * cut.face + k)
      return cut.first_vertex[k] + own - cut.starts[k];
    return cuts_[cut_of_[twin / 3]].first_vertex[twin % 3] + cut.starts[k + 1] - 1 - own;
  }

  void assemble(Index i) {
    const Cut_face& cut = cuts_[i];
    Halfedge_mesh& mesh = result_.mesh;
    // A neighbour has found the same points on their edge, unless it has no area.
    for (Index k = 0; k < 3; ++k)
      if (const Index twin = twin_of(3 * cut.face + k);
          twin != no_index && cut.on_edge(k) > 0 && cut_of_[twin / 3] == no_index)
        throw Self_intersection_refusal(role_, twin / 3, twin / 3);
    const Own_halfedge* const own = &blocks_[i / grain].halfedges[cut.first_halfedge];
    for (Index h = 0; h < 3 * cut.triangles; ++h) {
      const Index c = halfedge(i, h);
      mesh.corners[c] = vertex(i, own[h].vertex);
      mesh.twins[c] = own[h].twin == no_index ? no_index : halfedge(i, own[h].twin);
      result_.is_cut[c] = own[h].is_cut;
      result_.origins.halfedges[c] = no_index;
      result_.origins.faces[c / 3] = cut.face;
      if (own[h].vertex >= 3)
        store_relaxed(result_.sites[mesh.corners[c]], own_vertex(i, own[h].vertex).site);
    }
    for (Index k = 0; k < 3; ++k) {
      const Index twin = twin_of(3 * cut.face + k),
                  neighbor = twin == no_index ? twin : cut_of_[twin / 3];
      for (Index j = 0; j <= cut.on_edge(k); ++j) {
        const Index c = edge_piece(i, k, j);
        result_.origins.halfedges[c] = 3 * cut.face + k;
        if (neighbor != no_index) {
          mesh.twins[c] = edge_piece(neighbor, twin % 3, cut.on_edge(k) - j);
        } else if (twin != no_index) {
          mesh.twins[c] = twin;
          mesh.twins[twin] = c;
          result_.is_cut[twin] = result_.is_cut[c];
        }
      }
    }
  }

  Arrangement& arrangement_;
  std::size_t role_;
  const Halfedge_mesh& old_;
  Buffer<Cut_face> cuts_;
  std::vector<Block> blocks_;
  Buffer<Index> cut_of_;       ///< For each face.
  Buffer<Index> first_pieces_; ///< For each cut face, among the faces that are added.
  Refinement result_;
};

inline Refinement refined(Arrangement& arrangement, std::size_t role, Collisions collisions) {
  return Refiner(arrangement, role, collisions).run();
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_REFINEMENT_H
