// SPDX-License-Identifier: GPL-3.0-or-later
//
// LAZ files, as LASzip itself writes them.

#include "../reading.h"

#include <laszip/laszip_api.h>

#include <cstddef>
#include <sstream>

namespace {

using namespace support;

static_assert(offsetof(laszip_point, X) == 0 && offsetof(laszip_point, Z) == 8 &&
              (laszip_DECOMPRESS_SELECTIVE_Z | laszip_DECOMPRESS_SELECTIVE_FLAGS) == 5);

/// Every seventh point is withheld, and the others are `kept`.
struct Laz_file {
  Laz_file(int minor, int format, int stride, std::uint32_t size) {
    laszip_POINTER writer = nullptr;
    laszip_header* header = nullptr;
    laszip_point* point = nullptr;
    laszip_create(&writer);
    laszip_get_header_pointer(writer, &header);
    header->version_minor = laszip_U8(minor);
    header->offset_to_point_data = header->header_size = minor == 4 ? 375 : 227;
    header->point_data_format = laszip_U8(format);
    header->point_data_record_length = laszip_U16(stride);
    header->number_of_point_records = format < 6 ? size : 0;
    header->extended_number_of_point_records = size;
    header->x_scale_factor = header->y_scale_factor = header->z_scale_factor = 0.125;
    header->y_offset = 5e6;
    laszip_request_native_extension(writer, 1);
    laszip_set_chunk_size(writer, 1000);
    const Scratch_folder folder;
    EXPECT_EQ(laszip_open_writer(writer, folder.path("a.laz").c_str(), 1), 0);
    laszip_get_point_pointer(writer, &point);
    for (int i = 0; i < int(size); ++i) {
      point->X = i % 100;
      point->Y = -i / 100;
      point->Z = i * 37 % 1001;
      point->withheld_flag = i % 7 == 3 ? 1 : 0;
      point->extended_point_type = format >= 6 ? 1 : 0;
      point->extended_classification_flags = i % 7 == 3 ? 4 : 0;
      EXPECT_EQ(laszip_write_point(writer), 0);
      if (i % 7 != 3)
        kept.push_back({point->X / 8.0, point->Y / 8.0 + 5e6, point->Z / 8.0});
    }
    laszip_close_writer(writer);
    laszip_destroy(writer);
    bytes = folder.read("a.laz");
  }

  std::string bytes;
  Points<3> kept;
};

TEST(Laz, GivesThePointsThatWereWritten) {
  const Threads threads(7);
  for (const auto& [minor, format, stride] :
       {std::array{2, 0, 20}, {2, 3, 34}, {4, 6, 30}, {4, 8, 38}}) {
    for (const std::uint32_t size : {0U, 1U, 1000U, 20500U}) {
      SCOPED_TRACE(std::to_string(format) + " " + std::to_string(size));
      const Laz_file file(minor, format, stride, size);
      EXPECT_EQ(points_in(file.bytes, "a.laz"), file.kept);
      std::istringstream stream(file.bytes);
      Points<3> piped;
      IO::read_points(stream, piped);
      EXPECT_EQ(piped, file.kept);
    }
  }
}

TEST(Laz, SharesMakeUpTheWhole) {
  namespace I = CGAL::Parallel::internal;
  const I::Byte_source source("a.laz", Laz_file(2, 1, 28, 5500).bytes);
  const auto records = [&](I::File_share share) {
    const I::Byte_source own = I::unpacked_records(source, 5500, share.of(5500));
    return own.stretch(0, own.size());
  };
  EXPECT_EQ(records({0, 3}) + records({1, 3}) + records({2, 3}), records({}));
}

TEST(Laz, NamesWhatIsDamaged) {
  const std::string bytes = Laz_file(2, 1, 28, 5500).bytes;
  for (const std::size_t size : {bytes.size() / 2, std::size_t(300)})
    expect_fault(bytes.substr(0, size), 0, "truncated");
  for (const std::uint32_t count : {0U, 4000U, 4000000000U})
    expect_fault(std::string(bytes).replace(107, 4, bytes_of({count})), 0,
                 "there are 6 chunks of 1000");
  expect_fault("1 2 3\n", 0, "begins with 'LASF'", "a.laz");
}

} // namespace
