// Running work in a copy of this process, so that each run starts from the same heap, the same
// addresses and the same unbound functions.
#pragma once

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstddef>
#include <new>

namespace sternmul::test {

/// Zeroed memory that a child shares, and that lasts as long as the process. A page takes room only
/// once it is used.
inline void* shared_memory(std::size_t size) {
  void* const memory = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                            MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  return memory;
}

/// Whether `work` ran to its end and returned true.
bool holds_in_child(const auto& work) {
  const pid_t child = fork();
  if (child == 0) _exit([&]() noexcept { return work(); }() ? 0 : 1);
  int status = 0;
  return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

}  // namespace sternmul::test
