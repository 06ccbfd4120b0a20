// SPDX-License-Identifier: GPL-3.0-or-later
//
// A text that begins with the byte-order mark of UTF-16 or UTF-32, as UTF-8.

#ifndef CGAL_PARALLEL_INTERNAL_IO_ENCODING_H
#define CGAL_PARALLEL_INTERNAL_IO_ENCODING_H

#include <CGAL/Parallel/internal/io/scalars.h>

#include <boost/locale/encoding_utf.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace CGAL::Parallel::internal {

/// Of a text's code units, in bytes. Without a mark they are single bytes.
inline std::size_t marked_unit_size(std::string_view text) {
  using namespace std::string_view_literals;
  if (text.substr(0, 4) == "\xFF\xFE\0\0"sv || text.substr(0, 4) == "\0\0\xFE\xFF"sv)
    return 4;
  return text.substr(0, 2) == "\xFF\xFE" || text.substr(0, 2) == "\xFE\xFF" ? 2 : 1;
}

/// The mark becomes that of UTF-8. Bytes after the last whole unit are left out.
/// \param on_error whether what is no character is skipped, or throws Boost's `conversion_error`.
inline std::string as_utf8(std::string text, boost::locale::conv::method_type on_error) {
  const auto convert = [&](auto units) {
    using Unit = typename decltype(units)::value_type;
    units.resize(text.size() / sizeof(Unit));
    for (std::size_t i = 0; i < units.size(); ++i)
      units[i] = load_scalar<Unit>(&text[i * sizeof(Unit)], text[0] != '\xFF');
    return boost::locale::conv::utf_to_utf<char>(units, on_error);
  };
  if (const std::size_t size = marked_unit_size(text); size > 1)
    return size == 2 ? convert(std::u16string()) : convert(std::u32string());
  return text;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_ENCODING_H
