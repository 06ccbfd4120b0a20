// SPDX-License-Identifier: GPL-3.0-or-later
//
// The choice of vector kernels at run time. Users compile for a baseline processor, so a kernel
// names its own target and is called only when the processor has it.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_INSTRUCTION_SET_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_INSTRUCTION_SET_H

#if defined(__x86_64__) && defined(__GNUC__)
#define CGAL_PARALLEL_INTERNAL_HAS_AVX2
// Without FMA, so that a kernel rounds as its portable twin does.
#define CGAL_PARALLEL_INTERNAL_AVX2 __attribute__((target("avx2")))
#endif

namespace CGAL::Parallel::internal {

enum class Instruction_set { portable, avx2 };

inline Instruction_set best_instruction_set() {
#ifdef CGAL_PARALLEL_INTERNAL_HAS_AVX2
  if (__builtin_cpu_supports("avx2"))
    return Instruction_set::avx2;
#endif
  return Instruction_set::portable;
}

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_INSTRUCTION_SET_H
