#include <alloca.h>

#include <cstring>

#include <sternmul/ecmul/bytes.hpp>
#include <sternmul/recoding/detail/processor.hpp>

#if __has_include(<valgrind/memcheck.h>)
#include <valgrind/memcheck.h>
#endif

// Callers of such a function assume that it changes every register that the ABI lets it change,
// even under link-time optimisation.
#if __has_attribute(noipa)
#define STERNMUL_OPAQUE [[gnu::noipa]]
#else
#define STERNMUL_OPAQUE [[gnu::noinline]]
#endif

namespace sternmul::detail {
namespace {

/// A copy, since a call from a wipe could save the registers that it has yet to clear.
constinit ProcessorFeatures processor;

[[gnu::constructor(101)]] void note_processor_features() { processor = processor_features(); }

/// The dynamic linker binds a function at its first call, and meanwhile saves the registers some
/// KiB down the stack, where a wipe may not reach. These are the functions that a compiler calls in
/// the midst of arithmetic, so they get their first call before there is a secret.
[[gnu::constructor(101)]] void bind_memory_functions() {
  char bytes[2]{};
  char* to = &bytes[0];
  const char* from = &bytes[1];
  std::size_t size = 1;
  const auto hide = [&] { asm volatile("" : "+r"(to), "+r"(from), "+r"(size) : : "memory"); };
  hide();
  std::memset(to, 0, size);
  hide();
  std::memcpy(to, from, size);
  hide();
  std::memmove(to, from, size);
  hide();
}

#if defined(__x86_64__)

/// Zeroes the vector, mask and scratch registers, but for the two that hold a function's first
/// arguments. It goes by what the processor has, not by the back end, since memcpy does.
[[gnu::always_inline]] inline void clear_registers() {
  // A write of 128 bits zeroes the rest of these, and does not lower the clock.
  if (processor.avx512) {
    asm volatile(
        ".irp i, 16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31\n"
        "vpxord %xmm\\i, %xmm\\i, %xmm\\i\n.endr\n"
        ".irp i, 0,1,2,3,4,5,6,7\nkxorw %k\\i, %k\\i, %k\\i\n.endr");
  }
  if (processor.avx) asm volatile("vzeroupper");
  asm volatile(
      ".irp i, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15\nxorps %%xmm\\i, %%xmm\\i\n.endr\n"
      ".irp r, eax,ecx,edx,r8d,r9d,r10d,r11d\nxorl %%\\r, %%\\r\n.endr"
      :
      :
      : "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8", "xmm9", "xmm10",
        "xmm11", "xmm12", "xmm13", "xmm14", "xmm15", "rax", "rcx", "rdx", "r8", "r9", "r10", "r11",
        "cc", "memory");
}

#elif defined(__aarch64__)

/// As above. The low halves of v8 to v15 are the caller's. A write to a vector register also zeroes
/// what SVE adds to it. Some platforms reserve x18, so we compile with -ffixed-x18. With glibc it
/// is scratch, in which another library's hash may leave a secret.
[[gnu::always_inline]] inline void clear_registers() {
#ifdef __GLIBC__
  asm volatile("mov x18, #0");
#endif
  asm volatile(
      ".irp i, 0,1,2,3,4,5,6,7,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31\n"
      "movi v\\i\\().2d, #0\n.endr\n"
      ".irp i, 8,9,10,11,12,13,14,15\nfmov d\\i, d\\i\n.endr\n"
      ".irp i, 2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17\nmov x\\i, #0\n.endr\n"
      "cmp x2, #0"
      :
      :
      : "v0", "v1", "v2", "v3", "v4", "v5", "v6", "v7", "v16", "v17", "v18", "v19", "v20", "v21",
        "v22", "v23", "v24", "v25", "v26", "v27", "v28", "v29", "v30", "v31", "x2", "x3", "x4",
        "x5", "x6", "x7", "x8", "x9", "x10", "x11", "x12", "x13", "x14", "x15", "x16", "x17", "cc",
        "memory");
}

#else

void clear_registers() {}

#endif

/// Zeroes the words just below the stack pointer, where a small callee kept its scratch. They are
/// also the padding in the frame of `wipe_deep`, above what it allocates.
[[gnu::always_inline]] inline void clear_nearest_words() {
#ifdef __x86_64__
  asm volatile(".irp offset, 8, 16, 24, 32, 40, 48, 56, 64\nmovq $0, -\\offset(%%rsp)\n.endr"
               :
               :
               : "memory");
#else
  volatile std::uint64_t words[16];
  for (volatile std::uint64_t& word : words) word = 0;
#endif
}

STERNMUL_OPAQUE void wipe_deep(std::size_t size) {
  void* const memory = alloca(size);
  std::memset(memory, 0, size);
  asm volatile("" : : "r"(memory) : "memory");
}

}  // namespace

// Both wipes also clear the registers, which the program's next lazily bound call or signal would
// write to the stack. They do so first, and end in a tail call, so they save no secret themselves.

STERNMUL_OPAQUE void wipe(void* memory, std::size_t size) {
  clear_registers();
  clear_nearest_words();
  std::memset(memory, 0, size);
}

STERNMUL_OPAQUE void wipe_stack(std::size_t size) {
  clear_registers();
  // The register of a second argument.
#if defined(__x86_64__)
  asm volatile("xorl %%esi, %%esi" : : : "rsi", "cc");
#elif defined(__aarch64__)
  asm volatile("mov x1, #0" : : : "x1");
#endif
  clear_nearest_words();
  if (size != 0) wipe_deep(size);
}

STERNMUL_OPAQUE void copy_secret(void* to, const void* from, std::size_t size) noexcept {
  std::memcpy(to, from, size);
}

void mark_public([[maybe_unused]] const void* memory, [[maybe_unused]] std::size_t size) {
#ifdef VALGRIND_MAKE_MEM_DEFINED
  VALGRIND_MAKE_MEM_DEFINED(memory, size);
#endif
}

}  // namespace sternmul::detail
