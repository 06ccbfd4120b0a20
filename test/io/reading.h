// SPDX-License-Identifier: GPL-3.0-or-later
//
// Reads a string as a file.

#ifndef CGAL_PARALLEL_TEST_IO_READING_H
#define CGAL_PARALLEL_TEST_IO_READING_H

#include "support/checks.h"
#include "support/points.h"
#include "support/scratch_folder.h"

#include <CGAL/Parallel/IO/read_points.h>

#include <boost/endian/conversion.hpp>

namespace support {

namespace IO = CGAL::Parallel::IO;

template <class Point = std::array<double, 3>>
std::vector<Point> points_in(const std::string& bytes, const std::string& name = "p.txt",
                             const std::vector<IO::Column>& columns = {}) {
  const Scratch_folder folder;
  std::vector<Point> points(1);
  const std::size_t count = IO::read_points(folder.write(name, bytes), points, columns);
  EXPECT_EQ(count, points.size());
  return points;
}

/// Expects the error to name the file, the line (0 for none) and the cause, and the output to stay.
inline void expect_fault(const std::string& bytes, std::size_t line, const std::string& cause,
                         const std::string& name = "p.txt") {
  SCOPED_TRACE(bytes.substr(0, 300));
  const Scratch_folder folder;
  const std::string path = folder.write(name, bytes);
  const Points<3> before{{7, 8, 9}};
  Points<3> points = before;
  for (const std::string& part :
       {path + (line > 0 ? ":" + std::to_string(line) : "") + ": ", cause})
    expect_refusal<IO::Read_error>(part, [&] { IO::read_points(path, points); });
  EXPECT_EQ(points, before);
}

template <class Number>
std::string bytes_of(std::initializer_list<Number> values, bool is_big_endian = false) {
  using boost::endian::order;
  std::string all;
  for (const Number value : values) {
    std::string bytes(reinterpret_cast<const char*>(&value), sizeof(value));
    if (is_big_endian != (order::native == order::big))
      std::reverse(bytes.begin(), bytes.end());
    all += bytes;
  }
  return all;
}

/// Latin-1 as units of `width` bytes.
inline std::string widened(const std::string& text, std::size_t width, bool is_big_endian,
                           bool is_marked) {
  std::string bytes;
  const auto add = [&](std::string unit) {
    unit.resize(width);
    bytes += is_big_endian ? std::string(unit.rbegin(), unit.rend()) : unit;
  };
  if (is_marked)
    add("\xFF\xFE");
  for (const char c : text)
    add({c});
  return bytes;
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_IO_READING_H
