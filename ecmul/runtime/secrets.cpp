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

}  // namespace

void wipe_stack(std::size_t size) {
  if (size == 0) return;
    // First the words that will be padding in the frame of `wipe_deep`, above what it allocates,
    // and the scratch registers, any of which it may push there to align the stack.
#ifdef __x86_64__
  asm volatile(
      ".irp offset, 8, 16, 24, 32, 40, 48, 56, 64\nmovq $0, -\\offset(%%rsp)\n.endr\n"
      "xorl %%eax, %%eax; xorl %%ecx, %%ecx; xorl %%edx, %%edx; xorl %%esi, %%esi\n"
      "xorl %%r8d, %%r8d; xorl %%r9d, %%r9d; xorl %%r10d, %%r10d; xorl %%r11d, %%r11d"
      :
      :
      : "rax", "rcx", "rdx", "rsi", "r8", "r9", "r10", "r11", "cc", "memory");
#else
  volatile std::uint64_t words[16];
  for (volatile std::uint64_t& word : words) word = 0;
#endif
  wipe_deep(size);
}

void mark_public([[maybe_unused]] const void* memory, [[maybe_unused]] std::size_t size) {
#ifdef VALGRIND_MAKE_MEM_DEFINED
  VALGRIND_MAKE_MEM_DEFINED(memory, size);
#endif
}

}  // namespace sternmul::detail
