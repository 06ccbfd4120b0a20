// SPDX-License-Identifier: GPL-3.0-or-later
//
// Measures on one thread how much of each default method cannot run in parallel, and estimates from
// that its speed-up on many cores. Arguments name the rows to run.

#include "simulated_team.h"

#include "support/boxes.h"
#include "support/oracles/point_set_stages.h"
#include "support/solids.h"
#include "support/types/aabb_traits.h"

#include <CGAL/Box_intersection_d/Box_d.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Parallel/AABB_tree.h>
#include <CGAL/Parallel/Advancing_front_surface_reconstruction.h>
#include <CGAL/Parallel/Dynamic_closest_pair.h>
#include <CGAL/Parallel/Dynamic_kd_tree.h>
#include <CGAL/Parallel/Kd_tree.h>
#include <CGAL/Parallel/Polygon_mesh_processing/corefinement.h>
#include <CGAL/Parallel/Polygon_mesh_processing/distance.h>
#include <CGAL/Parallel/Polygon_mesh_processing/orient_polygon_soup.h>
#include <CGAL/Parallel/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Parallel/Polygon_mesh_processing/remesh.h>
#include <CGAL/Parallel/Polygon_mesh_processing/repair_polygon_soup.h>
#include <CGAL/Parallel/Scale_space_surface_reconstruction_3.h>
#include <CGAL/Parallel/Search_traits_array.h>
#include <CGAL/Parallel/Surface_mesh_simplification/edge_collapse.h>
#include <CGAL/Parallel/alpha_complex.h>
#include <CGAL/Parallel/beta_skeleton.h>
#include <CGAL/Parallel/bichromatic_closest_pair.h>
#include <CGAL/Parallel/box_intersection_d.h>
#include <CGAL/Parallel/closest_pair.h>
#include <CGAL/Parallel/convex_hull_2.h>
#include <CGAL/Parallel/convex_hull_3.h>
#include <CGAL/Parallel/convex_hull_d.h>
#include <CGAL/Parallel/dbscan.h>
#include <CGAL/Parallel/delaunay_graph.h>
#include <CGAL/Parallel/delaunay_simplices.h>
#include <CGAL/Parallel/euclidean_minimum_spanning_tree.h>
#include <CGAL/Parallel/gabriel_graph.h>
#include <CGAL/Parallel/halfspace_intersection_d.h>
#include <CGAL/Parallel/hdbscan.h>
#include <CGAL/Parallel/hilbert_sort.h>
#include <CGAL/Parallel/k_nearest_neighbor_graph.h>
#include <CGAL/Parallel/morton_sort.h>
#include <CGAL/Parallel/poisson_surface_reconstruction.h>
#include <CGAL/Parallel/smallest_enclosing_ball.h>
#include <CGAL/Parallel/spanner.h>
#include <CGAL/Parallel/spatial_sort.h>
#include <CGAL/Parallel/unit_disk_intersection_2.h>
#include <CGAL/Surface_mesh.h>

#include <cstdio>
#include <functional>
#include <iostream>
#include <set>

namespace {

namespace P = CGAL::Parallel;
using bench::Simulated_team;
using support::make_input;
using K = CGAL::Epick;
using Traits = P::Search_traits_array<double, 3>;

constexpr std::size_t million = 1000000;

class Survey {
public:
  explicit Survey(std::set<std::string> wanted) : wanted_(std::move(wanted)) {
    std::printf("%-14s %9s %8s %13s %7s  estimate on %zu cores\n", "job", "seconds", "serial",
                "longest task", "loops", Simulated_team::cores);
  }

  /// Reports the quickest of three runs of `job`, or of nine short ones, each on what `make`
  /// returns.
  template <class Make, class Job>
  void row(const char* name, const Make& make, const Job& job) {
    if (!wanted_.empty() && wanted_.count(name) == 0)
      return;

    double whole = 0, estimate = 0;
    Simulated_team::Account best;
    for (int run = 0; run < (whole < 0.2 ? 9 : 3); ++run) {
      auto input = make();
      const Simulated_team::Account& account = Simulated_team::account() = {};
      const double start = Simulated_team::now();
      [[maybe_unused]] const auto result = job(input);
      const double seconds = Simulated_team::now() - start - account.bookkeeping,
                   on_team = seconds - account.in_loops + account.on_the_team;
      if (run == 0 || on_team < estimate) {
        whole = seconds;
        estimate = on_team;
        best = account;
      }
    }
    std::printf("%-14s %9.3f %7.1f%% %12.2f%% %7zu %9.1fx\n", name, whole,
                100 * (1 - best.in_loops / whole), 100 * best.longest_task / whole, best.loops,
                whole / estimate);
    std::fflush(stdout);
  }

private:
  std::set<std::string> wanted_;
};

template <std::size_t D>
auto arrays(const char* name, std::size_t size) {
  return [=] { return make_input<D>(name, size); };
}

template <std::size_t D>
auto points(const char* name, std::size_t size) {
  return [=] { return support::in_kernel<K>(make_input<D>(name, size)); };
}

void survey_hulls(Survey& survey) {
  survey.row("hull2", points<2>("cube", 10 * million), [](const auto& p) {
    std::vector<K::Point_2> hull;
    P::convex_hull_2(p.begin(), p.end(), std::back_inserter(hull));
    return hull;
  });
  const auto hull_3 = [](const auto& p) {
    std::pair<std::vector<K::Point_3>, std::vector<std::array<P::Index, 3>>> hull;
    P::convex_hull_3(p.begin(), p.end(), hull.first, hull.second);
    return hull;
  };
  survey.row("hull3_cube", points<3>("cube", 10 * million), hull_3);
  survey.row("hull3_ball", points<3>("ball", 10 * million), hull_3);
  survey.row("hull3_sphere", points<3>("sphere", million), hull_3);
  survey.row("hull4", arrays<4>("gaussian", million),
             [](const auto& p) { return P::convex_hull_d(p); });
  survey.row("hull6", arrays<6>("gaussian", 20000),
             [](const auto& p) { return P::convex_hull_d(p); });
  const auto planes = [] {
    support::Points<4> rows;
    for (const auto& [a, b, c] : make_input<3>("ball", million))
      rows.push_back({a, b, c, -1});
    return rows;
  };
  survey.row("halfspaces", planes, [](const auto& h) { return P::halfspace_intersection_d(h); });
  survey.row("discs", arrays<2>("cube", 10 * million),
             [](const auto& p) { return P::unit_disk_intersection_2(p, 2); });
  survey.row("ball", points<3>("cube", 10 * million),
             [](const auto& p) { return P::smallest_enclosing_ball(p); });
}

void survey_searches(Survey& survey) {
  const auto many = points<3>("cube", 10 * million);
  const auto cube = arrays<3>("cube", million);
  survey.row("hilbert", many, [](auto& p) { return P::hilbert_sort(p.begin(), p.end()), 0; });
  survey.row("morton", many, [](auto& p) { return P::morton_sort(p.begin(), p.end()), 0; });
  survey.row("spatial", many, [](auto& p) { return P::spatial_sort(p.begin(), p.end()), 0; });
  const auto build = [](const auto& p) {
    auto tree = std::make_shared<P::Kd_tree<Traits>>(p.begin(), p.end());
    tree->build();
    return tree;
  };
  survey.row("kdtree", cube, build);
  const auto built = [&] { return std::pair(build(cube()), cube()); };
  survey.row("knn", built,
             [](const auto& s) { return s.first->k_nearest_neighbors(s.second, 10); });
  survey.row("radius", built,
             [](const auto& s) { return s.first->neighbors_in_radius(s.second, 0.025); });
  const auto update = [](auto set, const auto& p) {
    constexpr std::ptrdiff_t batch = million / 10;
    for (auto first = p.begin(); first != p.end(); first += batch)
      set->insert(first, first + batch);
    for (auto first = p.begin(); first != p.end(); first += batch)
      set->erase(first, first + batch);
    return set;
  };
  survey.row("tree_updates", cube, [&](const auto& p) {
    return update(std::make_unique<P::Dynamic_kd_tree<Traits>>(), p);
  });
  survey.row("pair_updates", cube, [&](const auto& p) {
    return update(std::make_unique<P::Dynamic_closest_pair<Traits>>(), p);
  });
  survey.row("closest_pair", cube, [](const auto& p) { return P::closest_pair(p); });
  survey.row(
      "bichromatic", [&] { return std::pair(cube(), make_input<3>("cube", million, 2)); },
      [](const auto& sets) { return P::bichromatic_closest_pair(sets.first, sets.second); });
  const auto boxes = [] {
    std::vector<CGAL::Box_intersection_d::Box_d<double, 3>> all;
    for (const auto& e : support::make_boxes<3>("cube", million))
      all.emplace_back(CGAL::Bbox_3(e[0], e[1], e[2], e[3], e[4], e[5]));
    return all;
  };
  survey.row("boxes", boxes, [](const auto& b) {
    return P::box_self_intersection_d<CGAL::Parallel_tag>(b.begin(), b.end(),
                                                          [](const auto&, const auto&) {}),
           0;
  });
}

void survey_graphs(Survey& survey) {
  const auto square = arrays<2>("cube", million);
  const auto cube = arrays<3>("cube", million);
  survey.row("delaunay2", square, [](const auto& p) { return P::delaunay_simplices(p); });
  survey.row("delaunay3", cube, [](const auto& p) { return P::delaunay_simplices(p); });
  survey.row("alpha_complex", arrays<3>("cube", million / 5),
             [](const auto& p) { return P::alpha_complex(p); });
  survey.row("delaunay_graph", square, [](const auto& p) { return P::delaunay_graph(p); });
  survey.row("gabriel", square, [](const auto& p) { return P::gabriel_graph(p); });
  survey.row("beta_skeleton", square, [](const auto& p) { return P::beta_skeleton(p, 2); });
  survey.row("spanner", arrays<2>("cube", million / 10),
             [](const auto& p) { return P::spanner(p, 4); });
  survey.row("knn_graph", cube, [](const auto& p) { return P::k_nearest_neighbor_graph(p, 10); });
  survey.row("emst", cube, [](const auto& p) { return P::euclidean_minimum_spanning_tree(p); });
  survey.row("dbscan", cube, [](const auto& p) { return P::dbscan(p, 0.025, 10); });
  survey.row("hdbscan", cube, [](const auto& p) { return P::hdbscan(p, 10); });
}

void survey_point_sets(Survey& survey) {
  using support::Cloud, support::Stage;
  const auto scan = [] {
    Cloud cloud(make_input<3>("noisy_surface", million));
    support::run_ours({Stage::pca}, cloud);
    return cloud;
  };
  const auto row = [&](const char* name, const support::Stage_settings& settings) {
    survey.row(name, scan, [&](Cloud& cloud) { return support::run_ours(settings, cloud), 0; });
  };
  row("outliers", {Stage::outliers, 24});
  row("thin", {Stage::grid, 0, 0.003});
  row("jet_normals", {Stage::jet});
  row("orient", {Stage::orientation});
}

void survey_meshes(Survey& survey) {
  using Tree = P::AABB_tree<support::Triangle_traits<K>>;
  const auto torus = [] { return support::triangles_of<K>(support::bumpy_torus(million, 0.4)); };
  const auto build = [](const auto& triangles) {
    Tree tree(triangles.begin(), triangles.end());
    tree.accelerate_distance_queries();
    return tree;
  };
  survey.row("aabb_tree", torus, build);
  const auto built = [&] {
    auto triangles = torus();
    Tree tree = build(triangles);
    return std::tuple(std::move(tree), points<3>("ball", million / 5)(), std::move(triangles));
  };
  survey.row("closest_points", built,
             [](const auto& s) { return std::get<0>(s).closest_points(std::get<1>(s)); });
}

void survey_surfaces(Survey& survey) {
  namespace PMP = P::Polygon_mesh_processing;
  using Mesh = CGAL::Surface_mesh<K::Point_3>;
  const auto torus = [] { return support::bumpy_torus(million / 2, 0.4); };
  survey.row("repair", torus, [](auto& soup) {
    PMP::repair_polygon_soup(soup.points, soup.triangles);
    PMP::orient_polygon_soup(soup.points, soup.triangles);
    Mesh mesh;
    PMP::polygon_soup_to_polygon_mesh(soup.points, soup.triangles, mesh);
    return mesh;
  });
  const auto one = [&] { return support::mesh_of<Mesh>(torus()); };
  survey.row("remesh", one, [](Mesh& mesh) {
    PMP::isotropic_remeshing(faces(mesh), 0.01, mesh);
    return 0;
  });
  survey.row("simplify", one, [](Mesh& mesh) {
    return P::Surface_mesh_simplification::edge_collapse(
        mesh,
        [](double, const auto&, std::size_t first, std::size_t now) { return 10 * now < first; });
  });
  const auto samples = [&] { return support::Surface_scan(torus(), million / 5); };
  survey.row(
      "poisson", [&] { return samples().with_normals<K>(); },
      [](const auto& pairs) {
        using Pair = std::pair<K::Point_3, K::Vector_3>;
        Mesh mesh;
        P::poisson_surface_reconstruction_delaunay(
            pairs.begin(), pairs.end(), CGAL::First_of_pair_property_map<Pair>(),
            CGAL::Second_of_pair_property_map<Pair>(), mesh, 0.01);
        return mesh;
      });
  const auto on_torus = [&] { return support::in_kernel<K>(samples().points); };
  survey.row("advancing_front", on_torus, [](const auto& own) {
    Mesh mesh;
    P::advancing_front_surface_reconstruction(own.begin(), own.end(), mesh);
    return mesh;
  });
  survey.row("scale_space", on_torus, [](const auto& own) {
    P::Scale_space_surface_reconstruction_3<K> surface(own.begin(), own.end());
    surface.increase_scale(4);
    surface.reconstruct_surface();
    return surface.number_of_facets();
  });
  const auto two = [&] {
    return std::array{support::mesh_of<Mesh>(torus()),
                      support::mesh_of<Mesh>(support::turned(torus(), 0, 0.5))};
  };
  survey.row("hausdorff", two, [](const auto& both) {
    return PMP::approximate_Hausdorff_distance(both[0], both[1]);
  });
  survey.row("union", two,
             [](auto& both) { return PMP::corefine_and_compute_union(both[0], both[1], both[0]); });
}

} // namespace

int main(int argc, char** argv) try {
  Survey survey({argv + 1, argv + argc});
  survey_hulls(survey);
  survey_searches(survey);
  survey_graphs(survey);
  survey_point_sets(survey);
  survey_meshes(survey);
  survey_surfaces(survey);
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << "\n";
  return 2;
} catch (...) {
  return 2;
}
