#include "support/vectors/x25519_cases.hpp"

#include <utility>

#include <gmpxx.h>

namespace sternmul::test {
namespace {

mpz_class bit(unsigned place) { return mpz_class(1) << place; }
mpz_class prime() { return bit(255) - 19; }

Bytes little_endian(const mpz_class& value) {
  Bytes bytes(32);
  mpz_export(bytes.data(), nullptr, -1, 1, 0, 0, mpz_class(value % bit(256)).get_mpz_t());
  return bytes;
}

void add_with_either_top_bit(std::vector<Bytes>& list, const mpz_class& value) {
  list.insert(list.end(), {little_endian(value), little_endian(value + bit(255))});
}

}  // namespace

std::vector<Bytes> x25519_small_order_peers() {
  const mpz_class p = prime();
  const mpz_class order_eight("b8495f16056286fdb1329ceb8d09da6ac49ff1fae35616aeb8413b7c7aebe0", 16);
  mpz_class its_inverse;
  mpz_invert(its_inverse.get_mpz_t(), order_eight.get_mpz_t(), p.get_mpz_t());
  std::vector<Bytes> peers;
  for (const mpz_class& u :
       std::vector<mpz_class>{0, 1, p - 1, p, p + 1, order_eight, its_inverse}) {
    add_with_either_top_bit(peers, u);
  }
  return peers;
}

std::vector<Bytes> x25519_hard_peers() {
  std::vector<Bytes> peers = x25519_small_order_peers();
  for (const int offset : {2, 3, 9, 18}) {
    for (const mpz_class& u : std::vector<mpz_class>{offset, prime() + offset, prime() - offset}) {
      add_with_either_top_bit(peers, u);
    }
  }
  // At the ends of limbs, in each field's radix.
  for (const unsigned place : {28U, 29U, 51U, 52U, 64U, 104U, 128U, 204U, 208U, 232U, 254U}) {
    peers.insert(peers.end(), {little_endian(bit(place)), little_endian(bit(place) - 1),
                               little_endian(bit(255) - bit(place))});
  }
  return peers;
}

std::vector<Bytes> x25519_hard_keys() {
  std::vector<Bytes> keys{
      Bytes(32),        Bytes(32, 0xff),  Bytes(32, 0x55),        Bytes(32, 0xaa),
      little_endian(7), little_endian(8), little_endian(bit(255))};
  const mpz_class order = bit(252) + mpz_class("14def9dea2f79cd65812631a5cf5d3ed", 16);
  const mpz_class twist_order = (2 * prime() + 2 - 8 * order) / 4;
  for (const mpz_class& multiple :
       std::vector<mpz_class>{4 * order, 5 * order, 7 * order, 3 * twist_order, 4 * twist_order}) {
    keys.insert(keys.end(), {little_endian(multiple), little_endian(multiple + 8)});
  }
  return keys;
}

Bytes iterate_x25519(std::size_t rounds,
                     const std::function<Bytes(const Bytes& key, const Bytes& peer)>& x25519) {
  Bytes key = little_endian(9);
  Bytes peer = key;
  for (; rounds > 0; --rounds) peer = std::exchange(key, x25519(key, peer));
  return key;
}

}  // namespace sternmul::test
