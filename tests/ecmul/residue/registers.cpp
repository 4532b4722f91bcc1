#include "registers.hpp"

#include <sternmul/ecmul/bytes.hpp>
#include <sternmul/recoding/detail/processor.hpp>

namespace sternmul::test {
namespace {

std::uint64_t register_secret = 0;
[[maybe_unused]] const detail::ProcessorFeatures processor = detail::processor_features();

/// Called only through a pointer, so the assembly need not name what it changes.
void fill_registers(const std::uint64_t& secret) {
#if defined(__x86_64__)
  if (processor.avx512) {
    asm volatile(
        ".irp i, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,"
        "30,31\nvpbroadcastq %0, %%zmm\\i\n.endr\n"
        ".irp i, 0,1,2,3,4,5,6,7\nkmovw %0, %%k\\i\n.endr"
        :
        : "m"(secret));
  } else if (processor.avx) {
    asm volatile(".irp i, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15\nvbroadcastsd %0, %%ymm\\i\n.endr"
                 :
                 : "m"(secret));
  }
  asm volatile(".irp r, rax,rcx,rdx,rsi,rdi,r8,r9,r10,r11\nmovq %0, %%\\r\n.endr" : : "a"(secret));
#elif defined(__aarch64__)
  asm volatile(
      ".irp i, 0,1,2,3,4,5,6,7,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31\n"
      "dup v\\i\\().2d, %0\n.endr\n"
      ".irp i, 8,9,10,11,12,13,14,15\nmov v\\i\\().d[1], %0\n.endr\n"
      ".irp i, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17\nmov x\\i, %0\n.endr"
      :
      : "r"(secret));
#else
  static_cast<void>(secret);
#endif
}

/// `wipe` is inlined: a frame of its own might save a full register as padding.
SecretCall filling_call(const char* name, auto wipe) {
  static void (*const volatile fill)(const std::uint64_t&) = fill_registers;
  return {.name = std::string("full registers, then ") + name,
          .secrets = {"one", "another"},
          .choose = [](std::size_t set) { register_secret = 0x0123456789abcdef * (set + 1); },
          .run =
              [wipe] {
                fill(register_secret);
                wipe();
              },
          .succeeded = [](std::size_t) { return true; }};
}

}  // namespace

std::vector<SecretCall> calls_that_fill_registers() {
  return {filling_call("wipe", [] { detail::wipe(&register_secret, sizeof register_secret); }),
          filling_call("wipe_stack", [] { detail::wipe_stack(4096); }),
          filling_call("wipe_stack of nothing", [] { detail::wipe_stack(0); })};
}

}  // namespace sternmul::test
