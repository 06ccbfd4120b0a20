// SPDX-License-Identifier: GPL-3.0-or-later
//
// LAS 1.0 to 1.4 (ASPRS, "LAS Specification 1.4 - R15", 2019). Every point format begins with three
// 32-bit integers, which the header's scale and offset turn into coordinates.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FORMATS_LAS_H
#define CGAL_PARALLEL_INTERNAL_IO_FORMATS_LAS_H

#include <CGAL/Parallel/internal/io/binary_records.h>
#include <CGAL/Parallel/internal/io/file_head.h>
#include <CGAL/Parallel/internal/io/formats/laz.h>

namespace CGAL::Parallel::internal {

inline bool is_las(const File_head& head) {
  return starts_with(head.bytes, "LASF") && head.bytes.find('\0') != std::string::npos;
}

inline Read_rows read_las(const Byte_source& source, const Read_request& request) {
  constexpr std::size_t shortest_header = 227, header_of_1_4 = 375;
  constexpr std::array<std::size_t, 11> shortest_record{20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
  const std::string header = source.stretch(0, header_of_1_4);
  if (!starts_with(header, "LASF"))
    source.fail("a LAS file begins with 'LASF'");
  if (header.size() < shortest_header)
    source.fail("the file is truncated: it ends within the header");
  const auto number = [&](std::size_t at, std::size_t bytes) {
    return std::size_t(unsigned_from(&header[at], bytes, false));
  };
  const std::size_t major = number(24, 1), minor = number(25, 1), header_bytes = number(94, 2),
                    first = number(96, 4), format = number(104, 1) % 64, stride = number(105, 2);
  const bool is_compressed = number(104, 1) >= 64; // LASzip sets one of the two highest bits.
  if (major != 1 || minor > 4 || format >= shortest_record.size())
    source.fail("this is LAS " + std::to_string(major) + "." + std::to_string(minor) +
                " with point format " + std::to_string(format) +
                "; only 1.0 to 1.4 with the formats 0 to 10 are read");
  if (stride < shortest_record[format] || header_bytes < shortest_header || first < header_bytes)
    source.fail("the sizes in the LAS header contradict each other: it is damaged");
  const auto later_field = [&](std::size_t since_minor, std::size_t at) {
    return minor >= since_minor && at + 8 <= (std::min)(header_bytes, header.size()) ? number(at, 8)
                                                                                     : 0;
  };
  // Of the two counts of LAS 1.4, either may be left at 0.
  const std::size_t old_count = number(107, 4), new_count = later_field(4, 247),
                    size = (std::max)(old_count, new_count);
  if (old_count != 0 && new_count != 0 && old_count != new_count)
    source.fail("the LAS header has two counts of points, " + std::to_string(old_count) + " and " +
                std::to_string(new_count) + ": it is damaged");
  // A withheld point counts as deleted. LAS 1.0 has no such flag.
  const auto withheld = static_cast<unsigned char>(format >= 6 && !is_compressed ? 0x04
                                                   : minor > 0                   ? 0x80
                                                                                 : 0);
  const auto rows_in = [&](const Byte_source& records, const Read_request& asked, std::size_t start,
                           std::size_t count, std::size_t bytes) {
    auto fields = adjacent_fields({Scalar_type::signed_integer, 4}, 3, start, bytes);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      fields[axis].scale = load_scalar<double>(&header[131 + 8 * axis], false);
      fields[axis].shift = load_scalar<double>(&header[155 + 8 * axis], false);
      if (fields[axis].scale == 0)
        source.fail("a scale in the LAS header is 0: it is damaged");
    }
    return Binary_records(records, asked, choose_fields(source, asked), fields, count)
        .rows(Gaps::wholly_unknown, {start + 15, withheld});
  };
  if (is_compressed) {
    const Byte_source records = unpacked_records(source, size, request.share.of(size));
    Read_request whole = request;
    whole.share = {};
    return rows_in(records, whole, 0, records.size() / laz_record_bytes, laz_record_bytes);
  }

  source.require_room(first, size, stride, "points");
  std::size_t end = source.size();
  for (const std::size_t start :
       {later_field(3, 227), later_field(4, 235)}) // Waveforms, and extended records.
    end = start >= first ? (std::min)(end, start) : end;
  source.require_end(first + size * stride, end, stride, size);
  return rows_in(source, request, first, size, stride);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_LAS_H
