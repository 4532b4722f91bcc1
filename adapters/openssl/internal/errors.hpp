// Between exceptions and OpenSSL's error queue.
#pragma once

#include <new>
#include <stdexcept>

#include <openssl/err.h>

#include <sternmul/recoding/detail/thread_storage.hpp>

namespace sternmul::detail::ossl {

/// A failure whose cause is on the error queue.
class QueuedError : public std::runtime_error {
 public:
  QueuedError() : std::runtime_error(last_reason()) {}

 private:
  static const char* last_reason() {
    const char* reason = ERR_reason_error_string(ERR_peek_last_error());
    return reason != nullptr ? reason : "a call to OpenSSL failed";
  }
};

/// Passes on the result of an OpenSSL call, unless it is zero or null.
template <class T>
T checked(T result) {
  if (result == T{}) throw QueuedError();
  return result;
}

[[noreturn]] inline void fail(int library, int reason) {
  ERR_raise(library, reason);
  throw QueuedError();
}

/// The result of `call`, or `failure` with the cause of an exception on the error queue.
template <class R, class Call>
R guarded(int library, R failure, const Call& call) noexcept {
  if (!secure_thread_storage()) {
    ERR_raise(library, ERR_R_MALLOC_FAILURE);
    return failure;
  }
  try {
    return call();
  } catch (const QueuedError&) {
    return failure;
  } catch (const std::bad_alloc&) {
    ERR_raise(library, ERR_R_MALLOC_FAILURE);
  } catch (const std::logic_error& error) {
    ERR_raise_data(library, ERR_R_PASSED_INVALID_ARGUMENT, "%s", error.what());
  } catch (...) {
    ERR_raise(library, ERR_R_INTERNAL_ERROR);
  }
  return failure;
}

/// Drops the errors that are queued during its lifetime.
class QuietScope {
 public:
  QuietScope() { ERR_set_mark(); }
  QuietScope(const QuietScope&) = delete;
  QuietScope& operator=(const QuietScope&) = delete;
  ~QuietScope() { ERR_pop_to_mark(); }
};

}  // namespace sternmul::detail::ossl
