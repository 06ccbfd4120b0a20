// SPDX-License-Identifier: GPL-3.0-or-later
//
// Mesh files, whole and broken, and real files against CGAL's readers.

#include "block_check.h"
#include "reading.h"
#include "support/point_files.h"

#include <CGAL/Epick_d.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <CGAL/IO/read_points.h>
#include <CGAL/Point_set_3.h>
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
        {"a.off", "OFF3 1 0\n" + rows + "3 0 1 2\n"},
        {"a.obj", "# C:\\\nv 1.5 \\\n0 \\\n0\nv 0 -2 \\\n 0.0\nv 0 0 3\nf 1 2 \\\n3\n"},
        {"a.stl", stl}}) {
    SCOPED_TRACE(text);
    EXPECT_TRUE(reads_consistently(text, name));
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

TEST(Meshes, PlyTextKeepsItsDigitsAndOtherPropertiesDoNotMatter) {
  EXPECT_EQ(points_in(ply_header("ascii", "float", "2") +
                      "500000.123 5400000.111 10.5\n500000.123 5400000.222 10.5\n0\n"),
            (Points<3>{{500000.123, 5400000.111, 10.5}, {500000.123, 5400000.222, 10.5}}));
  const auto labelled = [](const std::string& format, const std::string& type) {
    return "ply\nformat " + format + " 1.0\nelement vertex 1\nproperty " + type +
           " label\nproperty float x\nproperty float y\nproperty float z\nend_header\n";
  };
  const std::string record = bytes_of({std::int64_t(7)}) + bytes_of<float>({1, 2, 3});
  for (const std::string& bytes :
       {labelled("ascii", "int64") + "7 1 2 3", labelled("ascii", "string") + "wall 1 2 3",
        labelled("binary_little_endian", "uint64") + record})
    EXPECT_EQ(points_in(bytes), (Points<3>{{1, 2, 3}}));
  expect_fault(labelled("binary_little_endian", "string") + record, 0, "size is not known");
  expect_fault(labelled("binary_little_endian", "int64") + record + record, 0,
               "more records follow");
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
  expect_fault("Not found\n", 0, "not an OBJ file", "a.obj");

  expect_fault("v 1 2 3\nv 4 5\n", 2, "short", "a.obj");
  expect_fault(stl.substr(0, stl.find("endloop")), 6, "truncated", "a.stl");
  expect_fault(binary_stl(2, corner_bytes()), 0, "truncated: it has 1 of the 2", "a.stl");
  expect_fault(binary_stl(1, bytes_of<float>({1, 2, 3, NAN, 2, 3, 7, 8, 9})), 0, "NaN", "a.stl");
}

TEST(Files, RealOnesAreAsCgalReadsThem) {
  for (const char* name : {"points_3/kitten.xyz", "points_3/oni.pwn", "points_3/building.ply",
                           "points_3/hippo1.ply", "meshes/elephant.off"}) {
    const auto path = data_file(name);
    if (!path)
      GTEST_SKIP() << "CGAL's data set is absent";
    Points<3> points;
    IO::read_points(*path, points);
    // CGAL rounds a PLY's text to the declared floats.
    for (auto& point : points)
      for (double& x : point)
        x = name == "points_3/building.ply"s ? float(x) : x;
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
    const auto as_floats = [](const auto& p) {
      return std::decay_t<decltype(p)>(float(p.x()), float(p.y()), float(p.z()));
    };
    if (name == "ball.ply"s) // CGAL rounds its text to the declared floats.
      for (Oriented& element : ours)
        element = {as_floats(element.first), as_floats(element.second)};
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

using Point_set = CGAL::Point_set_3<Kernel::Point_3>;

std::vector<Oriented> contents_of(const Point_set& set) {
  std::vector<Oriented> all;
  for (const auto& i : set)
    all.emplace_back(set.point(i), set.has_normal_map() ? set.normal(i) : CGAL::NULL_VECTOR);
  return all;
}

TEST(Point_set_files, PushMapsAndTheOverloadGiveCgalsSet) {
  const auto path = data_file("points_3/kitten.xyz");
  if (!path)
    GTEST_SKIP() << "CGAL's data set is absent";
  std::vector<Oriented> expected;
  ASSERT_TRUE(CGAL::IO::read_points(*path, std::back_inserter(expected), maps));
  Point_set pushed(true), direct;
  ASSERT_TRUE(IO::read_points(
      *path, pushed.index_back_inserter(),
      CGAL::parameters::point_map(pushed.point_push_map()).normal_map(pushed.normal_push_map())));
  EXPECT_TRUE(contents_of(pushed) == expected);

  const auto label = direct.add_property_map<int>("label", 5).first;
  label[*direct.insert({9, 9, 9})] = 6;
  direct.remove(direct.insert({8, 8, 8}));
  EXPECT_EQ(IO::read_points(*path, direct), 5210U);
  EXPECT_TRUE(contents_of(direct) == expected);
  EXPECT_EQ(label[*direct.begin()], 5);
  std::istringstream broken("1 2 3\n4 5");
  expect_refusal<IO::Read_error>("short", [&] { IO::read_points(broken, direct); });
  EXPECT_TRUE(contents_of(direct) == expected);
}

TEST(Point_set_files, NormalsAreReadAndColorsAreNot) {
  const Scratch_folder folder;
  const auto expect = [&](const std::string& name, const std::string& bytes,
                          const Kernel::Vector_3& first, const Kernel::Vector_3& second) {
    SCOPED_TRACE(bytes);
    Point_set set;
    IO::read_points(folder.write(name, bytes), set);
    EXPECT_EQ(contents_of(set), (std::vector<Oriented>{{{1, 2, 3}, first}, {{4, 5, 6}, second}}));
    EXPECT_EQ(set.has_normal_map(), first != CGAL::NULL_VECTOR || second != CGAL::NULL_VECTOR);
    EXPECT_TRUE(reads_consistently(bytes, name));
  };
  const Kernel::Vector_3 none(0, 0, 0), east(1, 0, 0), up(0, 0, 1);
  expect("a.xyz", "1 2 3\n4 5 6 0 0 1\n", none, up);
  expect("a.xyz", "1 2 3 1 0 0\n4 5 6 # wall\n", east, none);
  expect("a.txt", "1 2 3 nan nan nan\n4 5 6 0 0 1\n", none, up);
  expect("a.txt", "1 2 3 255 0 0\n4 5 6 0 9 9\n", none, none);
  expect("a.pts", "2\n1 2 3 -7 255 0 0\n4 5 6 -7 0 9 9\n", none, none);
  expect("a.obj", "v 1 2 3\nvn 1 0 0\nv nan nan nan\nvn 0 1 0\nv 4 5 6\nvn 0 0 1\n", east, up);
  expect("a.obj", "v 1 2 3\nv 4 5 6\nvn 0 0 1\nvn 1 0 0\nf 1//2 -1/1/-2 1//1\n", east, up);
  expect("a.obj", "v 1 2 3\nv 4 5 6\n", none, none);
  const std::string vtk = "# vtk DataFile Version 3.0\na\n",
                    points = "\nDATASET POLYDATA\nPOINTS 2 float\n",
                    normals = "\nPOINT_DATA 2\nNORMALS n float\n",
                    floats = bytes_of<float>({1, 2, 3, 4, 5, 6}, true);
  expect("a.vtk", vtk + "ASCII" + points + "1 2 3 4 5 6" + normals + "1 0 0 0 0 1\n", east, up);
  expect("a.vtk",
         vtk + "BINARY" + points + floats + normals + bytes_of<float>({1, 0, 0, 0, 0, 1}, true),
         east, up);
  expect("a.off", "COFF\n2 0 0\n1 2 3 1 0 0\n4 5 6 0 0 1\n", none, none);
  expect("a.off", "OFF\n2 0 0\n1 2 3 1 0 0 1\n4 5 6 0 0 1 1\n", none, none);
  expect("a.off", "CNOFF\n2 0 0\n1 2 3 1 0 0 0 1 0 1\n4 5 6 0 0 1 0 1 0 1\n", east, up);
  // Geomview's colours, those that CGAL writes, and those that it reads.
  for (const std::string& color :
       {bytes_of<float>({0, 1, 0, 1}, true), bytes_of<float>({0, 1, 0}, true),
        bytes_of({1}, true) + bytes_of<float>({7}, true)}) {
    std::string bytes = "COFF BINARY\n" + bytes_of({2, 1, 0}, true);
    bytes.append(floats, 0, 12).append(color).append(floats, 12).append(color);
    expect("a.off", bytes + bytes_of({2, 0, 1, 0}, true), none, none);
  }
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
