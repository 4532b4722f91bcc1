// Plain loops, compiled for the widest vectors that the processor turns out to have.
#pragma once

#include <sternmul/recoding/detail/processor.hpp>

namespace sternmul::detail {

#ifdef __x86_64__
template <class Loop>
[[gnu::target("avx2"), gnu::flatten]] void run_with_avx2(const Loop& loop) {
  loop();
}
#endif

/// Each lambda has a type of its own, so the linker never shares its AVX2 copy with other code.
template <class Loop>
void run_vectorised(const Loop& loop) {
#ifdef __x86_64__
  if (processor_features().avx2) return run_with_avx2(loop);
#endif
  loop();
}

}  // namespace sternmul::detail
