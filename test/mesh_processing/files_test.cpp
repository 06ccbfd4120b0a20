// SPDX-License-Identifier: GPL-3.0-or-later
//
// Mesh files: CGAL's data set, exporters' habits, broken files and failed writes.

#include "data_set.h"
#include "support/checks.h"
#include "support/meshes.h"
#include "support/polygons.h"
#include "support/scratch_folder.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/IO/polygon_soup_io.h>
#include <CGAL/Parallel/Polygon_mesh_processing/IO/polygon_mesh_io.h>
#include <CGAL/Surface_mesh.h>

#include <sys/resource.h>

#include <csignal>
#include <map>

namespace {

namespace P = CGAL::Parallel;
using namespace support;
using namespace std::string_literals;
using Point = CGAL::Epick::Point_3;
using Mesh = CGAL::Surface_mesh<Point>;
using Polygons = std::vector<std::vector<std::size_t>>;

struct Read_soup {
  explicit Read_soup(const std::string& path) {
    testing::internal::CaptureStderr();
    is_read = P::IO::read_polygon_soup(path, points, polygons);
    message = testing::internal::GetCapturedStderr();
  }

  std::vector<Point> points;
  Polygons polygons;
  bool is_read;
  std::string message;
};

/// In the other byte order if `is_big`.
template <class... Numbers>
std::string bytes_of(bool is_big, Numbers... numbers) {
  std::string all;
  const auto add = [&](auto number) {
    all.append(reinterpret_cast<const char*>(&number), sizeof number);
    if (is_big)
      std::reverse(all.end() - sizeof number, all.end());
  };
  (add(numbers), ...);
  return all;
}

TEST(Mesh_files, AreCgalsOnItsDataSet) {
  const std::vector<std::string> paths = data_set_meshes();
  if (paths.empty())
    GTEST_SKIP() << "CGAL's data set is absent";
  for (const std::string& path : paths) {
    SCOPED_TRACE(path);
    std::vector<Point> points;
    Polygons polygons;
    if (!CGAL::IO::read_polygon_soup(path, points, polygons))
      continue;
    at_each_thread_count(
        [&] {
          const Read_soup read(path);
          EXPECT_TRUE(read.is_read) << read.message;
          EXPECT_TRUE(read.polygons == polygons);
          // CGAL rounds a PLY's text to the floats that it declares.
          EXPECT_TRUE(std::equal(points.begin(), points.end(), read.points.begin(),
                                 read.points.end(), [&](const Point& a, const Point& b) {
                                   using P::internal::rounded_to_floats;
                                   return a == b ||
                                          (path.back() == 'y' &&
                                           doubles_of(a) == rounded_to_floats(doubles_of(b)));
                                 }));
        },
        {1, 2, 7});
  }
}

TEST(Mesh_files, ReadBackTheSame) {
  const Scratch_folder folder;
  Soup soup = bumpy_torus(20000, 0.4);
  for (auto& p : soup.points)
    p[0] += 1e7;
  const Mesh mesh = mesh_of<Mesh>(soup);
  for (const std::string name : {"a.off", "a.OBJ", "a.ply", "text.ply", "a.stl"}) {
    SCOPED_TRACE(name);
    std::string first;
    at_each_thread_count(
        [&] {
          ASSERT_TRUE(name == "text.ply" ? P::IO::write_polygon_soup(
                                               folder.path(name), soup.points, soup.triangles,
                                               CGAL::parameters::use_binary_mode(false))
                                         : P::IO::write_polygon_mesh(folder.path(name), mesh));
          first = first.empty() ? folder.read(name) : first;
          EXPECT_TRUE(folder.read(name) == first);
          Mesh read;
          ASSERT_TRUE(P::IO::read_polygon_mesh(folder.path(name), read));
          EXPECT_TRUE(faces_of(read) == faces_of(mesh));
          EXPECT_EQ(read.number_of_edges(), mesh.number_of_edges());
        },
        {1, 7});
    std::vector<Point> points;
    Polygons polygons;
    ASSERT_TRUE(CGAL::IO::read_polygon_soup(folder.path(name), points, polygons));
    EXPECT_TRUE(faces_of(points, polygons) == faces_of(mesh));
  }

  soup = snapped(bumpy_torus(9000, 0.4), 4096);
  ASSERT_TRUE(P::IO::write_polygon_soup(folder.path("floats.stl"), soup.points, soup.triangles));
  EXPECT_EQ(folder.read("floats.stl").size(), 84 + 50 * soup.triangles.size());
  const Read_soup read(folder.path("floats.stl"));
  EXPECT_TRUE(faces_of(read.points, read.polygons) == faces_of(soup.points, soup.triangles));

  Polygons large{std::vector<std::size_t>(300), {2, 1, 0}};
  std::iota(large[0].begin(), large[0].end(), 0);
  for (const std::string name : {"large.off", "large.obj", "large.ply"}) {
    ASSERT_TRUE(P::IO::write_polygon_soup(folder.path(name), soup.points, large));
    EXPECT_EQ(Read_soup(folder.path(name)).polygons, large);
  }
}

const std::string ply_vertices =
                      "element vertex 4\nproperty float x\nproperty float y\nproperty float z\n",
                  square_text = "0 0 0\n1 0 0\n1 1 0\n0 1 0\n",
                  square_obj = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n",
                  text_ply = "ply\nformat ascii 1.0\n" + ply_vertices + "element face 2\n";

std::string square_bytes(bool is_big) {
  return bytes_of(is_big, 0.F, 0.F, 0.F, 1.F, 0.F, 0.F, 1.F, 1.F, 0.F, 0.F, 1.F, 0.F);
}

std::string binary_ply(int last) {
  return "ply\nformat binary_little_endian 1.0\n" + ply_vertices +
         "element face 2\nproperty list uchar int vertex_indices\nend_header\n" +
         square_bytes(false) + bytes_of(false, '\3', 0, 1, 2, '\3', 0, 2, last);
}

std::string binary_stl(float last) {
  return "solid by an exporter"s + std::string(60, ' ') + bytes_of(false, 2, 0.F, 0.F, 1.F) +
         square_bytes(false).substr(0, 36) +
         bytes_of(false, short(), 0.F, 0.F, 1.F, -0.F, 0.F, 0.F, 1.F, 1.F, 0.F, 0.F, 1.F, last,
                  short());
}

TEST(Mesh_files, TakeExportersHabits) {
  const std::map<std::string, std::string> files{
      {"solid.stl", binary_stl(0)},
      {"two_solids.STL", "SOLID a\r\nFACET NORMAL 0 0 1\r\nOUTER LOOP\r\nVERTEX 0 0 0\r\nVERTEX 1 "
                         "0 0\r\nVERTEX 1 1 0\r\nENDLOOP\r\nENDFACET\r\nENDSOLID a\r\n"
                         "solid b\n facet normal nan nan nan\n outer loop\n\tvertex 0 0 0\n vertex "
                         "1e0 +1 0\n vertex 0 1 0\n endloop\n endfacet\nendsolid"},
      {"slashes.obj",
       "mtllib a.mtl\n" + square_obj +
           "vt 0 0\nvn 0 0 1\ng a\nf 1/1 2/1 3/1 # one\nl 1 2\nf 1//1 3/1/1 \\\n 4//1\n"},
      {"negative.obj",
       "\xEF\xBB\xBFv 0 0 0\nv 1 0 0\nv 1 1 0 1 0 0\nf -3 -2 -1\nv 0 1 0\nf -4/-1 3 -1"},
      {"faces_first.obj", "f 1 2 3\nf 1 3 4\n" + square_obj},
      {"index.ply", text_ply +
                        "property uchar flags\nproperty list uint8 uint32 vertex_index\nproperty "
                        "list uchar float texcoord\nend_header\n" +
                        square_text + "9 3 0 1 2 2 0.5 0.5\n9 3 0 2 3 0\n"},
      {"indices.ply", binary_ply(3)},
      {"big.ply", "ply\nformat binary_big_endian 1.0\nelement face 2\nproperty list int ushort "
                  "vertex_index\nproperty list uchar float texcoord\n" +
                      ply_vertices + "end_header\n" +
                      bytes_of(true, 3, short(0), short(1), short(2), '\1', 0.F, 3, short(0),
                               short(2), short(3), '\0') +
                      square_bytes(true)},
      {"joined.off", "OFF4 2 5\n# a note\n" + square_text + "\n3 0 1 2 0.5 0.5 0.5\n3  0 2 3\n"},
      {"binary.off", "OFF BINARY\n" + bytes_of(true, 4, 2, 0) + square_bytes(true) +
                         bytes_of(true, 3, 0, 1, 2, 1, 0.F, 3, 0, 2, 3, 0)},
      {"misnamed.stl", "OFF\n4 2 0\n" + square_text + "3 0 1 2\n3 0 2 3"}};
  const Scratch_folder folder;
  for (const auto& [name, bytes] : files) {
    const Read_soup read(folder.write(name, bytes));
    EXPECT_EQ(read.points, (std::vector<Point>{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}))
        << name << read.message;
    EXPECT_EQ(read.polygons, (Polygons{{0, 1, 2}, {0, 2, 3}})) << name;
  }
}

TEST(Mesh_files, BackwardIndicesCrossBlocks) {
  std::string text = "v 0 0 0\nv 1 0 0\n";
  Polygons expected;
  for (std::size_t v = 2; v < 40000; ++v) {
    text += "v " + std::to_string(v) + " 1 0\nf -" + std::to_string(v + 1) + " -2 -1\n";
    expected.push_back({0, v - 1, v});
  }
  const Scratch_folder folder;
  const Threads threads(3);
  EXPECT_TRUE(Read_soup(folder.write("fan.obj", text)).polygons == expected);
}

TEST(Mesh_files, BrokenOnesGiveTheCauseAndNothingElse) {
  const std::string off = "OFF\n4 2 0\n" + square_text,
                    list = "property list uchar int vertex_indices\nend_header\n" + square_text;
  const std::vector<std::array<std::string, 3>> files{
      {"a.off", off + "3 0 1 2\n3 0 2 4\n",
       "a.off:8: a face has the index '4', but there are 4 vertices"},
      {"a.off", off + "3 0 1 2\n3 0 -2 3\n", "the index '-2'"},
      {"a.off", off + "3 0 1 2\n", "truncated"},
      {"a.off", off + "3 0 1 2\n3 0 2", "short"},

      {"a.off", "OFF\n3 1 0\n0 0 0\nnan nan nan\n0 1 0\n3 0 1 2\n",
       "vertex 2 has a coordinate that is NaN"},
      {"a.obj", square_obj + "f 1 2 3\nf 1 3 5\n", "a.obj:6: a face has the index 5"},
      {"a.obj", "f -1 -2 -3\n" + square_obj, "a.obj:1: a face has the index -3"},
      {"a.obj", square_obj + "f 0 1 2\n", "'0' is no corner"},
      {"a.obj", square_obj + "f 1 2", "fewer than three"},
      {"a.ply", text_ply + list + "3 0 1 2\n3 0 2 7\n", "the index '7'"},
      {"a.ply",
       text_ply + "property list uchar int corners\nend_header\n" + square_text +
           "3 0 1 2\n3 0 2 3\n",
       "no list 'vertex_indices'"},
      {"a.ply",
       "ply\nformat ascii 1.0\n" + ply_vertices + "element tristrips 1\n" + list + "4 0 1 3 2\n",
       "strips"},
      {"a.ply", binary_ply(-1), "face 2 has the index -1"},
      {"a.ply", binary_ply(3).substr(0, binary_ply(3).size() - 1), "truncated"},
      {"a.stl", binary_stl(NAN), "triangle 2 has a coordinate that is NaN"},
      {"a.stl", binary_stl(0).substr(0, 150), "truncated"},
      {"a.stl", "solid\nfacet\nvertex 0 0 0\nendfacet\nendsolid\n",
       "a.stl:4: a facet must have three"},
      {"a.stl", "", "empty"},
      {"a.xyz", square_text, "not a mesh"}};
  const Scratch_folder folder;
  for (const auto& [name, bytes, cause] : files) {
    const Read_soup read(folder.write(name, bytes));
    EXPECT_FALSE(read.is_read) << cause;
    EXPECT_NE(read.message.find(cause), std::string::npos) << cause << " in " << read.message;
    EXPECT_TRUE(read.points.empty() && read.polygons.empty());
  }
}

TEST(Mesh_files, AreAppendedToWhatIsThere) {
  const Scratch_folder folder;
  const std::string path = folder.write("a.ply", binary_ply(3));
  std::vector<std::array<float, 3>> points;
  std::vector<std::array<int, 3>> triangles;
  Mesh mesh;
  for (int copy = 0; copy < 2; ++copy)
    ASSERT_TRUE(P::IO::read_polygon_soup(path, points, triangles) &&
                P::IO::read_polygon_mesh(path, mesh));
  EXPECT_EQ(triangles.back(), (std::array{4, 6, 7}));
  EXPECT_FALSE(P::IO::read_polygon_soup(folder.write("a.obj", square_obj + "f 1 2 3 4\n"), points,
                                        triangles));
  const std::string flipped =
      folder.write("b.obj", square_obj + "v 0 0 0\nf 1 2 3\nf 3 5 4\nf 1 2 2\n");
  EXPECT_FALSE(P::IO::read_polygon_mesh(flipped, mesh));
  EXPECT_TRUE(faces_of(mesh) == faces_of(points, triangles));
  EXPECT_TRUE(P::Polygon_mesh_processing::IO::read_polygon_mesh(flipped, mesh));
  EXPECT_TRUE(mesh.is_valid());
  EXPECT_EQ(mesh.number_of_edges(), 15U);
}

TEST(Mesh_files, KeepColoursAndNormals) {
  using Color = CGAL::IO::Color;
  const auto with_maps = [](Mesh& mesh) {
    return CGAL::parameters::vertex_color_map(
               mesh.add_property_map<Mesh::Vertex_index, Color>("v:color").first)
        .face_color_map(mesh.add_property_map<Mesh::Face_index, Color>("f:color").first)
        .vertex_normal_map(
            mesh.add_property_map<Mesh::Vertex_index, CGAL::Epick::Vector_3>("v:normal").first);
  };
  const auto attributes = [](Mesh& mesh) {
    return std::tuple(
        mesh.add_property_map<Mesh::Vertex_index, Color>("v:color").first,
        mesh.add_property_map<Mesh::Face_index, Color>("f:color").first,
        mesh.add_property_map<Mesh::Vertex_index, CGAL::Epick::Vector_3>("v:normal").first);
  };
  Mesh mesh = mesh_of<Mesh>(bumpy_torus(9000, 0.4));
  auto [of_vertices, of_faces, normals] = attributes(mesh);
  for (const auto v : mesh.vertices()) {
    of_vertices[v] = Color(v % 256, 1, 0, v % 7);
    normals[v] = mesh.point(v) - CGAL::ORIGIN;
  }
  for (const auto f : mesh.faces())
    of_faces[f] = Color(1, f % 256, 255);
  const Scratch_folder folder;
  for (const auto& [name, is_binary] :
       {std::pair("a.off", false), {"a.ply", false}, {"b.ply", true}}) {
    Mesh read;
    ASSERT_TRUE(P::IO::write_polygon_mesh(folder.path(name), mesh,
                                          with_maps(mesh).use_binary_mode(is_binary)));
    ASSERT_TRUE(P::IO::read_polygon_mesh(folder.path(name), read, with_maps(read)));
    const auto [own_of_vertices, own_of_faces, own_normals] = attributes(read);
    EXPECT_TRUE(std::equal(of_vertices.begin(), of_vertices.end(), own_of_vertices.begin(),
                           own_of_vertices.end()))
        << name;
    EXPECT_TRUE(
        std::equal(of_faces.begin(), of_faces.end(), own_of_faces.begin(), own_of_faces.end()))
        << name;
    EXPECT_TRUE(std::equal(normals.begin(), normals.end(), own_normals.begin(), own_normals.end()))
        << name;
  }
  Mesh read;
  ASSERT_TRUE(P::IO::read_polygon_mesh(
      folder.write("c.off", "OFF\n4 1 0\n" + square_text + "3 0 1 2 1.0 0.2 0\n"), read,
      with_maps(read)));
  EXPECT_EQ(*std::get<1>(attributes(read)).begin(), Color(255, 51, 0));
}

TEST(Mesh_files, AFailedWriteLeavesTheOldFile) {
  const Scratch_folder folder;
  Soup soup = bumpy_torus(9000, 0.4);
  const std::string path = folder.write("a.stl", "old");
  std::filesystem::permissions(path, std::filesystem::perms(0600));
  EXPECT_FALSE(P::IO::write_polygon_soup(path, soup.points, Polygons{{0, 1, 2, 3}}));
  EXPECT_FALSE(P::IO::write_polygon_soup(folder.path("a.xyz"), soup.points, soup.triangles));
  EXPECT_FALSE(P::IO::write_polygon_soup(folder.path("absent/a.off"), soup.points, soup.triangles));
  expect_refusal("polygon at position 0", [&] {
    P::IO::write_polygon_soup(path, soup.points, Polygons{{0, 1, 99999}});
  });

  rlimit before{}, tight{};
  getrlimit(RLIMIT_FSIZE, &before);
  tight = {100000, before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  testing::internal::CaptureStderr();
  setrlimit(RLIMIT_FSIZE, &tight);
  const bool is_written = P::IO::write_polygon_soup(path, soup.points, soup.triangles);
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);
  EXPECT_NE(testing::internal::GetCapturedStderr().find("File too large"), std::string::npos);
  EXPECT_FALSE(is_written);
  EXPECT_EQ(folder.read("a.stl"), "old");
  EXPECT_EQ(folder.file_count(), 1);

  std::filesystem::create_symlink("a.stl", folder.path("link.stl"));
  EXPECT_TRUE(P::IO::write_polygon_soup(folder.path("link.stl"), soup.points, soup.triangles));
  EXPECT_EQ(Read_soup(path).polygons.size(), soup.triangles.size());
  EXPECT_EQ(std::filesystem::status(path).permissions(), std::filesystem::perms(0600));
}

} // namespace
