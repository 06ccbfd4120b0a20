// SPDX-License-Identifier: GPL-3.0-or-later
//
// The alpha complex of an index triangulation, from its cells down to its vertices. A Gabriel face
// has its squared radius for a value, and any other the least value of its cofaces (Edelsbrunner
// and Muecke, Three-dimensional alpha shapes, 1994).

#ifndef CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_FILTRATION_H
#define CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_FILTRATION_H

#include <CGAL/Parallel/Alpha_filtration.h>
#include <CGAL/Parallel/internal/alpha_shapes/balls.h>
#include <CGAL/Parallel/internal/alpha_shapes/value_order.h>
#include <CGAL/Parallel/internal/runtime/containers/address_locks.h>
#include <CGAL/Parallel/internal/runtime/containers/results.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

/// Points on a line, in their order, as a mesh whose cells are the edges between them.
struct Chain_mesh {
  using Cell = Index;

  std::size_t cell_count() const { return vertices.empty() ? 0 : vertices.size() - 1; }

  static Index infinite() { return no_index; }
  Index vertex(Cell c, int i) const { return vertices[c + Index(i)]; }

  Buffer<Index> vertices;
};

/// \tparam Balls has `on(mesh)`, which makes a policy for a mesh of the sites.
template <class Balls, class FT, bool Is_weighted>
class Filtration {
public:
  Filtration(const Balls& balls, Span<const Index> positions, const std::optional<FT>& largest,
             const Progress& progress)
      : balls_(balls), positions_(positions), largest_(largest), progress_(progress),
        vertices_(positions.size()), locks_(Is_weighted ? positions.size() : 0) {}

  template <int D>
  Alpha_filtration<FT> of(Index_triangulation<D>& triangulation) {
    complex_.dimension = triangulation.dimension;
    if (triangulation.dimension == D)
      add_all(triangulation.full);
    else if (triangulation.dimension == 2)
      add_all(triangulation.flat);
    else
      add_chain();
    return std::move(complex_);
  }

private:
  template <int Size>
  struct Entry {
    FT value;
    std::array<Index, Size> simplex;
  };

  struct Vertex {
    std::optional<FT> first_edge;
    bool is_attached = false;
  };

  template <int M>
  void add_all(Index_mesh<M>& mesh) {
    const auto balls = balls_.on(mesh);
    const auto value_of = [&](Cell_face<Index> face, const FT& first_coface) -> FT {
      return is_gabriel(mesh, balls, face) ? not_above(balls.squared_radius(face), first_coface)
                                           : first_coface;
    };
    Buffer<FT> cells(mesh.cell_count());
    Buffer<std::array<FT, 4>> facets(M == 3 ? mesh.cell_count() : 0);
    add<M + 1>(mesh, balls, progress_.part(0, 0.3), [&](Index cell, auto&, const auto& output) {
      if (is_finite(mesh, cell))
        output({cell, all_corners(mesh)},
               cells[cell] = balls.squared_radius(Cell_face<Index>{cell, all_corners(mesh)}));
    });
    add<M>(mesh, balls, progress_.part(0.3, 0.7), [&](Index cell, auto&, const auto& output) {
      for_each_own_facet(mesh, cell, [&](int i) {
        const Index other = mesh.neighbor(cell, i);
        const int mirror = mesh.mirror(cell, i);
        const auto facet = facet_of(mesh, cell, i);
        const FT value = value_of(facet, mesh.vertex(cell, i) == mesh.infinite() ? cells[other]
                                         : mesh.vertex(other, mirror) == mesh.infinite()
                                             ? cells[cell]
                                             : (std::min)(cells[cell], cells[other]));
        if constexpr (M == 3)
          facets[cell][i] = facets[other][mirror] = value;
        output(facet, value);
      });
    });
    cells = Buffer<FT>();
    if constexpr (M == 3)
      add<2>(mesh, balls, progress_.part(0.7, 1), [&](Index cell, auto& ring, const auto& output) {
        for_each_own_edge(mesh, cell, ring, [&](Cell_face<Index> edge) {
          const FT* least = nullptr;
          for (const Wedge<Index>& wedge : ring)
            if (const FT& value = facets[wedge.cell][wedge.behind];
                mesh.vertex(wedge.cell, wedge.ahead) != mesh.infinite())
              least = least == nullptr || value < *least ? &value : least;
          output(edge, value_of(edge, *least));
        });
      });
    add_vertices(indices_where(positions_.size(), [&](std::size_t v) {
      return !Is_weighted || !mesh.is_hidden(Index(v));
    }));
  }

  /// A weighted site is hidden unless it is closer than orthogonal to the ball of its neighbours.
  void add_chain() {
    Chain_mesh chain;
    const auto balls = balls_.on(chain);
    Buffer<Index>& kept = chain.vertices;
    for (std::size_t v = 0; v < positions_.size(); ++v) {
      kept.push_back(Index(v));
      while (Is_weighted && kept.size() >= 3 &&
             !balls.is_attached(Cell_face<Index>{Index(kept.size() - 3), 5}, 1))
        kept.erase(kept.end() - 2);
    }
    add<2>(chain, balls, progress_, [&](Index cell, auto&, const auto& output) {
      output({cell, 3}, balls.squared_radius(Cell_face<Index>{cell, 3}));
    });
    add_vertices(kept);
  }

  /// \param body `body(cell, ring, output)` calls `output(face, value)` for the cell's own faces.
  template <int Size, class Mesh, class Policy, class Body>
  void add(const Mesh& mesh, const Policy& balls, const Progress& progress, const Body& body) {
    const std::size_t cells = mesh.cell_count();
    store(collect<Entry<Size>>(
        cells, fine_grain(cells), progress,
        [&](std::size_t cell, std::size_t last, Buffer<Entry<Size>>& out) {
          const auto output = [&](Cell_face<Index> face, const FT& value) {
            if constexpr (Is_weighted && Size == 2)
              tell_ends(mesh, balls, face, value);
            if (largest_ && *largest_ < value)
              return;
            std::array<Index, Size> simplex;
            for (int k = 0; k < Size; ++k, face.corners &= face.corners - 1)
              simplex[k] = positions_[mesh.vertex(face.cell, lowest_bit(face.corners))];
            for (int end = Size; end > 1; --end) // A bubble sort has no branches.
              for (int k = 1; k < end; ++k)
                std::tie(simplex[k - 1], simplex[k]) = std::pair<Index, Index>(
                    (std::min)(simplex[k - 1], simplex[k]), (std::max)(simplex[k - 1], simplex[k]));
            out.push_back({value, simplex});
          };
          out.reserve(largest_ ? 0 : (Size == 3 ? 9 : 5) * (last - cell) / 4);
          for (Buffer<Wedge<Index>> ring; cell < last; ++cell)
            body(Index(cell), ring, output);
        }));
  }

  template <class Mesh, class Policy>
  void tell_ends(const Mesh& mesh, const Policy& balls, Cell_face<Index> edge, const FT& value) {
    for_each_bit(edge.corners, [&](std::size_t i) {
      const Cell_face<Index> end{edge.cell, corner_bit(int(i))};
      const bool is_attached = balls.is_attached(end, lowest_bit(edge.corners ^ end.corners));
      Vertex& vertex = vertices_[mesh.vertex(edge.cell, int(i))];
      locks_.with_lock(vertex, [&] {
        vertex.is_attached = vertex.is_attached || is_attached;
        if (!vertex.first_edge || value < *vertex.first_edge)
          vertex.first_edge = value;
      });
    });
  }

  void add_vertices(Buffer<Index> visible) {
    const Chain_mesh list{std::move(visible)};
    const auto balls = balls_.on(list);
    store(collect<Entry<1>>(list.vertices.size(), default_grain,
                            [&](std::size_t n, std::size_t last, Buffer<Entry<1>>& out) {
                              for (; n < last; ++n) {
                                const Vertex& vertex = vertices_[list.vertices[n]];
                                const FT value =
                                    vertex.is_attached
                                        ? *vertex.first_edge
                                        : balls.squared_radius(Cell_face<Index>{Index(n), 1});
                                if (!largest_ || value <= *largest_)
                                  out.push_back({value, {positions_[list.vertices[n]]}});
                              }
                            }));
  }

  template <int Size>
  void store(Buffer<Entry<Size>> entries) {
    sort_by_value(
        entries, [](const Entry<Size>& e) -> const FT& { return e.value; },
        [](const Entry<Size>& a, const Entry<Size>& b) { return a.simplex < b.simplex; });
    auto& [simplices, values] = std::get<Size - 1>(
        std::tie(complex_.vertices, complex_.edges, complex_.triangles, complex_.tetrahedra));
    resize_result(simplices, entries.size());
    resize_result(values, entries.size());
    parallel_for(entries.size(),
                 [&entries, to = simplices.data(), at = values.data()](std::size_t i) {
                   to[i] = entries[i].simplex;
                   at[i] = entries[i].value;
                 });
  }

  const Balls& balls_;
  Span<const Index> positions_;
  std::optional<FT> largest_;
  Progress progress_;
  Buffer<Vertex> vertices_; ///< They change only if there are weights.
  Address_locks locks_;
  Alpha_filtration<FT> complex_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_ALPHA_SHAPES_FILTRATION_H
