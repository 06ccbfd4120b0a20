// SPDX-License-Identifier: GPL-3.0-or-later
//
// An exception as plain bytes, to be thrown again on other ranks.

#ifndef CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_FAILURE_H
#define CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_FAILURE_H

#include <CGAL/Parallel/IO/Read_error.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <new>
#include <stdexcept>
#include <string>
#include <string_view>

namespace CGAL::Parallel::internal {

class Failure {
public:
  /// Describes the exception that is being handled, without allocating.
  static Failure current() {
    try {
      throw;
    } catch (const std::bad_alloc&) {
      return {Kind::bad_alloc, ""};
    } catch (const std::invalid_argument& error) {
      return {Kind::invalid_argument, error.what()};
    } catch (const std::length_error& error) {
      return {Kind::length_error, error.what()};
    } catch (const IO::Read_error& error) {
      return {Kind::read_error, error.what(), error.line()};
    } catch (const std::exception& error) {
      return {Kind::other, error.what()};
    } catch (...) {
      return {Kind::other, "an exception that is no std::exception"};
    }
  }

  Failure() = default;

  [[noreturn]] void raise(std::size_t rank) const {
    const std::string text(text_.data());
    if (kind_ == Kind::bad_alloc)
      throw std::bad_alloc();
    if (kind_ == Kind::invalid_argument)
      throw std::invalid_argument(text);
    if (kind_ == Kind::length_error)
      throw std::length_error(text);
    const std::string joint = (line_ > 0 ? ":" + std::to_string(line_) : "") + ": ";
    if (const std::size_t at = text.find(joint);
        kind_ == Kind::read_error && at != std::string::npos)
      throw IO::Read_error(text.substr(0, at), line_, text.substr(at + joint.size()));
    throw std::runtime_error("CGAL::Parallel: rank " + std::to_string(rank) + " failed: " + text);
  }

private:
  enum class Kind { bad_alloc, invalid_argument, length_error, read_error, other };

  Failure(Kind kind, std::string_view text, std::size_t line = 0) : kind_(kind), line_(line) {
    text.copy(text_.data(), text_.size() - 1);
  }

  Kind kind_ = Kind::other;
  std::size_t line_ = 0;
  std::array<char, 8192> text_{};
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_DISTRIBUTED_MESSAGES_FAILURE_H
