// SPDX-License-Identifier: GPL-3.0-or-later
//
// Finds columns by the names in a header.

#ifndef CGAL_PARALLEL_INTERNAL_IO_COLUMN_NAMES_H
#define CGAL_PARALLEL_INTERNAL_IO_COLUMN_NAMES_H

#include <CGAL/Parallel/internal/io/line_kinds.h>

namespace CGAL::Parallel::internal {

class Column_names {
public:
  /// The line may be a comment, and may begin with a label such as "columns:".
  Column_names(std::string_view line, char separator) {
    if (is_comment(line))
      line.remove_prefix((std::min)(line.find_first_not_of(" \t#/"), line.size()));
    Text_cells cells;
    split_cells(line, separator, cells);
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

  /// The columns called `name`; failing that, those with it as a word, as x is in "X [m]" and
  /// "pos_x".
  std::vector<std::size_t> find(std::string_view name) const {
    const std::string wanted = lower_case(trimmed(name));
    std::vector<std::size_t> exact, before_unit, loose;
    for (std::size_t c = 0; c < size(); ++c) {
      const std::string_view own = names_[c];
      if (own == wanted)
        exact.push_back(c);
      if (trimmed(own.substr(0, own.find_first_of("([/"))) == wanted)
        before_unit.push_back(c);
      if (has_word(own, wanted))
        loose.push_back(c);
    }
    return !exact.empty() ? exact : !before_unit.empty() ? before_unit : loose;
  }

  /// Whether it reads as a sentence, such as "z is up" or "x east, y north".
  bool is_prose() const {
    constexpr std::array<std::string_view, 8> joiners{"is",  "are", "in",   "and",
                                                      "the", "of",  "with", "to"};
    return std::any_of(names_.begin(), names_.end(), [&](std::string_view name) {
      const bool describes_axis = name.size() > 2 && name[0] >= 'x' && name[0] <= 'z' &&
                                  name[1] == ' ' && is_letter(name[2]);
      return describes_axis || (!name.empty() && name.back() == ',') ||
             std::find(joiners.begin(), joiners.end(), name) != joiners.end();
    });
  }

  /// Whether a column only counts or labels the rows.
  bool is_identifier(std::size_t c) const {
    const auto has = [&](std::string_view word) { return has_word(names_[c], word); };
    const auto words = {"id",     "fid", "pointid", "index", "idx",  "no",       "nr",
                        "number", "row", "name",    "label", "time", "timestamp"};
    return c < size() && (names_[c].empty() || names_[c] == "#" || names_[c] == "point" ||
                          std::any_of(words.begin(), words.end(), has));
  }

private:
  static bool has_word(std::string_view text, std::string_view word) {
    const auto joins = [&](std::size_t at) {
      return at < text.size() && (is_letter(text[at]) || is_digit(text[at]) ||
                                  static_cast<unsigned char>(text[at]) >= 0x80);
    };
    for (std::size_t at = text.find(word); at != std::string_view::npos;
         at = text.find(word, at + 1))
      if (!joins(at - 1) && !joins(at + word.size()))
        return true;
    return false;
  }

  std::vector<std::string> names_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_COLUMN_NAMES_H
