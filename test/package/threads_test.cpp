// SPDX-License-Identifier: GPL-3.0-or-later
//
// Every public call on a range hands a good part of its work to a team of threads. Work is counted
// in the threads' own processor time, which a loaded machine does not shorten.

#include "support/checks.h"
#include "support/inputs.h"
#include "support/meshes.h"
#include "support/oracles/point_set_stages.h"
#include "support/outlines.h"
#include "support/scratch_folder.h"
#include "support/types/aabb_traits.h"
#include "support/types/alpha_shapes.h"

#include <CGAL/Box_intersection_d/Box_d.h>
#include <CGAL/Delaunay_mesh_face_base_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Min_circle_2_traits_2.h>
#include <CGAL/Min_sphere_of_spheres_d_traits_3.h>
#include <CGAL/Parallel/AABB_tree.h>
#include <CGAL/Parallel/Advancing_front_surface_reconstruction.h>
#include <CGAL/Parallel/Batch_heap.h>
#include <CGAL/Parallel/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Parallel/Delaunay_triangulation_2.h>
#include <CGAL/Parallel/Delaunay_triangulation_3.h>
#include <CGAL/Parallel/Dynamic_closest_pair.h>
#include <CGAL/Parallel/Dynamic_kd_tree.h>
#include <CGAL/Parallel/IO/read_points.h>
#include <CGAL/Parallel/Kd_tree.h>
#include <CGAL/Parallel/Min_circle_2.h>
#include <CGAL/Parallel/Min_sphere_of_spheres_d.h>
#include <CGAL/Parallel/Polygon_mesh_processing/IO/polygon_mesh_io.h>
#include <CGAL/Parallel/Polygon_mesh_processing/clip.h>
#include <CGAL/Parallel/Polygon_mesh_processing/compute_normal.h>
#include <CGAL/Parallel/Polygon_mesh_processing/connected_components.h>
#include <CGAL/Parallel/Polygon_mesh_processing/corefinement.h>
#include <CGAL/Parallel/Polygon_mesh_processing/distance.h>
#include <CGAL/Parallel/Polygon_mesh_processing/intersection.h>
#include <CGAL/Parallel/Polygon_mesh_processing/orient_polygon_soup.h>
#include <CGAL/Parallel/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Parallel/Polygon_mesh_processing/remesh.h>
#include <CGAL/Parallel/Polygon_mesh_processing/repair_polygon_soup.h>
#include <CGAL/Parallel/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Parallel/Regular_triangulation_2.h>
#include <CGAL/Parallel/Regular_triangulation_3.h>
#include <CGAL/Parallel/Scale_space_surface_reconstruction_3.h>
#include <CGAL/Parallel/Search_traits_array.h>
#include <CGAL/Parallel/Side_of_triangle_mesh.h>
#include <CGAL/Parallel/Surface_mesh_simplification/edge_collapse.h>
#include <CGAL/Parallel/alpha_complex.h>
#include <CGAL/Parallel/beta_skeleton.h>
#include <CGAL/Parallel/bichromatic_closest_pair.h>
#include <CGAL/Parallel/box_intersection_d.h>
#include <CGAL/Parallel/closest_pair.h>
#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Parallel/convex_hull_3.h>
#include <CGAL/Parallel/convex_hull_d.h>
#include <CGAL/Parallel/copy_face_graph.h>
#include <CGAL/Parallel/dbscan.h>
#include <CGAL/Parallel/delaunay_graph.h>
#include <CGAL/Parallel/delaunay_simplices.h>
#include <CGAL/Parallel/euclidean_minimum_spanning_tree.h>
#include <CGAL/Parallel/gabriel_graph.h>
#include <CGAL/Parallel/halfspace_intersection_3.h>
#include <CGAL/Parallel/halfspace_intersection_d.h>
#include <CGAL/Parallel/hdbscan.h>
#include <CGAL/Parallel/hilbert_sort.h>
#include <CGAL/Parallel/k_nearest_neighbor_graph.h>
#include <CGAL/Parallel/mark_domain_in_triangulation.h>
#include <CGAL/Parallel/morton_sort.h>
#include <CGAL/Parallel/poisson_surface_reconstruction.h>
#include <CGAL/Parallel/regular_simplices.h>
#include <CGAL/Parallel/smallest_enclosing_ball.h>
#include <CGAL/Parallel/spanner.h>
#include <CGAL/Parallel/spatial_sort.h>
#include <CGAL/Parallel/unit_disk_intersection_2.h>
#include <CGAL/Parallel/well_separated_pair_decomposition.h>
#include <CGAL/Surface_mesh.h>

#include <map>
#include <sstream>

namespace {

namespace P = CGAL::Parallel;
namespace PMP = P::Polygon_mesh_processing;
using namespace support;
using K = CGAL::Epick;
using Mesh = CGAL::Surface_mesh<K::Point_3>;
using Arrays = P::Search_traits_array<double, 3>;
using Tree = P::AABB_tree<Triangle_traits<K>>;
using Box = CGAL::Box_intersection_d::Box_d<double, 3>;
using Constrained = P::Constrained_Delaunay_triangulation_2<
    K,
    CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_2<K>,
                                         CGAL::Delaunay_mesh_face_base_2<K>>,
    CGAL::Exact_predicates_tag>;

/// The inputs of a call, and the work that has been done since `start`.
struct Trial {
  static constexpr std::size_t size = 40000;
  Points<3> rows = make_input<3>("shell", size);
  std::vector<K::Point_3> points = in_kernel<K>(rows);
  std::vector<K::Point_2> flat = in_kernel<K>(make_input<2>("sphere", size));
  std::vector<K::Point_2> square = in_kernel<K>(make_input<2>("cube", size));
  Soup soup = bumpy_torus(size, 0.4);

  template <class Make>
  auto each(const Make& make) const {
    std::vector<decltype(make(points[0]))> made;
    std::transform(points.begin(), points.end(), std::back_inserter(made), make);
    return made;
  }

  /// Calls `call(input)`, which alone counts.
  template <class Input, class Call>
  void on(Input input, const Call& call) {
    const auto& account = P::internal::Team_account::own();
    const double own_before = P::internal::thread_seconds(),
                 shared_before = account.shared_seconds();
    call(input);
    own = P::internal::thread_seconds() - own_before;
    shared = account.shared_seconds() - shared_before;
  }

  double own = 0, shared = 0;
};

auto boxes(const Trial& t) {
  return t.each(
      [](const auto& p) { return Box(p.bbox() + (p + K::Vector_3(0.01, 0.01, 0.01)).bbox()); });
}
auto corners(const Trial& t) {
  return t.each(
      [](const auto& p) { return p.bbox() + (p + K::Vector_3(0.01, 0.01, 0.01)).bbox(); });
}
std::pair<Mesh, Mesh> two_tori(const Trial& t, double other_tube) {
  return {mesh_of<Mesh>(t.soup), mesh_of<Mesh>(bumpy_torus(t.size, other_tube))};
}

auto planes(const Trial& t) {
  return t.each([](const auto& p) { return K::Plane_3(p.x(), p.y(), p.z(), -1); });
}
auto weighted_2(const Trial& t) {
  return t.each([](const auto& p) { return K::Weighted_point_2({p.x(), p.y()}, 1e-6 * p.z()); });
}
auto weighted_3(const Trial& t) {
  return t.each([](const auto& p) { return K::Weighted_point_3(p, 1e-4 * p.z()); });
}

template <class Triangulation, class Input>
void insert_into(Trial& t, const Input& input) {
  t.on(Triangulation(), [&](auto& mesh) { mesh.insert(input.begin(), input.end()); });
}

template <class Triangulation, class Input>
void remove_from(Trial& t, const Input& input) {
  Triangulation mesh(input.begin(), input.end());
  std::vector<typename Triangulation::Vertex_handle> some;
  for (const auto v : mesh.finite_vertex_handles())
    if (P::internal::scramble(P::internal::bits_of(v->point().x())) % 8 == 0)
      some.push_back(v);
  t.on(some, [&](const auto& vertices) { mesh.remove(vertices.begin(), vertices.end()); });
}

template <class Kd_tree, class Query>
void ask_kd_tree(Trial& t, const Query& query) {
  Kd_tree tree(t.rows.begin(), t.rows.end());
  tree.k_nearest_neighbors(Points<3>(1), 1);
  t.on(t.rows, [&](const auto& rows) { query(tree, rows); });
}

template <class Query>
void ask_aabb_tree(Trial& t, const Query& query) {
  const auto triangles = triangles_of<K>(bumpy_torus(2000, 0.4));
  const Tree tree(triangles.begin(), triangles.end());
  t.points.resize(Trial::size / 8);
  t.on(t.points, [&](const auto& points) { query(tree, points); });
}

template <Stage stage>
void process_cloud(Trial& t) {
  t.on(Cloud(t.rows), [](Cloud& cloud) {
    run_ours({stage, 8, stage == Stage::grid || stage == Stage::clusters ? 0.03 : 0}, cloud);
  });
}

// A call on the `input`, in which `t` is the trial.
#define ON(input, ...) [](Trial& t) { t.on(t.input, [&](auto& in) { __VA_ARGS__; }); }
#define ON_MADE(made, ...) [](Trial& t) { t.on(made, [&](auto& in) { __VA_ARGS__; }); }
#define ASK(ask, ...)                                                                              \
  [](Trial& t) { ask(t, [&](auto& tree, [[maybe_unused]] const auto& in) { __VA_ARGS__; }); }

const auto no_output = [](const auto&...) {};

const std::map<std::string, void (*)(Trial&)> calls{
    {"convex_hull_2", ON(flat, P::convex_hull_2(in.begin(), in.end(), CGAL::Emptyset_iterator()))},
    {"convex_hull_3", ON(points, Mesh mesh; P::convex_hull_3(in.begin(), in.end(), mesh))},
    {"extreme_points_3", ON(points, P::extreme_points_3(in, CGAL::Emptyset_iterator()))},
    {"convex_hull_d", ON(rows, P::convex_hull_d(in))},
    {"halfspace_intersection_3", ON_MADE(planes(t), Mesh mesh; P::halfspace_intersection_3(in.begin(), in.end(), mesh, K::Point_3(0, 0, 0)))},
    {"halfspace_intersection_d", ON_MADE(t.each([](const auto& p) { return std::array{p.x(), p.y(), p.z(), -1.0}; }), P::halfspace_intersection_d(in))},
    {"unit_disk_intersection_2", ON(flat, P::unit_disk_intersection_2(in, 2.0))},
    {"hilbert_sort", ON(points, P::hilbert_sort(in.begin(), in.end()))},
    {"spatial_sort", ON(points, P::spatial_sort(in.begin(), in.end()))},
    {"morton_sort", ON(points, P::morton_sort(in.begin(), in.end()))},
    {"smallest_enclosing_ball", ON(flat, P::smallest_enclosing_ball(in))},
    {"Min_circle_2", ON(flat, P::Min_circle_2<CGAL::Min_circle_2_traits_2<K>>(in.begin(), in.end()).circle())},
    {"Min_sphere_of_spheres_d", ON_MADE(t.each([](const auto& p) { return std::pair(p, p.x() + 2); }), P::Min_sphere_of_spheres_d<CGAL::Min_sphere_of_spheres_d_traits_3<K, double>>(in.begin(), in.end()).radius())},
    {"Kd_tree", ON(rows, P::Kd_tree<Arrays>(in.begin(), in.end()).build())},
    {"k_nearest_neighbors", ASK(ask_kd_tree<P::Kd_tree<Arrays>>, tree.k_nearest_neighbors(in, 4))},
    {"neighbors_in_radius", ASK(ask_kd_tree<P::Kd_tree<Arrays>>, tree.neighbors_in_radius(in, 0.02))},
    {"points_in_boxes", ASK(ask_kd_tree<P::Kd_tree<Arrays>>, tree.points_in_boxes(corners(t)))},
    {"Dynamic_kd_tree.insert", ASK(ask_kd_tree<P::Dynamic_kd_tree<Arrays>>, tree.insert(in))},
    {"Dynamic_kd_tree.erase", ASK(ask_kd_tree<P::Dynamic_kd_tree<Arrays>>, tree.erase(in))},
    {"Dynamic_kd_tree.erase_in_boxes", ASK(ask_kd_tree<P::Dynamic_kd_tree<Arrays>>, tree.erase_in_boxes(corners(t)))},
    {"box_self_intersection_d", ON_MADE(boxes(t), P::box_self_intersection_d(in.begin(), in.end(), no_output))},
    {"box_intersection_d", ON_MADE(boxes(t), P::box_intersection_d(in.begin(), in.begin() + 20000, in.begin() + 20000, in.end(), no_output))},
    {"Delaunay_triangulation_2", [](Trial& t) { insert_into<P::Delaunay_triangulation_2<K>>(t, t.square); }},
    {"Delaunay_triangulation_3", [](Trial& t) { insert_into<P::Delaunay_triangulation_3<K>>(t, t.points); }},
    {"Regular_triangulation_2", [](Trial& t) { insert_into<P::Regular_triangulation_2<K>>(t, weighted_2(t)); }},
    {"Regular_triangulation_3", [](Trial& t) { insert_into<P::Regular_triangulation_3<K>>(t, weighted_3(t)); }},
    {"remove_2", [](Trial& t) { remove_from<P::Delaunay_triangulation_2<K>>(t, t.square); }},
    {"remove_3", [](Trial& t) { remove_from<P::Delaunay_triangulation_3<K>>(t, t.points); }},
    {"insert_constraints", [](Trial& t) {
       const Drawing drawing = outlines(400, 100);
       t.on(in_kernel<K>(drawing.points), [&](const auto& in) {
         Constrained().insert_constraints(in.begin(), in.end(), drawing.segments.begin(), drawing.segments.end());
       });
     }},
    {"mark_domain_in_triangulation", [](Trial& t) {
       Constrained mesh;
       mesh.insert(t.square.begin(), t.square.end());
       t.on(&mesh, [](Constrained* in) { P::mark_domain_in_triangulation(*in); });
     }},
    {"delaunay_simplices", ON(points, P::delaunay_simplices(in))},
    {"regular_simplices", ON_MADE(weighted_3(t), P::regular_simplices(in))},
    {"Alpha_shape_2", ON(square, P::Alpha_shape_2<Alpha_delaunay_2<K>>(in.begin(), in.end()).number_of_alphas())},
    {"Alpha_shape_3", ON(points, P::Alpha_shape_3<Alpha_delaunay_3<K>>(in.begin(), in.end()).number_of_solid_components())},
    {"Fixed_alpha_shape_3", ON_MADE(weighted_3(t), P::Fixed_alpha_shape_3<Fixed_regular_3<K>>(in.begin(), in.end()).get_alpha())},
    {"alpha_complex", ON(square, P::alpha_complex(in))},
    {"closest_pair", ON(rows, P::closest_pair(in))},
    {"bichromatic_closest_pair", ON(rows, P::bichromatic_closest_pair(in, t.soup.points))},
    {"Dynamic_closest_pair", ON(rows, P::Dynamic_closest_pair<Arrays>().insert(in.begin(), in.end()))},
    {"Batch_heap", ON_MADE(t.each([](const auto& p) { return p.x(); }), P::Batch_heap<double>().insert(in))},
    {"delaunay_graph", ON(square, P::delaunay_graph(in))},
    {"gabriel_graph", ON(square, P::gabriel_graph(in))},
    {"beta_skeleton", ON(square, P::beta_skeleton(in, 2))},
    {"euclidean_minimum_spanning_tree", ON(rows, P::euclidean_minimum_spanning_tree(in))},
    {"k_nearest_neighbor_graph", ON(rows, P::k_nearest_neighbor_graph(in, 4))},
    {"spanner", ON(square, P::spanner(in, 8))},
    {"well_separated_pair_decomposition", ON(square, P::well_separated_pair_decomposition(in, 2))},
    {"dbscan", ON(rows, P::dbscan(in, 0.03, 4))},
    {"hdbscan", ON(rows, P::hdbscan(in, 5))},
    {"compute_average_spacing", process_cloud<Stage::spacing>},
    {"remove_outliers", process_cloud<Stage::outliers>},
    {"grid_simplify_point_set", process_cloud<Stage::grid>},
    {"cluster_point_set", process_cloud<Stage::clusters>},
    {"pca_estimate_normals", process_cloud<Stage::pca>},
    {"jet_estimate_normals", process_cloud<Stage::jet>},
    {"mst_orient_normals", process_cloud<Stage::orientation>},
    {"jet_smooth_point_set", process_cloud<Stage::jet_smoothing>},
    {"bilateral_smooth_point_set", process_cloud<Stage::bilateral>},
    {"self_intersections", ON_MADE(mesh_of<Mesh>(t.soup), PMP::self_intersections(in, CGAL::Emptyset_iterator()))},
    {"does_self_intersect", ON_MADE(mesh_of<Mesh>(t.soup), PMP::does_self_intersect(in))},
    {"triangle_soup_self_intersections", ON_MADE(in_kernel<K>(t.soup.points), PMP::triangle_soup_self_intersections(in, t.soup.triangles, CGAL::Emptyset_iterator()))},
    {"do_intersect", ON_MADE(two_tori(t, 0.3), PMP::do_intersect(in.first, in.second))},
    {"corefine_and_compute_union", ON_MADE(two_tori(t, 0.39), PMP::corefine_and_compute_union(in.first, in.second, in.first))},
    {"compute_union", ON_MADE(two_tori(t, 0.39), PMP::compute_union({&in.first, &in.second}, in.first))},
    {"clip", ON_MADE(mesh_of<Mesh>(t.soup), PMP::clip(in, K::Plane_3(1, 2, 3, 0)))},
    {"isotropic_remeshing", ON_MADE(mesh_of<Mesh>(t.soup), PMP::isotropic_remeshing(faces(in), 0.5, in))},
    {"edge_collapse", ON_MADE(mesh_of<Mesh>(t.soup), P::Surface_mesh_simplification::edge_collapse(in, [](const auto&...) { return true; }))},
    {"poisson_surface_reconstruction", ON_MADE(Surface_scan(t.soup, t.size).with_normals<K>(), using Pair = std::decay_t<decltype(in[0])>; Mesh mesh; P::poisson_surface_reconstruction_delaunay(in.begin(), in.end(), CGAL::First_of_pair_property_map<Pair>(), CGAL::Second_of_pair_property_map<Pair>(), mesh, 0.02))},
    {"advancing_front_surface_reconstruction", ON_MADE(in_kernel<K>(Surface_scan(t.soup, t.size).points), P::advancing_front_surface_reconstruction(in.begin(), in.end(), CGAL::Emptyset_iterator()))},
    {"increase_scale", ON_MADE(P::Scale_space_surface_reconstruction_3<K>(t.points.begin(), t.points.end()), in.increase_scale())},
    {"reconstruct_surface", ON_MADE(P::Scale_space_surface_reconstruction_3<K>(t.points.begin(), t.points.end()), in.reconstruct_surface())},
    {"merge_duplicate_points", ON_MADE(t.soup, PMP::merge_duplicate_points_in_polygon_soup(in.points, in.triangles))},
    {"repair_polygon_soup", ON_MADE(t.soup, PMP::repair_polygon_soup(in.points, in.triangles))},
    {"orient_polygon_soup", ON_MADE(t.soup, PMP::orient_polygon_soup(in.points, in.triangles))},
    {"polygon_soup_to_polygon_mesh", ON_MADE(Mesh(), PMP::polygon_soup_to_polygon_mesh(t.soup.points, t.soup.triangles, in))},
    {"copy_face_graph", ON_MADE(mesh_of<Mesh>(t.soup), Mesh copy; P::copy_face_graph(in, copy))},
    {"connected_components", ON_MADE(mesh_of<Mesh>(t.soup), std::vector<int> all(in.num_faces()); PMP::connected_components(in, all.data()))},
    {"compute_vertex_normals", ON_MADE(mesh_of<Mesh>(t.soup), std::vector<K::Vector_3> all(in.num_vertices()); PMP::compute_vertex_normals(in, all.data()))},
    {"sample_triangle_mesh", ON_MADE(mesh_of<Mesh>(t.soup), PMP::sample_triangle_mesh(in, CGAL::Emptyset_iterator()))},
    {"approximate_Hausdorff_distance", ON_MADE(two_tori(t, 0.3), PMP::approximate_Hausdorff_distance(in.first, in.second))},
    {"bounded_error_Hausdorff_distance", ON_MADE(two_tori(t, 0.3), PMP::bounded_error_Hausdorff_distance(in.first, in.second))},
    {"write_polygon_mesh", ON_MADE(mesh_of<Mesh>(t.soup), P::IO::write_polygon_mesh(Scratch_folder().path("a.off"), in))},
    {"read_polygon_mesh", [](Trial& t) {
       const Scratch_folder folder;
       P::IO::write_polygon_mesh(folder.path("a.off"), mesh_of<Mesh>(t.soup));
       t.on(Mesh(), [&](Mesh& in) { PMP::IO::read_polygon_mesh(folder.path("a.off"), in); });
     }},
    {"AABB_tree", ON_MADE(triangles_of<K>(t.soup), Tree(in.cbegin(), in.cend()).build())},
    {"closest_points", ASK(ask_aabb_tree, tree.closest_points(in))},
    {"squared_distances", ASK(ask_aabb_tree, tree.squared_distances(in))},
    {"winding_numbers", ASK(ask_aabb_tree, tree.winding_numbers(in))},
    {"signed_distances", ASK(ask_aabb_tree, tree.signed_distances(in))},
    {"first_intersections", ASK(ask_aabb_tree, tree.first_intersections(t.each([](const auto& p) { return K::Ray_3(CGAL::ORIGIN, p); })))},
    {"sides", ON_MADE(mesh_of<Mesh>(t.soup), P::Side_of_triangle_mesh<Mesh, K>(in).sides(t.points))},
    {"generate_points", ON(size, P::generate_points<K::Point_3>(in, P::In_ball{}))},
    {"read_points", [](Trial& t) {
       std::stringstream text;
       for (int copy = 0; copy < 4; ++copy)
         std::copy(t.points.begin(), t.points.end(), std::ostream_iterator<K::Point_3>(text, "\n"));
       t.on(&text, [&](std::istream* in) { P::IO::read_points(*in, t.points); });
     }}};

#undef ON
#undef ON_MADE
#undef ASK

#ifdef _OPENMP
class Range_call : public testing::TestWithParam<std::string> {};

TEST_P(Range_call, reaches_a_second_thread) {
  const auto trial_on = [](int count) {
    const Threads threads(count);
    Trial trial;
    calls.at(GetParam())(trial);
    return std::pair(trial.own, trial.shared);
  };
  const auto [alone, shared_alone] = trial_on(1);
  EXPECT_EQ(shared_alone, 0);
  EXPECT_GT(trial_on(3).second, alone / 4);
}

INSTANTIATE_TEST_SUITE_P(All, Range_call, testing::ValuesIn(keys_of(calls)), parameter_name);
#endif

} // namespace
