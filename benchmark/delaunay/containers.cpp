// SPDX-License-Identifier: GPL-3.0-or-later

#include "containers.h"

#include "harness/files/user_files.h"

#include <CGAL/Compact_container.h>
#include <CGAL/Parallel/Compact_container.h>
#include <CGAL/Parallel/internal/runtime/loops.h>

#ifdef CGAL_LINKED_WITH_TBB
#include <CGAL/Concurrent_compact_container.h>
#endif

#include <array>

namespace bench {
namespace {

/// The size of a 3D vertex.
struct Element : CGAL::Compact_container_base {
  std::array<std::size_t, 3> values;

  explicit Element(std::size_t value) : values{value, value, value} {}
};

/// After every five additions, the second of them is erased.
template <class Container>
Contender load(const char* name, Role role, std::size_t size) {
  const auto job = [size, role] {
    auto container = std::make_unique<Container>();
    const std::size_t grain = role == Role::baseline ? size : 20000;
    CGAL::Parallel::internal::for_each_block(size, grain, [&](std::size_t first, std::size_t last) {
      typename Container::iterator doomed;
      for (std::size_t i = first; i < last; ++i) {
        const auto added = container->emplace(i);
        if (i % 5 == 1)
          doomed = added;
        else if (i % 5 == 4)
          container->erase(doomed);
      }
    });
    return container;
  };
  return contender(name, role, job, [size](const std::unique_ptr<Container>& container) {
    std::vector<int> seen(size);
    for (const Element& element : *container)
      ++seen.at(element.values[0]);
    for (std::size_t i = 0; i < size; ++i)
      if (seen[i] != (i % 5 == 1 && i + 3 < size ? 0 : 1))
        return false;
    return true;
  });
}

} // namespace

void compare_containers(Harness& harness) {
  const Options& options = harness.options();
  // A file gives an element for each of its points.
  const auto sizes = options.file.empty()
                         ? options.sizes
                         : std::vector{read_coordinates(options, options.file, 2).size() / 2};
  for (const std::size_t size : sizes.empty() ? std::vector<std::size_t>{10000000} : sizes) {
    harness.compare(
        "container", "additions with 20% deletions", size,
        {load<CGAL::Compact_container<Element>>("CGAL", Role::baseline, size),
#ifdef CGAL_LINKED_WITH_TBB
         threaded(load<CGAL::Concurrent_compact_container<Element>>("CGAL+TBB", Role::peer, size)),
#endif
         load<CGAL::Parallel::Compact_container<Element>>("default", Role::ours, size)});
  }
}

} // namespace bench
