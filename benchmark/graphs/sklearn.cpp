// SPDX-License-Identifier: GPL-3.0-or-later

#include "sklearn.h"

#include "clusters.h"

#include "harness/python.h"

namespace bench {

std::optional<Contender> sklearn_dbscan(CGAL::Parallel::internal::Span<const double> coordinates,
                                        std::size_t dimension, double radius, std::size_t least,
                                        const std::vector<int>& expected) {
  constexpr const char* script = R"(
points = given[3:].reshape(-1, int(given[0]))
job = lambda: sklearn.cluster.DBSCAN(eps=given[1], min_samples=int(given[2])).fit(points)
answer = lambda model: numpy.append(model.labels_, model.core_sample_indices_))";
  const auto input = [=] {
    std::vector<double> numbers{double(dimension), radius, double(least)};
    numbers.insert(numbers.end(), coordinates.begin(), coordinates.end());
    return numbers;
  };
  const auto is_right = [&expected, size = std::ptrdiff_t(coordinates.size() / dimension)](
                            const std::vector<double>& answer) {
    return settled_part({{answer.begin(), answer.begin() + size},
                         {answer.begin() + size, answer.end()}}) == expected;
  };
  return python_peer("scikit-learn", {"sklearn.cluster", script, input, is_right});
}

} // namespace bench
