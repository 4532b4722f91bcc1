// What every C function does at the border: check its arguments, and turn exceptions into statuses.
#pragma once

#include <sternmul/sternmul.h>

#include <algorithm>
#include <span>
#include <stdexcept>
#include <string>

#include <sternmul/recoding/detail/thread_storage.hpp>
#include <sternmul/recoding/progress.hpp>
#include <sternmul/recoding/threads.hpp>

namespace sternmul::c {

inline constexpr std::size_t max_integer_bits = 65536;

/// Ends a call with a status that no standard exception stands for.
class Failure : public std::runtime_error {
 public:
  Failure(sternmul_status status, const std::string& cause)
      : std::runtime_error(cause), status_(status) {}
  [[nodiscard]] sternmul_status status() const { return status_; }

 private:
  sternmul_status status_;
};

/// The status for the exception being handled, whose text becomes the thread's last error.
sternmul_status report_exception() noexcept;

template <class Body>
sternmul_status guarded(const Body& body) noexcept {
  if (!detail::secure_thread_storage()) return STERNMUL_OUT_OF_MEMORY;
  try {
    body();
    return STERNMUL_OK;
  } catch (...) {
    return report_exception();
  }
}

[[noreturn]] void refuse_null(const char* name);

template <class T>
T& required(T* pointer, const char* name) {
  if (pointer == nullptr) refuse_null(name);
  return *pointer;
}

/// An array, which may be null only if it is empty.
template <class T>
std::span<T> required(T* items, std::size_t size, const char* name) {
  if (items == nullptr && size != 0) refuse_null(name);
  return {items, size};
}

void require_room(std::size_t needed, std::size_t room);

/// Throws std::length_error, naming `what`, if `value` is past `limit`.
void require_at_most(std::size_t value, std::size_t limit, const char* what);

Threads checked_threads(unsigned threads);

/// Empty for a null `report`. It throws STERNMUL_CANCELLED when `report` asks to stop.
ProgressReport progress_report(sternmul_progress_callback report, void* context);

/// Has `fill` write an output of `length` elements, by the rule for `out, size` pairs.
template <class T, class Fill>
void fill_output(T* out, std::size_t* size, std::size_t length, const Fill& fill) {
  const std::size_t room = required(size, "size");
  *size = length;
  if (out == nullptr) return;
  require_room(length, room);
  fill(std::span<T>(out, length));
}

template <class Items, class T>
void copy_output(const Items& items, T* out, std::size_t* size) {
  fill_output(out, size, items.size(),
              [&](std::span<T> room) { std::copy(items.begin(), items.end(), room.begin()); });
}

}  // namespace sternmul::c
