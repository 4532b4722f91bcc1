#include "recorder.hpp"

#include <ucontext.h>

#include <cerrno>
#include <csignal>
#include <cstddef>

#include "support/probes/process.hpp"
#include "translator.hpp"

namespace sternmul::test::trace {
namespace {

constexpr std::size_t max_trace_words = std::size_t{1} << 27;
constexpr std::size_t copy_places = std::size_t{1} << 18;

using Work = std::function<void()>;

void run_work(const Work& work) noexcept { work(); }

[[gnu::tls_model("initial-exec")]] constinit thread_local Slots slots{};

/// Plain arrays and pointers, since `find_copy` may call nothing.
struct {
  /// By open addressing.
  Copy copies[copy_places];
  std::size_t copy_count;
  /// The place for the copy that `find_copy` lacked.
  Copy* vacancy;
  std::size_t watched_words;
  Word* next_word;
  const Word* last_room;
} recording;

}  // namespace

extern "C" {

/// Where the recorded function returns to.
[[gnu::used]] Address sternmul_trace_exit;

/// Records the block that has just run, and returns the code to run next, or zero if there is none
/// yet. The vector registers still hold the traced code's values.
[[gnu::used, gnu::target("general-regs-only")]] Address sternmul_trace_find_copy() {
  volatile Word* word = recording.next_word;  // Volatile, or the loop may become a memcpy.
  for (std::size_t i = 0; i < recording.watched_words; ++i) *word++ = slots.watched[i];
  recording.next_word += recording.watched_words;
  recording.watched_words = 0;

  const Address next = slots.next;
  if (next == sternmul_trace_exit) return next;
  std::size_t place = (next * 0x9e3779b97f4a7c15 >> 32) % copy_places;
  while (recording.copies[place].original != next && recording.copies[place].original != 0) {
    place = (place + 1) % copy_places;
  }
  Copy* const copy = recording.vacancy = &recording.copies[place];
  if (copy->original == 0 || recording.next_word > recording.last_room) return 0;
  *recording.next_word++ = next;
  recording.watched_words = copy->words;
  return copy->code;
}

[[gnu::used]] void sternmul_trace_make_copy() {
  if (recording.next_word > recording.last_room) give_up("the trace is too long", slots.next);
  if (++recording.copy_count > copy_places / 2) give_up("there are too many blocks", slots.next);
  const int error = errno;
  *recording.vacancy = translate(slots.next, slots);
  errno = error;
}

/// Calls `slots.next` with this argument, by way of the dispatcher.
void sternmul_trace_enter(const Work& work);
void sternmul_trace_dispatch();

}  // extern "C"

// Between blocks, the dispatcher works on a stack of its own and preserves all that the traced code
// can see. XSAVE's mask names the x87, SSE, AVX and AVX-512 state.
asm(R"(
  .pushsection .bss
  .balign 64
.Ltrace_vectors: .skip 4096
.Ltrace_traced_stack: .skip 8
.Ltrace_code: .skip 8
  .skip 262144
.Ltrace_own_stack:
  .popsection

  .pushsection .text
  .globl sternmul_trace_enter, sternmul_trace_dispatch
  .hidden sternmul_trace_enter, sternmul_trace_dispatch
sternmul_trace_enter:
  movq (%rsp), %rax
  movq %rax, sternmul_trace_exit(%rip)
sternmul_trace_dispatch:
  movq %rsp, .Ltrace_traced_stack(%rip)
  leaq .Ltrace_own_stack(%rip), %rsp
  pushfq
  .irp r, rax,rcx,rdx,rsi,rdi,r8,r9,r10,r11
  pushq %\r
  .endr
.Ltrace_find:
  call sternmul_trace_find_copy
  testq %rax, %rax
  jz .Ltrace_make
  movq %rax, .Ltrace_code(%rip)
  .irp r, r11,r10,r9,r8,rdi,rsi,rdx,rcx,rax
  popq %\r
  .endr
  popfq
  movq .Ltrace_traced_stack(%rip), %rsp
  jmp *.Ltrace_code(%rip)
.Ltrace_make:
  movl $0xe7, %eax
  xorl %edx, %edx
  xsave .Ltrace_vectors(%rip)
  cld
  call sternmul_trace_make_copy
  movl $0xe7, %eax
  xorl %edx, %edx
  xrstor .Ltrace_vectors(%rip)
  jmp .Ltrace_find
  .popsection
)");

Trace::Trace() : memory_(static_cast<Word*>(shared_memory(max_trace_words * sizeof(Word)))) {}

void Trace::record(const Work& work) {
  recording.next_word = memory_ + 1;
  recording.last_room = memory_ + max_trace_words - max_block_words - 1;
  slots.dispatcher = reinterpret_cast<Address>(sternmul_trace_dispatch);
  slots.next = reinterpret_cast<Address>(run_work);
  sternmul_trace_enter(work);
  memory_[0] = static_cast<Word>(recording.next_word - (memory_ + 1));
}

void Trace::replay(const std::function<bool(const Instruction&, std::size_t)>& visit) const {
  for (std::size_t index = 0; index < words().size();) {
    BlockReader reader(words()[index++]);
    while (const Instruction* instruction = reader.next()) {
      if (!visit(*instruction, index)) return;
      for (const Watch& watch : instruction->watches()) index += watch.words();
    }
  }
}

std::vector<Address> single_step(const Work& work) {
  constexpr greg_t trap_flag = 0x100;
  static std::vector<Address> steps;
  static greg_t entry_stack = 0;
  steps.clear();
  steps.reserve(std::size_t{1} << 20);
  entry_stack = 0;

  struct sigaction action {};
  action.sa_flags = SA_SIGINFO;
  action.sa_sigaction = [](int, siginfo_t*, void* context) {
    greg_t* const registers = static_cast<ucontext_t*>(context)->uc_mcontext.gregs;
    const auto address = static_cast<Address>(registers[REG_RIP]);
    registers[REG_EFL] |= trap_flag;
    if (address == reinterpret_cast<Address>(run_work)) entry_stack = registers[REG_RSP];
    if (entry_stack == 0) return;
    if (registers[REG_RSP] > entry_stack || steps.size() == steps.capacity()) {
      registers[REG_EFL] &= ~trap_flag;
    } else if (steps.empty() || steps.back() != address) {  // A string instruction traps often.
      steps.push_back(address);
    }
  };
  struct sigaction before {};
  sigaction(SIGTRAP, &action, &before);
  void (*const volatile not_inlined)(const Work&) = run_work;
  asm volatile("int3" : : : "memory");
  not_inlined(work);
  sigaction(SIGTRAP, &before, nullptr);
  return steps;
}

}  // namespace sternmul::test::trace
