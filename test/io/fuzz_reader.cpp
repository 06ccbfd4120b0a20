// SPDX-License-Identifier: GPL-3.0-or-later
//
// A libFuzzer target for the reader. An input's size picks its extension, so that it may reach any
// parser without having the format's signature.

#include "block_check.h"

#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const auto& formats = CGAL::Parallel::internal::point_formats;
  if (!support::reads_consistently({reinterpret_cast<const char*>(data), size},
                                   "input" + std::string(formats[size % formats.size()].extension)))
    std::abort();
  return 0;
}
