// SPDX-License-Identifier: GPL-3.0-or-later

#include "laz_writer.h"

#include <laszip/laszip_api.h>

#include <cstddef>
#include <stdexcept>

// What the reader assumes.
static_assert(offsetof(laszip_point, X) == 0 && offsetof(laszip_point, Z) == 8 &&
              (laszip_DECOMPRESS_SELECTIVE_Z | laszip_DECOMPRESS_SELECTIVE_FLAGS) == 5);

std::vector<std::array<double, 3>> support::write_laz(const std::string& path, int minor,
                                                      int format, int stride, std::uint32_t size) {
  const auto check = [&](int status) {
    if (status != 0)
      throw std::runtime_error("LASzip cannot write " + path);
  };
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
  std::vector<std::array<double, 3>> kept;
  check(laszip_open_writer(writer, path.c_str(), 1));
  laszip_get_point_pointer(writer, &point);
  for (int i = 0; i < int(size); ++i) {
    point->X = i % 100;
    point->Y = -i / 100;
    point->Z = i * 37 % 1001;
    point->withheld_flag = i % 7 == 3 ? 1 : 0;
    point->extended_point_type = format >= 6 ? 1 : 0;
    point->extended_classification_flags = i % 7 == 3 ? 4 : 0;
    check(laszip_write_point(writer));
    if (i % 7 != 3)
      kept.push_back({point->X / 8.0, point->Y / 8.0 + 5e6, point->Z / 8.0});
  }
  laszip_close_writer(writer);
  laszip_destroy(writer);
  return kept;
}
