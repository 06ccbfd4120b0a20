// SPDX-License-Identifier: GPL-3.0-or-later
//
// Formats that are not read. Many have rows of numbers that are not points, so each is refused by
// name, with a way to get its points.

#ifndef CGAL_PARALLEL_INTERNAL_IO_FORMATS_FOREIGN_H
#define CGAL_PARALLEL_INTERNAL_IO_FORMATS_FOREIGN_H

#include <CGAL/Parallel/internal/io/file_head.h>

namespace CGAL::Parallel::internal {

/// What the file is and what to do, if its content tells; else empty.
inline std::string foreign_by_content(const File_head& head) {
  using namespace std::string_view_literals;
  const auto has_magic = [&](std::initializer_list<std::string_view> magics) {
    return std::any_of(magics.begin(), magics.end(),
                       [&](std::string_view magic) { return starts_with(head.bytes, magic); });
  };
  const auto has_text = [&](std::string_view start) {
    return starts_with(head.text, start) ||
           head.text.find("\n" + std::string(start)) != std::string::npos;
  };
  const auto has_key = [&](std::string_view keys) {
    return std::any_of(head.lines.begin(), head.lines.end(), [&](const Text_cells& words) {
      return words.size() == 2 && is_listed(lower_case(words[0]), keys);
    });
  };
  const auto unpack = [](const std::string& name, const std::string& program) {
    return "compressed with " + name + "; unpack it, or pipe it through `" + program + "`";
  };
  const std::string raster = "; convert it with `gdal_translate -of XYZ`",
                    table = "; export its points as a table",
                    mesh = "; convert it to PLY or VTK, for example with `meshio convert`",
                    atoms = "; convert one frame to XYZ, for example with Open Babel or OVITO";
  const std::string_view first = head.word(0);
  const std::size_t sign = head.text.find_first_not_of("[{ \t\n");
  const std::array<std::pair<bool, std::string>, 25> kinds{{
      {has_magic({"\x1F\x8B"}), unpack("gzip", "zcat")},
      {has_magic({"BZh"}) && head.bytes.find("1AY&SY") == 4, unpack("bzip2", "bzcat")},
      {has_magic({"\xFD\x37zXZ"}), unpack("xz", "xzcat")},
      {has_magic({"\x28\xB5\x2F\xFD"}), unpack("Zstandard", "zstdcat")},
      {has_magic({"\x04\x22\x4D\x18"}), unpack("LZ4", "lz4cat")},
      {has_magic({"PK\x03\x04", "7z\xBC\xAF", "Rar!\x1A"}) || head.bytes.find("ustar") == 257,
       "an archive (zip, .npz, .xlsx, 7z, RAR or tar); unpack it, or export a sheet as CSV"},
      {has_magic({"ASTM-E57"}), "an E57 scan; convert it to LAS or PLY, with `pdal translate`"},
      {has_magic({"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}), "a TIFF raster" + raster},
      {has_magic({"\x89PNG", "\xFF\xD8\xFF"}) ||
           (is_listed(first, "P2 P3 P5 P6") && head.lines[0].size() == 1),
       "a raster image" + raster},
      {has_magic({"\x89HDF", "CDF\x01", "CDF\x02", "CDF\x05"}), "an HDF5 or NetCDF file" + table},
      {has_magic({"\0\0\x27\x0A"sv, "SQLite format 3", "PAR1\x15", "ARROW1", "MATLAB 5.0 MAT"}),
       "a shapefile, a database, or a Parquet, Arrow or MATLAB file" + table},
      {has_key("ncols") && has_key("nrows"), "an ESRI raster, a grid of heights" + raster},
      {is_listed(first, "DSAA") || has_magic({"DSBB", "DSRB"}), "a Surfer raster" + raster},
      {has_text("north:") && has_text("cols:"), "a GRASS raster" + raster},
      {has_text("ITEM: "), "a LAMMPS simulation dump" + atoms},
      {has_text("Atoms") && head.text.find(" xlo xhi") != std::string::npos,
       "a LAMMPS data file" + atoms},
      {has_text("ATOM  ") || has_text("HETATM") || has_text("HEADER    ") || has_text("CRYST1"),
       "a PDB file" + atoms},
      {starts_with(first, "data_") && head.lines[0].size() == 1 && has_text("_"),
       "a CIF file" + atoms},
      {has_text("@<TRIPOS>") || head.text.find(" V2000\n") != std::string::npos,
       "a MOL, MOL2 or SDF file" + atoms},
      {first == "$MeshFormat", "a Gmsh mesh" + mesh},
      {first == "MeshVersionFormatted", "a Medit mesh" + mesh},
      {has_text("*NODE") || has_text("*Node") || first == "FoamFile" || has_text("FoamFile"),
       "an Abaqus, LS-DYNA or OpenFOAM file" + mesh},
      {starts_with(first, "<?xml") || starts_with(first, "<VTKFile") ||
           starts_with(first, "<gpx") || starts_with(head.text, "#VRML") ||
           starts_with(head.text, "#Inventor"),
       "XML or VRML, such as .vtu, GPX or KML" + table},
      {sign != std::string::npos && head.text[sign] == '"' && head.text.find('{') < sign,
       "JSON, such as GeoJSON or glTF" + table},
      {first == "0" && head.word(1) == "SECTION", "a DXF drawing" + table},
  }};
  for (const auto& [matches, description] : kinds)
    if (matches)
      return "this is " + std::string(starts_with(description, "compressed") ? "a file " : "") +
             description;
  return "";
}

/// The same for formats that nothing in their content tells from a table.
inline std::string foreign_by_extension(std::string_view extension) {
  constexpr std::array<std::array<std::string_view, 2>, 6> kinds{{
      {".ele .face .edge .neigh", "the cells of a Triangle or TetGen mesh; read its .node file"},
      {".poly .smesh", "a Triangle or TetGen domain; save its points as a .node file"},
      {".gro .pdb .cif .lammpstrj .cube", "a molecule or a simulation dump; convert it to XYZ"},
      {".hgt .bil .flt .dem .grd", "a raster; convert it with `gdal_translate -of XYZ`"},

      {".e57", "an E57 scan; convert it to LAS or PLY, with `pdal translate`"},
      {".dxf .msh .mesh .wrl", "a drawing or a mesh that is not read; convert it to PLY"},
  }};
  for (const auto& [extensions, description] : kinds)
    if (is_listed(extension, extensions))
      return "by its extension this is " + std::string(description) +
             ". If it is a table, rename it or choose the columns";
  return "";
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_FORMATS_FOREIGN_H
