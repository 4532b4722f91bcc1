// Work inside one of OpenSSL's ASYNC jobs.
#pragma once

#include <exception>
#include <functional>

#include <openssl/async.h>

#include "support/evp/evp.hpp"

namespace sternmul::test::evp {

/// Whether `work` leaves the far end of a job's 32 KiB of stack alone.
[[gnu::noinline, gnu::no_sanitize_address]] inline bool spares_stack_end(
    const std::function<void()>& work) {
  constexpr std::ptrdiff_t kib = 1024;
  constexpr std::uint8_t paint = 0xa5;
  volatile auto* const end = static_cast<std::uint8_t*>(__builtin_frame_address(0)) - 31 * kib;
  for (std::ptrdiff_t i = 0; i < 7 * kib; ++i) end[i] = paint;
  work();
  for (std::ptrdiff_t i = 0; i < 7 * kib; ++i) {
    if (end[i] != paint) return false;
  }
  return true;
}

/// What `work` returns in a job. Throws if it throws, or if it comes near the end of the stack.
auto in_job(const auto& work) {
  std::optional<decltype(work())> result;
  std::exception_ptr error;
  const std::function<void()> run = [&] {
    try {
      result.emplace(work());
    } catch (...) {
      error = std::current_exception();
    }
  };
  const auto start = [](void* argument) {
    return spares_stack_end(**static_cast<const std::function<void()>**>(argument)) ? 1 : 0;
  };
  const auto* argument = &run;
  ASYNC_JOB* job = nullptr;
  int spared = 0;
  checked(ASYNC_start_job(&job, nullptr, &spared, start, &argument, sizeof(void*)) == ASYNC_FINISH);
  if (spared == 0) throw std::runtime_error("the job's stack was too small");
  if (error) std::rethrow_exception(error);
  return std::move(result).value();
}

}  // namespace sternmul::test::evp
