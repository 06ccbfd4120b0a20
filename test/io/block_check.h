// SPDX-License-Identifier: GPL-3.0-or-later
//
// What must hold for any bytes under any name: the reader gives whole, finite points or a
// `Read_error`, and the same whatever the size of its blocks.

#ifndef CGAL_PARALLEL_TEST_IO_BLOCK_CHECK_H
#define CGAL_PARALLEL_TEST_IO_BLOCK_CHECK_H

#include <CGAL/Parallel/internal/io/point_file.h>

#include <variant>

namespace support {

inline bool reads_consistently(std::string_view bytes, const std::string& name = "input") {
  namespace I = CGAL::Parallel::internal;
  using Outcome = std::variant<std::vector<double>, std::string>;
  const I::Byte_source source(name, std::string(bytes));
  bool is_sound = true;
  const auto read = [&](I::Read_request request, std::size_t block) -> Outcome {
    request.block_bytes = block;
    try {
      const I::Read_rows rows = I::read_point_file(source, request);
      const I::Buffer<double> values = rows.flat();
      std::vector<double> coordinates;
      for (std::size_t at = 0; at < values.size(); ++at)
        if (at % rows.width() < rows.dimension)
          coordinates.push_back(values[at]);
      is_sound = is_sound && (request.dimension == 0 || rows.dimension == request.dimension) &&
                 std::all_of(coordinates.begin(), coordinates.end(),
                             [](double x) { return std::isfinite(x); });
      return coordinates;
    } catch (const CGAL::Parallel::IO::Read_error& error) {
      return error.what();
    }
  };
  std::array<I::Read_request, 4> requests{{{3, {}}, {0, {}}, {2, {"b", 2}}, {3, {}}}};
  requests[3].wants_normals = requests[3].is_single = true;
  for (const I::Read_request& request : requests)
    if (read(request, 1 + bytes.size() % 13) != read(request, 4096))
      return false;
  return is_sound;
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_IO_BLOCK_CHECK_H
