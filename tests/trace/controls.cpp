#include "controls.hpp"

#include <cstdio>

#include "recorder.hpp"
#include "support/calls/secret_routes.hpp"
#include "tracer.hpp"

namespace sternmul::test::trace {
namespace {

/// Assembly that gets a secret of 1 or 2 in RDI, and 256 bytes at RSI that are zero but for byte 1.
using Snippet = void (*)(Word, std::uint8_t*);

// NOLINTBEGIN(bugprone-macro-parentheses): assembly takes a bare string.
#define STERNMUL_SNIPPET(code)                                                   \
  [](Word secret, std::uint8_t* table) {                                         \
    asm volatile(code                                                            \
                 : "+D"(secret), "+S"(table)                                     \
                 :                                                               \
                 : "rax", "rcx", "rdx", "xmm0", "xmm1", "xmm2", "cc", "memory"); \
  }
// NOLINTEND(bugprone-macro-parentheses)

struct Control {
  const char* name;
  /// The least back end whose processors have the instructions.
  Backend needs;
  std::optional<Channel> leak;
  Snippet snippet;
};

// k1 is not named as changed, since no code around these is compiled to use it.
const std::array snippets{
    Control{"a branch", Backend::portable, Channel::branch,
            STERNMUL_SNIPPET("test $1, %%dil; jz 1f; nop; 1:")},
    Control{"a computed jump", Backend::portable, Channel::branch,
            STERNMUL_SNIPPET("lea 1f(%%rip), %%rax; add %%rdi, %%rax; jmp *%%rax; 1: nop; nop")},
    Control{"a look-up", Backend::portable, Channel::address,
            STERNMUL_SNIPPET("movb (%%rsi,%%rdi), %%al")},
    Control{"a store through a register that was public", Backend::portable, Channel::address,
            STERNMUL_SNIPPET("movb (%%rsi), %%al; add %%rdi, %%rsi; movb %%al, (%%rsi)")},
    Control{"a prefetch", Backend::portable, Channel::address,
            STERNMUL_SNIPPET("prefetcht0 (%%rsi,%%rdi,8)")},
    Control{"a bit test", Backend::portable, Channel::address,
            STERNMUL_SNIPPET("shl $9, %%edi; bt %%rdi, (%%rsi)")},
    Control{"a string's length", Backend::portable, Channel::count,
            STERNMUL_SNIPPET("mov %%rdi, %%rcx; lea 64(%%rsi), %%rdi; rep movsb")},
    Control{"a string's source", Backend::portable, Channel::address,
            STERNMUL_SNIPPET("add %%rdi, %%rsi; lodsb")},
    Control{"a string comparison", Backend::portable, Channel::count,
            STERNMUL_SNIPPET("mov %%edi, %%eax; mov %%rsi, %%rdi; mov $9, %%ecx; repne scasb")},
    Control{"a dividend", Backend::portable, Channel::operand,
            STERNMUL_SNIPPET("mov %%rdi, %%rax; xor %%edx, %%edx; mov $3, %%ecx; div %%rcx")},
    Control{"a divisor in memory", Backend::portable, Channel::operand,
            STERNMUL_SNIPPET("mov %%edi, (%%rsi); mov $9, %%eax; xor %%edx, %%edx; divl (%%rsi)")},
    Control{"a square root", Backend::portable, Channel::operand,
            STERNMUL_SNIPPET("movq %%rdi, %%xmm0; sqrtpd %%xmm0, %%xmm1")},
    Control{"an AVX2 masked load", Backend::adx, Channel::mask,
            STERNMUL_SNIPPET("shl $62, %%rdi; vmovq %%rdi, %%xmm0;"
                             "vpmaskmovq (%%rsi), %%xmm0, %%xmm1")},
    Control{"an AVX2 gather", Backend::adx, Channel::address,
            STERNMUL_SNIPPET("vmovq %%rdi, %%xmm0; vpcmpeqd %%xmm1, %%xmm1, %%xmm1;"
                             "vpgatherqq %%xmm1, (%%rsi,%%xmm0,8), %%xmm2")},
    Control{"an AVX2 gather's mask", Backend::adx, Channel::mask,
            STERNMUL_SNIPPET("shl $62, %%rdi; vmovq %%rdi, %%xmm1; vpxor %%xmm0, %%xmm0, %%xmm0;"
                             "vpgatherqq %%xmm1, (%%rsi,%%xmm0,8), %%xmm2")},
    Control{"an AVX-512 masked load", Backend::ifma, Channel::mask,
            STERNMUL_SNIPPET("kmovw %%edi, %%k1; vpblendmq (%%rsi), %%zmm0, %%zmm1%{%%k1%}")},
    Control{"an AVX-512 masked store", Backend::ifma, Channel::mask,
            STERNMUL_SNIPPET("kmovw %%edi, %%k1; vmovdqu64 %%zmm0, (%%rsi)%{%%k1%}")},
    Control{
        "the last lane of an AVX-512 gather", Backend::ifma, Channel::address,
        STERNMUL_SNIPPET("mov %%rdi, 120(%%rsi); vmovdqu64 64(%%rsi), %%zmm0;"
                         "kxnorw %%k1, %%k1, %%k1; vpgatherqq (%%rsi,%%zmm0,8), %%zmm1%{%%k1%}")},
    Control{"arithmetic", Backend::portable, std::nullopt,
            STERNMUL_SNIPPET("lea (%%rsi,%%rdi), %%rax; nopl (%%rax); mul %%rdi; test $1, %%dil;"
                             "cmovz (%%rsi), %%rax")},
    Control{"a blend of registers", Backend::ifma, std::nullopt,
            STERNMUL_SNIPPET("kmovw %%edi, %%k1; vpblendmq %%zmm2, %%zmm0, %%zmm1%{%%k1%}")}};

#undef STERNMUL_SNIPPET

bool expect(bool holds, const char* name) {
  if (!holds) std::printf("FAILED: the control: %s\n", name);
  return holds;
}

bool snippet_holds(const Control& control) {
  Word secret = 0;
  std::array<std::uint8_t, 256> table{};
  const auto choose = [&](std::size_t set) {
    secret = set + 1;
    table = {0, 1};
  };
  const std::optional<Leak> leak = find_leak({.name = control.name,
                                              .secrets = {"1", "2"},
                                              .choose = choose,
                                              .run = [&] { control.snippet(secret, table.data()); },
                                              .succeeded = [](std::size_t) { return true; }});
  return expect((leak ? std::optional(leak->channel) : std::nullopt) == control.leak, control.name);
}

/// `declassify` hands its secret to `mul_base_vartime`.
bool vartime_call_is_reported(bool in_children) {
  SecretCall call = secret_call(subjects().front(), {Op::declassify}, 2);
  call.allocates = in_children;
  return expect(find_leak(call).has_value(), "mul_base_vartime");
}

bool agrees_with_single_steps() {
  // Steps are slow, and this curve takes the fewest.
  const std::vector<const Subject*> quick = subjects_named({"edwards25519"});
  const SecretCall call =
      secret_call(quick.empty() ? subjects().front() : *quick[0], {Op::mul_base}, 1);
  // The two runs start at different depths, and the rounds of memset depend on the alignment.
  const std::function<void()> run_aligned = [&] {
    alignas(4096) volatile char anchor = 0;
    call.run();
    asm volatile("" : : "r"(&anchor));
  };
  Trace trace;
  trace.record(run_aligned);
  std::vector<Address> replayed;
  trace.replay([&](const Instruction& instruction, std::size_t) {
    replayed.push_back(instruction.address);
    return true;
  });
  return expect(replayed.size() > 10'000 && replayed == single_step(run_aligned),
                "a trace has the instructions that the trap flag shows");
}

}  // namespace

bool controls_hold() {
  bool hold = agrees_with_single_steps();
  for (const Control& control : snippets) {
    if (control.needs <= supported_backend()) hold = snippet_holds(control) && hold;
  }
  for (const bool in_children : {false, true}) hold = vartime_call_is_reported(in_children) && hold;
  return hold;
}

}  // namespace sternmul::test::trace
