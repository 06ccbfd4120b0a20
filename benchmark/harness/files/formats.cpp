// SPDX-License-Identifier: GPL-3.0-or-later
//
// Writes a result as CSV, an edge list, OFF, PLY, VTU or SVG.

#include "result.h"

#include <algorithm>
#include <charconv>
#include <limits>
#include <ostream>
#include <stdexcept>

namespace bench {
namespace {

using Shape = Result::Shape;

/// The shortest form that reads back the same. Positions never get an exponent.
std::string text_of(double value) {
  std::array<char, 32> digits{};
  char *first = digits.data(), *last = first + digits.size();
  const bool is_whole = std::abs(value) < 1e15 && value == std::floor(value);
  return {first, is_whole ? std::to_chars(first, last, value, std::chars_format::fixed).ptr
                          : std::to_chars(first, last, value).ptr};
}

void write_point(std::ostream& out, const Result& result, std::size_t i, std::size_t axes) {
  for (std::size_t axis = 0; axis < axes; ++axis)
    out << (axis > 0 ? " " : "")
        << (axis < result.dimension ? text_of(result.coordinates[i * result.dimension + axis])
                                    : "0");
}

enum class Table_format { plain, csv, ply };

void write_table(std::ostream& out, const Result& result, Table_format format) {
  const std::size_t width = result.columns.size();
  const bool is_csv = format == Table_format::csv,
             has_wkt = is_csv && result.has_edge_rows && result.dimension <= 3;
  const auto before = [&](std::size_t c) { return c == 0 ? "" : is_csv ? "," : " "; };
  if (format == Table_format::ply) {
    out << "ply\nformat ascii 1.0\nelement vertex " << result.size() << '\n';
    for (const std::string& column : result.columns)
      out << "property " << (column == "label" ? "int " : "double ") << column << '\n';
    out << "end_header\n";
  } else {
    out << (is_csv ? "" : "# ");
    for (std::size_t c = 0; c < width; ++c)
      out << before(c) << result.columns[c];
    out << (has_wkt ? ",WKT\n" : "\n");
  }
  for (std::size_t row = 0; row < result.table.size() / width; ++row) {
    for (std::size_t c = 0; c < width; ++c)
      out << before(c) << text_of(result.table[row * width + c]);
    if (has_wkt) {
      out << (result.dimension == 3 ? ",\"LINESTRING Z (" : ",\"LINESTRING (");
      write_point(out, result, result.corners[2 * row], result.dimension);
      write_point(out << ", ", result, result.corners[2 * row + 1], result.dimension);
      out << ")\"";
    }
    out << '\n';
  }
}

/// \param extra a value to put after each point, or none.
void write_points(std::ostream& out, const Result& result, const std::vector<std::size_t>& extra) {
  for (std::size_t i = 0; i < result.size(); ++i) {
    write_point(out, result, i, 3);
    out << (extra.empty() ? "" : " " + std::to_string(extra[i])) << '\n';
  }
}

/// \param extra a value to put after each cell, or none.
void write_cells(std::ostream& out, const Result& result, bool with_sizes,
                 const std::vector<std::size_t>& extra) {
  for (std::size_t c = 0; c < result.cell_count(); ++c) {
    if (with_sizes)
      out << result.starts[c + 1] - result.starts[c] << ' ';
    for (std::size_t at = result.starts[c]; at < result.starts[c + 1]; ++at)
      out << (at > result.starts[c] ? " " : "") << result.corners[at];
    out << (extra.empty() ? "" : " " + std::to_string(extra[c])) << '\n';
  }
}

void write_ply(std::ostream& out, const Result& result, std::size_t widest) {
  out << "ply\nformat ascii 1.0\nelement vertex " << result.size()
      << "\nproperty double x\nproperty double y\nproperty double z\n"
      << (result.positions.empty() ? "" : "property uint position\n") << "element face "
      << result.cell_count() << "\nproperty list " << (widest < 256 ? "uchar" : "int")
      << " int vertex_indices\n"
      << (result.planes.empty() ? "" : "property uint plane\n") << "end_header\n";
  write_points(out, result, result.positions);
  write_cells(out, result, true, result.planes);
}

/// OFF has no attributes, so the positions are comments after all that a reader looks at.
void write_off(std::ostream& out, const Result& result) {
  out << "OFF\n" << result.size() << ' ' << result.cell_count() << " 0\n";
  write_points(out, result, {});
  write_cells(out, result, true, {});
  for (std::size_t i = 0; i < result.positions.size(); ++i)
    out << "# vertex " << i << " position " << result.positions[i] << '\n';
  for (std::size_t c = 0; c < result.planes.size(); ++c)
    out << "# face " << c << " plane " << result.planes[c] << '\n';
}

void write_surface(std::ostream& out, Result result, bool is_ply) {
  result.drop_unused_points();
  std::size_t widest = 0;
  for (std::size_t c = 0; c < result.cell_count(); ++c)
    widest = std::max(widest, result.starts[c + 1] - result.starts[c]);
  if (widest < 3) { // Points on a line have no face.
    result.corners.clear();
    result.starts = {0};
  }
  is_ply ? write_ply(out, result, widest) : write_off(out, result);
}

void write_vtu(std::ostream& out, const Result& result) {
  const auto array = [&](const char* attributes, const auto& write) {
    out << "<DataArray " << attributes << " format=\"ascii\">\n";
    write();
    out << "</DataArray>\n";
  };
  out << "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"0.1\" "
         "byte_order=\"LittleEndian\">\n"
      << "<UnstructuredGrid>\n<Piece NumberOfPoints=\"" << result.size() << "\" NumberOfCells=\""
      << result.cell_count() << "\">\n";
  const auto values = [&](const char* attributes, const auto& all) {
    if (!all.empty())
      array(attributes, [&] {
        for (const auto value : all)
          out << value << '\n';
      });
  };
  out << (result.labels.empty() ? "<PointData>\n" : "<PointData Scalars=\"label\">\n");
  values(R"(type="Int32" Name="label")", result.labels);
  values(R"(type="Int64" Name="position")", result.positions);
  out << "</PointData>\n<CellData>\n";
  values(R"(type="Int64" Name="plane")", result.planes);
  out << "</CellData>\n";
  out << "<Points>\n";
  array(R"(type="Float64" NumberOfComponents="3")", [&] { write_points(out, result, {}); });
  out << "</Points>\n<Cells>\n";
  array(R"(type="Int64" Name="connectivity")", [&] { write_cells(out, result, false, {}); });
  array(R"(type="Int64" Name="offsets")", [&] {
    for (std::size_t c = 0; c < result.cell_count(); ++c)
      out << result.starts[c + 1] << '\n';
  });
  array(R"(type="UInt8" Name="types")", [&] {
    constexpr int vertex = 1, line = 3, triangle = 5, polygon = 7, tetrahedron = 10;
    for (std::size_t c = 0; c < result.cell_count(); ++c) {
      const std::size_t size = result.starts[c + 1] - result.starts[c];
      out << (size == 1                           ? vertex
              : size == 2                         ? line
              : size == 3                         ? triangle
              : result.shape == Shape::tetrahedra ? tetrahedron
                                                  : polygon)
          << '\n';
    }
  });
  out << "</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
}

/// Viewers compute in floats, so the drawing is moved and scaled onto a page, with y upwards.
class Svg_page {
public:
  using Point = std::array<double, 2>;

  explicit Svg_page(const Result& result) : result_(result) {
    for (std::size_t i = 0; i < result.size(); ++i)
      cover(point(i), 0);
    for (const Result::Arc& arc : result.arcs)
      cover(arc.center, radius(arc));
    const double extent = std::max(high_[0] - low_[0], high_[1] - low_[1]);
    scale_ = extent > 0 ? side / extent : 1;
  }

  void write(std::ostream& out) const {
    out << "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 "
        << (high_[0] - low_[0]) * scale_ + 2 * margin << ' '
        << (high_[1] - low_[1]) * scale_ + 2 * margin
        << "'>\n<rect width='100%' height='100%' fill='white'/>\n";
    const double dot = std::clamp(0.1 * side / std::sqrt(double(result_.size())), 0.2, 4.0);
    out << "<g fill='none' stroke='#0072b2' stroke-width='" << dot / 2 << "'>\n";
    for (std::size_t c = 0; result_.shape != Shape::dots && c < result_.cell_count(); ++c) {
      out << "<path d='";
      for (std::size_t at = result_.starts[c]; at < result_.starts[c + 1]; ++at)
        write_place(out << (at == result_.starts[c] ? 'M' : 'L'), point(result_.corners[at]));
      out << (result_.shape == Shape::polygons ? "Z'/>\n" : "'/>\n");
    }
    for (const Result::Arc& arc : result_.arcs)
      write_arc(out, arc);
    out << "</g>\n";
    const std::array colors{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};
    for (std::size_t i = 0; i < result_.size(); ++i) {
      write_circle(out, point(i), dot);
      if (i < result_.positions.size())
        out << " data-position='" << result_.positions[i] << "'";
      if (!result_.labels.empty())
        out << " fill='"
            << (result_.labels[i] < 0 ? "#bbb"
                                      : colors[std::size_t(result_.labels[i]) % colors.size()])
            << "'";
      out << "/>\n";
    }
    out << "</svg>\n";
  }

private:
  static constexpr double side = 1000, margin = 10, far = std::numeric_limits<double>::infinity();

  static double radius(const Result::Arc& arc) {
    return std::hypot(arc.source[0] - arc.center[0], arc.source[1] - arc.center[1]);
  }

  Point point(std::size_t i) const {
    return {result_.coordinates[2 * i], result_.coordinates[2 * i + 1]};
  }
  Point placed(const Point& p) const {
    return {(p[0] - low_[0]) * scale_ + margin, (high_[1] - p[1]) * scale_ + margin};
  }
  void write_place(std::ostream& out, const Point& p) const {
    out << placed(p)[0] << ' ' << placed(p)[1];
  }

  void write_circle(std::ostream& out, const Point& center, double size) const {
    out << "<circle cx='" << placed(center)[0] << "' cy='" << placed(center)[1] << "' r='" << size
        << "'";
  }

  void write_arc(std::ostream& out, const Result::Arc& arc) const {
    const double r = radius(arc) * scale_;
    if (arc.source == arc.target && result_.arcs.size() == 1) {
      write_circle(out, arc.center, r);
    } else { // Where discs intersect, no arc is more than half of its circle.
      write_place(out << "<path d='M", arc.source);
      write_place(out << 'A' << r << ' ' << r << " 0 0 0 ", arc.target);
      out << "'";
    }
    out << "/>\n";
  }

  void cover(const Point& p, double reach) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      low_[axis] = std::min(low_[axis], p[axis] - reach);
      high_[axis] = std::max(high_[axis], p[axis] + reach);
    }
  }

  const Result& result_;
  Point low_{far, far}, high_{-far, -far};
  double scale_ = 1;
};

} // namespace

void write_result(std::ostream& out, const std::string& format, Result result) {
  if (format == ".svg")
    return Svg_page(result).write(out);
  if (format == ".vtu")
    return write_vtu(out, result);
  if (format == ".ply" && result.shape == Shape::dots)
    return write_table(out, result, Table_format::ply);
  if (format == ".off" || format == ".ply")
    return write_surface(out, std::move(result), format == ".ply");
  if (result.columns.empty())
    result.tabulate_cells();
  write_table(out, result, format == ".csv" ? Table_format::csv : Table_format::plain);
}

} // namespace bench
