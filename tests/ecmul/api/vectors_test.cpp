// The published vectors, through every route that can take them.
#include "support/vectors/vectors.hpp"

#include "check.hpp"

namespace sternmul::test {
namespace {

/// Items with their published outcomes, gathered by curve so that they form batches.
class Published {
 public:
  void add(const std::string& curve, Item item, Outcome outcome) {
    by_curve_[curve].first.push_back(std::move(item));
    by_curve_[curve].second.push_back(std::move(outcome));
  }

  /// A table for each of many points is slow, so prepared routes take the first few items.
  void check_on(std::initializer_list<Op> ops, Ed25519Rules rules = Ed25519Rules::rfc8032) const {
    for (const auto& [name, cases] : by_curve_) {
      if (curves_named({name}).empty()) continue;
      const Subject& curve = subject_named(name);
      for (Route route : routes_of(curve, ops)) {
        auto [items, outcomes] = cases;
        if (route.width != 0) {
          items.resize(std::min<std::size_t>(items.size(), 4));
          outcomes.resize(items.size());
        }
        route.rules = rules;
        if (route.way != Way::in_place) check(curve, route, items, outcomes);
      }
    }
  }

 private:
  std::map<std::string, std::pair<Items, Outcomes>> by_curve_;
};

}  // namespace

TEST_CASE("multiples of the generators", "[vectors]") {
  Published multiples;
  const auto add = [&](const std::string& curve, const mpz_class& k, const Bytes& product) {
    STERNMUL_NEEDS_CURVE(subject, curve);
    multiples.add(curve, {k, oracle_of(subject).generator()}, {product});
  };
  for (const vectors::Multiple& v : vectors::base_multiples())
    add(v.curve, to_integer(v.k), v.product);
  int k = 0;
  for (const Bytes& product : vectors::ristretto_multiples()) add("ristretto255", k++, product);
  multiples.check_on({Op::mul, Op::mul_base, Op::mul_vartime, Op::mul_base_vartime});
}

TEST_CASE("sums of two multiples", "[vectors]") {
  for (const vectors::Sum& v : vectors::two_scalar_sums()) {
    if (curves_named({v.curve}).empty()) continue;
    const Subject& curve = subject_named(v.curve);
    const Compression compression =
        v.sum[0] == 4 ? Compression::uncompressed : Compression::compressed;
    const Items terms{{to_integer(v.x), v.p}, {to_integer(v.y), v.q}};
    for (const Op op : {Op::multi_mul, Op::multi_mul_vartime}) {
      check(curve, {.op = op, .compression = compression}, terms, {{v.sum}});
    }
    const Outcomes products = curve.run({Op::mul}, terms);
    check(curve, {.op = Op::add, .compression = compression},
          {{.p = products[0].bytes, .q = products[1].bytes}}, {{v.sum}});
  }
}

TEST_CASE("key agreements", "[vectors]") {
  Published keys;
  Published secrets;
  Published points;
  for (const vectors::Ecdh& v : vectors::ecdh_exchanges()) {
    const Item item{to_integer(v.private_key), v.peer};
    keys.add(v.curve, item, {v.public_key});
    secrets.add(v.curve, item, {v.secret});
    if (!v.shared_point.empty()) points.add(v.curve, item, {v.shared_point});
  }
  keys.check_on({Op::mul_base});
  secrets.check_on({Op::ecdh});
  points.check_on({Op::mul, Op::mul_vartime});
}

TEST_CASE("ECDSA signatures and verifications", "[vectors]") {
  Published keys;
  Published signatures;
  Published verdicts;
  for (const auto& file : {vectors::ecdsa_verifications(), vectors::ecdsa_signatures(),
                           vectors::rfc6979_signatures()}) {
    for (const vectors::Ecdsa& v : file) {
      const Item item{.k = to_integer(v.private_key),
                      .p = v.public_key,
                      .l = to_integer(v.nonce),
                      .digest = v.digest,
                      .signature = v.r + v.s};
      verdicts.add(v.curve, item, truth(v.valid));
      if (v.private_key.empty()) continue;
      keys.add(v.curve, item, {v.public_key});
      signatures.add(v.curve, item, {item.signature});
    }
  }
  keys.check_on({Op::mul_base});
  signatures.check_on({Op::sign});
  verdicts.check_on({Op::verify});
}

TEST_CASE("Ed25519 keys and signatures", "[vectors]") {
  Published keys;
  Published verdicts;
  for (const auto& file : {vectors::ed25519_signatures(), vectors::ed25519_variant_signatures()}) {
    for (const vectors::Ed25519& v : file) {
      const mpz_class hashed = to_integer(digest_of("SHA-512", v.seed), ByteOrder::little_endian);
      keys.add("edwards25519", {hashed % two_to(254) / 8 * 8 + two_to(254)}, {v.public_key});
      Item claim{.p = v.public_key, .digest = v.digest, .signature = v.signature};
      verdicts.add("edwards25519", claim, truth(true));
      claim.digest[v.seed[0] % 64] ^= 1;
      verdicts.add("edwards25519", claim, truth(false));
    }
  }
  keys.check_on({Op::mul_base, Op::mul_base_vartime});
  for (const auto rules : {Ed25519Rules::rfc8032, Ed25519Rules::openssl, Ed25519Rules::libsodium}) {
    verdicts.check_on({Op::verify}, rules);
  }
}

TEST_CASE("ristretto255 element derivation", "[vectors]") {
  Published elements;
  for (const vectors::Derivation& v : vectors::ristretto_derivations()) {
    elements.add("ristretto255", {.bytes = v.input}, {v.element});
  }
  elements.check_on({Op::derive});
}

TEST_CASE("ristretto255 encodings", "[vectors]") {
  Published elements;
  for (const Bytes& element : vectors::ristretto_multiples()) {
    elements.add("ristretto255", {.bytes = element}, {element});
  }
  // The file's order: 4 out of range, 8 negative, and 17 that name no element.
  int index = 0;
  for (const Bytes& bytes : vectors::ristretto_invalid_encodings()) {
    const Status cause = index < 12 ? Status::non_canonical : Status::not_on_curve;
    elements.add("ristretto255", {.bytes = bytes}, {Bytes(32), cause});
    ++index;
  }
  elements.check_on({Op::decode});
}

}  // namespace sternmul::test
