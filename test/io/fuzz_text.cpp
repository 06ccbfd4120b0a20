// SPDX-License-Identifier: GPL-3.0-or-later
//
// A libFuzzer target for the reader of text tables.

#include "block_check.h"

#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (!support::reads_consistently({reinterpret_cast<const char*>(data), size}))
    std::abort();
  return 0;
}
