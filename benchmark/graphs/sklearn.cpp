// SPDX-License-Identifier: GPL-3.0-or-later

#include "sklearn.h"

#include "clusters.h"

#include <cstdio>
#include <cstdlib>
#include <iomanip>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <string>

namespace bench {
namespace {

/// Reads doubles from a descriptor, and prints the seconds and then each label with whether it is a
/// core point's.
constexpr const char* script = R"(
import os, sys, time, numpy, sklearn.cluster
source, dimension, radius, least = sys.argv[1:]
points = numpy.fromfile(os.fdopen(int(source), "rb")).reshape(-1, int(dimension))
start = time.perf_counter()
model = sklearn.cluster.DBSCAN(eps=float(radius), min_samples=int(least)).fit(points)
print(time.perf_counter() - start)
cores = set(model.core_sample_indices_)
print("\n".join(f"{label} {int(i in cores)}" for i, label in enumerate(model.labels_)))
)";

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

std::string find_python() {
  for (const char* python : {"python3", "/usr/bin/python3"})
    if (std::system((std::string(python) + " -c 'import sklearn' >/dev/null 2>&1").c_str()) == 0)
      return python;
  return "";
}

} // namespace

std::optional<Contender> sklearn_dbscan(CGAL::Parallel::internal::Span<const double> coordinates,
                                        std::size_t dimension, double radius, std::size_t least,
                                        const std::vector<int>& expected) {
  static const std::string python = find_python();
  if (python.empty())
    return std::nullopt;
  const auto seconds = std::make_shared<double>();
  const auto job = [=] {
    const File input(std::tmpfile(), std::fclose);
    if (!input ||
        std::fwrite(coordinates.data(), sizeof(double), coordinates.size(), input.get()) !=
            coordinates.size() ||
        std::fseek(input.get(), 0, SEEK_SET) != 0)
      throw std::runtime_error("cannot write a temporary file for scikit-learn");
    std::ostringstream command;
    command << python << " -c '" << script << "' " << fileno(input.get()) << " " << dimension << " "
            << std::setprecision(17) << radius << " " << least;
    const File output(popen(command.str().c_str(), "r"), pclose);
    Clusters clusters;
    if (!output || std::fscanf(output.get(), "%lf", seconds.get()) != 1)
      throw std::runtime_error("scikit-learn failed");
    for (int label = 0, is_core = 0; std::fscanf(output.get(), "%d %d", &label, &is_core) == 2;
         clusters.labels.push_back(label))
      if (is_core != 0)
        clusters.cores.push_back(CGAL::Parallel::Index(clusters.labels.size()));
    return clusters;
  };
  Contender peer =
      contender("scikit-learn", Role::peer, job, [&expected](const Clusters& clusters) {
        return settled_part(clusters) == expected;
      });
  peer.own_seconds = seconds;
  return peer;
}

} // namespace bench
