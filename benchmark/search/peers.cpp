// SPDX-License-Identifier: GPL-3.0-or-later

#include "peers.h"

#ifdef CGAL_LINKED_WITH_TBB
#include <CGAL/Orthogonal_k_neighbor_search.h>
#include <CGAL/Parallel/Search_traits_array.h>
#include <omp.h>
#include <tbb/global_control.h>
#endif
#if __has_include(<nanoflann.hpp>)
// g++ reports, from within this system header, that it copies a box before setting it.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <nanoflann.hpp>
#pragma GCC diagnostic pop
#define WITH_NANOFLANN
#endif

#include <memory>

namespace bench {
namespace {

using support::Points;

/// Peers sum the squares in their own order.
[[maybe_unused]] bool nearly_equal(const Distances& a, const Distances& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](double x, double y) { return std::abs(x - y) <= 1e-14 * x; });
}

#ifdef CGAL_LINKED_WITH_TBB
template <std::size_t D>
struct Tbb_traits : CGAL::Parallel::Search_traits_array<double, D> {};

template <std::size_t D>
Contender tbb_build(const Points<D>& points, std::size_t k, const Distances& expected) {
  using Search = CGAL::Orthogonal_k_neighbor_search<Tbb_traits<D>>;
  return threaded(contender(
      "CGAL+TBB", Role::peer,
      [&] {
        const tbb::global_control threads(tbb::global_control::max_allowed_parallelism,
                                          std::size_t(omp_get_max_threads()));
        auto tree = std::make_unique<typename Search::Tree>(points.begin(), points.end());
        tree->template build<CGAL::Parallel_tag>();
        return tree;
      },
      [&, k](const auto& tree) {
        Distances found;
        for (std::size_t q = 0; q < points.size(); q += probe_stride(points.size()))
          for (const auto& neighbor : Search(*tree, points[q], unsigned(k)))
            found.push_back(neighbor.second);
        return nearly_equal(found, expected);
      }));
}
#endif

#ifdef WITH_NANOFLANN
template <std::size_t D>
struct Cloud {
  const Points<D>& points;
  std::size_t size;

  std::size_t kdtree_get_point_count() const { return size; }
  double kdtree_get_pt(std::size_t i, std::size_t axis) const { return points[i][axis]; }
  template <class Box>
  bool kdtree_get_bbox(Box&) const {
    return false;
  }
};

template <std::size_t D, template <class, class, int, class> class Index>
struct Nano_tree {
  Cloud<D> cloud;
  Index<nanoflann::L2_Simple_Adaptor<double, Cloud<D>>, Cloud<D>, int(D), std::uint32_t> index{
      int(D), cloud};

  Distances answer(std::size_t wanted, std::size_t stride) const {
    const std::size_t k = std::min(wanted, cloud.points.size()),
                      queries = (cloud.points.size() - 1) / stride + 1;
    Distances found(queries * k);
#pragma omp parallel for schedule(dynamic, 1024) if (queries > 1024)
    for (std::size_t q = 0; q < queries; ++q) {
      thread_local std::vector<std::size_t> positions;
      positions.resize(k);
      nanoflann::KNNResultSet<double> result(k);
      result.init(positions.data(), &found[q * k]);
      index.findNeighbors(result, cloud.points[q * stride].data(), {});
    }
    return found;
  }
};

template <std::size_t D>
void add_nanoflann(const std::string& job, const Points<D>& points, std::size_t k,
                   const Distances& expected, std::vector<Contender>& contenders) {
  using Static = Nano_tree<D, nanoflann::KDTreeSingleIndexAdaptor>;
  using Dynamic = Nano_tree<D, nanoflann::KDTreeSingleIndexDynamicAdaptor>;
  const std::size_t size = points.size();
  const auto build = [&points, size] {
    return std::shared_ptr<Static>(new Static{{points, size}});
  };
  const auto fill = [&points, size] {
    std::shared_ptr<Dynamic> tree(new Dynamic{{points, 0}});
    for (std::size_t b = 0; b < batch_count; ++b) {
      tree->cloud.size = batch_start(size, b + 1);
      if (batch_start(size, b) < tree->cloud.size)
        tree->index.addPoints(std::uint32_t(batch_start(size, b)),
                              std::uint32_t(tree->cloud.size - 1));
    }
    return tree;
  };
  const auto is_expected = [&](const Distances& found) { return nearly_equal(found, expected); };
  const auto probe = [=](const auto& tree) {
    return is_expected(tree->answer(k, probe_stride(size)));
  };
  if (job == "kdtree") {
    contenders.push_back(contender("nanoflann", Role::peer, build, probe));
  } else if (job == "knn") {
    contenders.push_back(threaded(contender(
        "nanoflann", Role::peer, [k, tree = build()] { return tree->answer(k, 1); }, is_expected)));
    contenders.push_back(threaded(contender(
        "nanoflann_dynamic", Role::peer, [k, tree = fill()] { return tree->answer(k, 1); },
        is_expected)));
  } else if (job == "insert") {
    contenders.push_back(contender("nanoflann_dynamic", Role::peer, fill, probe));
  } else if (job == "erase") { // By position, and it only marks: less work than the others do.
    using Subject = std::pair<std::shared_ptr<Dynamic>, Distances>;
    contenders.push_back(changing_contender(
        "nanoflann_dynamic", Role::peer, [=] { return Subject(fill(), {}); },
        [size, k](Subject& subject) {
          for (std::size_t b = 0; b < batch_count; ++b) {
            if (b == batch_count / 2)
              subject.second = subject.first->answer(k, probe_stride(size));
            for (std::size_t i = batch_start(size, b); i < batch_start(size, b + 1); ++i)
              subject.first->index.removePoint(i);
          }
        },
        [=](const Subject& subject) { return is_expected(subject.second); }));
  }
}
#endif

} // namespace

template <std::size_t D>
void add_search_peers([[maybe_unused]] const std::string& job,
                      [[maybe_unused]] const Points<D>& points, [[maybe_unused]] std::size_t k,
                      [[maybe_unused]] const Distances& expected,
                      [[maybe_unused]] std::vector<Contender>& contenders) {
#ifdef CGAL_LINKED_WITH_TBB
  if (job == "kdtree")
    contenders.push_back(tbb_build(points, k, expected));
#endif
#ifdef WITH_NANOFLANN
  add_nanoflann(job, points, k, expected, contenders);
#endif
}

#ifdef ONLY_DIMENSION
template void add_search_peers(const std::string&, const Points<ONLY_DIMENSION>&, std::size_t,
                               const Distances&, std::vector<Contender>&);
#else
template void add_search_peers(const std::string&, const Points<2>&, std::size_t, const Distances&,
                               std::vector<Contender>&);
template void add_search_peers(const std::string&, const Points<3>&, std::size_t, const Distances&,
                               std::vector<Contender>&);
template void add_search_peers(const std::string&, const Points<5>&, std::size_t, const Distances&,
                               std::vector<Contender>&);
template void add_search_peers(const std::string&, const Points<7>&, std::size_t, const Distances&,
                               std::vector<Contender>&);

#endif

} // namespace bench
