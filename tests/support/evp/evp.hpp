// OpenSSL's EVP calls, one line each. A null library is OpenSSL's default context.
#pragma once

#include <array>
#include <optional>
#include <random>

#include <openssl/core_names.h>

#include "internal/errors.hpp"
#include "internal/handles.hpp"
#include "support/bytes.hpp"

namespace sternmul::test::evp {

using namespace detail::ossl;
using Params = std::vector<OSSL_PARAM>;

inline constexpr std::array our_curves{"prime256v1",     "secp384r1",       "secp521r1",
                                       "secp256k1",      "brainpoolP256r1", "brainpoolP384r1",
                                       "brainpoolP512r1"};
/// A prime curve, one with a cofactor, a twist with the order of one of ours, and a binary curve.
inline constexpr std::array other_curves{"secp224r1", "secp128r2", "brainpoolP256t1", "sect163k1"};

/// Parameters refer to their values.
OSSL_PARAM text(const char* name, const char* value);
OSSL_PARAM octets(const char* name, const Bytes& value);
Params terminated(Params params);

Bytes random_bytes(std::mt19937& random, std::size_t size);

Bignum bignum(const Bytes& big_endian);
Bytes bytes_of(const BIGNUM* integer);
EcGroup group_named(const std::string& curve);
Bytes encode(const EC_GROUP* group, const EC_POINT* point,
             point_conversion_form_t form = POINT_CONVERSION_UNCOMPRESSED);
EcPoint decode(const EC_GROUP* group, const Bytes& encoded);
Bytes der_signature(const Bytes& r, const Bytes& s);

Pkey generate(OSSL_LIB_CTX* library, const char* curve, Params options = {});
/// Null if the key is refused. An empty part is left out.
Pkey import_key(OSSL_LIB_CTX* library, const std::string& curve, const Bytes& public_key,
                const Bytes& private_key = {}, Params options = {});

/// For the types "X25519" and "ED25519". The first two are null if the key is refused.
Pkey generate_raw(OSSL_LIB_CTX* library, const char* type, Params options = {});
Pkey import_raw(OSSL_LIB_CTX* library, const char* type, Params parts, int selection);
Pkey raw_private_key(OSSL_LIB_CTX* library, const char* type, const Bytes& bytes);
Pkey raw_public_key(OSSL_LIB_CTX* library, const char* type, const Bytes& bytes);
Pkey ed25519_key(OSSL_LIB_CTX* library, const Bytes& public_key);
/// With neither half, as TLS makes one for the peer's share.
Pkey blank_key(OSSL_LIB_CTX* library, const char* type);

Bytes public_key_of(const Pkey& key);
Bytes private_key_of(const Pkey& key);

/// The key pair in PKCS #8, and back.
Bytes der_of(const Pkey& key);
Pkey read_key(OSSL_LIB_CTX* library, const Bytes& der);

PkeyContext context_for(OSSL_LIB_CTX* library, const Pkey& key);

/// These are empty on failure.
std::optional<Bytes> sign(OSSL_LIB_CTX* library, const Pkey& key, const Bytes& digest);
std::optional<Bytes> sign_message(OSSL_LIB_CTX* library, const Pkey& key, const char* hash,
                                  const Bytes& message);
std::optional<Bytes> derive(OSSL_LIB_CTX* library, const Pkey& key, const Pkey& peer,
                            Params options = {}, std::size_t room = 100);

int verify(OSSL_LIB_CTX* library, const Pkey& key, const Bytes& digest, const Bytes& signature);
int verify_message(OSSL_LIB_CTX* library, const Pkey& key, const char* hash, const Bytes& message,
                   const Bytes& signature);

/// The signature itself, then others near it: with r or s out of range or negated, in BER, cut
/// short, extended, and with each bit of the framing flipped.
std::vector<Bytes> signatures_near(const std::string& curve, const Bytes& signature);

/// r = s = x(Q), which is valid for a digest of zero and needs no private key.
Bytes signature_of_nothing(const std::string& curve, const Pkey& key);

/// The reason for the newest queued error, or zero. It clears the queue.
int take_error();

}  // namespace sternmul::test::evp
