// One vocabulary for every public call of ecmul on every curve, so that a test, an oracle or a
// probe is written once and is no template.
#pragma once

#include <gmpxx.h>

#include <optional>

#include <sternmul/ecmul/ed25519.hpp>
#include <sternmul/recoding/addition_chain.hpp>

#include "support/bytes.hpp"
#include "support/calls/operations.hpp"

namespace sternmul::test {

enum class Way {
  single,    ///< one call for each item
  batch,     ///< one call for all
  in_place,  ///< a batch whose products replace its points
};

struct Route {
  Op op;
  Way way = Way::single;
  int width = 0;  ///< If not zero, p is prepared at this width.
  std::size_t threads = 1;
  Compression compression = Compression::uncompressed;
  ByteOrder order = ByteOrder::big_endian;
  Ed25519Rules rules = Ed25519Rules::rfc8032;
  /// For prepared bases: their `max_bytes`, and how many of the last items give no scalar.
  std::optional<std::size_t> max_table_bytes{};
  std::size_t spare_bases = 0;
};

/// Points are encoded and on the curve, except for an Ed25519 key that is not prepared. An empty
/// one is the identity.
struct Item {
  mpz_class k{};
  Bytes p{};
  mpz_class l{};
  Bytes q{};
  Bytes bytes{};
  Bytes digest{};
  Bytes signature{};
  std::vector<Digit> form{};
  std::vector<ChainStep> steps{};
  unsigned recovery_id = 0;
};
using Items = std::vector<Item>;

/// A failure has no bytes, except where the library promises what it writes.
struct Outcome {
  Bytes bytes{};
  Status status = Status::ok;

  friend bool operator==(const Outcome&, const Outcome&) = default;
};
using Outcomes = std::vector<Outcome>;

inline Outcome truth(bool value) { return {{static_cast<std::uint8_t>(value)}}; }

/// The low `size` bytes of a magnitude.
Bytes to_bytes(const mpz_class& value, std::size_t size, ByteOrder order = ByteOrder::big_endian);
mpz_class to_integer(ByteSpan bytes, ByteOrder order = ByteOrder::big_endian);
/// The low 32 bytes of k, little-endian.
inline Bytes private_key_of(const Item& item) {
  return to_bytes(item.k, 32, ByteOrder::little_endian);
}
std::size_t bit_count(const mpz_class& value);
mpz_class two_to(std::size_t power);
/// In [0, modulus).
mpz_class residue(const mpz_class& value, const mpz_class& modulus);
/// Zero if there is none.
mpz_class inverse_of(const mpz_class& value, const mpz_class& modulus);

std::string to_text(const Route& route);
std::string to_text(const Item& item);
std::string to_text(const Outcome& outcome);

}  // namespace sternmul::test
