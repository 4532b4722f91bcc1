// Calls that came after OpenSSL 3.0. The tests find them as they run, as the provider does.
#pragma once

#include <dlfcn.h>

#include <cstdio>
#include <cstdlib>

#include <openssl/evp.h>

namespace sternmul::test::evp {

/// Whether OpenSSL is 3.`minor` or later.
inline bool is_at_least(unsigned minor) {
  return OPENSSL_version_major() > 3 || OPENSSL_version_minor() >= minor;
}

/// Ends the program as skipped, so a case that calls it has the tag [since-3.`minor`].
inline void skip_before(unsigned minor) {
  if (is_at_least(minor)) return;
  std::printf("Skipped: this needs OpenSSL 3.%u.\n", minor);
  std::exit(77);
}

/// Null before the version that added it.
template <class Function>
Function* later_call(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
}

using SignatureInit = int(EVP_PKEY_CTX*, EVP_SIGNATURE*, const OSSL_PARAM*);

}  // namespace sternmul::test::evp
