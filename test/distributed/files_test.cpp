// SPDX-License-Identifier: GPL-3.0-or-later
//
// The shares of a file against one process that reads all of it. Each rank writes a copy of its
// own.

#include "io/reading.h"
#include "ranks.h"
#include "support/scratch_folder.h"

#include <CGAL/Parallel/Distributed/IO/read_points.h>
#include <CGAL/Parallel/IO/read_points.h>

namespace {

using namespace support;
namespace P = CGAL::Parallel;
namespace D = P::Distributed;

constexpr std::size_t row_count = 3001;

template <class Row>
std::string rows(const Row& row, std::size_t count = row_count) {
  std::string bytes;
  for (std::size_t i = 0; i < count; ++i)
    bytes += row(int(i * 37 % 1009), int(i), int(i % 13));
  return bytes;
}

std::string text_rows(const std::string& form, std::size_t count = row_count) {
  return rows(
      [&](int x, int y, int z) {
        std::array<char, 80> line{};
        std::snprintf(line.data(), line.size(), form.c_str(), x, y, z);
        return std::string(line.data());
      },
      count);
}

std::string double_rows() {
  return rows([](int x, int y, int z) {
    return bytes_of<double>({x / 7.0, double(y), double(z)});
  });
}

std::string las_file() {
  std::string header(227, '\0');
  const auto put = [&](std::size_t at, const std::string& bytes) {
    header.replace(at, bytes.size(), bytes);
  };
  put(0, "LASF");
  put(24, "\1\2");
  put(94, bytes_of<std::uint16_t>({227}) + bytes_of<std::uint32_t>({227}));
  put(105, bytes_of<std::uint16_t>({20}) + bytes_of<std::uint32_t>({row_count}));
  put(131, bytes_of<double>({0.01, 0.01, 0.001, 1e6, 2e6, 0}));
  return header + rows([](int x, int y, int z) { return bytes_of<std::int32_t>({x, y, z, 0, 0}); });
}

std::string npy_file() {
  const std::string header = "{'descr': '<f8', 'fortran_order': False, 'shape': (3001, 3), }\n";
  return std::string("\x93NUMPY\1\0", 8) + bytes_of<std::uint16_t>({std::uint16_t(header.size())}) +
         header + double_rows();
}

std::string ply_header(const std::string& format) {
  return "ply\nformat " + format +
         " 1.0\nelement vertex 3001\nproperty double x\nproperty double y\n"
         "property double z\nelement face 1\nproperty list uchar uchar "
         "vertex_indices\nend_header\n";
}

/// The points of all ranks are those of one process, or the fault is, but for the folder's name.
void check(const std::string& name, const std::string& bytes, bool is_sound) {
  SCOPED_TRACE(name);
  const Scratch_folder folder;
  const std::string path = folder.write(name, bytes);
  const auto fault_of = [&](const auto& read) -> std::pair<std::string, std::size_t> {
    try {
      read();
      return {};
    } catch (const P::IO::Read_error& error) {
      const std::string text = error.what();
      return {text.substr(text.find(name)), error.line()};
    }
  };
  Points<3> expected, own(1);
  const auto fault = fault_of([&] { P::IO::read_points(path, expected); });
  EXPECT_EQ(fault.first.empty(), is_sound) << fault.first;
  EXPECT_EQ(fault_of([&] { D::IO::read_points(MPI_COMM_WORLD, path, own); }), fault);
  if (!is_sound) {
    EXPECT_EQ(own.size(), 1U);
    return;
  }
  EXPECT_TRUE(from_all_ranks(own) == expected);
  EXPECT_LE(own.size(), 2 + expected.size() * 5 / (4 * rank_count()));
}

TEST(Distributed_files, are_read_in_equal_shares) {
  check("a.csv", "x,y,z\r\n" + text_rows("%d.5,%d,%d\r\n"), true);
  check("commas.csv", "z;y;x\n" + text_rows("%d,5;%d;%d\n"), true);
  check("wide.txt", widened(text_rows("%d.5 %d %d\n"), 2, false, true), true);
  check("counted.pts",
        "3001\n" + text_rows("%d.5 %d %d\n") + "50\n" + text_rows("%d.5 %d %d\n", 50), true);
  check("wkt.csv", "WKT\n" + text_rows("\"POINT Z (%d %d %d)\"\n"), true);
  check("one.xyz", "1.5 2 3", true);
  check("empty.xyz", "", true);
  check("empty.las", "", true);
  check("a.las", las_file(), true);
  check("a.npy", npy_file(), true);
  check("a.ply", ply_header("binary_little_endian") + double_rows() + "\3\1\2\3", true);
}

TEST(Distributed_files, are_refused_as_by_one_process) {
  const std::string good = text_rows("%d.5 %d %d\n");
  check("late.xyz", good + "1 x 3\n" + good + "1 nan 3\n", false);
  check("marks.txt", good + "1,5 2 3\n", false);
  check("short.pts", "3002\n" + good, false);
  check("empty.txt", "", false);
  check("cut.las", las_file().substr(0, 40000), false);
  check("cut.ply", ply_header("binary_little_endian") + double_rows() + "\3\1", false);
  check("nan.npy", npy_file().replace(npy_file().size() - 8, 8, bytes_of<double>({NAN})), false);
}

TEST(Distributed_files, of_other_kinds_are_refused) {
  const Scratch_folder folder;
  Points<3> own;
  for (const std::string& path :
       {folder.write("a.off", "OFF\n1 0 0\n1 2 3\n"), std::string("-"),
        folder.write("a.ply", ply_header("ascii") + text_rows("%d %d %d\n") + "3 0 1 2\n")})
    expect_refusal<P::IO::Read_error>("cannot be read in shares",
                                      [&] { D::IO::read_points(MPI_COMM_WORLD, path, own); });
  const std::string path =
      own_rank() == 0 ? folder.path("absent.xyz") : folder.write("a.xyz", "1.5 2 3\n");
  expect_refusal<P::IO::Read_error>("no such file",
                                    [&] { D::IO::read_points(MPI_COMM_WORLD, path, own); });
}

} // namespace
