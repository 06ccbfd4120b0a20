// SPDX-License-Identifier: GPL-3.0-or-later
//
// The hyperplane through k vectors in k + 1 dimensions, without division and in any number type.

#ifndef CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_COFACTORS_H
#define CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_COFACTORS_H

#include <CGAL/Parallel/internal/runtime/bits.h>

#include <cstdint>
#include <vector>

namespace CGAL::Parallel::internal {

/// Laplace's expansion, row by row, with each minor computed once: under n 2^(n-1) products for n
/// columns. A monomial of a cofactor passes through fewer than n (n + 1) / 2 roundings.
class Cofactor_plan {
public:
  explicit Cofactor_plan(int columns) : columns_(std::size_t(columns)) {
    const std::uint32_t all = (std::uint32_t(1) << columns) - 1;
    // The sets of columns by size, and where the minor of each is kept.
    std::vector<std::uint32_t> place(all + 1);
    std::vector<std::uint32_t> sets{0};
    for (std::size_t begin = 0, rows = 1; rows < columns_; ++rows) {
      const std::size_t end = sets.size();
      for (; begin < end; ++begin)
        for (std::uint32_t bit = 1; bit <= all && (sets[begin] & bit) == 0; bit <<= 1)
          sets.push_back(sets[begin] | bit);
      for (std::size_t s = end; s < sets.size(); ++s) {
        place[sets[s]] = std::uint32_t(s - 1);
        for (std::uint32_t column = 0; rows > 1 && column < columns_; ++column)
          if ((sets[s] >> column & 1) != 0)
            terms_.push_back({column, place[sets[s] ^ std::uint32_t(1) << column]});
      }
      level_ends_.push_back(sets.size() - 1);
    }
    for (int column = 0; column < columns; ++column)
      results_.push_back(place[all ^ std::uint32_t(1) << column]);
  }

  std::size_t scratch_size() const { return level_ends_.back(); }

  /// Sets `normal` so that its product with any x is the determinant of x above the rows.
  /// \param rows one fewer than the columns, end to end.
  /// \pre There is one.
  template <class Number>
  void evaluate(const Number* rows, Number* scratch, Number* normal) const {
    const Number* row = rows + (columns_ - 2) * columns_;
    for (std::size_t column = 0; column < columns_; ++column)
      scratch[column] = row[column];
    const Term* term = terms_.data();
    for (std::size_t size = 2, minor = columns_; size < columns_; ++size) {
      row -= columns_;
      for (; minor < level_ends_[size - 1]; ++minor, term += size) {
        Number sum = row[term[size - 1].column] * scratch[term[size - 1].minor];
        for (std::size_t t = size - 1; t-- > 0;)
          sum = row[term[t].column] * scratch[term[t].minor] - sum;
        scratch[minor] = sum;
      }
    }
    for (std::size_t column = 0; column < columns_; ++column)
      normal[column] =
          column % 2 == 0 ? scratch[results_[column]] : Number(-scratch[results_[column]]);
  }

private:
  struct Term {
    std::uint32_t column, minor;
  };

  std::size_t columns_;
  std::vector<Term> terms_;
  std::vector<std::size_t> level_ends_;
  std::vector<std::uint32_t> results_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_GEOMETRY_EXACT_COFACTORS_H
