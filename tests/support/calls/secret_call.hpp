// A call that takes secrets, as the trace and residue checks see it.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace sternmul::test {

using Memory = std::span<std::byte>;

struct SecretCall {
  std::string name;
  /// What each set of secrets is called. The sets agree in all that the call makes public.
  std::vector<std::string> secrets;
  /// Puts a set in place, at the same addresses as any other.
  std::function<void(std::size_t)> choose;
  /// Calls the library and does nothing else. It must not throw or start a thread.
  std::function<void()> run;
  /// Whether the last run on this set succeeded.
  std::function<bool(std::size_t)> succeeded;
  /// Results that `run` itself copies. Such copies are the caller's to wipe.
  std::vector<Memory> copied_results{};
  /// Whether `choose` or `run` uses the heap.
  bool allocates = false;
};

}  // namespace sternmul::test
