// SPDX-License-Identifier: GPL-3.0-or-later
//
// What `--output` writes, and that a failure destroys nothing.

#include "harness/files/safe_file.h"
#include "harness/harness.h"
#include "support/checks.h"
#include "support/points.h"
#include "support/scratch_folder.h"

#include <CGAL/Simple_cartesian.h>

#include <CGAL/IO/OFF.h>
#include <CGAL/IO/PLY.h>

namespace {

using bench::Result;
using bench::Role;
using support::Points;
using Cells = std::vector<std::vector<std::size_t>>;

const Points<3> points{{9, 9, 9}, {0.1, 0, 0}, {0, 1e6, 0}, {0, 0, 1.0 / 3}};

std::string text_of(const std::string& format, Result result) {
  std::ostringstream out;
  bench::write_result(out, format, std::move(result));
  return out.str();
}

TEST(Output, CgalReadsSurfacesBackExactly) {
  for (const std::string format : {".off", ".ply"}) {
    std::istringstream in(
        text_of(format, bench::cells_result(points, Result::Shape::polygons, Cells{{3, 1, 2}})));
    std::vector<CGAL::Simple_cartesian<double>::Point_3> vertices;
    Cells faces;
    ASSERT_TRUE(format == ".off" ? CGAL::IO::read_OFF(in, vertices, faces)
                                 : CGAL::IO::read_PLY(in, vertices, faces));
    EXPECT_EQ(support::coordinates_of<3>(vertices), Points<3>(points.begin() + 1, points.end()));
    EXPECT_EQ(faces, (Cells{{2, 0, 1}}));
  }
}

TEST(Output, AFaceMayHaveManyCorners) {
  Points<2> parabola;
  Cells face(1), found;
  for (std::size_t i = 0; i < 256; ++i) {
    parabola.push_back({double(i), double(i * i)});
    face[0].push_back(i);
  }
  std::istringstream in(
      text_of(".ply", bench::cells_result(parabola, Result::Shape::polygons, face)));
  EXPECT_NE(in.str().find("property list int int vertex_indices"), std::string::npos);
  std::vector<CGAL::Simple_cartesian<double>::Point_3> vertices;
  ASSERT_TRUE(CGAL::IO::read_PLY(in, vertices, found));
  EXPECT_EQ(found, face);
}

TEST(Output, EveryFormatNamesInputPositions) {
  const Points<2> input{{5, 5}, {1, 2}, {5, 5}, {0, 7}}, sorted{{0, 7}, {5, 5}, {5, 5}, {1, 2}};
  EXPECT_EQ(text_of(".csv", bench::path_result(input, sorted)),
            "x,y,position\n0,7,3\n5,5,0\n5,5,2\n1,2,1\n");
  EXPECT_THROW(bench::positions_in(input, Points<2>{{1, 2}, {1, 2}}), std::logic_error);

  Result face = bench::cells_result(input, Result::Shape::polygons, Cells{{3, 1, 2}});
  const auto expect = [&](const char* format, const char* part) {
    EXPECT_NE(text_of(format, face).find(part), std::string::npos) << text_of(format, face);
  };
  expect(".csv", "cell,point,x,y,position\n0,3,0,7,3\n");
  expect(".ply", "end_header\n1 2 0 1\n5 5 0 2\n0 7 0 3\n");
  expect(".off", "# vertex 0 position 1\n");
  expect(".vtu", "Name=\"position\" format=\"ascii\">\n0\n1\n2\n3\n");
  expect(".svg", "data-position='3'");
  face.positions.clear();
  face.planes = {8};
  expect(".csv", "cell,point,x,y,plane\n0,3,0,7,8\n");
  expect(".ply", "\n3 2 0 1 8\n");
  expect(".off", "# face 0 plane 8\n");
  expect(".vtu", "Name=\"plane\" format=\"ascii\">\n8\n");
}

TEST(Output, TablesTetrahedraAndDrawings) {
  const Points<2> flat{{1e7, 0}, {1e7 + 4, 3}};
  const Result edge = bench::edges_result(flat, std::vector{std::pair(0U, 1U)});
  EXPECT_EQ(text_of(".csv", edge),
            "source,target,length,WKT\n0,1,5,\"LINESTRING (10000000 0, 10000004 3)\"\n");
  EXPECT_EQ(text_of(".edges", edge), "# source target length\n0 1 5\n");
  EXPECT_EQ(text_of(".csv", bench::labels_result(flat, {-1, 0})),
            "x,y,label,position\n10000000,0,-1,0\n10000004,3,0,1\n");
  EXPECT_NE(text_of(".svg", edge).find("<path d='M10 760L1010 10'/>"), std::string::npos);
  const std::string vtu =
      text_of(".vtu", bench::cells_result(points, Result::Shape::tetrahedra, Cells{{0, 1, 3, 2}}));
  for (const char* part :
       {R"(NumberOfPoints="4" NumberOfCells="1")", ">\n0 1 3 2\n<", ">\n4\n<", ">\n10\n<"})
    EXPECT_NE(vtu.find(part), std::string::npos) << part;
}

TEST(Output, AFailedWriteLeavesTheOldFileAndNoOther) {
  const support::Scratch_folder folder;
  const std::string path = folder.write("a.csv", "old");
  const auto half = [](std::ostream& out) { out << "half" << std::flush; };
  support::expect_refusal("stop", [&] {
    bench::write_file(path, [&](std::ostream& out) {
      half(out);
      throw std::invalid_argument("stop");
    });
  });
  support::expect_refusal<std::runtime_error>("cannot write", [&] {
    bench::write_file(path, [&](std::ostream& out) {
      half(out);
      out.setstate(std::ios::badbit);
    });
  });
  EXPECT_EQ(folder.read("a.csv"), "old");
  EXPECT_EQ(folder.file_count(), 1);
}

TEST(Output, IsWrittenUnlessTheResultWasFoundWrong) {
  const support::Scratch_folder folder;
  for (const bool skips : {false, true}) {
    std::vector<std::string> arguments{"emst", "in.xyz", "--output", folder.write("a.csv", "old")};
    if (skips)
      arguments.emplace_back("--skip-baselines");
    std::ostringstream table;
    bench::Harness harness(bench::parse_options(arguments, {"emst"}), table, table);
    bool baseline_ran = false;
    harness.compare("emst", "in.xyz", 1,
                    {bench::contender(
                         "CGAL", Role::baseline, [&] { return baseline_ran = true; },
                         [](bool) { return true; }),
                     bench::contender(
                         "wrong", Role::ours, [] { return 1; }, [](int) { return false; })});
    harness.output([] { return bench::points_result(Points<2>{{1, 2}}); });
    EXPECT_EQ(harness.finish(), skips ? 0 : 1);
    EXPECT_EQ(baseline_ran, !skips);
    EXPECT_NE(table.str().find(skips ? "unchecked" : "MISMATCH"), std::string::npos);
    EXPECT_EQ(folder.read("a.csv"), skips ? "x,y,position\n1,2,0\n" : "old");
  }
}

TEST(Output, MistakesAreRefusedBeforeTheRun) {
  const support::Scratch_folder folder;
  const std::string input = folder.write("in.csv", "1,2,3");
  const auto refuse = [](const char* cause, const std::vector<std::string>& arguments) {
    support::expect_refusal<std::exception>(cause, [&] {
      bench::parse_options(arguments, {"emst", "knn", "kdtree"});
    });
  };
  refuse("emst writes .csv", {"emst", input, "--output", "a.off"});
  refuse("has a result", {"kdtree", input, "--output", "a.csv"});
  refuse("needs one input", {"emst", "--output", "a.csv"});
  refuse("would be overwritten", {"emst", input, "--output", folder.path("./in.csv")});
  refuse("cannot write", {"emst", input, "--output", folder.path("absent/a.csv")});
  refuse("--k is not a parameter", {"emst", "--k", "3"});
  refuse("not '2.5'", {"knn", "--k", "2.5"});
  refuse("not 'nan'", {"knn", "--radius", "nan"});
}

} // namespace
