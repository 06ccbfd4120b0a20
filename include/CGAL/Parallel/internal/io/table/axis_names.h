// SPDX-License-Identifier: GPL-3.0-or-later
//
// Which columns of a header are the coordinates. x is east or longitude, wherever it stands.

#ifndef CGAL_PARALLEL_INTERNAL_IO_TABLE_AXIS_NAMES_H
#define CGAL_PARALLEL_INTERNAL_IO_TABLE_AXIS_NAMES_H

#include <CGAL/Parallel/internal/io/table/column_names.h>

namespace CGAL::Parallel::internal {

/// The columns that could be one axis.
struct Axis_match {
  std::string name;
  std::vector<std::size_t> columns;
};

class Axis_names {
public:
  explicit Axis_names(const Column_names& header) : header_(header) {
    for (std::size_t c = 0; c < header.size(); ++c)
      words_.push_back(header.words(c));
  }

  /// The first naming that has both x and y, or else the first that has one of them.
  /// \param dimension 0 if it is not known.
  std::vector<Axis_match> match(std::size_t dimension) const {
    std::vector<Axis_match> axes{{"x", {}}, {"y", {}}, {"z", {}}, {"w", find(letter, 3)}};
    Naming chosen = letter;
    std::size_t most = 0;
    for (const Naming naming : {letter, component, position, compass, globe, loose}) {
      const auto x = find(naming, 0), y = find(naming, 1);
      const std::size_t found = (x.empty() ? 0 : 1) + (y.empty() ? 0 : 1);
      if (found > most) {
        std::tie(most, chosen, axes[0].columns, axes[1].columns) = std::tie(found, naming, x, y);
      }
    }
    for (const Naming naming : {chosen, letter, position, compass, loose, depth})
      if (axes[2].columns.empty())
        axes[2].columns = find(naming, 2);
    if (axes[3].columns.empty())
      axes[3].columns = find(chosen, 3);
    const bool has_w = !axes[3].columns.empty();
    if (dimension == 0)
      dimension = axes[2].columns.empty() ? 2 : has_w ? 4 : 3;
    axes.resize(dimension < 4 || (dimension == 4 && has_w) ? dimension : 0);
    return axes;
  }

  /// Whether a name says that a column is the other of x and y, as "X (Northing)" does.
  bool contradicts(std::size_t c, std::size_t axis) const {
    return axis < 2 && c < words_.size() &&
           (has(c, compass_words[1 - axis]) || has(c, globe_words[1 - axis]) ||
            (words_[c].size() == 1 && words_[c][0] == letters[1 - axis]));
  }

  /// Whether a name says that a column is something that points have, other than their place.
  bool is_attribute(std::size_t c) const {
    return c < words_.size() &&
           (has(c, qualifiers) ||
            has(c, "year month day date hour epoch frame step intensity reflectance class "
                   "classification code type return returns red green blue alpha rgb color colour "
                   "nx ny nz mass weight radius charge cluster group value") ||
            (c > 0 && is_listed(header_.bare(c), "r g b") && !header_.find("g").empty()));
  }

private:
  /// In the order of trust.
  enum Naming { letter, component, position, compass, globe, loose, depth };

  static constexpr std::array<std::string_view, 4> letters{"x", "y", "z", "w"};
  static constexpr std::array<std::string_view, 3> compass_words{
      "east easting eastings rechtswert rechts ost", "north northing northings hochwert hoch nord",
      "elevation elev altitude alt height hgt hoehe h\xC3\xB6he h\xF6he"};
  /// These count only as a whole name, or beside a word for a position.
  static constexpr std::array<std::string_view, 3> compass_letters{"e", "n", "h ht el ele up u rl"};
  static constexpr std::array<std::string_view, 2> globe_words{
      "lon long lng longitude decimallongitude", "lat latitude decimallatitude"};
  static constexpr std::string_view position_words =
      "p pt point points pos position coord coords coordinate coordinates xyz loc location utm "
      "center centre centroid world map axis t";
  static constexpr std::string_view qualifiers =
      "normal normals norm velocity vel v speed acc accel acceleration angular gyro mag force rot "
      "rotation orientation scale size error err accuracy sigma std stdev sd rms delta offset min "
      "max antenna instrument target rod tree canopy building";

  bool has(std::size_t c, std::string_view list) const {
    return any_of(words_[c], [&](std::string_view word) { return is_listed(word, list); });
  }

  /// Such as "pos_x", "x coordinate" or "xcoord".
  bool is_position_with(std::size_t c, std::string_view list) const {
    if (has(c, list))
      return has(c, position_words);
    const std::string_view name = header_.bare(c);
    return name.size() > 1 &&
           ((is_listed(name.substr(0, 1), list) && is_listed(name.substr(1), position_words)) ||
            (is_listed(name.substr(name.size() - 1), list) &&
             is_listed(name.substr(0, name.size() - 1), position_words)));
  }

  /// Such as ParaView's "Points:0". It counts from 0 only if there is a 0.
  bool is_component(std::size_t c, std::size_t axis) const {
    const auto is_numbered = [&](const Text_cells& words, std::size_t number) {
      return words.size() == 2 && words[0] == words_[c][0] && count_in(words[1]) == number;
    };
    return !words_[c].empty() && is_numbered(words_[c], axis) && words_[c][0].size() > 2 &&
           is_listed(words_[c][0], position_words) &&
           any_of(words_, [&](const Text_cells& words) { return is_numbered(words, 0); });
  }

  /// 2 for the whole name, 1 for a word of it.
  int fit(Naming naming, std::size_t c, std::size_t axis) const {
    const std::string_view name = header_.bare(c);
    const auto by_words = [&](std::string_view list) {
      return is_listed(name, list) ? 2 : has(c, list) && !has(c, qualifiers) ? 1 : 0;
    };
    switch (naming) {
    case letter:
      return name == letters[axis] ? 1 + int(header_[c] == name) : 0;
    case component:
      return int(is_component(c, axis));
    case position:
      return int(is_position_with(c, letters[axis]) && !has(c, qualifiers));
    case globe:
      return axis < 2 ? by_words(globe_words[axis]) : 0;
    case loose:
      return by_words(letters[axis]);
    case depth:
      return by_words("depth");
    case compass:
      break;
    }
    if (axis > 2 || (name == "height" && !header_.find("width").empty()))
      return 0;
    if (const int found = by_words(compass_words[axis]); found > 0)
      return 1 + found;
    return int(is_listed(name, compass_letters[axis]) ||
               (is_position_with(c, compass_letters[axis]) && name.size() > 3));
  }

  std::vector<std::size_t> find(Naming naming, std::size_t axis) const {
    std::vector<std::size_t> columns;
    int best = 1;
    for (std::size_t c = 0; c < header_.size(); ++c) {
      const int own = fit(naming, c, axis);
      if (own > best)
        columns.clear();
      if (own >= best)
        columns.push_back(c);
      best = (std::max)(best, own);
    }
    return columns;
  }

  const Column_names& header_;
  std::vector<Text_cells> words_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_TABLE_AXIS_NAMES_H
