#include "support/calls/samples.hpp"

namespace sternmul::test {

Bytes Sampler::bytes(std::size_t size) {
  Bytes bytes(size);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(engine_());
  return bytes;
}

mpz_class Sampler::scalar() {
  return to_integer(bytes(curve_.order_bytes + 8)) % (curve_.n - 1) + 1;
}

mpz_class Sampler::uneven_scalar() {
  const std::size_t room = (curve_.order_bytes + 7) / 8 * limb_bits;
  const std::size_t length = below(2) == 0 ? room : below(room);
  const std::size_t longest_run = std::size_t{4} << below(6);
  mpz_class k;
  for (std::size_t place = below(2); place < length;) {
    const std::size_t end = std::min(length, place + 1 + below(longest_run));
    k += two_to(end) - two_to(place);
    place = end + 1 + below(longest_run);
  }
  return below(4) == 0 ? -k : k;
}

Items Sampler::items(const Route& route, std::size_t count) {
  Items items(count);
  for (Item& item : items)
    item.k = route.width != 0 && &item != items.data() ? items[0].k : scalar();
  const Outcomes points = curve_.run({Op::mul_base_vartime, Way::batch}, items);
  for (std::size_t i = 0; i < count; ++i) {
    Item& item = items[i];
    item.p = points[i].bytes;
    item.l = scalar();
    item.digest = bytes(curve_.is_weierstrass() ? curve_.order_bytes : 64);
    if (route.op != Op::verify && route.op != Op::bip340_verify) item.k = scalar();
    if (reads(route.op, Reads::long_bytes)) item.bytes = bytes(2 * curve_.order_bytes);
    if (reads(route.op, Reads::scalar_bytes))
      item.bytes = to_bytes(item.k, curve_.order_bytes, route.order);
    if (reads(route.op, Reads::point_bytes)) item.bytes = item.p;
    if (route.op == Op::from_coordinates && curve_.is_weierstrass())
      item.bytes.erase(item.bytes.begin());
    if (reads(route.op, Reads::form)) item.form = {3, 0, 0, -1, 0, 2, 1};
    if (reads(route.op, Reads::steps)) {
      using enum ChainOperation;
      item.steps = {{twice, 0, 2}, {subtract, 1, 0}, {twice, 2, 3}, {add, 3, 2}};
    }
    if (reads(route.op, Reads::q)) item.q = points[below(count)].bytes;
    if (route.op == Op::recover) item.recovery_id = i % 3 % 2;
  }
  if (route.op == Op::bip340_verify) {
    for (Item& item : items) sign_as_bip340(item);
  } else if (reads(route.op, Reads::claim)) {
    sign(items);
  }
  return items;
}

/// With key k and nonce l, each negated if its point has an odd y.
void Sampler::sign_as_bip340(Item& item) {
  const Bytes r = curve_.run({Op::mul_base_vartime}, {{item.l}})[0].bytes;
  const mpz_class s = (r.back() % 2 == 0 ? item.l : -item.l) +
                      to_integer(item.digest) * (item.p.back() % 2 == 0 ? item.k : -item.k);
  item.signature = Bytes(&r[1], &r[33]) + to_bytes(residue(s, curve_.n), 32);
}

/// With key k and nonce l.
void Sampler::sign(Items& items) {
  if (curve_.is_weierstrass()) {
    const Outcomes signatures = curve_.run({Op::sign}, items);
    for (std::size_t i = 0; i < items.size(); ++i) items[i].signature = signatures[i].bytes;
    return;
  }
  for (Item& item : items) {
    const mpz_class s = item.l + to_integer(item.digest, ByteOrder::little_endian) * item.k;
    item.signature = curve_.run({Op::mul_base_vartime}, {{item.l}})[0].bytes +
                     to_bytes(s % curve_.n, 32, ByteOrder::little_endian);
  }
}

}  // namespace sternmul::test
