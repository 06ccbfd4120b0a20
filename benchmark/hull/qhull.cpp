// SPDX-License-Identifier: GPL-3.0-or-later

#include "qhull.h"

#include <cstdio>
#include <memory>
#include <string>

extern "C" {
#include <libqhull_r/libqhull_r.h>
}

namespace bench {

std::vector<std::size_t> qhull_vertices(const double* points, std::size_t size, int dimension) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> messages(std::fopen("/dev/null", "w"),
                                                                 std::fclose);
  qhT state;
  qh_zero(&state, messages.get());
  std::string command = "qhull Qt"; // Triangulated, like the others' output.
  std::vector<std::size_t> vertices;
  // Qhull writes to the points only under options that scale or rotate them.
  if (qh_new_qhull(&state, dimension, static_cast<int>(size), const_cast<double*>(points), False,
                   command.data(), nullptr, messages.get()) == 0)
    for (const vertexT* v = state.vertex_list; v != nullptr && v->next != nullptr; v = v->next)
      vertices.push_back(static_cast<std::size_t>(qh_pointid(&state, v->point)));
  int blocks = 0, bytes = 0;
  qh_freeqhull(&state, False);
  qh_memfreeshort(&state, &blocks, &bytes);
  return vertices;
}

} // namespace bench
