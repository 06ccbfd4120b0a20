// SPDX-License-Identifier: GPL-3.0-or-later
// A private copy of the caller's communicator, and the collective operations on it.
//
// Every operation begins by asking whether a rank has failed, and cannot throw after that. A rank
// that throws anywhere else answers that question next, wherever the others ask it. So all throw,
// and none waits.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_CHANNEL_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_CHANNEL_H

#include <CGAL/Parallel/internal/distributed/messages/failure.h>
#include <CGAL/Parallel/internal/distributed/messages/usage.h>
#include <CGAL/Parallel/internal/distributed/messages/waiting.h>
#include <CGAL/Parallel/internal/distributed/messages/wire.h>
#include <CGAL/Parallel/internal/runtime/errors.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <mpi.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cstddef>
#include <functional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#ifndef CGAL_PARALLEL_LARGEST_MESSAGE
#define CGAL_PARALLEL_LARGEST_MESSAGE (1 << 30)
#endif

namespace CGAL::Parallel::internal {

/// Where the stretch of each rank begins, and then where the last ends.
using Rank_bounds = Buffer<std::size_t>;

inline Rank_bounds bounds_of(Buffer<std::size_t> counts) {
  counts.push_back(0);
  counts_to_offsets(counts);
  return counts;
}

/// The rank whose stretch has `place`.
inline std::size_t stretch_with(const Rank_bounds& bounds, std::size_t place) {
  std::size_t rank = 0;
  for (std::size_t count = bounds.size() - 1; count > 1; count -= count / 2)
    rank += choose(bounds[rank + count / 2] <= place, count / 2, std::size_t(0));
  return rank;
}

class Channel {
public:
  explicit Channel(MPI_Comm callers) {
    int has_begun = 0, is_between_groups = 0, rank = 0, size = 0;
    MPI_Initialized(&has_begun);
    require(has_begun != 0 && !has_ended(), "MPI is not initialized, or has been finalized");
    require_thread_level();
    require(callers != MPI_COMM_NULL, "the communicator is MPI_COMM_NULL");
    MPI_Comm_test_inter(callers, &is_between_groups);
    require(is_between_groups == 0, "the communicator must not be an intercommunicator");
    if (complete(Waiting_for::ranks, [&](MPI_Request* request) {
          return MPI_Comm_idup(callers, &comm_, request);
        }) != MPI_SUCCESS)
      throw std::runtime_error("CGAL::Parallel: MPI_Comm_idup failed");
    MPI_Comm_set_errhandler(comm_, MPI_ERRORS_ARE_FATAL);
    MPI_Comm_rank(comm_, &rank);
    MPI_Comm_size(comm_, &size);
    rank_ = std::size_t(rank);
    size_ = std::size_t(size);
  }
  Channel(Channel&& other) noexcept
      : comm_(std::exchange(other.comm_, MPI_COMM_NULL)), rank_(other.rank_), size_(other.size_),
        ranks_on_cores_(other.ranks_on_cores_) {}
  Channel& operator=(Channel&& other) noexcept {
    std::swap(comm_, other.comm_);
    rank_ = other.rank_;
    size_ = other.size_;
    ranks_on_cores_ = other.ranks_on_cores_;
    return *this;
  }
  ~Channel() {
    if (comm_ != MPI_COMM_NULL && !has_ended())
      MPI_Comm_free(&comm_);
  }

  /// Refuses a thread that may not call MPI. It cannot tell the other ranks.
  static void require_thread_level() {
    int is_main = 0;
    MPI_Is_thread_main(&is_main);
    require(is_main != 0 || thread_level() >= MPI_THREAD_SERIALIZED,
            "only the thread that initialized MPI may make this call; for others, ask "
            "MPI_Init_thread for MPI_THREAD_SERIALIZED or MPI_THREAD_MULTIPLE");
  }

  std::size_t rank() const { return rank_; }
  std::size_t size() const { return size_; }

  /// Returns `body()`, or throws on every rank what the lowest one that failed has thrown. All that
  /// follows is for such a body.
  template <class Body>
  auto run(const Body& body) {
    is_failure_known_ = false;
    try {
      const Thread_ceiling ceiling(most_threads());
      if constexpr (std::is_void_v<decltype(body())>) {
        body();
        agree();
      } else {
        auto result = body();
        agree();
        return result;
      }
    } catch (...) {
      if (!is_failure_known_)
        agree(true);
      throw;
    }
  }

  /// The value of each rank.
  template <class T>
  Buffer<T> gather_one(const T& own) {
    static_assert(std::is_trivially_copyable_v<T>);
    Buffer<T> all(size_);
    agree();
    complete(Waiting_for::data, [&](MPI_Request* request) {
      return MPI_Iallgather(&own, int(sizeof(T)), MPI_BYTE, all.data(), int(sizeof(T)), MPI_BYTE,
                            comm_, request);
    });
    count_usage({sizeof(T) * (size_ - 1)});
    return all;
  }

  template <class T>
  T greatest(const T& own) {
    const Buffer<T> all = gather_one(own);
    return *std::max_element(all.begin(), all.end());
  }

  /// The one operation for outside `run`.
  int greatest_without_fail(int own) { return reduced(own, MPI_MAX); }

  bool any(bool own) { return greatest(int(own)) != 0; }

  template <class T>
  void require_same(const T& own, const char* name) {
    const Buffer<T> all = gather<T>({&own, 1});
    if (std::count(all.begin(), all.end(), own) != std::ptrdiff_t(size_))
      refuse(std::string(name) + " must be the same on every rank");
  }

  /// This rank's values too are made anew, so that lazy numbers have the same intervals on all.
  template <class T, std::enable_if_t<!std::is_trivially_copyable_v<T>, int> = 0>
  Buffer<T> gather(Span<const T> own) {
    Buffer<T> all(bounds_of(gather_one(own.size())).back());
    const Buffer<char> bytes = to_bytes(own);
    from_bytes<T>(gather<char>(bytes), all);
    return all;
  }

  /// The values of all ranks, in rank order.
  template <class T, std::enable_if_t<std::is_trivially_copyable_v<T>, int> = 0>
  Buffer<T> gather(Span<const T> own) {
    const Rank_bounds bytes = bounds_of(gather_one(own.size() * sizeof(T)));
    Buffer<T> all(bytes.back() / sizeof(T));
    std::copy(own.begin(), own.end(), all.data() + bytes[rank_] / sizeof(T));
    std::vector<int> starts(size_), lengths(size_);
    agree();
    // A window of the whole at a time.
    for (std::size_t first = 0; first < bytes.back(); first += largest_message) {
      const auto within = [&](std::size_t at) {
        return int(std::clamp(at, first, first + largest_message) - first);
      };
      for (std::size_t r = 0; r < size_; ++r) {
        starts[r] = within(bytes[r]);
        lengths[r] = within(bytes[r + 1]) - starts[r];
      }
      complete(Waiting_for::data, [&](MPI_Request* request) {
        return MPI_Iallgatherv(MPI_IN_PLACE, 0, MPI_BYTE,
                               reinterpret_cast<char*>(all.data()) + first, lengths.data(),
                               starts.data(), MPI_BYTE, comm_, request);
      });
    }
    count_usage({own.size() * sizeof(T) * (size_ - 1)});
    return all;
  }

  /// From how many this rank has for each, to how many each has for this one.
  Buffer<std::size_t> transpose(const Buffer<std::size_t>& counts) {
    constexpr int bytes = sizeof(std::size_t);
    Buffer<std::size_t> theirs(size_);
    agree();
    complete(Waiting_for::data, [&](MPI_Request* request) {
      return MPI_Ialltoall(counts.data(), bytes, MPI_BYTE, theirs.data(), bytes, MPI_BYTE, comm_,
                           request);
    });
    count_usage({bytes * (size_ - 1)});
    return theirs;
  }

  /// Sends the span `out(r)` to each other rank, and fills `in(r)` from it.
  template <class T, class Out, class In>
  void exchange(const Out& out, const In& in) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      exchange_plain<T>(out, in);
    } else {
      std::vector<Buffer<char>> leaving(size_), arriving(size_);
      for (std::size_t r = 0; r < size_; ++r)
        if (const Span<T> values = r != rank_ ? out(r) : Span<T>(); !values.empty())
          leaving[r] = to_bytes<T>(values);
      const Buffer<std::size_t> lengths =
          transpose(tabulate(size_, [&](std::size_t r) { return leaving[r].size(); }));
      for (std::size_t r = 0; r < size_; ++r)
        arriving[r].resize(lengths[r]);
      exchange_plain<char>([&](std::size_t r) { return Span<char>(leaving[r]); },
                           [&](std::size_t r) { return Span<char>(arriving[r]); });
      for_each_task(size_, [&](std::size_t r) {
        if (r != rank_)
          from_bytes<T>(arriving[r], in(r));
      });
    }
  }

private:
  template <class T, class Out, class In>
  void exchange_plain(const Out& out, const In& in) {
    struct Piece {
      char* data;
      int bytes, rank;
    };
    const auto pieces_of = [&](const auto& span_for) {
      std::vector<Piece> pieces;
      for (std::size_t step = 1; step < size_; ++step) {
        const std::size_t r = (rank_ + step) % size_;
        const Span<T> span = span_for(r);
        for (std::size_t at = 0, end = span.size() * sizeof(T); at < end; at += largest_message)
          pieces.push_back({reinterpret_cast<char*>(span.data()) + at,
                            int((std::min)(largest_message, end - at)), int(r)});
      }
      return pieces;
    };
    const std::vector<Piece> incoming = pieces_of(in), outgoing = pieces_of(out);
    std::vector<MPI_Request> requests(incoming.size() + outgoing.size());
    agree();
    // Messages between two ranks do not overtake each other, so one tag serves all pieces.
    MPI_Request* next = requests.data();
    for (const Piece& piece : incoming)
      MPI_Irecv(piece.data, piece.bytes, MPI_BYTE, piece.rank, 0, comm_, next++);
    for (const Piece& piece : outgoing) {
      MPI_Isend(piece.data, piece.bytes, MPI_BYTE, piece.rank, 0, comm_, next++);
      count_usage({std::size_t(piece.bytes)});
    }
    wait_for(Waiting_for::data, requests);
  }

  static constexpr std::size_t largest_message = CGAL_PARALLEL_LARGEST_MESSAGE;
  static_assert(
      largest_message > 0 && largest_message <= INT_MAX,
      "CGAL::Parallel: CGAL_PARALLEL_LARGEST_MESSAGE is a number of bytes that fits an int");

  static bool has_ended() {
    int has = 0;
    MPI_Finalized(&has);
    return has != 0;
  }

  static int thread_level() {
    int level = MPI_THREAD_SINGLE;
    MPI_Query_thread(&level);
    return level;
  }

  /// The ranks, this one among them, that are on its machine and bound to the same cores.
  std::size_t count_ranks_on_cores() {
    std::array<char, MPI_MAX_PROCESSOR_NAME> name{};
    int length = 0;
    MPI_Get_processor_name(name.data(), &length);
    const std::size_t own = std::hash<std::string>()(name.data() + core_binding());
    const Buffer<std::size_t> all = gather_one(own);
    return std::size_t(std::count(all.begin(), all.end(), own));
  }

  std::size_t most_threads() {
    if (ranks_on_cores_ == 0)
      ranks_on_cores_ = count_ranks_on_cores();
    if (thread_level() == MPI_THREAD_SINGLE) // The program has promised MPI to have no others.
      return 1;
    return is_team_size_default() ? std::max<std::size_t>(1, team_size() / ranks_on_cores_)
                                  : SIZE_MAX;
  }

  int reduced(int value, MPI_Op operation) {
    complete(Waiting_for::ranks, [&](MPI_Request* request) {
      return MPI_Iallreduce(MPI_IN_PLACE, &value, 1, MPI_INT, operation, comm_, request);
    });
    return value;
  }

  /// Returns if no rank has failed, or if this is the lowest that has.
  void agree(bool has_failed = false) {
    const int lowest = reduced(int(has_failed ? rank_ : size_), MPI_MIN);
    if (std::size_t(lowest) == size_)
      return;
    is_failure_known_ = true;
    Failure failure = has_failed ? Failure::current() : Failure();
    complete(Waiting_for::data, [&](MPI_Request* request) {
      return MPI_Ibcast(&failure, int(sizeof failure), MPI_BYTE, lowest, comm_, request);
    });
    if (std::size_t(lowest) != rank_)
      failure.raise(std::size_t(lowest));
  }

  MPI_Comm comm_ = MPI_COMM_NULL;
  std::size_t rank_ = 0, size_ = 0;
  std::size_t ranks_on_cores_ = 0; ///< Counted by the first `run`.
  bool is_failure_known_ = false;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_CHANNEL_H
