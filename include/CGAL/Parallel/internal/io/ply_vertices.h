// SPDX-License-Identifier: GPL-3.0-or-later
//
// The vertices of a PLY file, in text or binary, through CGAL's reader.

#ifndef CGAL_PARALLEL_INTERNAL_IO_PLY_VERTICES_H
#define CGAL_PARALLEL_INTERNAL_IO_PLY_VERTICES_H

#include <CGAL/Parallel/internal/io/mesh_text.h>

#include <CGAL/IO/PLY/PLY_reader.h>

#include <cstdint>

namespace CGAL::Parallel::internal {

class Ply_vertices {
public:
  explicit Ply_vertices(const Byte_source& source) : source_(source), text_(source) {}

  Mesh_vertices read() {
    text_.for_each([&](const Text_cells& words) {
      if (has_header_)
        return check_row(words);
      read_header_line(words);
      return !has_header_ || format_ == "ascii";
    });
    if (!has_header_)
      source_.fail("the PLY header has no end: the file is empty or truncated");
    if (format_ != "ascii") {
      check_binary();
      std::ifstream stream = source_.open();
      return through_cgal(stream);
    }
    if (skip_finished_elements())
      text_.fail(truncation(elements_[element_], row_));
    return through_cgal(text_.kept());
  }

private:
  struct Property {
    std::string name, type;
    std::size_t bytes, count_bytes; ///< The latter is 0 unless it is a list.

    bool is_coordinate() const {
      return count_bytes == 0 && (name == "x" || name == "y" || name == "z");
    }
  };

  struct Element {
    std::string name;
    std::size_t rows;
    std::vector<Property> properties;
  };

  static bool has_vertices(const std::string& name) {
    return name == "vertex" || name == "vertices";
  }

  static std::string truncation(const Element& element, std::size_t rows) {
    return "the file is truncated: it has " + std::to_string(rows) + " of the " +
           std::to_string(element.rows) + " rows of " + shown(element.name);
  }

  std::size_t bytes_of(std::string_view type) const {
    const std::array<std::string_view, 4> names{
        " char uchar int8 uint8 ", " short ushort int16 uint16 ",
        " int uint float int32 uint32 float32 ", " double float64 "};
    for (std::size_t n = 0; n < names.size(); ++n)
      if (names[n].find(" " + std::string(type) + " ") != std::string_view::npos)
        return std::size_t(1) << n;
    text_.fail(shown(type) + " is not a type of PLY");
  }

  void read_header_line(const Text_cells& words) {
    if (header_lines_++ == 0 && words[0] != "ply")
      text_.fail("a PLY file begins with 'ply'");
    if (words[0] == "format" && words.size() > 1) {
      format_ = words[1];
    } else if (words[0] == "element") {
      const std::size_t rows = text_.count(words, 2);
      text_.require_room(rows, 1, "rows of " + shown(words[1]));
      elements_.push_back({std::string(words[1]), rows, {}});
    } else if (words[0] == "property") {
      const bool is_list = words.size() > 1 && words[1] == "list";
      text_.require_words(words, is_list ? 5 : 3);
      if (elements_.empty())
        text_.fail("a property stands before any element");
      const std::size_t type = is_list ? 3 : 1;
      elements_.back().properties.push_back({std::string(words[type + 1]), std::string(words[type]),
                                             bytes_of(words[type]),
                                             is_list ? bytes_of(words[2]) : 0});
      if (is_list && (words[2][0] == 'f' || words[2][0] == 'd'))
        text_.fail("the length of a list must be an integer");
    } else if (words[0] == "end_header") {
      finish_header();
    }
  }

  void finish_header() {
    if (format_ != "ascii" && format_ != "binary_little_endian" && format_ != "binary_big_endian")
      text_.fail("the header names no known format");
    text_.keep() << "ply\nformat ascii 1.0\n";
    std::string axes;
    for (const Element& element : elements_) {
      std::size_t least = 0;
      for (const Property& p : element.properties)
        least += format_ == "ascii" ? 2 : p.count_bytes > 0 ? p.count_bytes : p.bytes;
      text_.require_room(element.rows, least, "rows of " + shown(element.name));
      if (!has_vertices(element.name))
        continue;
      if (!axes.empty())
        text_.fail("the header has vertices twice");
      text_.keep() << "element vertex " << element.rows << "\n";
      for (const Property& p : element.properties) {
        if (p.is_coordinate()) {
          axes += p.name;
          text_.keep() << "property " << (p.type[0] == 'f' ? p.type : "double") << " " << p.name
                       << "\n";
        }
      }
    }
    std::sort(axes.begin(), axes.end());
    if (axes != "xyz")
      text_.fail("the header has no vertices with x, y and z");
    text_.keep() << "end_header\n";
    has_header_ = true;
  }

  /// Whether an element still lacks rows.
  bool skip_finished_elements() {
    for (; element_ < elements_.size() &&
           (row_ == elements_[element_].rows || elements_[element_].properties.empty());
         row_ = 0)
      ++element_;
    return element_ < elements_.size();
  }

  bool check_row(const Text_cells& words) {
    if (!skip_finished_elements())
      text_.fail("there are more rows than the header promises");
    const Element& element = elements_[element_];
    std::size_t at = 0;
    for (const Property& p : element.properties) {
      if (has_vertices(element.name) && p.is_coordinate())
        text_.keep_coordinates(words, at, 1);
      at += 1 + (p.count_bytes > 0 ? (std::min)(text_.count(words, at), longest_line_bytes) : 0);
    }
    text_.require_words(words, at);
    if (words.size() > at && has_vertices(element.name))
      text_.fail("the row has " + std::to_string(words.size()) + " values, but the header names " +
                 std::to_string(at));
    ++row_;
    return true;
  }

  /// Walks the rows, so that no list is longer than the file.
  void check_binary() const {
    std::ifstream stream = source_.open();
    for (std::string line;
         std::getline(stream, line) && !starts_with(trimmed(line), "end_header");) {
    }
    const auto skips = [&](std::size_t bytes) {
      return std::size_t(stream.ignore(std::streamsize(bytes)).gcount()) == bytes;
    };
    for (const Element& element : elements_) {
      for (std::size_t row = 0; row < element.rows; ++row) {
        std::size_t pending = 0;
        for (const Property& p : element.properties) {
          std::array<char, 4> length{};
          if (p.count_bytes > 0 && !(skips(std::exchange(pending, 0)) &&
                                     stream.read(length.data(), std::streamsize(p.count_bytes))))
            source_.fail(truncation(element, row));
          const std::size_t values =
              p.count_bytes == 0
                  ? 1
                  : unsigned_from(length.data(), p.count_bytes, format_ == "binary_big_endian");
          pending += values * p.bytes;
        }
        if (!skips(pending))
          source_.fail(truncation(element, row));
      }
    }
  }

  template <class... Number>
  static double value_of(const CGAL::IO::internal::PLY_read_number* property) {
    const auto value = [](const auto* typed) {
      return typed != nullptr ? std::optional(double(typed->buffer())) : std::nullopt;
    };
    std::optional<double> found;
    ((found = found ? found
                    : value(dynamic_cast<const CGAL::IO::internal::PLY_read_typed_number<Number>*>(
                          property))),
     ...);
    return found.value_or(NAN);
  }

  /// Its class is used, not `read_PLY`, which takes coordinates of an integer type for 0.
  Mesh_vertices through_cgal(std::istream& stream) const {
    CGAL::IO::internal::PLY_reader reader(false);
    if (!reader.init(stream))
      source_.fail("CGAL's reader does not accept the header");
    Mesh_vertices vertices;
    for (std::size_t e = 0; e < reader.number_of_elements() && vertices.empty(); ++e) {
      auto& element = reader.element(e);
      if (has_vertices(element.name()))
        vertices.resize(element.number_of_items());
      for (std::size_t row = 0; row < element.number_of_items() && stream; ++row) {
        for (std::size_t p = 0; p < element.number_of_properties(); ++p) {
          const auto* property = element.property(p);
          property->get(stream);
          if (const std::string& name = property->name();
              !vertices.empty() && name.size() == 1 && name[0] >= 'x' && name[0] <= 'z')
            vertices[row][std::size_t(name[0] - 'x')] =
                value_of<float, double, std::int32_t, std::uint32_t, std::int16_t, std::uint16_t,
                         std::int8_t, std::uint8_t>(property);
        }
      }
    }
    if (!stream)
      source_.fail("CGAL's reader does not accept the vertices");
    return vertices;
  }

  const Byte_source& source_;
  Mesh_text text_;
  std::string format_;
  std::vector<Element> elements_;
  bool has_header_ = false;
  std::size_t header_lines_ = 0, element_ = 0, row_ = 0;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_PLY_VERTICES_H
