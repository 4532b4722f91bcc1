// In a library that `dlopen` loaded, glibc allocates a thread's thread-local storage at its first
// use, and ends the process if the heap is full. A thread's first exception is such a use, since
// the C++ library counts exceptions there.
#pragma once

namespace sternmul::detail {

/// Allocates that storage for the calling thread, unless the heap is full. While this gives false,
/// the caller must neither throw nor use a `thread_local`.
[[nodiscard]] bool secure_thread_storage() noexcept;

}  // namespace sternmul::detail
