#include "support/residue.hpp"

#include <ucontext.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <stdexcept>

#include "support/process.hpp"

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

/// What x86-64 saves only together with the vector registers: MXCSR, and the mask of its bits.
Word vector_control_word() {
  alignas(16) std::array<Word, 64> saved{};
#ifdef __x86_64__
  asm volatile("fxsave %0" : "+m"(saved));
#endif
  return saved[3];
}

/// Binding does not save registers that are all zero, as those with an identity result are. Where
/// it wrote nothing in `other`, and in `first` a zero, their control word or a word of the result,
/// the two count alike.
void match_unsaved_words(const Remains& first, Remains& other) {
  const auto results = std::span{first.results}.first(first.results_size);
  const Word control = vector_control_word();
  for (std::size_t i = 0; i < first.stack.size(); ++i) {
    const Word saved = first.after_binding[i];
    if (saved == first.stack[i] || other.after_binding[i] != other.stack[i]) continue;
    const auto bytes = std::as_bytes(std::span{&saved, 1});
    if (saved == 0 || saved == control ||
        std::search(results.begin(), results.end(), bytes.begin(), bytes.end()) != results.end()) {
      other.after_binding[i] = saved;
    }
  }
}

/// A secret that `leave` is careless with.
Residue residue_of_control(void (*leave)(Word)) {
  static Word secret = 0;
  return residue_of({.name = "control",
                     .secrets = {"one", "another"},
                     .choose = [](std::size_t set) { secret = 0x0123456789abcdef * (set + 1); },
                     .run = [leave] { leave(secret); },
                     .succeeded = [](std::size_t) { return true; }});
}

}  // namespace

Residue residue_of(const SecretCall& call) {
  static auto* const remains = static_cast<Remains*>(shared_memory(2 * sizeof(Remains)));
  if (call.secrets.size() < 2) throw std::logic_error(call.name + ": nothing to compare");
  // Here, so that every child starts its call with the same registers to save.
  getcontext(&child.callee);
  child.callee.uc_stack.ss_sp = child.stack.data();
  child.callee.uc_stack.ss_size = sizeof child.stack;
  child.callee.uc_link = &child.caller;
  makecontext(&child.callee, call_and_go_on, 0);
  child.call = &call;

  const Remains& first = remains[0];
  const Remains& other = remains[1];
  Residue residue;
  for (child.set = 0; child.set < call.secrets.size(); ++child.set) {
    child.remains = &remains[child.set == 0 ? 0 : 1];
    if (!holds_in_child(run_in_this_child)) throw std::runtime_error(call.name + ": it failed");
    if (child.set == 0) continue;
    const auto note = [&](std::size_t& most, const auto Remains::*place) {
      most = std::max(most, differences(first.*place, other.*place, other));
    };
    note(residue.stack, &Remains::stack);
    note(residue.registers, &Remains::registers);
    match_unsaved_words(first, remains[1]);
    note(residue.after_binding, &Remains::after_binding);
  }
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

bool careless_controls_are_reported() {
  const Residue on_stack = residue_of_control([](Word secret) {
    [[maybe_unused]] volatile Word copies[64];
    copies[0] = secret;
  });
  bool reported = on_stack.stack > 0;
#if defined(__x86_64__) || defined(__aarch64__)
  const Residue in_register = residue_of_control([](Word secret) {
#ifdef __x86_64__
    asm volatile("movq %0, %%xmm7" : : "r"(secret) : "xmm7");
#else
    asm volatile("fmov d7, %0" : : "r"(secret) : "v7");
#endif
  });
  reported = reported && in_register.registers > 0 && in_register.after_binding > in_register.stack;
#endif
  if (!reported) std::puts("FAILED: a careless control was not reported. Is LD_BIND_NOW set?");
  return reported;
}

}  // namespace sternmul::test
