// SPDX-License-Identifier: GPL-3.0-or-later
//
// The formats of scanners and other programs, written here from their specifications.

#include "block_check.h"
#include "reading.h"

#include <cmath>

namespace {

using namespace support;
using namespace std::string_literals;

const Points<3> two{{1.5, -2.25, 3}, {4000, 0.5, -6.125}};

/// The content tells the format under any name, and no part of the file upsets the reader.
void expect_points(const std::string& bytes, const Points<3>& expected = two) {
  SCOPED_TRACE(bytes.substr(0, 150));
  EXPECT_NO_THROW(EXPECT_EQ(points_in(bytes, "scan.txt"), expected));
  for (std::size_t size = bytes.size(); size > 0; size -= std::min<std::size_t>(size, 23))
    EXPECT_TRUE(reads_consistently(bytes.substr(0, size))) << size;
}

/// Coordinates are eighths, from 1000, -8 and 0.
std::string las(int minor, int format, std::uint16_t stride, const Points<3>& points,
                std::uint32_t promised) {
  const std::uint16_t header = minor == 4 ? 375 : minor == 3 ? 235 : 227;
  std::string bytes(header + 54U, '\0');
  const auto put = [&](std::size_t at, const std::string& part) {
    bytes.replace(at, part.size(), part);
  };
  put(0, "LASF");
  put(24, {1, char(minor)});
  put(94, bytes_of({header}) + bytes_of({header + 54, 1}) + char(format) + bytes_of({stride}));
  put(format < 6 ? 107 : 247, bytes_of({promised}));
  put(131, bytes_of({0.125, 0.125, 0.125, 1000.0, -8.0, 0.0}));
  for (const auto& [x, y, z] : points)
    bytes += bytes_of({int(8 * (x - 1000)), int(8 * (y + 8)), int(8 * z)}) +
             std::string(stride - 12U, 'x');
  return bytes;
}

TEST(Scans, Las) {
  const std::array<std::uint16_t, 11> strides{20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
  for (int format = 0; format <= 10; ++format)
    expect_points(las(std::min(format, 4), format,
                      std::uint16_t(strides[std::size_t(format)] + format % 2 * 7), two, 2));
  expect_fault(las(2, 0, 20, two, 4000000000U), 0, "promises 4000000000 points");
  expect_fault(las(4, 6, 30, two, 3), 0, "promises 3 points");
  expect_fault(las(2, 3, 20, two, 2), 0, "contradict");
#ifdef CGAL_PARALLEL_WITH_LASZIP
  expect_fault(las(2, 128 + 3, 34, two, 2), 0, "how it is compressed");
#else
  expect_fault(las(2, 128 + 3, 34, two, 2), 0, "install the package laszip");
#endif
}

TEST(Scans, LasWithoutItsWithheldPoints) {
  const Points<3> three{two[0], {1, 2, 3}, two[1]};
  for (const auto& [minor, format, stride, flag] :
       {std::array{2, 1, 28, 0x80}, {4, 6, 30, 0x04}, {0, 0, 20, 0x80}}) {
    std::string bytes = las(minor, format, std::uint16_t(stride), three, 3);
    bytes[bytes.size() - 2 * std::size_t(stride) + 15] = char(flag);
    expect_points(bytes, minor == 0 ? three : two);
  }
}

TEST(Scans, LasCountsMustAgreeWithTheRecords) {
  expect_fault(las(4, 1, 28, two, 1).replace(247, 1, "\2"), 0, "two counts of points, 1 and 2");
  for (const std::uint32_t counted : {0U, 1U})
    expect_fault(las(2, 1, 28, two, counted), 0,
                 "counts " + std::to_string(counted) + " points, but more records follow");
  expect_points(las(2, 1, 28, {}, 0), {});
  expect_points(las(2, 1, 28, two, 2) + std::string(100, '\0'));
  std::string extended = las(4, 6, 30, two, 2);
  extended.replace(235, 8, bytes_of({std::uint64_t(extended.size())}));
  expect_points(extended + std::string(60, 'e'));
}

std::string npy(const std::string& type, bool is_by_columns, const std::string& shape,
                const std::string& data) {
  const std::string header = "{'descr': " + type +
                             ", 'fortran_order': " + (is_by_columns ? "True" : "False") +
                             ", 'shape': " + shape + ", }  \n";
  return "\x93NUMPY\1\0"s + bytes_of({std::uint16_t(header.size())}) + header + data;
}

TEST(Scans, NumPy) {
  const std::string doubles = bytes_of<double>({1.5, -2.25, 3, 4000, 0.5, -6.125});
  expect_points(npy("'<f8'", false, "(2, 3)", doubles));
  expect_points(
      npy("'>f4'", true, "(2, 3)", bytes_of<float>({1.5, 4000, -2.25, 0.5, 3, -6.125}, true)));
  expect_points(npy("'<i2'", false, "(1, 3)", bytes_of<std::int16_t>({1, -2, 3})), {{1, -2, 3}});
  expect_points(npy("[('z', '<f8'), ('tag', '|S2'), ('x', '<f4'), ('y', '|u1')]", false, "(1,)",
                    bytes_of({3.5}) + "ab" + bytes_of({1.5F}) + "\xFF"),
                {{1.5, 255, 3.5}});
  expect_fault(npy("'<f8'", false, "(4000000000000, 3)", doubles), 0, "promises 4000000000000");
  expect_fault(npy("'<f8'", false, "(1, 2, 3)", doubles), 0, "3 axes");
  expect_fault(npy("'<f8'", false, "(3, 4)", doubles + doubles), 0, "a point a column");
  expect_fault(npy("'|O'", false, "(2, 3)", doubles), 0, "Python objects");
  expect_fault(npy("'<c8'", false, "(2, 3)", doubles), 0, "not plain numbers");
}

std::string pcd(const std::string& points, const std::string& encoding) {
  return "# .PCD v0.7\nVERSION 0.7\nFIELDS h z x y\nSIZE 4 4 4 4\nTYPE U F F F\nCOUNT 2 1 1 "
         "1\nWIDTH " +
         points + "\nHEIGHT 1\nVIEWPOINT 0 0 0 1 0 0 0\nPOINTS " + points + "\nDATA " + encoding +
         "\n";
}

TEST(Scans, PcdWithoutItsGaps) {
  expect_points(pcd("3", "ascii") + "7 7 3 1.5 -2.25\n7 7 nan nan nan\n7 7 -6.125 4000 0.5\n");
  expect_points(pcd("3", "binary") + bytes_of<float>({0, 0, 3, 1.5, -2.25, 0, 0, NAN, NAN, NAN, 0,
                                                      0, -6.125, 4000, 0.5}));
  // One literal zero, a reference that repeats it 15 times, and 24 literal bytes.
  const std::string packed =
      "\0\0\xE0\6\0\x17"s + bytes_of<float>({3, -6.125, 1.5, 4000, -2.25, 0.5});
  const std::string head = pcd("2", "binary_compressed") + bytes_of({30, 40});
  expect_points(head + packed);
  expect_fault(head + "\x20\xFF" + packed.substr(2), 0, "damaged");
  expect_fault(pcd("4000000000000", "binary"), 7, "promises");
  expect_points(pcd("3", "ascii") + "7 7 1 2 3\n7 7 1 nan 3\n7 7 inf -inf inf\n", {{2, 3, 1}});
  expect_points(pcd("2", "binary") + bytes_of<float>({0, 0, 1, 2, 3, 0, 0, 1, INFINITY, 3}),
                {{2, 3, 1}});
  expect_fault(pcd("1", "ascii") + "7 7 1 1e999 3\n", 12, "too large");
  expect_points(pcd("0", "binary_compressed"), {});
  expect_fault(pcd("0", "binary") + bytes_of<float>({0, 0, 1, 2, 3}), 0,
               "counts 0 points, but more");
  expect_fault(pcd("2", "ascii") + "7 7 1 2 3\n", 12, "truncated");
}

TEST(Scans, PtxInTheCommonFrame) {
  const std::string axes = "0 0 0\n1 0 0\n0 1 0\n0 0 1\n";
  // A quarter turn that takes x to y, and a shift.
  const std::string turned = "1\n2\n" + axes + "0 1 0 0\n-1 0 0 0\n0 0 1 0\n10 20 30 1\n";
  const std::string plain = "1\n1\n" + axes + "1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n";
  expect_points(turned + "0 0 0 0.5\n1 2 3 0.7\n" + plain + "4 5 6 0.5 9 9 9\n",
                {{8, 21, 33}, {4, 5, 6}});
  expect_fault(turned + "1 2 3 0.7\n", 11, "truncated");
  expect_fault("4000000000" + plain.substr(1), 1, "promises 4000000000");
}

TEST(Scans, NodeFiles) {
  expect_points("# nodes\n2 3 1 1\n1 1.5 -2.25 3 0.5 0\n2 4000 0.5 -6.125 0.5 1\n# end\n");
  const std::string flat = "2 2 1 0\n0 1.5 2.5 9\n1 3.5 4.5 9\n";
  EXPECT_EQ((points_in<std::array<double, 2>>(flat, "a.node")),
            (Points<2>{{1.5, 2.5}, {3.5, 4.5}}));
  expect_fault(flat, 1, "only x and y", "a.node");
  expect_fault("4000000000 3 0 0\n1 1 2 3\n", 1, "promises 4000000000", "a.node");
}

TEST(Scans, LegacyVtk) {
  const auto head = [](const std::string& encoding, const std::string& points) {
    return "# vtk DataFile Version 3.0\nPOINTS 9 float\n" + encoding +
           "\nDATASET POLYDATA\nPOINTS " + points + "\n";
  };
  expect_points(head("ASCII", "2 float") + "1.5 -2.25 3 4000\n0.5 -6.125\nVERTICES 1 2\n1 0\n");
  expect_points(head("BINARY", "2 double") +
                bytes_of<double>({1.5, -2.25, 3, 4000, 0.5, -6.125}, true) + "\n");
  expect_points(head("ASCII", "2 long") + "0 0 0 1 2 3\n", {{0, 0, 0}, {1, 2, 3}});
  expect_points(head("BINARY", "1 long") + bytes_of<std::int64_t>({1, -2, 3}, true), {{1, -2, 3}});
  expect_fault(head("ASCII", "1 float") + "1 2 3 4 5 6\n", 6, "more points");
  expect_fault(head("BINARY", "4000000000 float"), 5, "promises 4000000000");
  expect_fault("# vtk DataFile Version 3.0\na\nASCII\nDATASET STRUCTURED_POINTS\n", 4, "raster");
}

TEST(Scans, LargeOnesAreDecodedInOrder) {
  Points<3> points(60000);
  std::string rows, text;
  std::array<std::string, 3> columns;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto [x, y, z] = points[i] = {double(i) / 8, double(i % 77), -double(i)};
    rows += bytes_of({x, y, z}, true);
    text += std::to_string(x) + " " + std::to_string(y) + " " + std::to_string(z) + "\n";
    for (std::size_t axis = 0; axis < 3; ++axis)
      columns[axis] += bytes_of({points[i][axis]});
  }
  const std::string ply = " 1.0\nelement vertex 60000\nproperty double x\nproperty double y\n"
                          "property double z\nend_header\n";
  const std::array files{las(4, 6, 30, points, 60000), "ply\nformat binary_big_endian" + ply + rows,
                         npy("'<f8'", true, "(60000, 3)", columns[0] + columns[1] + columns[2]),
                         "ply\nformat ascii" + ply + text, "OFF\n60000 0 0\n" + text};
  for (const std::string& bytes : files)
    at_each_thread_count([&] { EXPECT_TRUE(points_in(bytes) == points) << bytes.substr(0, 20); },
                         {1, 8});
}

TEST(Scans, GapsAreLeftOutOfEveryFormat) {
  const std::string ply =
      " 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\nend_header\n";
  const std::string text = "1.5 -2.25 3\nnan -inf NaN\n4000 0.5 -6.125\n",
                    floats = bytes_of<float>({1.5, -2.25, 3, NAN, NAN, INFINITY, 4000, 0.5, -6.125},
                                             true);
  const std::string vtk = "# vtk DataFile Version 3.0\na\n",
                    points = "\nDATASET POLYDATA\nPOINTS 3 float\n";
  const std::vector<std::string> files{text,
                                       "3\n" + text,
                                       "ply\nformat ascii" + ply + text,
                                       "ply\nformat binary_big_endian" + ply + floats,
                                       "OFF\n3 0 0\n" + text,
                                       "OFF BINARY\n" + bytes_of({3, 0, 0}, true) + floats,
                                       npy("'>f4'", false, "(3, 3)", floats),
                                       vtk + "ASCII" + points + text,
                                       vtk + "BINARY" + points + floats,
                                       "v 1.5 -2.25 3\nv nan nan nan\nv 4000 0.5 -6.125\n"s};
  for (const std::string& bytes : files)
    expect_points(bytes);

  Points<3> kept;
  std::string many;
  for (int i = 0; i < 90000; ++i) {
    const bool is_gap = i % 7 == 0 || (i > 20000 && i < 50000);
    const double x = is_gap ? double(NAN) : i;
    many += bytes_of({x, x, x});
    if (!is_gap)
      kept.push_back({x, x, x});
  }
  at_each_thread_count(
      [&] { EXPECT_TRUE(points_in(npy("'<f8'", false, "(90000, 3)", many)) == kept); }, {1, 8});
}

TEST(Scans, EmptyFilesOfKnownFormatsHaveNoPoints) {
  for (const char* name : {"a.xyz", "a.pwn", "a.pts", "a.csv", "a.ply", "a.off", "a.obj", "a.stl",
                           "a.las", "a.pcd", "a.npy", "a.vtk", "a.ptx", "a.node"})
    EXPECT_TRUE(points_in("", name).empty()) << name;
  for (const auto& [name, bytes] :
       {std::pair("a.xyz", "# nothing\n\n"s),
        {"a.pts", "0\n"},
        {"a", "# nothing\nx,y,z\n"},
        {"a", "OFF\n0 0 0\n"},
        {"a.obj", "# nothing\no a\n"},
        {"a.stl", "solid a\nendsolid a\n"},
        {"a.stl", "solid" + std::string(79, '\0')},
        {"a", npy("'<f8'", false, "(0, 3)", "")},
        {"a", "ply\nformat binary_little_endian 1.0\nelement vertex 0\nproperty float x\nproperty "
              "float y\nproperty float z\nend_header\n"}})
    EXPECT_TRUE(points_in(bytes, name).empty()) << bytes;
  expect_fault("Not found\n", 0, "no row of numbers", "a.xyz");
  expect_fault("x=1 y=2 z=3\n", 0, "no row of numbers", "a.xyz");
}

TEST(Scans, OtherFormatsAreRefusedByName) {
  const std::string rows = "1 2 3\n4 5 6\n7 8 9\n";
  for (const auto& [start, name] :
       {std::pair("NCOLS 3\nNROWS 3\nxllcorner 0\nyllcorner 0\ncellsize 1\n", "ESRI raster"),
        {"DSAA\n3 3\n0 1\n0 1\n1 9\n", "Surfer"},
        {"ITEM: TIMESTEP\n0\nITEM: ATOMS x y z\n", "LAMMPS"},
        {"$MeshFormat\n2.2 0 8\n", "Gmsh"},
        {"\x1F\x8B\x08", "zcat"},
        {"PK\3\4", "archive"},
        {"ASTM-E57", "E57"},
        {"<?xml version=\"1.0\"?>\n", "XML"}})
    for (const char* file : {"a.xyz", "a.asc"})
      expect_fault(start + rows, 0, name, file);
  expect_fault(rows, 0, "read its .node file", "a.ele");
  EXPECT_EQ(points_in(rows, "a.asc").size(), 3U);
  EXPECT_EQ(points_in(rows, "a.ele", {0, 1, 2}).size(), 3U);
}

} // namespace
