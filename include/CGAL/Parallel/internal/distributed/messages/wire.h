// SPDX-License-Identifier: GPL-3.0-or-later
//
// Exact numbers, and records that have one, as bytes for a message. A number that is a double goes
// as that. Any other goes as its text, which is read back first to make sure that nothing is lost.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_WIRE_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_WIRE_H

#include <CGAL/Parallel/Distributed/results.h>
#include <CGAL/Parallel/internal/geometry/exact/exact_value.h>
#include <CGAL/Parallel/internal/input/coordinates.h>
#include <CGAL/Parallel/internal/runtime/errors.h>
#include <CGAL/Parallel/internal/runtime/pack.h>

#include <CGAL/number_utils.h>

#include <cstddef>
#include <cstring>
#include <locale>
#include <sstream>
#include <string>
#include <tuple>
#include <type_traits>

namespace CGAL::Parallel::internal {

template <class Record>
using Member_fields = decltype(Record::fields(std::declval<Record&>()));

/// Writes or reads values one after another. A record has `static auto fields(record)`, a tuple of
/// references.
class Wire {
public:
  Wire() { text_.imbue(std::locale::classic()); }

  template <class T>
  void write(const T& value, Buffer<char>& out) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      const auto* bytes = reinterpret_cast<const char*>(&value);
      out.insert(out.end(), bytes, bytes + sizeof value);
    } else if constexpr (is_detected<Member_fields, T>) {
      std::apply([&](const auto&... field) { (write(field, out), ...); }, T::fields(value));
    } else if (double x = 0; take_double(CGAL::to_interval(value), x)) {
      write(true, out);
      write(x, out);
    } else {
      const std::string text = text_of(exact_value(value));
      write(false, out);
      out.insert(out.end(), text.c_str(), text.c_str() + text.size() + 1);
    }
  }

  template <class FT>
  void write(const Distributed::Neighbor<FT>& neighbor, Buffer<char>& out) {
    write(neighbor.index, out);
    write(neighbor.squared_distance, out);
  }

  /// Moves `in` past the value.
  template <class T>
  void read(const char*& in, T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      std::memcpy(&value, in, sizeof value);
      in += sizeof value;
    } else if constexpr (is_detected<Member_fields, T>) {
      std::apply([&](auto&... field) { (read(in, field), ...); }, T::fields(value));
    } else if (bool is_double = false; read(in, is_double), is_double) {
      double x = 0;
      read(in, x);
      value = T(x);
    } else {
      const std::string text(in);
      in += text.size() + 1;
      value = T(number_of<Exact_value<T>>(text));
    }
  }

  template <class FT>
  void read(const char*& in, Distributed::Neighbor<FT>& neighbor) {
    read(in, neighbor.index);
    read(in, neighbor.squared_distance);
  }

private:
  template <class Exact>
  std::string text_of(const Exact& x) {
    text_.str({});
    text_.clear();
    text_ << x;
    std::string text = text_.str();
    if (!(number_of<Exact>(text) == x))
      refuse("the number " + text +
             " cannot be sent over MPI, as its type does not print it exactly");
    return text;
  }

  template <class Exact>
  Exact number_of(const std::string& text) {
    text_.str(text);
    text_.clear();
    Exact x(0);
    text_ >> x;
    return x;
  }

  std::stringstream text_;
};

template <class T>
Buffer<char> to_bytes(Span<const T> values) {
  return collect<char>(values.size(), default_grain / 8,
                       [&](std::size_t first, std::size_t last, Buffer<char>& out) {
                         Wire wire;
                         for (const T& value : values.slice(first, last))
                           wire.write(value, out);
                       });
}

/// \pre The bytes have as many values.
template <class T>
void from_bytes(const Buffer<char>& bytes, Span<T> values) {
  Wire wire;
  const char* in = bytes.data();
  for (T& value : values)
    wire.read(in, value);
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_WIRE_H
