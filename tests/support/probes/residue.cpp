// Equal registers are not always saved alike. XSAVEC, with which the dynamic linker saves them,
// skips a set of registers that the processor holds to be unused, and its header says which it
// saved. Whether zeroed registers count as unused depends on how they were zeroed, and changes when
// the kernel reloads them after a preemption. So the stack is cleared before the binding, which
// makes a skipped register look like a saved zero, and the two words that record the choice are
// left out. Every register's value is still compared.
#include "support/probes/residue.hpp"

#include <ucontext.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <stdexcept>

#include <sternmul/ecmul/bytes.hpp>
#include <sternmul/recoding/detail/processor.hpp>

#include "support/probes/process.hpp"

namespace sternmul::test {
namespace {

using Word = std::uint64_t;
/// More than any `batch_stack_bytes`.
using Stack = std::array<Word, std::size_t{24} * 1024>;
using SignalStack = std::array<Word, std::size_t{4} * 1024>;

/// What a child left.
struct Remains {
  Stack stack;
  SignalStack registers;
  Stack after_binding;
  std::array<std::byte, std::size_t{16} * 1024> results;
  std::size_t results_size;
};

/// A child's state, for its signal handlers.
struct Child {
  const SecretCall* call;
  std::size_t set;
  Remains* remains;
  /// For a control.
  void (*before_binding)();
  ucontext_t caller;
  ucontext_t callee;
  alignas(64) Stack stack;
  alignas(64) SignalStack signal_stack;
} child;

void handle(int signal, int flags, void (*handler)(int, siginfo_t*, void*)) {
  struct sigaction action {};
  action.sa_sigaction = handler;
  action.sa_flags = SA_SIGINFO | flags;
  sigaction(signal, &action, nullptr);
}

/// Raises SIGTRAP, and changes no register first.
[[gnu::always_inline]] inline void trap() {
#if defined(__x86_64__)
  asm volatile("int3" : : : "memory");
#elif defined(__aarch64__)
  asm volatile("brk #0" : : : "memory");
#else
  std::raise(SIGTRAP);
#endif
}

void keep_remains(int /*signal*/, siginfo_t* info, void* context) {
  *info = {};  // It may name the process.
  child.remains->stack = child.stack;
  child.remains->registers = child.signal_stack;
  [[maybe_unused]] mcontext_t& saved = static_cast<ucontext_t*>(context)->uc_mcontext;
#if defined(__x86_64__)
  const auto free_bytes =
      static_cast<Word>(saved.gregs[REG_RSP]) - reinterpret_cast<Word>(child.stack.data());
  std::fill_n(child.stack.begin(), free_bytes / sizeof(Word), 0);
  // XSAVE's header says which registers were ever used since the kernel last loaded them.
  const Word* const header = reinterpret_cast<const Word*>(saved.fpregs + 1);
  child.remains->registers[static_cast<std::size_t>(header - child.signal_stack.data())] = 0;
#elif defined(__aarch64__)
  saved.pc += 4;
#endif
}

void call_and_go_on() {
#ifdef __aarch64__
  // `swapcontext` leaves these as the parent had them, and a short call may never write them.
  asm volatile(".irp i, 8,9,10,11,12,13,14,15,16,17\nmov x\\i, #0\n.endr"
               :
               :
               : "x8", "x9", "x10", "x11", "x12", "x13", "x14", "x15", "x16", "x17");
#endif
  child.call->run();
  trap();
  if (child.before_binding != nullptr) child.before_binding();
  getpgrp();  // Nothing else calls this, so the dynamic linker binds it now.
}

bool run_in_this_child() {
  // The return from a handler restores every register, so choosing leaves no secret in one.
  handle(SIGUSR1, 0, [](int, siginfo_t*, void*) { child.call->choose(child.set); });
  std::raise(SIGUSR1);

  stack_t signal_stack{};
  signal_stack.ss_sp = child.signal_stack.data();
  signal_stack.ss_size = sizeof child.signal_stack;
  sigaltstack(&signal_stack, nullptr);
  handle(SIGTRAP, SA_ONSTACK, keep_remains);

  swapcontext(&child.caller, &child.callee);

  Remains& remains = *child.remains;
  remains.after_binding = child.stack;
  remains.results_size = 0;
  for (const Memory result : child.call->copied_results) {
    if (result.size() > remains.results.size() - remains.results_size) return false;
    std::copy(result.begin(), result.end(), &remains.results[remains.results_size]);
    remains.results_size += result.size();
  }
  return child.call->succeeded(child.set);
}

/// Counts the words that differ, apart from copies of the results in `remains`.
std::size_t differences(std::span<const Word> first, std::span<const Word> other,
                        const Remains& remains) {
  const auto results = std::span{remains.results}.first(remains.results_size);
  std::size_t count = 0;
  for (std::size_t i = 0; i < first.size(); ++i) {
    if (first[i] == other[i]) continue;
    const auto before = std::as_bytes(first.subspan(i, 1));
    const auto after = std::as_bytes(other.subspan(i, 1));
    // A copy of a result need not fill a word.
    const auto begin = std::mismatch(after.begin(), after.end(), before.begin()).first;
    const auto end = std::mismatch(after.rbegin(), after.rend(), before.rbegin()).first.base();
    if (std::search(results.begin(), results.end(), begin, end) == results.end()) ++count;
  }
  return count;
}

constexpr Word control_secret(std::size_t set) { return 0x0123456789abcdef * (set + 1); }

/// A call that gives one of two secrets to `use`.
SecretCall control(void (*use)(Word)) {
  static Word secret = 0;
  return {.name = "control",
          .secrets = {"one", "another"},
          .choose = [](std::size_t set) { secret = control_secret(set); },
          .run = [use] { use(secret); },
          .succeeded = [](std::size_t) { return true; }};
}

void leave_in_register([[maybe_unused]] Word secret) {
#if defined(__x86_64__)
  asm volatile("movq %0, %%xmm7" : : "r"(secret) : "xmm7");
#elif defined(__aarch64__)
  asm volatile("fmov d7, %0" : : "r"(secret) : "v7");
#endif
}

[[maybe_unused]] const bool has_avx = detail::processor_features().avx;

/// Leaves zeros in the vector and scratch registers. In the child for this set one is loaded from
/// memory, so that the processor holds it to be in use.
template <std::size_t Set>
void zero_registers_in_either_way() {
#ifdef __x86_64__
  static const Word zero = 0;
  if (!has_avx) return;
  asm volatile("vzeroall");
  if (child.set == Set) asm volatile("movq %0, %%xmm7" : : "m"(zero) : "xmm7");
  asm volatile(".irp r, eax,ecx,edx,esi,edi,r8d,r9d,r10d,r11d\nxorl %%\\r, %%\\r\n.endr"
               :
               :
               : "rax", "rcx", "rdx", "rsi", "rdi", "r8", "r9", "r10", "r11", "cc");
#endif
}

/// What the first child left, and then what the last one did.
Remains* shared_remains() {
  static auto* const remains = static_cast<Remains*>(shared_memory(2 * sizeof(Remains)));
  return remains;
}

/// Runs the call on each set of secrets, and after each but the first calls `compare`.
void run_in_children(const SecretCall& call, const auto& compare) {
  if (call.secrets.size() < 2) throw std::logic_error(call.name + ": nothing to compare");
  // Here, so that every child starts its call with the same registers to save.
  getcontext(&child.callee);
  child.callee.uc_stack.ss_sp = child.stack.data();
  child.callee.uc_stack.ss_size = sizeof child.stack;
  child.callee.uc_link = &child.caller;
  makecontext(&child.callee, call_and_go_on, 0);
  child.call = &call;
  Remains* const remains = shared_remains();
  for (child.set = 0; child.set < call.secrets.size(); ++child.set) {
    child.remains = &remains[child.set == 0 ? 0 : 1];
    if (!holds_in_child(run_in_this_child)) throw std::runtime_error(call.name + ": it failed");
    if (child.set != 0) compare(remains[0], remains[1]);
  }
}

/// Where on the stack binding writes MXCSR, which goes only with the vector registers, and the
/// header of XSAVE. A secret in xmm7 shows the place.
std::vector<std::size_t> find_bookkeeping_words() {
  std::vector<std::size_t> words;
#ifdef __x86_64__
  constexpr std::size_t mxcsr = 3, xmm7 = 34, header = 64;
  run_in_children(control(leave_in_register), [&](const Remains& first, const Remains& /*other*/) {
    const Stack& stack = first.after_binding;
    for (std::size_t area = 0; area + header < stack.size(); area += 8) {
      if (stack[area + xmm7] == control_secret(0)) words = {area + mxcsr, area + header};
    }
  });
#endif
  return words;
}

}  // namespace

Residue residue_of(const SecretCall& call) {
  static const std::vector<std::size_t> bookkeeping = find_bookkeeping_words();
  Residue residue;
  run_in_children(call, [&](const Remains& first, Remains& other) {
    for (const std::size_t word : bookkeeping) {
      other.after_binding[word] = first.after_binding[word];
    }
    const auto note = [&](std::size_t& most, const auto Remains::*place) {
      most = std::max(most, differences(first.*place, other.*place, other));
    };
    note(residue.stack, &Remains::stack);
    note(residue.registers, &Remains::registers);
    note(residue.after_binding, &Remains::after_binding);
  });
  return residue;
}

bool leave_nothing(const std::vector<SecretCall>& calls) {
  std::size_t failures = 0;
  for (const SecretCall& call : calls) {
    const Residue left = residue_of(call);
    if (left.stack + left.registers + left.after_binding == 0) continue;
    ++failures;
    std::printf("FAILED: %s leaves words: %zu on the stack, %zu in registers, %zu after binding\n",
                call.name.c_str(), left.stack, left.registers, left.after_binding);
  }
  std::printf("%zu calls, %zu leave something\n", calls.size(), failures);
  return failures == 0 && !calls.empty();
}

bool controls_hold() {
  const Residue on_stack = residue_of(control([](Word secret) {
    [[maybe_unused]] volatile Word copies[64];
    copies[0] = secret;
  }));
  bool reported = on_stack.stack > 0;
#if defined(__x86_64__) || defined(__aarch64__)
  const Residue in_register = residue_of(control(leave_in_register));
  reported = reported && in_register.registers > 0 && in_register.after_binding > in_register.stack;
#endif
  if (!reported) std::puts("FAILED: a careless control was not reported. Is LD_BIND_NOW set?");
  bool is_quiet = true;
  for (const auto zero : {zero_registers_in_either_way<0>, zero_registers_in_either_way<1>}) {
    child.before_binding = zero;
    is_quiet = leave_nothing({control([](Word) { detail::wipe_stack(4096); })}) && is_quiet;
  }
  child.before_binding = nullptr;
  return reported && is_quiet;
}

}  // namespace sternmul::test
