// SPDX-License-Identifier: GPL-3.0-or-later
//
// Finds all contacts between the faces of two meshes, or among those of one.

#ifndef CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_CONTACTS_H
#define CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_CONTACTS_H

#include <CGAL/Parallel/internal/boxes/box_intersection.h>
#include <CGAL/Parallel/internal/meshes/arrangements/triangle_contact.h>
#include <CGAL/Parallel/internal/meshes/chosen_boxes.h>
#include <CGAL/Parallel/internal/runtime/ordering/sort.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

/// Around a given site.
inline Enclosure enclosure(const Site_table& sites, Index s) {
  const double error = sites.error(s);
  if (error == 0)
    return {sites.at(s), sites.at(s)};
  const double reach = error + largest_component(sites.at(s)) * 0x1p-52;
  return {moved(sites.at(s), -reach, {1, 1, 1}), moved(sites.at(s), reach, {1, 1, 1})};
}

inline Enclosure enclosure(const Site_table& sites, const std::array<Index, 3>& triangle) {
  Enclosure box = enclosure(sites, triangle[0]);
  box.add(enclosure(sites, triangle[1]));
  box.add(enclosure(sites, triangle[2]));
  return box;
}

/// \pre It has a vertex.
inline Enclosure enclosure(const Site_table& sites, const Operand& operand) {
  return fold(
      operand.mesh->vertex_count,
      [&](std::size_t v) { return enclosure(sites, Index(operand.first_site + v)); },
      [](Enclosure& all, const Enclosure& box) { all.add(box); });
}

/// The cells of a coarse grid that the boxes of a mesh's faces reach. Two surfaces mostly meet in a
/// thin band, and this finds it for less than a sort of all boxes.
class Occupied_cells {
public:
  Occupied_cells(const Site_table& sites, const Operand& operand, const Enclosure& grid)
      : mesh_(*operand.mesh), columns_(side * side, 0) {
    Vector3 scale;
    for (std::size_t axis = 0; axis < 3; ++axis)
      scale[axis] = side / (std::max)(grid.high[axis] - grid.low[axis], 0x1p-500);
    vertices_ = tabulate(mesh_.vertex_count, [&](std::size_t v) {
      const Enclosure box = enclosure(sites, Index(operand.first_site + v));
      Cells cells{};
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const auto cell = [&](double x) {
          return std::uint8_t(std::clamp((x - grid.low[axis]) * scale[axis], 0.0, side - 1.0));
        };
        cells.low[axis] = cell(box.low[axis]);
        cells.high[axis] = cell(box.high[axis]);
        cells.beyond |= std::uint8_t(
            (int(box.high[axis] < grid.low[axis]) | int(box.low[axis] > grid.high[axis]) << 1)
            << 2 * axis);
      }
      return cells;
    });
    parallel_for(mesh_.size(), [&](std::size_t f) {
      find_column(f, [&](std::size_t column, std::uint64_t bits) {
        for (std::uint64_t seen = load_relaxed(columns_[column]); (seen & bits) != bits;)
          compare_and_swap(columns_[column], seen, seen | bits);
        return false;
      });
    });
  }

  Buffer<Index> faces_near(const Occupied_cells& other) const {
    return indices_where(mesh_.size(), [&](std::size_t f) {
      return find_column(f, [&](std::size_t column, std::uint64_t bits) {
        return (other.columns_[column] & bits) != 0;
      });
    });
  }

private:
  static constexpr std::size_t side = 64; ///< A column of cells is a word.

  struct Cells {
    std::array<std::uint8_t, 3> low, high;
    std::uint8_t beyond; ///< A bit for each side of the grid.
  };

  template <class Test>
  bool find_column(std::size_t f, const Test& test) const {
    const Index* const own = &mesh_.corners[3 * f];
    const Cells &a = vertices_[own[0]], &b = vertices_[own[1]], &c = vertices_[own[2]];
    if ((a.beyond & b.beyond & c.beyond) != 0)
      return false;
    const auto low = [&](std::size_t axis) -> std::size_t {
      return (std::min)((std::min)(a.low[axis], b.low[axis]), c.low[axis]);
    };
    const auto high = [&](std::size_t axis) -> std::size_t {
      return (std::max)((std::max)(a.high[axis], b.high[axis]), c.high[axis]);
    };
    const std::uint64_t bits =
        (~std::uint64_t(0) >> (side - 1 - high(2))) & (~std::uint64_t(0) << low(2));
    for (std::size_t x = low(0); x <= high(0); ++x)
      for (std::size_t y = low(1); y <= high(1); ++y)
        if (test(x * side + y, bits))
          return true;
    return false;
  }

  const Halfedge_mesh& mesh_;
  Buffer<Cells> vertices_;
  Buffer<std::uint64_t> columns_;
};

/// Of the `chosen` faces of two operands, or of one if the second list is empty. They are sorted by
/// their faces.
inline Buffer<Face_contact> contacts_among(const Site_table& sites,
                                           const std::array<Operand, 2>& operands,
                                           const std::array<Buffer<Index>, 2>& chosen) {
  if (chosen[0].empty())
    return {};
  const bool is_own = chosen[1].empty();
  Box_store<double> store(3, chosen[0].size(), chosen[1].size(), true);
  for (std::size_t k = 0; k < (is_own ? 1 : 2); ++k) {
    const auto boxes = tabulate(chosen[k].size(), [&](std::size_t i) {
      return enclosure(sites, operands[k][chosen[k][i]]);
    });
    const Buffer<Index> all = iota<Index>(boxes.size());
    store.arrange<Chosen_boxes>(int(k), Chosen_boxes{boxes.data(), all.data()});
    store.fill<Chosen_boxes>(int(k), Chosen_boxes{boxes.data(), all.data()});
  }
  std::vector<Buffer<Face_contact>> parts;
  find_box_pairs(store, false, 0, [&](std::size_t tasks, double, const auto& produce) {
    parts.resize(parts.size() + tasks);
    for_each_task(tasks, [&](std::size_t task) {
      Buffer<Face_contact> found;
      Chunk_writer<Box_pair> writer([&](Buffer<Box_pair>& pairs) {
        for (const Box_pair pair : pairs) {
          const Index f = chosen[0][store.position((std::min)(pair.first, pair.second))],
                      g = chosen[is_own ? 0 : 1]
                                [store.position((std::max)(pair.first, pair.second))];
          Face_contact contact{
              {is_own ? (std::min)(f, g) : f, is_own ? (std::max)(f, g) : g}, {}, 0};
          if (is_own)
            find_own_contact(sites, operands[0], contact);
          else
            Contact_finder::find(sites, operands[0][f], operands[1][g], contact);
          if (contact.size > 0)
            found.push_back(contact);
        }
      });
      produce(task, writer);
      writer.flush();
      parts[parts.size() - tasks + task] = std::move(found);
    });
  });
  Buffer<Face_contact> contacts = concatenate<Face_contact>(
      parts.size(), [&](std::size_t p) -> const Buffer<Face_contact>& { return parts[p]; });
  radix_sort(
      Span<Face_contact>(contacts), [](const Face_contact& c) { return c.faces[0]; },
      [](const Face_contact& a, const Face_contact& b) { return a.faces < b.faces; });
  return contacts;
}

inline Buffer<Face_contact> contacts_within(const Site_table& sites, const Operand& operand) {
  return contacts_among(sites, {operand, operand}, {iota<Index>(operand.size()), {}});
}

inline Buffer<Face_contact> contacts_between(const Site_table& sites,
                                             const std::array<Operand, 2>& operands) {
  if (operands[0].size() == 0 || operands[1].size() == 0)
    return {};
  Enclosure common = enclosure(sites, operands[0]);
  const Enclosure second = enclosure(sites, operands[1]);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    common.low[axis] = (std::max)(common.low[axis], second.low[axis]);
    common.high[axis] = (std::min)(common.high[axis], second.high[axis]);
    if (common.low[axis] > common.high[axis])
      return {};
  }
  const Occupied_cells one(sites, operands[0], common), other(sites, operands[1], common);
  return contacts_among(sites, operands, {one.faces_near(other), other.faces_near(one)});
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_MESHES_ARRANGEMENTS_CONTACTS_H
