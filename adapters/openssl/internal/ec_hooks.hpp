// The deprecated ways in which an application replaces OpenSSL's arithmetic on EC keys.
#pragma once

#include <openssl/ec.h>

#if OPENSSL_VERSION_MAJOR == 3
// Fedora has no openssl/engine.h and defines OPENSSL_NO_ENGINE, but its libcrypto still runs
// engines. These are null in one that was built without them.
extern "C" {
[[gnu::weak]] ENGINE* ENGINE_get_default_EC();
[[gnu::weak]] int ENGINE_finish(ENGINE* engine);
}
#endif

namespace sternmul::detail::ossl {

/// Whether a key that OpenSSL made now would get an EC_KEY_METHOD of the application's or of an
/// engine's. Such a key's work must go through OpenSSL.
inline bool ec_keys_are_hooked() {
#if OPENSSL_VERSION_MAJOR == 3
  if (ENGINE* engine = &ENGINE_get_default_EC != nullptr ? ENGINE_get_default_EC() : nullptr) {
    ENGINE_finish(engine);
    return true;
  }
#endif
  return EC_KEY_get_default_method() != EC_KEY_OpenSSL();
}

}  // namespace sternmul::detail::ossl
