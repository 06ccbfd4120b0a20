// SPDX-License-Identifier: GPL-3.0-or-later
//
// Writes LAZ files by LASzip itself, whose header is not fit to be joined with others.

#ifndef TEST_SUPPORT_LAZ_WRITER_H
#define TEST_SUPPORT_LAZ_WRITER_H

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace support {

/// In chunks of 1,000 points. Every seventh is withheld, and the others are returned.
std::vector<std::array<double, 3>> write_laz(const std::string& path, int minor, int format,
                                             int stride, std::uint32_t size);

} // namespace support

#endif // TEST_SUPPORT_LAZ_WRITER_H
