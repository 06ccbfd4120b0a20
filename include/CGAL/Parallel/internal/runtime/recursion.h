// SPDX-License-Identifier: GPL-3.0-or-later
//
// Parallel divide and conquer, without a call stack.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_RECURSION_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_RECURSION_H

#include <CGAL/Parallel/internal/runtime/loops.h>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace CGAL::Parallel::internal {

template <class Part>
struct Part_output {
  using Split = Function_ref<void(const Part&, Part_output)>;

  void operator()(Part part) const { parts->push_back(std::move(part)); }
  std::vector<Part>* parts;
};

/// Calls `split(part, output)` on each of `parts`, and on each part that is passed to `output`.
/// Large parts, by `size()`, are split a level at a time, and `split` may run parallel loops on
/// them. Each of the others is finished by one thread, depth first, while it is in the cache.
template <class Part>
void split_recursively(std::vector<Part> parts, typename Part_output<Part>::Split split) {
  std::size_t total = 0;
  for (const Part& part : parts)
    total += part.size();
  const auto finish = [&](std::vector<Part> stack) {
    stack.reserve(16);
    while (!stack.empty()) {
      const Part part = std::move(stack.back());
      stack.pop_back();
      split(part, {&stack});
    }
  };
  const std::size_t threads = total > default_grain ? thread_count() : 1;
  if (threads == 1)
    return finish(std::move(parts));

  const std::size_t large = (std::max)(default_grain / 2, total / (8 * threads));
  std::vector<Part> small_parts;
  while (!parts.empty()) {
    // In their order, by which each stays with the thread that has it in its cache.
    std::vector<Part> large_parts;
    for (Part& part : parts)
      (part.size() > large ? large_parts : small_parts).push_back(std::move(part));
    std::vector<std::vector<Part>> children(large_parts.size());
    for_each_weighted(
        large_parts.size(), [&](std::size_t p) { return large_parts[p].size(); },
        [&](std::size_t p) { split(large_parts[p], {&children[p]}); });
    parts.clear();
    for (std::vector<Part>& some : children)
      for (Part& child : some)
        parts.push_back(std::move(child));
  }
  for_each_task(small_parts.size(), [&](std::size_t p) { finish({small_parts[p]}); });
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_RECURSION_H
