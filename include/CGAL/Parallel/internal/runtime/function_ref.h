// SPDX-License-Identifier: GPL-3.0-or-later
//
// A reference to any function object, behind one type. The scheduling of a loop takes its body so,
// a block at a time, and is then compiled once and not for each loop.

#ifndef CGAL_PARALLEL_INTERNAL_RUNTIME_FUNCTION_REF_H
#define CGAL_PARALLEL_INTERNAL_RUNTIME_FUNCTION_REF_H

namespace CGAL::Parallel::internal {

template <class Signature>
class Function_ref;

/// The function must outlive it.
template <class Result, class... Arguments>
class Function_ref<Result(Arguments...)> {
public:
  using Call = Result (*)(const void* context, Arguments...);

  template <class Function>
  Function_ref(const Function& function) : context_(&function), call_(&call<Function>) {}
  Function_ref(const void* context, Call with_context) : context_(context), call_(with_context) {}

  Result operator()(Arguments... arguments) const { return call_(context_, arguments...); }

private:
  template <class Function>
  static Result call(const void* context, Arguments... arguments) {
    return Result((*static_cast<const Function*>(context))(arguments...));
  }

  const void* context_;
  Call call_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_RUNTIME_FUNCTION_REF_H
