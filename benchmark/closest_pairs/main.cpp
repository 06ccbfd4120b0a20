// SPDX-License-Identifier: GPL-3.0-or-later
//
// Closest pairs beside a query for each point in CGAL's kd-tree, and updates beside starting again.

#include "harness/inputs.h"
#include "harness/kernels.h"

#include <CGAL/K_neighbor_search.h>
#include <CGAL/Orthogonal_k_neighbor_search.h>
#include <CGAL/Parallel/Batch_heap.h>
#include <CGAL/Parallel/Dynamic_closest_pair.h>
#include <CGAL/Parallel/Search_traits_array.h>
#include <CGAL/Parallel/bichromatic_closest_pair.h>
#include <CGAL/Parallel/closest_pair.h>
#include <CGAL/Search_traits_2.h>
#include <CGAL/Search_traits_3.h>

#include <CGAL/Weighted_Minkowski_distance.h>
#include <boost/heap/d_ary_heap.hpp>

#include <chrono>

namespace {

namespace P = CGAL::Parallel;
using bench::Role;

template <std::size_t D>
using Traits = std::conditional_t<(D > 3), P::Search_traits_array<double, D>,
                                  std::conditional_t<D == 2, CGAL::Search_traits_2<bench::Kernel>,
                                                     CGAL::Search_traits_3<bench::Kernel>>>;

template <std::size_t D, class Points>
void compare_static(bench::Harness& harness, const std::string& name, const Points& points) {
  using Number = typename Traits<D>::FT;
  using Search = CGAL::Orthogonal_k_neighbor_search<Traits<D>>;
  Number expected(0);
  std::vector contenders{bench::contender(
      "CGAL", Role::baseline,
      [&] {
        const typename Search::Tree tree(points.begin(), points.end());
        Number least = std::next(Search(tree, points[0], 2).begin())->second;
        for (const auto& p : points)
          least = std::min(least, std::next(Search(tree, p, 2).begin())->second);
        return least;
      },
      [&](const Number& least) {
        expected = least;
        return true;
      })};
  const auto add = [&](const char* method, auto tag) {
    contenders.push_back(bench::contender(
        method, Role::ours, [&] { return P::closest_pair<decltype(tag)>(points); },
        // CGAL's least rounded distance may belong to another pair.
        [&](const auto& pair) {
          return CGAL::abs(pair->squared_distance - expected) <= expected * 1e-14;
        }));
  };
  add("default", P::Default_tag());
  add("divide", P::Divide_and_conquer_tag());
  add("rabin", P::Rabin_tag());
  add("sieve", P::Sieve_tag());
  add("incremental", P::Randomized_incremental_tag());
  harness.compare("closest_pair", name, points.size(), contenders);
}

/// CGAL takes the power 0 for infinity, and gives distances to that power.
template <std::size_t D>
void compare_metrics(bench::Harness& harness, const std::string& name,
                     const support::Points<D>& points) {
  using Arrays = P::Search_traits_array<double, D>;
  using Distance = CGAL::Weighted_Minkowski_distance<Arrays>;
  using Search = CGAL::K_neighbor_search<Arrays, Distance>;
  for (const auto& entry : {std::pair(", Manhattan", P::Minkowski(1)),
                            {", L3", P::Minkowski(3)},
                            {", Chebyshev", P::Chebyshev()}}) {
    const P::Minkowski metric = entry.second;
    const std::vector<double> weights(D, 1);
    const Distance distance(std::isinf(metric.exponent()) ? 0 : metric.exponent(), int(D),
                            weights.begin(), weights.end());
    double expected = 0;
    const auto by_queries = [&] {
      const typename Search::Tree tree(points.begin(), points.end());
      double least = std::numeric_limits<double>::infinity();
      for (const auto& p : points)
        least = std::min(least, std::next(Search(tree, p, 2, 0, true, distance).begin())->second);
      return distance.inverse_of_transformed_distance(least);
    };
    harness.compare("pair_metrics", name + entry.first, points.size(),
                    {bench::contender("CGAL", Role::baseline, by_queries,
                                      [&](double least) { return (expected = least) >= 0; }),
                     bench::contender(
                         "default", Role::ours, [&] { return P::closest_pair(points, metric); },
                         [&](const auto& pair) {
                           return std::abs(pair->distance - expected) <= expected * 1e-13;
                         })});
  }
}

/// The keys are the first coordinates, and every second one changes to the second coordinate. A
/// heap of ours is judged by the least thousand, which a sort finds.
void compare_heaps(bench::Harness& harness, const std::string& name,
                   const support::Points<2>& points) {
  std::vector<double> keys, changed, expected;
  std::vector<P::Index> handles;
  for (const auto& p : points) {
    if (keys.size() % 2 == 0) {
      handles.push_back(P::Index(keys.size()));
      changed.push_back(p[1]);
    }
    keys.push_back(p[0]);
  }
  std::vector<double> last_keys = keys;
  for (std::size_t i = 0; i < handles.size(); ++i)
    last_keys[handles[i]] = changed[i];
  expected.resize(std::min<std::size_t>(keys.size(), 1000));
  std::partial_sort_copy(last_keys.begin(), last_keys.end(), expected.begin(), expected.end());
  const auto least_of = [](auto heap) {
    std::vector<double> least;
    for (; !heap.empty() && least.size() < 1000; heap.pop())
      least.push_back(heap.top());
    return least;
  };
  using Heap = boost::heap::d_ary_heap<double, boost::heap::arity<2>, boost::heap::mutable_<true>,
                                       boost::heap::compare<std::greater<>>>;
  struct Subject {
    explicit Subject(const std::vector<double>& first_keys) {
      for (const double key : first_keys)
        places.push_back(heap.push(key));
    }
    Heap heap;
    std::vector<Heap::handle_type> places;
  };
  const auto ours = [&](const char* method, auto tag) {
    using Ours = P::Batch_heap<double, std::less<>, decltype(tag)>;
    return bench::changing_contender(
        method, Role::ours, [&] { return Ours(keys.begin(), keys.end()); },
        [&](Ours& heap) { heap.update(handles, changed); },
        [&](const Ours& heap) { return least_of(heap) == expected; });
  };
  harness.compare("heap", name, points.size(),
                  {bench::changing_contender(
                       "Boost", Role::baseline, [&] { return Subject(keys); },
                       [&](Subject& subject) {
                         for (std::size_t i = 0; i < handles.size(); ++i)
                           subject.heap.update(subject.places[handles[i]], changed[i]);
                       },
                       [&](const Subject& subject) { return subject.heap.top() == expected[0]; }),
                   ours("default", P::Default_tag()), ours("pipelined", P::Pipelined_tag())});
}

/// A set keeps its size while batches of its oldest points are erased and inserted again, and is
/// asked for its closest pair after each. A time is that of one batch, in a run that is long enough
/// to include the rebuilding that it causes. The baseline starts again, with our static default.
template <std::size_t D, class Points>
void compare_updates(bench::Harness& harness, const std::string& name, const Points& points) {
  const auto start_again = [&] { return P::closest_pair(points)->squared_distance; };
  const auto expected = start_again();
  std::vector contenders{
      bench::contender("static", Role::baseline, start_again, [](const auto&) { return true; })};
  P::Dynamic_closest_pair<Traits<D>> pairs(points.begin(), points.end());
  for (std::size_t batch = 1; batch <= points.size(); batch *= 10) {
    const auto seconds = std::make_shared<double>();
    const auto renew_all = [&, seconds, step = std::ptrdiff_t(batch)] {
      const auto start = std::chrono::steady_clock::now();
      bool is_right = true;
      double batches = 0;
      for (auto first = points.begin(); points.end() - first >= step; first += step, batches += 2) {
        pairs.erase(first, first + step);
        pairs.closest_pair();
        pairs.insert(first, first + step);
        is_right &= pairs.closest_pair()->squared_distance == expected;
      }
      *seconds =
          std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / batches;
      return is_right;
    };
    contenders.push_back(bench::contender("batch_" + std::to_string(batch), Role::ours, renew_all,
                                          [](bool is_right) { return is_right; }));
    contenders.back().own_seconds = seconds;
  }
  harness.compare("pair_updates", name, points.size(), contenders);
}

/// The second set is the file `--other`, or else the second half of the points.
template <std::size_t D>
void compare_bichromatic(bench::Harness& harness, const std::string& name, support::Points<D> red) {
  const std::string other = harness.options().text("--other");
  const std::size_t reds = other.empty() ? red.size() / 2 : red.size();
  const auto blue = other.empty()
                        ? support::Points<D>(red.begin() + std::ptrdiff_t(reds), red.end())
                        : bench::read_file<D>(harness.options(), other);
  red.resize(reds);
  using Search = CGAL::Orthogonal_k_neighbor_search<P::Search_traits_array<double, D>>;
  double expected = 0;
  harness.compare(
      "bichromatic", name, red.size() + blue.size(),
      {bench::contender(
           "CGAL", Role::baseline,
           [&] {
             const typename Search::Tree tree(blue.begin(), blue.end());
             double least = std::numeric_limits<double>::infinity();
             for (const auto& p : red)
               least = std::min(least, Search(tree, p, 1).begin()->second);
             return least;
           },
           [&](double least) {
             expected = least;
             return true;
           }),
       bench::contender(
           "default", Role::ours, [&] { return P::bichromatic_closest_pair(red, blue); },
           [&](const auto& pair) {
             return std::abs(pair->squared_distance - expected) <= expected * 1e-14;
           })});
  harness.output([&] {
    const auto pair = P::bichromatic_closest_pair(red, blue).value();
    red.insert(red.end(), blue.begin(), blue.end());
    bench::Result result = bench::edges_result(
        red, std::array{std::pair(pair.first, reds + pair.second)}, {"red", "blue", "distance"});
    result.table[1] = pair.second;
    return result;
  });
}

template <std::size_t D>
void run_jobs(bench::Harness& harness, const std::string& name,
              const support::Points<D>& coordinates) {
  if (coordinates.size() < 2 && harness.options().text("--other").empty())
    throw std::invalid_argument("a closest pair needs two points");
  if (harness.options().job == "bichromatic")
    return compare_bichromatic(harness, name, coordinates);
  if (harness.options().job == "pair_metrics") {
    if constexpr (D == 2 || D == 3)
      return compare_metrics(harness, name, coordinates);
    throw std::invalid_argument("pair_metrics takes the dimensions 2 and 3");
  }
  harness.output([&] {
    const auto pair = P::closest_pair(coordinates).value();
    return bench::edges_result(coordinates, std::array{std::pair(pair.first, pair.second)});
  });
  const auto run = [&](const std::string& label, const auto& points) {
    if (harness.wants("closest_pair"))
      compare_static<D>(harness, label, points);
    if (harness.wants("pair_updates"))
      compare_updates<D>(harness, label, points);
  };
  if constexpr (D > 3)
    run(name, coordinates);
  else
    for (const auto& [divisor, suffix] : bench::variants)
      run(name + suffix, support::in_kernel<bench::Kernel>(coordinates, divisor));
}

} // namespace

int main(int argc, char** argv) {
  return bench::run_family(argc, argv, "closest_pairs", [](bench::Harness& harness) {
    if (harness.options().job == "heap")
      return bench::for_each_input<2>(harness.options(), {{"cube", bench::scale}},
                                      [&](const std::string& name, const auto& points) {
                                        compare_heaps(harness, name, points);
                                      });
    bench::for_each_dimension_and_input(
        harness.options(),
        {bench::standard_scan, {"cube", bench::scale}, {"clusters", bench::scale}},
        [&](const std::string& name, const auto& points) { run_jobs(harness, name, points); });
  });
}
