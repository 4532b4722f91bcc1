// What EVP_PKEY_derive_SKEY, from OpenSSL 3.6, leaves behind before it calls our `derive`.
#pragma once

#include "host.hpp"

namespace sternmul::detail::ossl {

/// That call asks the exchange's provider for a manager of secret keys, and queues an error when we
/// have none, although it then finds the host's. This removes that error, and no other.
///
/// Offering a manager would be worse: the host's ciphers take only the host's keys.
void forget_secret_key_search(const Host& host);

}  // namespace sternmul::detail::ossl
