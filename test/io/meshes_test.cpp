// SPDX-License-Identifier: GPL-3.0-or-later
//
// Mesh files, whole and broken, and real files against CGAL's readers.

#include "reading.h"
#include "support/point_files.h"

#include <CGAL/Epick_d.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <CGAL/IO/read_points.h>
#include <CGAL/Simple_cartesian.h>

#include <list>

namespace {

using namespace support;
using namespace std::string_literals;

const Points<3> corners{{1.5, 0, 0}, {0, -2, 0}, {0, 0, 3}};
const std::string rows = "1.5 0 0\n0 -2 0\n0 0 3\n";
const std::string stl = "solid a\nfacet normal 0 0 1\nouter loop\nvertex 1.5 0 0\nvertex 0 -2 "
                        "0\nvertex 0 0 3\nendloop\nendfacet\nendsolid a\n";

std::string ply_header(const std::string& format, const std::string& type,
                       const std::string& vertices = "3") {
  return "ply\nformat " + format + " 1.0\ncomment a scan\nelement vertex " + vertices +
         "\nproperty " + type + " x\nproperty " + type + " y\nproperty " + type +
         " z\nelement face 1\nproperty list int int vertex_indices\nend_header\n";
}

std::string corner_bytes(bool is_big_endian = false) {
  return bytes_of<float>({1.5, 0, 0, 0, -2, 0, 0, 0, 3}, is_big_endian);
}

std::string binary_stl(int count, const std::string& triangle) {
  return "solid " + std::string(74, ' ') + bytes_of({count}) + std::string(12, '\0') + triangle +
         "\0\0"s;
}

TEST(Meshes, GiveTheirVertices) {
  for (const auto& [name, text] :
       {std::pair("a.OFF", "# a\nOFF\n3 1 0\n\n" + rows + "3 0 1 2\n"),
        {"a.off", "COFF 3 0 0\n1.5 0 0 9 9 9 1\n0 -2 0 9 9 9 1 # b\n0 0 3 9 9 9 1"},
        {"a.off", "4OFF\n3 0 0\n3 0 0 2\n0 -2 0 1\n0 0 3 1\n"},
        {"a.ply", ply_header("ascii", "float") + rows + "3 0 1 2"},
        {"a.obj", "o a\nv 1.5 0 0\nvn 0 0 1\nv 0 -2 0\nv 0 0 3 1 1 1\nl 1 2\n"},
        {"a.stl", stl}}) {
    SCOPED_TRACE(text);
    std::string old_mac = text;
    std::replace(old_mac.begin(), old_mac.end(), '\n', '\r');
    for (const std::string& bytes : {text, "\xEF\xBB\xBF" + old_mac, widened(text, 2, false, true)})
      EXPECT_EQ(points_in(bytes, name), corners);
  }
  for (const bool is_big : {false, true})
    EXPECT_EQ(points_in(ply_header(is_big ? "binary_big_endian" : "binary_little_endian", "float") +
                            corner_bytes(is_big) + bytes_of({3, 0, 1, 2}, is_big),
                        "a.ply"),
              corners);
  EXPECT_EQ(
      points_in(ply_header("binary_little_endian", "int", "1") + bytes_of({7, -8, 9, 0}), "a.ply"),
      (Points<3>{{7, -8, 9}}));
  EXPECT_EQ(points_in(binary_stl(1, corner_bytes()), "a.stl"), corners);
  EXPECT_EQ(points_in("OFF BINARY\n" + bytes_of({3, 0, 0}, true) + corner_bytes(true), "a.off"),
            corners);
  EXPECT_EQ((points_in<std::array<double, 2>>(stl, "a.stl", {"z", 0})),
            (Points<2>{{0, 1.5}, {0, 0}, {3, 0}}));
}

TEST(Meshes, FaultsAreNamed) {
  const std::string text = ply_header("ascii", "double"),
                    binary = ply_header("binary_little_endian", "float");
  expect_fault(ply_header("ascii", "float", "4000000000000") + rows, 4, "promises 4000000000000",
               "a.ply");
  expect_fault(ply_header("binary_big_endian", "double", "90") + rows, 10, "promises 90", "a.ply");
  expect_fault(text + "1 2\n3 4 5 6\n7 8 9\n3 0 1 2\n", 11, "short", "a.ply");
  expect_fault(text + "1 2 3\n4 nan 6\n7 8 9\n3 0 1 2\n", 12, "NaN", "a.ply");
  expect_fault(text + "1 2 3\n4 5 6\n", 12, "truncated: it has 2 of the 3", "a.ply");
  expect_fault(text + rows + "3 0 1 2\n3 0 1 2\n", 15, "more rows", "a.ply");
  expect_fault(binary + corner_bytes().substr(1), 0, "truncated", "a.ply");
  expect_fault(binary + corner_bytes() + bytes_of({2000000000, 0}), 0, "truncated", "a.ply");
  expect_fault(binary + bytes_of<float>({1, 2, 3, 4, NAN, 6, 7, 8, 9, 0}), 0,
               "vertex 2 has a coordinate that is NaN", "a.ply");
  expect_fault("ply\nformat ascii 1.0\nproperty float x\n", 3, "before any element", "a.ply");
  expect_fault("ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nend_header\n1\n", 5,
               "x, y and z", "a.ply");
  expect_fault(rows, 1, "begins with 'ply'", "a.ply");

  expect_fault("OFF\n2000000000 0 0\n" + rows, 2, "promises 2000000000 vertices", "a.off");
  expect_fault("OFF\n3 2000000000 0\n" + rows, 2, "promises 2000000000 faces", "a.off");
  expect_fault("OFF BINARY\n" + bytes_of({2000000000, 0, 0}, true), 0, "promises", "a.off");
  expect_fault("OFF\n-3 0 0\n" + rows, 2, "'-3' is not a count", "a.off");
  expect_fault("OFF\n4 0 0\n" + rows, 5, "truncated", "a.off");
  expect_fault("OFF\n2 0 0\n" + rows, 5, "more vertices", "a.off");
  expect_fault("OFF\n4 1 0\n" + rows + "3 0 1 2\n", 6, "truncated", "a.off");
  expect_fault("OFF\n2 0 0\n1 2 3\n4 five 6\n", 4, "'five'", "a.off");
  expect_fault("OFF\n1 0 0\n1,5 2 3\n", 3, "decimal points", "a.off");
  expect_fault("OFF\n0 0 0\n", 0, "no points", "a.off");

  expect_fault("v 1 2 3\nv 4 5\n", 2, "short", "a.obj");
  expect_fault(stl.substr(0, stl.find("endloop")), 6, "truncated", "a.stl");
  expect_fault(binary_stl(2, corner_bytes()), 0, "truncated: it has 1 of the 2", "a.stl");
  expect_fault(binary_stl(1, bytes_of<float>({1, 2, 3, NAN, 2, 3, 7, 8, 9})), 0, "NaN", "a.stl");
  for (const char* name : {"a.ply", "a.off", "a.obj", "a.stl"})
    expect_fault("", 0, "", name);
}

TEST(Files, RealOnesAreAsCgalReadsThem) {
  for (const char* name : {"points_3/kitten.xyz", "points_3/oni.pwn", "points_3/building.ply",
                           "points_3/hippo1.ply", "meshes/elephant.off"}) {
    const auto path = data_file(name);
    if (!path)
      GTEST_SKIP() << "CGAL's data set is absent";
    Points<3> points;
    IO::read_points(*path, points);
    EXPECT_EQ(points, read_point_file(*path)) << name;
  }
}

using Kernel = CGAL::Simple_cartesian<double>;
using Oriented = std::pair<Kernel::Point_3, Kernel::Vector_3>;
const auto maps = CGAL::parameters::point_map(CGAL::First_of_pair_property_map<Oriented>())
                      .normal_map(CGAL::Second_of_pair_property_map<Oriented>());

TEST(CgalSignature, GivesCgalsPointsAndNormals) {
  for (const char* name : {"kitten.xyz", "oni.pwn", "hippo1.ply", "ball.ply", "sphere926.pwn"}) {
    const auto path = data_file("points_3/"s + name);
    if (!path)
      GTEST_SKIP() << "CGAL's data set is absent";
    std::list<Oriented> ours, cgals;
    ASSERT_TRUE(CGAL::IO::read_points(*path, std::back_inserter(cgals), maps));
    ASSERT_TRUE(IO::read_points(*path, std::back_inserter(ours), maps));
    EXPECT_TRUE(ours == cgals) << name;
  }
}

TEST(CgalSignature, AppendsOrReturnsFalse) {
  const auto read = [](const std::string& text, auto& points, const auto&... np) {
    std::istringstream stream(text);
    return IO::read_points(stream, std::back_inserter(points), np...);
  };
  std::vector<Kernel::Point_3> points(1, {9, 9, 9});
  EXPECT_TRUE(read("1 2 3", points));
  testing::internal::CaptureStderr();
  EXPECT_FALSE(read("4 5 6\n7 8", points));
  EXPECT_NE(testing::internal::GetCapturedStderr().find("stream:2: "), std::string::npos);
  EXPECT_EQ(coordinates_of<3>(points), (Points<3>{{9, 9, 9}, {1, 2, 3}}));

  std::vector<Oriented> oriented;
  EXPECT_TRUE(read("nz,ny,nx,x,y,z\n4,5,6,1,2,3", oriented, maps));
  EXPECT_TRUE(read("1 2 3", oriented, maps));
  EXPECT_FALSE(read("1 2 3 255 128 0", oriented, maps)) << "a colour is no normal";
  EXPECT_EQ(oriented, (std::vector<Oriented>{{{1, 2, 3}, {6, 5, 4}}, {{1, 2, 3}, {0, 0, 0}}}));

  const Scratch_folder folder;
  EXPECT_TRUE(IO::read_points<Kernel::Point_3>(folder.write("a.xyz", "7 7 7"), points.data()));
  EXPECT_EQ(points[0], Kernel::Point_3(7, 7, 7));
}

TEST(Files, FillAnyKernelsPoints) {
  EXPECT_EQ(coordinates_of<3>(points_in<CGAL::Epeck::Point_3>(rows)), corners);
  EXPECT_EQ(coordinates_of<2>(points_in<CGAL::Simple_cartesian<float>::Point_2>(rows)),
            truncated<2>(corners));
  EXPECT_EQ(coordinates_of<3>(points_in<CGAL::Epick_d<CGAL::Dynamic_dimension_tag>::Point_d>(rows)),
            corners);
  EXPECT_EQ(
      coordinates_of<4>(points_in<CGAL::Epick_d<CGAL::Dimension_tag<4>>::Point_d>("1 2 3 4 5")),
      (Points<4>{{1, 2, 3, 4}}));
}

} // namespace
