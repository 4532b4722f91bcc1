// OpenSSL's ASYNC jobs, in which our arithmetic must not run.
#pragma once

#include <openssl/async.h>

namespace sternmul::detail::ossl {

/// A job's stack is 32 KiB of heap with no guard page, and one call to ecmul may take more than
/// that (`single_stack_bytes`). So OpenSSL does a job's arithmetic. Encoding a point takes none.
inline bool in_async_job() { return ASYNC_get_current_job() != nullptr; }

}  // namespace sternmul::detail::ossl
