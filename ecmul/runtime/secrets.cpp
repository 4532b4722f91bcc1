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

[[gnu::noinline]] void wipe_stack(std::size_t size) {
  if (size != 0) wipe(alloca(size), size);
}

void mark_public([[maybe_unused]] const void* memory, [[maybe_unused]] std::size_t size) {
#ifdef VALGRIND_MAKE_MEM_DEFINED
  VALGRIND_MAKE_MEM_DEFINED(memory, size);
#endif
}

}  // namespace sternmul::detail
