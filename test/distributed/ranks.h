// SPDX-License-Identifier: GPL-3.0-or-later
//
// Every rank makes the whole input, and so has the one-process result to compare with.
// A test must make the same calls on each, so none of them leaves early by an ASSERT.

#ifndef CGAL_PARALLEL_TEST_DISTRIBUTED_RANKS_H
#define CGAL_PARALLEL_TEST_DISTRIBUTED_RANKS_H

#include "support/checks.h"
#include "support/inputs.h"

#include <CGAL/Parallel/internal/distributed/messages/channel.h>

#include <cstddef>
#include <vector>

namespace support {

inline std::size_t own_rank() {
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return std::size_t(rank);
}

inline std::size_t rank_count() {
  int size = 0;
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  return std::size_t(size);
}

enum class Spread { even, uneven, all_on_last };
inline constexpr std::array spreads{Spread::even, Spread::uneven, Spread::all_on_last};

/// Where a rank's share begins. Of uneven ones, the second is empty.
inline std::size_t share_start(std::size_t size, Spread spread, std::size_t rank = own_rank()) {
  const std::size_t ranks = rank_count();
  if (rank == ranks)
    return size;
  rank = spread == Spread::uneven && rank == 2 ? 1 : rank;
  return spread == Spread::even     ? size * rank / ranks
         : spread == Spread::uneven ? size * rank * rank / (ranks * ranks)
                                    : 0;
}

template <class T>
std::vector<T> share_of(const std::vector<T>& all, Spread spread) {
  return {all.begin() + std::ptrdiff_t(share_start(all.size(), spread)),
          all.begin() + std::ptrdiff_t(share_start(all.size(), spread, own_rank() + 1))};
}

/// The values of all ranks, in rank order, by MPI alone.
template <class T>
std::vector<T> from_all_ranks(const std::vector<T>& own) {
  const int bytes = int(own.size() * sizeof(T));
  std::vector<int> lengths(rank_count()), starts{0};
  MPI_Allgather(&bytes, 1, MPI_INT, lengths.data(), 1, MPI_INT, MPI_COMM_WORLD);
  for (const int length : lengths)
    starts.push_back(starts.back() + length);
  std::vector<T> all(std::size_t(starts.back()) / sizeof(T));
  MPI_Allgatherv(own.data(), bytes, MPI_BYTE, all.data(), lengths.data(), starts.data(), MPI_BYTE,
                 MPI_COMM_WORLD);
  return all;
}

} // namespace support

#endif // CGAL_PARALLEL_TEST_DISTRIBUTED_RANKS_H
