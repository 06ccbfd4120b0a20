// SPDX-License-Identifier: GPL-3.0-or-later

#include "tree_jobs.h"

#include "embree.h"
#include "harness/kernels.h"
#include "harness/surfaces.h"
#include "support/types/aabb_traits.h"

#include <CGAL/Parallel/Side_of_triangle_mesh.h>

#include <CGAL/AABB_tree.h>
#include <CGAL/Side_of_triangle_mesh.h>
#include <CGAL/Surface_mesh.h>

#ifdef CGAL_LINKED_WITH_TBB
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#endif

#include <random>

namespace bench {
namespace {

namespace P = CGAL::Parallel;
using Point = Kernel::Point_3;
using Our_tree = P::AABB_tree<support::Face_traits<Mesh>>;
using Cgal_tree = CGAL::AABB_tree<support::Face_traits<Mesh>>;

template <class Query, class Ask>
auto one_by_one(const std::vector<Query>& queries, const Ask& ask) {
  std::vector<decltype(ask(queries[0]))> answers;
  answers.reserve(queries.size());
  for (const Query& query : queries)
    answers.push_back(ask(query));
  return answers;
}

/// The contenders of a job whose result is an answer for each query.
template <class Query, class Answer>
class Query_job {
public:
  using Answers = std::vector<Answer>;

  /// \param ask CGAL's single query.
  /// \param agree takes a query, an answer and CGAL's.
  Query_job(const std::vector<Query>& queries, const std::function<Answer(const Query&)>& ask,
            std::function<bool(const Query&, const Answer&, const Answer&)> agree)
      : queries_(queries), agree_(std::move(agree)) {
    contenders.push_back(contender(
        "CGAL", Role::baseline, [&queries, ask] { return one_by_one(queries, ask); },
        [this](const Answers& answers) { return !(expected = answers).empty(); }));
#ifdef CGAL_LINKED_WITH_TBB
    add("CGAL+TBB", Role::peer, [&queries, ask] {
      const tbb::global_control threads(tbb::global_control::max_allowed_parallelism,
                                        P::internal::thread_count());
      Answers answers(queries.size());
      tbb::parallel_for(std::size_t(0), queries.size(),
                        [&](std::size_t i) { answers[i] = ask(queries[i]); });
      return answers;
    }).is_parallel = true;
#endif
  }

  Contender& add(const char* name, Role role, const std::function<Answers()>& job) {
    return contenders.emplace_back(contender(name, role, job, [this](const Answers& answers) {
      bool all_agree = answers.size() == expected.size();
      for (std::size_t i = 0; i < answers.size() && all_agree; ++i)
        all_agree = agree_(queries_[i], answers[i], expected[i]);
      return all_agree;
    }));
  }

  std::vector<Contender> contenders;
  Answers expected;

private:
  const std::vector<Query>& queries_;
  std::function<bool(const Query&, const Answer&, const Answer&)> agree_;
};

class Tree_jobs {
public:
  Tree_jobs(Harness& harness, std::string name, const support::Soup& soup)
      : harness_(harness), name_(std::move(name)), soup_(soup), mesh_(whole_mesh(soup)),
        ours_(faces(mesh_).first, faces(mesh_).second, mesh_),
        cgals_(faces(mesh_).first, faces(mesh_).second, mesh_), box_(ours_.bbox()) {
    if (harness.options().baselines)
      cgals_.build();
  }

  void build(bool is_accelerated) {
    const auto queries = points_in_box(100);
    std::vector<Kernel::FT> expected;
    const auto entry = [&](const char* method, Role role, const auto* model) {
      return with_destruction(contender(
          method, role,
          [&] {
            std::decay_t<decltype(*model)> tree(faces(mesh_).first, faces(mesh_).second, mesh_);
            tree.build();
            if (is_accelerated)
              tree.accelerate_distance_queries();
            else
              tree.do_not_accelerate_distance_queries();
            return tree;
          },
          [&, role](const auto& tree) {
            const auto found = one_by_one(queries, [&](const Point& p) {
              return Kernel::FT(int(tree.number_of_intersected_primitives(
                  Kernel::Ray_3(p, Kernel::Vector_3(1, 2, 3)))));
            });
            expected = role == Role::baseline ? found : expected;
            return found == expected;
          }));
    };
    std::vector contenders{entry("CGAL", Role::baseline, &cgals_),
                           entry("default", Role::ours, &ours_)};
#ifdef WITH_EMBREE
    if (!is_accelerated)
      contenders.push_back(with_destruction(threaded(contender(
          "Embree", Role::peer, [&] { return Embree_scene(soup_, P::internal::thread_count()); },
          [&](const Embree_scene& scene) { return is_close(scene, rays(1000)); }))));
#endif
    harness_.compare("aabb_tree", name_ + (is_accelerated ? ", accelerated" : ""), ours_.size(),
                     contenders);
  }

  void closest_points(bool are_near) {
    const auto queries =
        are_near ? points_near_surface(query_count()) : points_in_box(query_count());
    ours_.accelerate_distance_queries();
    if (harness_.options().baselines)
      cgals_.accelerate_distance_queries();
    using Answer = Our_tree::Point_and_primitive_id;
    Query_job<Point, Answer> job(
        queries, [&](const Point& p) { return cgals_.closest_point_and_primitive(p); },
        [&](const Point& p, const Answer& a, const Answer& b) {
          return agree(distance(p, a.first), distance(p, b.first));
        });
    job.add("default", Role::ours, [&] { return ours_.closest_points(queries); });
    job.add("one_by_one", Role::ours,
            [&] {
              return one_by_one(
                  queries, [&](const Point& p) { return ours_.closest_point_and_primitive(p); });
            })
        .is_parallel = false;
    job.contenders.push_back(contender(
        "distances", Role::ours, [&] { return ours_.squared_distances(queries); },
        [&](const auto& squares) {
          return agree_with_cgal(
              queries, [&](std::size_t i) { return std::sqrt(CGAL::to_double(squares.at(i))); });
        }));
    job.contenders.push_back(contender(
        "signed", Role::ours, [&] { return ours_.signed_distances(queries); },
        [&](const auto& distances) {
          const auto numbers = ours_.winding_numbers(queries);
          return agree_with_cgal(queries, [&](std::size_t i) {
            return distances.at(i) * (numbers[i] > 0.5 ? -1 : 1);
          });
        }));
    compare("closest_points", are_near ? "near it" : "in its box", job.contenders);
  }

  void first_hits() {
    const auto queries = rays(query_count());
    using Answer = decltype(ours_.first_intersection(queries[0]));
    Query_job<Kernel::Ray_3, Answer> job(
        queries, [&](const Kernel::Ray_3& ray) { return cgals_.first_intersection(ray); },
        [&](const Kernel::Ray_3& ray, const Answer& a, const Answer& b) {
          const auto along = [&](const Answer& hit) {
            const CGAL::Object shape(hit->first);
            const auto* point = CGAL::object_cast<Point>(&shape);
            return distance(
                ray.source(),
                point != nullptr ? *point : CGAL::object_cast<Kernel::Segment_3>(shape).source());
          };
          return a && b ? agree(along(a), along(b)) : !a && !b;
        });
    job.add("default", Role::ours, [&] { return ours_.first_intersections(queries); });
#ifdef WITH_EMBREE
    const Embree_scene scene(soup_, P::internal::thread_count());
    const auto rounded = in_floats(queries);
    job.contenders.push_back(threaded(contender(
        "Embree", Role::peer, [&] { return scene.first_hits(rounded); },
        [&](const auto&) { return is_close(scene, queries); })));
#endif
    compare("first_hits", "in its box", job.contenders);
  }

  void sides() {
    if (!CGAL::is_closed(mesh_)) {
      if (harness_.options().file.empty())
        return;
      throw std::invalid_argument(name_ + ": the mesh is not closed, so it has no inside");
    }
    const auto queries = points_in_box(query_count());
    const CGAL::Side_of_triangle_mesh<Mesh, Kernel> cgal_side(cgals_);
    const P::Side_of_triangle_mesh<Mesh, Kernel> side(ours_);
    Query_job<Point, CGAL::Bounded_side> job(queries, std::cref(cgal_side),
                                             [](const Point&, auto a, auto b) { return a == b; });
    job.add("default", Role::ours, [&] { return side.sides(queries); });
    compare("sides", "in its box", job.contenders);
  }

private:
  /// Where the soup is no manifold, each face gets vertices of its own.
  static Mesh whole_mesh(const support::Soup& soup) {
    Mesh mesh = support::mesh_of<Mesh>(soup);
    if (mesh.number_of_faces() < soup.triangles.size()) {
      mesh.clear();
      for (const auto& t : support::triangles_of<Kernel>(soup))
        mesh.add_face(mesh.add_vertex(t[0]), mesh.add_vertex(t[1]), mesh.add_vertex(t[2]));
    }
    return mesh;
  }

  static double distance(const Point& a, const Point& b) {
    return std::sqrt(CGAL::to_double(CGAL::squared_distance(a, b)));
  }

  /// CGAL's constructions are rounded, the more so on thin triangles.
  bool agree(double length, double cgals) const {
    const Point low(box_.xmin(), box_.ymin(), box_.zmin()),
        high(box_.xmax(), box_.ymax(), box_.zmax());
    return std::abs(length - cgals) <=
           1e-9 * distance(low, high) + 1e-14 * distance(low, CGAL::ORIGIN);
  }

  /// For one query in 16.
  template <class Length>
  bool agree_with_cgal(const std::vector<Point>& queries, const Length& length) const {
    for (std::size_t i = 0; i < queries.size(); i += 16)
      if (!agree(length(i), distance(queries[i], cgals_.closest_point(queries[i]))))
        return false;
    return true;
  }

  std::size_t query_count() const {
    return std::max<std::size_t>(ours_.size() / 5000 * 1000, 1000);
  }

  void compare(const char* job, const char* where, const std::vector<Contender>& contenders) {
    harness_.compare(job,
                     name_ + ", " + std::to_string(query_count() / 1000) + "k queries " + where,
                     ours_.size(), contenders);
  }

  double between(double low, double high) {
    return low + (high - low) * std::uniform_real_distribution<double>()(random_);
  }

  std::vector<Point> points_in_box(std::size_t count) {
    support::Points<3> points(count);
    for (auto& p : points)
      for (int axis = 0; axis < 3; ++axis)
        p[std::size_t(axis)] = between(box_.min(axis), box_.max(axis));
    return support::in_kernel<Kernel>(points);
  }

  /// As a scan of the surface would be: vertices, each moved by up to 1% of the box.
  std::vector<Point> points_near_surface(std::size_t count) {
    support::Points<3> points(count);
    for (auto& p : points) {
      p = soup_.points[random_() % soup_.points.size()];
      for (int axis = 0; axis < 3; ++axis)
        p[std::size_t(axis)] += between(-0.01, 0.01) * (box_.max(axis) - box_.min(axis));
    }
    return support::in_kernel<Kernel>(points);
  }

  std::vector<Kernel::Ray_3> rays(std::size_t count) {
    std::vector<Kernel::Ray_3> made;
    const auto ends = points_in_box(2 * count);
    for (std::size_t i = 0; i < count; ++i)
      if (ends[i] != ends[count + i])
        made.emplace_back(ends[i], ends[count + i]);
    return made;
  }

#ifdef WITH_EMBREE
  static std::vector<std::array<float, 6>> in_floats(const std::vector<Kernel::Ray_3>& exact) {
    return one_by_one(exact, [](const Kernel::Ray_3& ray) {
      std::array<float, 6> rounded{};
      for (int axis = 0; axis < 3; ++axis) {
        rounded[std::size_t(axis)] = float(CGAL::to_double(ray.source()[axis]));
        rounded[std::size_t(axis) + 3] = float(CGAL::to_double(ray.to_vector()[axis]));
      }
      return rounded;
    });
  }

  /// Whether Embree has the exact face for 99 rays in 100.
  bool is_close(const Embree_scene& scene, const std::vector<Kernel::Ray_3>& queries) const {
    const auto found = scene.first_hits(in_floats(queries));
    const auto exact = ours_.first_intersections(queries);
    std::size_t wrong = 0;
    for (std::size_t i = 0; i < queries.size(); ++i)
      wrong += std::size_t(found[i] != (exact[i] ? exact[i]->second.idx() : UINT32_MAX));
    return 100 * wrong <= queries.size();
  }
#endif

  Harness& harness_;
  std::string name_;
  const support::Soup& soup_;
  Mesh mesh_;
  Our_tree ours_;
  Cgal_tree cgals_;
  CGAL::Bbox_3 box_;
  std::mt19937_64 random_{1};
};

} // namespace

void compare_trees(Harness& harness, const std::string& name, const support::Soup& soup) {
  Tree_jobs jobs(harness, name, soup);
  for (const bool variant : {false, true}) {
    if (harness.wants("aabb_tree"))
      jobs.build(variant);
    if (harness.wants("closest_points"))
      jobs.closest_points(variant);
  }
  if (harness.wants("first_hits"))
    jobs.first_hits();
  if (harness.wants("sides"))
    jobs.sides();
}

} // namespace bench
