// SPDX-License-Identifier: GPL-3.0-or-later
//
// Numbers clusters by their lowest positions.

#ifndef CGAL_PARALLEL_INTERNAL_CLUSTERING_LABELS_H
#define CGAL_PARALLEL_INTERNAL_CLUSTERING_LABELS_H

#include <CGAL/Parallel/Label.h>
#include <CGAL/Parallel/internal/runtime/containers/results.h>
#include <CGAL/Parallel/internal/runtime/pack.h>
#include <CGAL/Parallel/internal/runtime/platform/atomics.h>

#include <cstddef>
#include <vector>

namespace CGAL::Parallel::internal {

/// \param names for each point any number below `name_count` that stands for its cluster, or
///   `no_index`.
/// \param count receives the number of clusters.
inline std::vector<Label> numbered_labels(const Buffer<Index>& names, std::size_t name_count,
                                          std::size_t& count) {
  Buffer<Index> numbers = tabulate(name_count, [](std::size_t) { return no_index; });
  parallel_for(names.size(), [&](std::size_t i) {
    if (names[i] != no_index)
      write_min(numbers[names[i]], Index(i));
  });
  const Buffer<Index> firsts = indices_where(
      names.size(), [&](std::size_t i) { return names[i] != no_index && numbers[names[i]] == i; });
  count = firsts.size();
  parallel_for(count, [&](std::size_t c) { numbers[names[firsts[c]]] = Index(c); });
  std::vector<Label> labels;
  resize_result(labels, names.size());
  parallel_for(names.size(), [&](std::size_t i) {
    labels[i] = names[i] == no_index ? -1 : Label(numbers[names[i]]);
  });
  return labels;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_CLUSTERING_LABELS_H
