#include "support/probes/taint.hpp"

#include <unistd.h>
#include <valgrind/memcheck.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "support/calls/backends.hpp"

namespace sternmul::test {
namespace {

[[noreturn]] void restart_under_valgrind() {
  std::vector<std::string> words{"valgrind", "--quiet", "--error-limit=no", "--leak-check=no"};
  std::ifstream command("/proc/self/cmdline");
  for (std::string word; std::getline(command, word, '\0');) words.push_back(word);
  std::vector<char*> arguments(words.size() + 1);
  std::transform(words.begin(), words.end(), arguments.begin(),
                 [](std::string& word) { return word.data(); });
  execvp(arguments[0], arguments.data());
  throw std::runtime_error("cannot run valgrind");
}

[[gnu::noinline]] void branch_on(const volatile std::uint8_t& secret) {
  if (secret % 2 == 1) asm volatile("nop");
}

[[gnu::noinline]] void look_up(const volatile std::uint8_t& secret) {
  static volatile std::uint8_t table[256];
  table[0] = table[secret];
}

}  // namespace

void enter_taint_test() {
  const char* name = std::getenv("STERNMUL_BACKEND");
  const Backend backend = find_backend(name != nullptr ? name : "portable").value();
  if (backend == Backend::ifma) throw std::invalid_argument("Valgrind cannot run AVX-512");
  if (RUNNING_ON_VALGRIND == 0) {
    if (!is_runnable(backend)) std::exit(77);
    restart_under_valgrind();
  }
  use_backend(backend);
  for_each_group([&]<Curve C>(C) {
    if (detail::kernels<C>().backend != backend)
      throw std::runtime_error("the wrong back end runs");
  });
}

void conceal(std::span<const std::byte> secret) {
  VALGRIND_MAKE_MEM_UNDEFINED(secret.data(), secret.size());
}

void reveal(std::span<const std::byte> result) {
  VALGRIND_MAKE_MEM_DEFINED(result.data(), result.size());
}

bool is_tainted(std::span<const std::byte> memory) {
  std::vector<std::uint8_t> undefined(memory.size());
  return VALGRIND_GET_VBITS(memory.data(), undefined.data(), memory.size()) == 1 &&
         std::any_of(undefined.begin(), undefined.end(), [](auto bits) { return bits != 0; });
}

unsigned count_leaks(const std::function<void()>& work) {
  const unsigned before = VALGRIND_COUNT_ERRORS;
  work();
  return VALGRIND_COUNT_ERRORS - before;
}

bool leaky_controls_are_reported() {
  std::fputs("The next two reports are deliberate.\n", stderr);
  std::uint8_t secret = 1;
  conceal(std::as_bytes(std::span{&secret, 1}));
  return count_leaks([&] { branch_on(secret); }) > 0 && count_leaks([&] { look_up(secret); }) > 0;
}

}  // namespace sternmul::test
