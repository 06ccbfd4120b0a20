// SPDX-License-Identifier: GPL-3.0-or-later
//
// Joins the chosen faces of one or two refined meshes into the surface of a result.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_SURFACE_H
#define CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_SURFACE_H

#include <CGAL/Parallel/internal/meshes/arrangements/refinement.h>
#include <CGAL/Parallel/internal/meshes/soups/orientation.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

/// What becomes of a face.
enum class Fate : std::uint8_t { dropped, kept, reversed };

/// From whether the result is just in front of it, and just behind.
inline Fate fate_between(bool in_front, bool behind) {
  return in_front == behind ? Fate::dropped : behind ? Fate::kept : Fate::reversed;
}

/// A mesh whose faces come from one or two refined meshes, its *parts*.
struct Result_mesh {
  std::size_t part_of(std::size_t face) const { return face < second_part ? 0 : 1; }

  /// Gives each fan a vertex of its own.
  void separate_vertices() {
    for (const Index v : separate_fans(mesh))
      vertex_sites.push_back(Index(vertex_sites[v]));
  }

  Halfedge_mesh mesh;
  std::size_t second_part = 0;    ///< Its first face.
  Buffer<Index> halfedge_origins; ///< In their parts.
  Buffer<Index> vertex_sites;
};

class Surface : public Result_mesh {
public:
  struct Part {
    const Refinement* refinement;
    Function_ref<Fate(std::size_t face)> fate_of;
  };

  /// Leaves the edges that have more than two faces unjoined.
  Surface(const Site_table& sites, const std::vector<Part>& parts) {
    std::vector<Buffer<Index>> chosen;
    std::vector<std::size_t> part_starts{0};
    for (const Part& part : parts) {
      chosen.push_back(indices_where(part.refinement->mesh.size(), [&](std::size_t f) {
        return part.fate_of(f) != Fate::dropped;
      }));
      part_starts.push_back(part_starts.back() + chosen.back().size());
    }
    check_indexable(3 * std::uintmax_t(part_starts.back()), "corners");
    mesh.vertex_count = sites.size();
    second_part = part_starts[1];
    for (Buffer<Index>* list : {&mesh.corners, &mesh.twins, &halfedge_origins})
      list->resize(3 * part_starts.back());
    for (std::size_t p = 0; p < parts.size(); ++p)
      copy_part(parts[p], chosen[p], Index(part_starts[p]));
    join_cuts();
  }

  bool has_crowded_edges() const { return !crowded_.empty(); }

  /// Around a crowded edge, joins each face to the next one across the solid. Solids that touch
  /// there then stay apart.
  void join_crowded_edges(const Site_table& sites) {
    parallel_for(
        crowded_.size(),
        [&](std::size_t e) {
          const Span<Edge_end> around = crowded_[e];
          sort_around(sites, around);
          // Seen along its direction, a halfedge has the solid before it.
          for (std::size_t k = 0; k < around.size(); ++k)
            if (const Index c = around[k].halfedge; mesh.source(c) < mesh.target(c))
              join(c, around[(k + around.size() - 1) % around.size()].halfedge);
        },
        256);
  }

  /// Makes a vertex of each fan. Until then the corners are sites.
  void number_vertices() {
    vertex_sites = drop_unused_vertices(mesh);
    separate_vertices();
  }

  /// A crowded edge may have become several between the same two vertices, which no file could
  /// hold. All but one get a vertex in the middle.
  void split_doubled_edges(Site_table& sites) {
    Buffer<Index> doubled;
    for (const Span<Edge_end> around : crowded_) {
      const auto ends = [&](Index c) { return std::minmax({mesh.source(c), mesh.target(c)}); };
      for (const Edge_end* one = around.begin(); one != around.end(); ++one)
        if (const Index c = one->halfedge;
            mesh.names_its_edge(c) &&
            std::any_of(around.begin(), around.end(), [&](const Edge_end& other) {
              return other.halfedge < c && ends(other.halfedge) == ends(c);
            }))
          doubled.push_back(c);
    }
    if (doubled.empty())
      return;
    const Buffer<Index> middles = sites.add(tabulate(doubled.size(), [&](std::size_t k) {
      const Index end = vertex_sites[mesh.target(doubled[k])];
      return sites.make({Recipe::blend, {vertex_sites[mesh.source(doubled[k])], end, end}});
    }));
    const std::size_t size = mesh.corners.size();
    Editable_mesh edited = editable(std::move(mesh));
    Buffer<Index> places = iota<Index>(size); // A split moves the next halfedge of each face.
    for (std::size_t k = 0; k < doubled.size(); ++k) {
      const Index c = places[doubled[k]], twin = edited.twins[c];
      const auto face = Index(edited.size());
      edited.grow(2, 1);
      edited.split_edge(c, Index(vertex_sites.size()), face);
      vertex_sites.push_back(middles[k]);
      for (const Index f : {face, face + 1})
        if (const Index label = edited.labels[3 * f + 1]; label != no_index)
          places[label] = 3 * f + 1;
      for (const Index h : {c, twin})
        halfedge_origins.insert(halfedge_origins.end(), 3, Index(halfedge_origins[h]));
    }
    mesh = std::move(static_cast<Halfedge_mesh&>(edited));
  }

private:
  struct Edge_end {
    std::array<Index, 2> sites; ///< Ascending.
    Index halfedge;
  };

  void copy_part(const Part& part, const Buffer<Index>& chosen, Index first) {
    const Refinement& own = *part.refinement;
    const Buffer<Index> places = places_in(chosen, own.mesh.size());
    parallel_for(chosen.size(), [&](std::size_t k) {
      const bool is_reversed = part.fate_of(chosen[k]) == Fate::reversed;
      const auto place = [&](Index c) {
        return 3 * (first + places[c / 3]) + (is_reversed ? 2 - c % 3 : c % 3);
      };
      for (Index c = 3 * chosen[k]; c < 3 * chosen[k] + 3; ++c) {
        const Index to = place(c), twin = own.mesh.twins[c];
        mesh.corners[to] = own.sites[own.mesh.corners[is_reversed ? next_of_three(c) : c]];
        mesh.twins[to] = twin == no_index || own.is_cut[c] != 0 ? no_index : place(twin);
        halfedge_origins[to] = c;
      }
    });
  }

  void join(Index c, Index twin) {
    mesh.twins[c] = twin;
    mesh.twins[twin] = c;
  }

  void join_cuts() {
    ends_ = flat_map<Edge_end>(mesh.corners.size(), [&](std::size_t c, const auto& output) {
      if (mesh.is_border(Index(c))) {
        const auto [low, high] = std::minmax({mesh.source(Index(c)), mesh.target(Index(c))});
        output({{low, high}, Index(c)});
      }
    });
    radix_sort(
        Span<Edge_end>(ends_), [](const Edge_end& end) { return end.sites[0]; },
        [](const Edge_end& a, const Edge_end& b) {
          return std::pair(a.sites, a.halfedge) < std::pair(b.sites, b.halfedge);
        });
    const Buffer<Index> starts = indices_where(ends_.size() + 1, [&](std::size_t i) {
      return i == 0 || i == ends_.size() || ends_[i].sites != ends_[i - 1].sites;
    });
    crowded_ = collect<Span<Edge_end>>(
        starts.size() - 1, default_grain,
        [&](std::size_t first, std::size_t last, Buffer<Span<Edge_end>>& out) {
          for (std::size_t e = first; e < last; ++e) {
            const Span<Edge_end> around = Span<Edge_end>(ends_).slice(starts[e], starts[e + 1]);
            std::size_t rising = 0;
            for (const Edge_end& end : around)
              rising += std::size_t(mesh.source(end.halfedge) == end.sites[0]);
            require(2 * rising == around.size(),
                    "the result is not closed, so a mesh does not bound a volume where it is cut");
            if (around.size() == 2)
              join(around[0].halfedge, around[1].halfedge);
            else
              out.push_back(around);
          }
        });
  }

  /// Counterclockwise around the way from the lower site to the higher. No two faces lie on each
  /// other.
  void sort_around(const Site_table& sites, Span<Edge_end> around) const {
    const Mesh_site from = sites[around[0].sites[0]], to = sites[around[0].sites[1]];
    const auto turn = [&](const Edge_end& a, const Edge_end& b) {
      return sites.orientation(from, to, sites[mesh.corners[previous_of_three(a.halfedge)]],
                               sites[mesh.corners[previous_of_three(b.halfedge)]]);
    };
    Edge_end* const middle =
        std::partition(around.begin() + 1, around.end(),
                       [&](const Edge_end& end) { return turn(around[0], end) == POSITIVE; });
    const auto is_before = [&](const Edge_end& a, const Edge_end& b) {
      return a.halfedge != b.halfedge && turn(a, b) == POSITIVE;
    };
    std::sort(around.begin() + 1, middle, is_before);
    std::sort(middle, around.end(), is_before);
  }

  Buffer<Edge_end> ends_;
  Buffer<Span<Edge_end>> crowded_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_BOOLEANS_SURFACE_H
