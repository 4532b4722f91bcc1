// Values that are built on first use.
#pragma once

#include <pthread.h>

#include <cstddef>
#include <new>

namespace sternmul::detail {

/// What `Build()` gave on the first call. It is never destroyed, so it outlasts exit handlers.
///
/// If a process forks while another thread builds a local static, the child waits for that thread
/// for ever. glibc's pthread_once starts again in the child.
///
/// `Build` should not allocate. With a full heap, an exception through pthread_once ends the
/// process.
template <auto Build>
const auto& built_once() {
  using Value = decltype(Build());
  alignas(Value) static std::byte storage[sizeof(Value)];
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, [] { new (storage) Value(Build()); });
  return *std::launder(reinterpret_cast<const Value*>(storage));
}

}  // namespace sternmul::detail
