#include "support/oracles/oracle.hpp"

#include <stdexcept>

#include "support/oracles/pairing_oracle.hpp"

namespace sternmul::test {

Bytes Oracle::mul(const mpz_class& k, const Bytes& p) {
  const mpz_class order = curve_.n * curve_.cofactor;
  const mpz_class reduced = residue(k, order);
  if (reduced == 0 || p == identity()) return identity();
  if (2 * reduced > order) return negate(mul(order - reduced, p));
  Bytes& product = products_[{reduced, p}];
  if (product.empty()) product = multiply(reduced, p);
  return product;
}

Bytes Oracle::compress(const Bytes& p) const {
  if (!curve_.is_weierstrass() || p.size() == 1) return p;
  return Bytes{static_cast<std::uint8_t>(2 + p.back() % 2)} + to_bytes(x_of(p), curve_.field_bytes);
}

mpz_class Oracle::digest_integer(const Bytes& digest) const {
  const std::size_t bits = 8 * digest.size();
  return to_integer(digest) >> (bits - std::min(bits, bit_count(curve_.n)));
}

mpz_class Oracle::x_of(const Bytes& p) const {
  return p.size() == 1 ? 0 : to_integer(std::span{p}.subspan(1, curve_.field_bytes));
}

Bytes Oracle::coordinates(const Bytes& p) {
  return p.size() == 1 ? Bytes(2 * curve_.field_bytes) : Bytes(p.begin() + 1, p.end());
}

std::optional<Bytes> Oracle::from_coordinates(const Bytes& both) { return decode(Bytes{4} + both); }

Bytes Oracle::derive(const Bytes& /*uniform*/) {
  throw std::logic_error(curve_.name + " derives no elements");
}

Bytes Oracle::point(const Bytes& bytes) {
  if (bytes.empty()) return identity();
  const bool is_compressed =
      curve_.is_short_weierstrass() && bytes.size() < 2 * curve_.coordinate_bytes;
  return is_compressed ? decode_on_curve(bytes).value() : bytes;
}

Bytes Oracle::expected_point(Op op, const Item& item) {
  const Bytes p = point(item.p);
  switch (op) {
    case Op::encode:
      return point(item.p);
    case Op::add:
      return add(p, point(item.q));
    case Op::subtract:
      return add(p, negate(point(item.q)));
    case Op::negate:
      return negate(p);
    case Op::running_sum:
      return add(p, add(point(item.q), point(item.q)));
    case Op::derive:
      return derive(item.bytes);
    case Op::mul_add:
    case Op::mul_add_vartime:
      return add(mul_base(item.l), mul(item.k, p));
    case Op::mul_base:
    case Op::mul_base_vartime:
    case Op::declassify:
      return mul_base(item.k);
    case Op::evaluate_form: {
      mpz_class sum;
      for (std::size_t place = item.form.size(); place-- > 0;) sum = 2 * sum + item.form[place];
      return mul(sum, p);
    }
    case Op::run_chain: {
      std::vector<mpz_class> values{1};
      for (const auto& [operation, first, second] : item.steps) {
        mpz_class value = values.at(first);
        if (operation == ChainOperation::twice) value <<= second;
        if (operation == ChainOperation::add) value += values.at(second);
        if (operation == ChainOperation::subtract) value -= values.at(second);
        values.push_back(value);
      }
      return mul(values.back(), p);
    }
    default:
      return mul(item.k, p);
  }
}

Outcome Oracle::expected_scalar(const Route& route, const Item& item) const {
  const auto modulo = [&](const mpz_class& modulus, const mpz_class& value) {
    return Outcome{to_bytes(residue(value, modulus), curve_.order_bytes, route.order)};
  };
  const mpz_class& n = curve_.n;
  const mpz_class read = to_integer(item.bytes, route.order);
  switch (route.op) {
    case Op::scalar_from_bytes:
      return modulo(n * curve_.cofactor, read);
    case Op::residue_reduce:
      return modulo(n, read);
    case Op::residue_decode:
      if (item.bytes.size() != curve_.order_bytes) return {{}, Status::bad_length};
      return read < n ? modulo(n, read) : Outcome{{}, Status::non_canonical};
    case Op::residue_formula:
      return modulo(n, item.l - inverse_of(item.k * item.l + item.k, n));
    case Op::scalar_add:
      return modulo(n, item.k + item.l);
    case Op::scalar_subtract:
      return modulo(n, item.k - item.l);
    case Op::scalar_multiply:
      return modulo(n, item.k * item.l);
    case Op::scalar_negate:
      return modulo(n, -item.k);
    case Op::scalar_invert:
      return modulo(n, inverse_of(item.k, n));
    default:
      if (item.bytes.size() != curve_.order_bytes) return {{}, Status::bad_length};
      return read > 0 && read < n ? modulo(n, read) : Outcome{{}, Status::scalar_out_of_range};
  }
}

Outcome Oracle::expected_signature(const Item& item) {
  const mpz_class& n = curve_.n;
  if (item.digest.empty()) return {{}, Status::bad_length};
  if (item.k % n == 0) return {{}, Status::scalar_out_of_range};
  const mpz_class r = x_of(mul_base(item.l)) % n;
  const mpz_class s =
      residue(inverse_of(item.l, n) * (digest_integer(item.digest) + r * item.k), n);
  if (r == 0 || s == 0) return {{}, Status::unusable_nonce};
  return {to_bytes(r, curve_.order_bytes) + to_bytes(s, curve_.order_bytes)};
}

Outcome Oracle::expected_key(const Item& item) {
  const mpz_class& n = curve_.n;
  const mpz_class r = to_integer(std::span{item.signature}.first(curve_.order_bytes));
  const mpz_class s = to_integer(std::span{item.signature}.last(curve_.order_bytes));
  if (item.digest.empty()) return {identity(), Status::bad_length};
  if (r == 0 || r >= n || s == 0 || s >= n) return {identity(), Status::scalar_out_of_range};
  const mpz_class x = r + item.recovery_id / 2 * n;
  if (x >= curve_.p) return {identity(), Status::coordinate_out_of_range};
  const auto prefix = static_cast<std::uint8_t>(2 + item.recovery_id % 2);
  const std::optional<Bytes> commitment = decode(Bytes{prefix} + to_bytes(x, curve_.field_bytes));
  if (!commitment) return {identity(), Status::not_on_curve};
  const mpz_class over_r = inverse_of(r, n);
  const Bytes key =
      add(mul(s * over_r, *commitment), mul_base(-digest_integer(item.digest) * over_r));
  return {key, key == identity() ? Status::identity_result : Status::ok};
}

bool Oracle::holds_by_bip340(const Item& item) {
  const std::optional<Bytes> key = decode(Bytes{2} + to_bytes(x_of(point(item.p)), 32));
  const mpz_class s = to_integer(std::span{item.signature}.last(32));
  if (!key || s >= curve_.n) return false;
  const Bytes sum = add(mul_base(s), mul(-to_integer(item.digest), *key));
  return sum != identity() && sum.back() % 2 == 0 &&
         x_of(sum) == to_integer(std::span{item.signature}.first(32));
}

Outcome Oracle::expected_outcome(const Route& route, const Item& item) {
  const auto encoded = [&](const Bytes& p) {
    return route.compression == Compression::compressed ? compress(p) : p;
  };
  const auto decoded = [&](const std::optional<Bytes>& p) {
    return Outcome{encoded(p.value_or(identity())), p ? Status::ok : Status::not_on_curve};
  };
  if (gives(route.op, Gives::scalar)) return expected_scalar(route, item);
  if (reads(route.op, Reads::key_bytes)) return libsodium_outcome(route.op, item);
  switch (route.op) {
    case Op::coordinates:
      return {coordinates(point(item.p))};
    case Op::equal:
      return truth(point(item.p) == point(item.q));
    case Op::residue_equal:
      return truth((item.k - item.l) % curve_.n == 0);
    case Op::in_subgroup:
      return truth(is_in_subgroup(point(item.p)));
    case Op::sign:
      return expected_signature(item);
    case Op::recover:
      return expected_key(item);
    case Op::ecdh: {
      const Bytes shared = mul(item.k, point(item.p));
      return {to_bytes(x_of(shared), curve_.field_bytes),
              shared == identity() ? Status::identity_result : Status::ok};
    }
    case Op::verify: {
      const auto [known, is_new] =
          verdicts_.try_emplace({route.rules, item.p + item.signature + item.digest});
      if (is_new) known->second = verify(item, route.rules);
      return truth(known->second);
    }
    case Op::bip340_verify:
      return truth(holds_by_bip340(item));
    case Op::decode:
      return decoded(decode(item.bytes));
    case Op::decode_trusted:
      return decoded(decode_on_curve(item.bytes));
    case Op::from_coordinates:
      return decoded(from_coordinates(item.bytes));
    default:
      return {encoded(expected_point(route.op, item))};
  }
}

Outcomes Oracle::expected(const Route& route, const Items& items) {
  if (gives(route.op, Gives::sum)) {
    std::map<Bytes, mpz_class> weights;
    for (const Item& item : std::span{items}.first(items.size() - route.spare_bases)) {
      weights[point(item.p)] += item.k;
    }
    Bytes sum = identity();
    for (const auto& [p, k] : weights) sum = add(sum, mul(k, p));
    return {expected_outcome({.op = Op::encode, .compression = route.compression}, {.p = sum})};
  }
  Outcomes outcomes;
  for (Item item : items) {
    if (route.op == Op::mul_each_vartime) item.k = items[0].k;
    item.steps = items[0].steps;
    outcomes.push_back(expected_outcome(route, item));
  }
  return outcomes;
}

std::unique_ptr<Oracle> usual_oracle(const Subject& curve) {
  if (curve.is_pairing_group()) return std::make_unique<PairingOracle>(curve);
  return curve.is_weierstrass() ? openssl_oracle(curve) : libsodium_oracle(curve);
}

Oracle& oracle_of(const Subject& curve) {
  static std::map<std::string, std::unique_ptr<Oracle>> oracles;
  std::unique_ptr<Oracle>& oracle = oracles[curve.name];
  if (!oracle) oracle = usual_oracle(curve);
  return *oracle;
}

}  // namespace sternmul::test
