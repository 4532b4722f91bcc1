// Reasons not to load.
#pragma once

#include <string>

#include <openssl/core.h>

namespace sternmul::detail::ossl {

/// OpenSSL 3.0 goes on in silence when a configured provider does not load.
void announce_not_loaded(const std::string& cause);

/// Whether the application's OpenSSL has the major version that we were built for. If not, this
/// gives the cause on standard error and on the application's error queue.
///
/// Under another version we would call a second libcrypto, which knows nothing of the application's
/// ASYNC jobs, hooks or errors.
bool accepts_core(const OSSL_CORE_HANDLE* handle, const OSSL_DISPATCH* core);

}  // namespace sternmul::detail::ossl
