// SPDX-License-Identifier: GPL-3.0-or-later
//
// A plain model of a searchable point set, by brute force, and the comparison of a tree with it.

#ifndef CGAL_PARALLEL_TEST_SEARCH_MODEL_H
#define CGAL_PARALLEL_TEST_SEARCH_MODEL_H

#include "support/points.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

namespace support {

template <class Number, std::size_t D>
class Point_model {
public:
  using Point = std::array<Number, D>;
  using Box = std::pair<Point, Point>;
  /// Squared distance, then number.
  using Found = std::vector<std::pair<Number, std::size_t>>;

  Point_model() = default;
  explicit Point_model(const std::vector<Point>& points) { insert(points); }

  std::size_t size() const { return live_.size(); }

  std::vector<Point> points() const {
    std::vector<Point> points;
    points.reserve(size());
    for (const auto& entry : live_)
      points.push_back(entry.first);
    return points;
  }

  void insert(const std::vector<Point>& points) {
    for (const Point& p : points)
      live_.emplace_back(p, next_++);
  }

  std::size_t erase(std::vector<Point> points) {
    std::sort(points.begin(), points.end());
    std::vector<std::size_t> taken(points.size()); // By the first of equal points.
    const auto gone = std::remove_if(live_.begin(), live_.end(), [&](const auto& entry) {
      const auto [first, last] = std::equal_range(points.begin(), points.end(), entry.first);
      return first != last &&
             taken[std::size_t(first - points.begin())]++ < std::size_t(last - first);
    });
    const auto count = std::size_t(live_.end() - gone);
    live_.erase(gone, live_.end());
    return count;
  }

  std::size_t erase_numbers(std::vector<std::size_t> numbers) {
    std::sort(numbers.begin(), numbers.end());
    const std::size_t before = size();
    live_.erase(std::remove_if(live_.begin(), live_.end(),
                               [&](const auto& entry) {
                                 return std::binary_search(numbers.begin(), numbers.end(),
                                                           entry.second);
                               }),
                live_.end());
    return before - size();
  }

  Found nearest(const Point& query, std::size_t k) const {
    Found all = distances(query);
    const auto last = all.begin() + std::ptrdiff_t(std::min(k, all.size()));
    std::partial_sort(all.begin(), last, all.end());
    return {all.begin(), last};
  }

  Found within(const Point& query, const Number& radius) const {
    const Number limit = radius * radius;
    Found all = distances(query);
    all.erase(std::remove_if(all.begin(), all.end(),
                             [&](const auto& found) { return found.first > limit; }),
              all.end());
    std::sort(all.begin(), all.end());
    return all;
  }

  std::vector<std::size_t> inside(const Box& box) const {
    std::vector<std::size_t> numbers;
    for (const auto& [p, number] : live_) {
      std::size_t axis = 0;
      while (axis < D && box.first[axis] <= p[axis] && p[axis] <= box.second[axis])
        ++axis;
      if (axis == D)
        numbers.push_back(number);
    }
    return numbers;
  }

private:
  Found distances(const Point& query) const {
    Found all;
    all.reserve(size());
    for (const auto& [p, number] : live_) {
      Number sum(0);
      for (std::size_t axis = 0; axis < D; ++axis) {
        const Number offset = p[axis] - query[axis];
        if constexpr (std::is_floating_point_v<Number>) {
          const volatile Number square = offset * offset; // Not fused with the sum.
          sum += square;
        } else {
          sum += offset * offset;
        }
      }
      all.emplace_back(sum, number);
    }
    return all;
  }

  std::vector<std::pair<Point, std::size_t>> live_;
  std::size_t next_ = 0;
};

template <class Answer>
auto as_found(const Answer& answer) {
  std::vector<std::pair<decltype(answer[0].squared_distance), std::size_t>> found;
  found.reserve(answer.size());
  for (const auto& neighbor : answer)
    found.emplace_back(neighbor.squared_distance, neighbor.index);
  return found;
}

/// The three batch queries with the model's answers to about `checked` of each, to be put to
/// several trees.
template <class Number, std::size_t D>
class Exam {
  using Model = Point_model<Number, D>;
  using Point = typename Model::Point;

public:
  /// Each box is spanned by two queries.
  Exam(const Model& model, std::vector<Point> queries, std::size_t k, const Number& radius,
       std::size_t checked = 40)
      : queries_(std::move(queries)), k_(k), radius_(radius),
        stride_(queries_.size() / checked + 1) {
    for (std::size_t q = 0; q < queries_.size(); ++q) {
      typename Model::Box box{queries_[q], queries_[q % stride_ == 0 ? q / 2 : q]};
      for (std::size_t axis = 0; axis < D; ++axis)
        if (box.second[axis] < box.first[axis])
          std::swap(box.first[axis], box.second[axis]);
      boxes_.push_back(box);
      if (q % stride_ == 0)
        expected_.emplace_back(model.nearest(queries_[q], k), model.within(queries_[q], radius),
                               model.inside(box));
    }
  }

  /// `make` turns coordinates into the tree's points.
  template <class Tree, class Make>
  void put_to(const Tree& tree, const Make& make) const {
    using Made = std::decay_t<decltype(make(queries_[0]))>;
    std::vector<Made> queries;
    std::vector<std::pair<Made, Made>> boxes;
    for (std::size_t q = 0; q < queries_.size(); ++q) {
      queries.push_back(make(queries_[q]));
      boxes.emplace_back(make(boxes_[q].first), make(boxes_[q].second));
    }
    const auto near = tree.k_nearest_neighbors(queries, k_);
    const auto some = tree.neighbors_in_radius(queries, radius_);
    const auto hits = tree.points_in_boxes(boxes);
    ASSERT_TRUE(near.size() == queries.size() && some.size() == queries.size() &&
                hits.size() == queries.size());
    for (std::size_t q = 0; q < queries.size(); q += stride_) {
      const auto& [nearest, within, inside] = expected_[q / stride_];
      ASSERT_TRUE(as_found(near[q]) == nearest) << "nearest to query " << q;
      ASSERT_TRUE(as_found(some[q]) == within) << "around query " << q;
      ASSERT_TRUE(std::equal(hits[q].begin(), hits[q].end(), inside.begin(), inside.end()))
          << "in box " << q;
    }
  }

  template <class Tree>
  void put_to(const Tree& tree) const {
    put_to(tree, [](const Point& p) { return p; });
  }

private:
  std::vector<Point> queries_;
  std::vector<typename Model::Box> boxes_;
  std::size_t k_;
  Number radius_;
  std::size_t stride_;
  std::vector<std::tuple<typename Model::Found, typename Model::Found, std::vector<std::size_t>>>
      expected_;
};

} // namespace support

#endif // CGAL_PARALLEL_TEST_SEARCH_MODEL_H
