// The published vectors in the folder that STERNMUL_VECTORS names, by default ../shared/vectors.
//
// If the folder is missing, each function ends the program with status 77, which CTest reports as
// "skipped" for a test labelled `vectors`. Each throws unless it reads exactly the stated count.
//
// Curves have their usual names ("P-256", "brainpoolP256r1"). On Weierstrass curves, integers are
// big-endian and padded to the size of the field, and points are uncompressed unless stated.
#pragma once

#include <map>

#include "support/bytes.hpp"

namespace sternmul::test::vectors {

struct Ecdsa {
  std::string curve;
  std::string hash;  ///< "SHA-256", say
  Bytes message;
  Bytes digest;
  Bytes private_key;  ///< empty in a verification
  Bytes nonce;        ///< likewise
  Bytes public_key;
  Bytes r;
  Bytes s;
  bool valid = true;
};
std::vector<Ecdsa> ecdsa_verifications();  ///< 135 from NIST, of which 27 are valid
std::vector<Ecdsa> ecdsa_signatures();     ///< 135 from NIST
std::vector<Ecdsa> rfc6979_signatures();   ///< 30

struct Ecdh {
  std::string curve;
  Bytes private_key;
  Bytes public_key;
  Bytes peer;
  Bytes secret;
  Bytes shared_point;  ///< empty in NIST's
};
/// 75 from NIST, then both sides of the 3 in RFC 5903.
std::vector<Ecdh> ecdh_exchanges();

/// k G = product.
struct Multiple {
  std::string curve;
  Bytes k;
  Bytes product;
};
std::vector<Multiple> base_multiples();  ///< 206, on the NIST curves and secp256k1

/// x P + y Q = sum. The points may be compressed.
struct Sum {
  std::string curve;
  Bytes x;
  Bytes p;
  Bytes y;
  Bytes q;
  Bytes sum;
};
std::vector<Sum> two_scalar_sums();  ///< 441

struct Ed25519 {
  Bytes seed;
  Bytes public_key;
  Bytes message;
  Bytes signature;
  Bytes digest;          ///< the SHA-512 digest that the verification equation takes
  Bytes domain{};        ///< dom2, which the variants hash first
  Bytes signed_bytes{};  ///< the message, or its digest in Ed25519ph
};
std::vector<Ed25519> ed25519_signatures();          ///< 334 of plain Ed25519
std::vector<Ed25519> ed25519_variant_signatures();  ///< 5 of Ed25519ctx and Ed25519ph

struct X25519 {
  Bytes key;
  Bytes peer;
  Bytes product;
};
std::vector<X25519> x25519_products();  ///< 6
/// The key of the iterated test, after 1, 1,000 and 1,000,000 rounds.
std::map<std::size_t, Bytes> x25519_iterations();

std::vector<Bytes> ristretto_multiples();          ///< 0 G to 15 G
std::vector<Bytes> ristretto_invalid_encodings();  ///< 29

struct Derivation {
  Bytes input;
  Bytes element;
};
std::vector<Derivation> ristretto_derivations();  ///< 11

/// SQRT_RATIO_M1 of RFC 9496, on little-endian field elements.
struct SquareRoot {
  Bytes u;
  Bytes v;
  bool was_square = false;
  Bytes root;
};
std::vector<SquareRoot> ristretto_square_roots();  ///< 6

}  // namespace sternmul::test::vectors
