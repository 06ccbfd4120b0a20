// SPDX-License-Identifier: GPL-3.0-or-later
//
// What must hold for any bytes: the reader gives whole, finite rows or a `Read_error`, and the same
// whatever the size of its blocks.

#ifndef CGAL_PARALLEL_TEST_IO_BLOCK_CHECK_H
#define CGAL_PARALLEL_TEST_IO_BLOCK_CHECK_H

#include <CGAL/Parallel/internal/io/text_table.h>

#include <variant>

namespace support {

inline bool reads_consistently(std::string_view bytes) {
  namespace I = CGAL::Parallel::internal;
  using Outcome = std::variant<std::vector<double>, std::string>;
  const I::Byte_source source("input", bytes);
  bool is_sound = true;
  const auto read = [&](const I::Read_request& request, std::size_t block) -> Outcome {
    try {
      const auto rows = I::read_text_table<double>(I::Text_lines(source, block), request);
      std::vector<double> values;
      for (const auto& part : rows.parts)
        values.insert(values.end(), part.begin(), part.end());
      is_sound =
          is_sound && !values.empty() && values.size() % rows.dimension == 0 &&
          (request.dimension == 0 || rows.dimension == request.dimension) &&
          std::all_of(values.begin(), values.end(), [](double x) { return std::isfinite(x); });
      return values;
    } catch (const CGAL::Parallel::IO::Read_error& error) {
      return error.what();
    }
  };
  for (const I::Read_request& request :
       {I::Read_request{3, {}}, I::Read_request{0, {}}, I::Read_request{2, {"b", 2}}})
    if (read(request, 1 + bytes.size() % 13) != read(request, 4096))
      return false;
  return is_sound;
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_IO_BLOCK_CHECK_H
