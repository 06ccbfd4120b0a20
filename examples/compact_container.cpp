// SPDX-License-Identifier: GPL-3.0-or-later
//
// Four threads add to one container and erase from it, with no lock of their own.

#include <CGAL/Parallel/Compact_container.h>

#include <iostream>
#include <numeric>

int main() try {
  CGAL::Parallel::Compact_container<long> numbers;
#ifdef _OPENMP
#pragma omp parallel for num_threads(4)
#endif
  for (long i = 1; i <= 100000; ++i) {
    const auto handle = numbers.emplace(i);
    if (*handle % 2 == 0)
      numbers.erase(handle);
  }
  std::cout << numbers.size() << " odd numbers, whose sum is "
            << std::accumulate(numbers.begin(), numbers.end(), 0L) << "\n";
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
