// SPDX-License-Identifier: GPL-3.0-or-later
//
// Finds columns by the names in a header.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TABLE_COLUMN_NAMES_H
#define CGAL_PARALLEL_INTERNAL_IO_TABLE_COLUMN_NAMES_H

#include <CGAL/Parallel/internal/io/table/line_kinds.h>

namespace CGAL::Parallel::internal {

class Column_names {
public:
  /// The line may be a comment, and may begin with a label such as "columns:".
  Column_names(std::string_view line, char separator) {
    if (is_comment(line))
      line.remove_prefix((std::min)(line.find_first_not_of(" \t#/"), line.size()));
    Text_cells cells;
    split_cells(without_brackets(line), separator, cells);
    for (const std::string_view cell : cells) {
      const bool is_label = !cell.empty() && cell.back() == ':' && names_.empty();
      const bool is_unit = starts_with(cell, "(") || starts_with(cell, "[");
      if (separator != ' ' || !(is_label || is_unit))
        names_.push_back(lower_case(cell));
    }
    while (!names_.empty() && names_.back().empty())
      names_.pop_back();
  }

  std::size_t size() const { return names_.size(); }
  std::string_view operator[](std::size_t c) const { return names_[c]; }

  /// R leaves out the name of the first column, which has the rows' names.
  void add_unnamed_first() { names_.emplace(names_.begin()); }

  /// Without a unit.
  std::string_view bare(std::size_t c) const {
    return trimmed((*this)[c].substr(0, names_[c].find_first_of("([/")));
  }

  /// Its runs of letters and its runs of digits.
  Text_cells words(std::size_t c) const {
    const auto kind = [](char sign) { return is_digit(sign) ? 1 : is_in_word(sign) ? 2 : 0; };
    const std::string_view name = names_[c];
    Text_cells found;
    for (std::size_t first = 0, last = 0; first < name.size(); first = last) {
      while (last < name.size() && kind(name[last]) == kind(name[first]))
        ++last;
      if (kind(name[first]) != 0)
        found.push_back(name.substr(first, last - first));
    }
    return found;
  }

  bool has_numbers() const { return any_of(names_, is_number); }

  /// Whether the names only count the columns, as V1, V2, V3 do.
  bool is_numbered() const {
    std::size_t c = 0;
    while (c < size() && is_identifier(c))
      ++c;
    const auto stem = [&](std::size_t column) {
      return (*this)[column].substr(0, names_[column].find_last_not_of("0123456789") + 1);
    };
    for (const std::size_t first = c; c < size(); ++c)
      if (stem(c).size() == names_[c].size() || stem(c) != stem(first))
        return false;
    return true;
  }

  /// The columns called `name`; failing that, those with it as a word, as x is in "X [m]" and
  /// "pos_x".
  std::vector<std::size_t> find(std::string_view name) const {
    const std::string wanted = lower_case(trimmed(name));
    std::vector<std::size_t> exact, before_unit, loose;
    for (std::size_t c = 0; c < size(); ++c) {
      const std::string_view own = names_[c];
      if (own == wanted)
        exact.push_back(c);
      if (bare(c) == wanted)
        before_unit.push_back(c);
      if (has_word(own, wanted))
        loose.push_back(c);
    }
    return !exact.empty() ? exact : !before_unit.empty() ? before_unit : loose;
  }

  /// Whether it reads as a sentence, such as "z is up" or "x east, y north".
  bool is_prose() const {

    return any_of(names_, [&](std::string_view name) {
      const bool describes_axis = name.size() > 2 && name[0] >= 'x' && name[0] <= 'z' &&
                                  name[1] == ' ' && is_letter(name[2]);
      return describes_axis || (!name.empty() && name.back() == ',') ||
             is_listed(name, "is are in and the of with to");
    });
  }

  /// Whether a column only counts or labels the rows.
  bool is_identifier(std::size_t c) const {
    if (c >= size())
      return false;
    const Text_cells own = words(c);
    return own.empty() || is_listed(names_[c], "point pt pnt") ||
           any_of(own, [](std::string_view word) {
             return is_listed(word,
                              "id fid oid objectid pointid index idx no nr num number row name "
                              "label time timestamp unnamed");
           });
  }

private:
  static bool is_in_word(char c) {
    return is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80;
  }

  static bool has_word(std::string_view text, std::string_view word) {
    const auto joins = [&](std::size_t at) { return at < text.size() && is_in_word(text[at]); };
    for (std::size_t at = text.find(word); at != std::string_view::npos;
         at = text.find(word, at + 1))
      if (!joins(at - 1) && !joins(at + word.size()))
        return true;
    return false;
  }

  std::vector<std::string> names_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TABLE_COLUMN_NAMES_H
