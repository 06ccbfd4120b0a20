// SPDX-License-Identifier: GPL-3.0-or-later
//
// LAZ files, as LASzip itself writes them.

#include "reading.h"
#include "support/laz_writer.h"

#include <cstddef>
#include <sstream>

namespace {

using namespace support;

#ifdef CGAL_PARALLEL_WITH_LASZIP
struct Laz_file {
  Laz_file(int minor, int format, int stride, std::uint32_t size) {
    const Scratch_folder folder;
    kept = write_laz(folder.path("a.laz"), minor, format, stride, size);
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
#endif

} // namespace
