#include <alloca.h>

#include <cstring>

#include <sternmul/ecmul/bytes.hpp>

#if __has_include(<valgrind/memcheck.h>)
#include <valgrind/memcheck.h>
#endif

namespace sternmul::detail {

void wipe(void* memory, std::size_t size) {
  std::memset(memory, 0, size);
  asm volatile("" : : "r"(memory) : "memory");
}

namespace {

[[gnu::noinline]] void wipe_deep(std::size_t size) { wipe(alloca(size), size); }

/// Covers the few words of `wipe_deep`'s own frame, which lie above what it allocates.
[[gnu::noinline]] void wipe_shallow() {
  volatile std::uint64_t words[15];
  for (volatile std::uint64_t& word : words) word = 0;
}

}  // namespace

void wipe_stack(std::size_t size) {
  if (size == 0) return;
  wipe_deep(size);
  wipe_shallow();
}

void mark_public([[maybe_unused]] const void* memory, [[maybe_unused]] std::size_t size) {
#ifdef VALGRIND_MAKE_MEM_DEFINED
  VALGRIND_MAKE_MEM_DEFINED(memory, size);
#endif
}

}  // namespace sternmul::detail
