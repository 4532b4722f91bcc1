// Points, ECDH and ECDSA verification through the C interface.
#include <memory>

#include "integers.hpp"
#include "support/oracles/oracle.hpp"
#include "support/vectors/vectors.hpp"

namespace sternmul::test {
namespace {

using Prepared = std::unique_ptr<sternmul_prepared, decltype(&sternmul_prepared_free)>;
using StatusList = std::vector<sternmul_status>;

Prepared prepare(const std::string& curve, const Bytes& point, int width = 0) {
  sternmul_prepared* prepared = nullptr;
  REQUIRE(sternmul_prepared_new(curve.c_str(), 0, point.data(), point.size(), width, &prepared) ==
          STERNMUL_OK);
  return {prepared, sternmul_prepared_free};
}

Bytes in_bytes(const mpz_class& k, std::size_t size) {
  const Bytes bytes = bytes_from_hex(k.get_str(16));
  return Bytes(size - bytes.size()) + bytes;
}

Bytes without_prefix(const Bytes& point) { return {point.begin() + 1, point.end()}; }

sternmul_status validate(const std::string& curve, const Bytes& point, unsigned flags = 0) {
  return sternmul_point_validate_vartime(curve.c_str(), flags, point.data(), point.size());
}

sternmul_status verify(const std::string& curve, const Bytes& key, const Bytes& digest,
                       const Bytes& signature, unsigned flags = 0) {
  return sternmul_ecdsa_verify_vartime(curve.c_str(), flags, key.data(), key.size(), digest.data(),
                                       digest.size(), signature.data(), signature.size());
}

sternmul_status verify(const Prepared& key, const Bytes& digest, const Bytes& signature) {
  return sternmul_prepared_ecdsa_verify_vartime(key.get(), digest.data(), digest.size(),
                                                signature.data(), signature.size());
}

/// By FIPS 186-5's formula, on the oracle's arithmetic.
Bytes textbook_signature(const Subject& curve, const mpz_class& key, const Bytes& digest) {
  Oracle& oracle = oracle_of(curve);
  const mpz_class nonce = key + 77;
  mpz_class inverse;
  mpz_invert(inverse.get_mpz_t(), nonce.get_mpz_t(), curve.n.get_mpz_t());
  const mpz_class r = oracle.x_of(oracle.mul_base(nonce)) % curve.n;
  const mpz_class s = (oracle.digest_integer(digest) + r * key) * inverse % curve.n;
  return in_bytes(r, curve.order_bytes) + in_bytes(s, curve.order_bytes);
}

TEST_CASE("sums, differences, negatives and prepared products agree with OpenSSL or libsodium") {
  for (const Subject& subject : subjects()) {
    CAPTURE(subject.name);
    const char* curve = subject.name.c_str();
    Oracle& oracle = oracle_of(subject);
    const std::size_t size = oracle.generator().size();
    Bytes out(size);
    const auto gives = [&](sternmul_status status, Bytes expected) {
      expected.resize(size);
      return status == STERNMUL_OK && out == expected;
    };
    const std::vector<Bytes> points{oracle.identity(), oracle.mul_base(5), oracle.mul_base(-5),
                                    oracle.mul_base(subject.n / 3)};
    const mpz_class k = subject.n / 7;
    const Bytes secret = in_bytes(k, 70);
    const Bytes reversed(secret.rbegin(), secret.rend());
    int width = 0;
    for (const Bytes& p : points) {
      CHECK(gives(sternmul_point_negate(curve, 0, p.data(), p.size(), out.data(), size),
                  oracle.negate(p)));
      for (const Bytes& q : points) {
        const Bytes short_q = oracle.compress(q);
        const auto run = [&](auto* call) {
          return call(curve, 0, p.data(), p.size(), short_q.data(), short_q.size(), out.data(),
                      size);
        };
        CHECK(gives(run(sternmul_point_add), oracle.add(p, q)));
        CHECK(gives(run(sternmul_point_subtract), oracle.add(p, oracle.negate(q))));
      }
      const Prepared table = prepare(curve, p, std::exchange(width, width + 2));
      CHECK(gives(sternmul_prepared_mul(table.get(), 0, secret.data(), 70, out.data(), size),
                  oracle.mul(k, p)));
      CHECK(gives(sternmul_prepared_mul(table.get(), STERNMUL_LITTLE_ENDIAN, reversed.data(), 70,
                                        out.data(), size),
                  oracle.mul(k, p)));
      CHECK(gives(sternmul_prepared_mul_vartime(table.get(), 0, CInteger(-k), out.data(), size),
                  oracle.mul(-k, p)));
    }
    CHECK(validate(curve, points[0]) == STERNMUL_POINT_IS_IDENTITY);
    CHECK(validate(curve, points[3]) == STERNMUL_OK);
    CHECK(validate(curve, points[3] + Bytes{0}) == STERNMUL_POINT_BAD_LENGTH);
  }
}

TEST_CASE("validation refuses an edwards25519 point with a component of small order") {
  Oracle& oracle = oracle_of(subject_named("edwards25519"));
  const Bytes of_order_4(32);
  for (const Bytes& small : {of_order_4, oracle.add(of_order_4, of_order_4)}) {
    CHECK(validate("edwards25519", small) == STERNMUL_POINT_OUTSIDE_SUBGROUP);
    CHECK(validate("edwards25519", oracle.add(small, oracle.mul_base(9))) ==
          STERNMUL_POINT_OUTSIDE_SUBGROUP);
  }
}

TEST_CASE("a point is read from x and y") {
  Oracle& oracle = oracle_of(subject_named("P-521"));
  const Bytes point = oracle.mul_base(3);
  std::size_t size = 0;
  REQUIRE(sternmul_coordinate_size("P-521", &size) == STERNMUL_OK);
  REQUIRE(size == 66);
  const std::uint8_t* x = &point[1];
  const std::uint8_t* y = &point[67];
  Bytes out(67);
  const auto join = [&](const char* curve, const std::uint8_t* second, std::size_t x_size) {
    return sternmul_point_from_coordinates(curve, STERNMUL_COMPRESSED, x, x_size, second, 66,
                                           out.data(), out.size());
  };
  CHECK(join("P-521", y, 66) == STERNMUL_OK);
  CHECK(join("P-521", x, 66) == STERNMUL_POINT_NOT_ON_CURVE);
  CHECK(join("P-521", y, 65) == STERNMUL_POINT_BAD_LENGTH);
  CHECK(join("P-521", nullptr, 66) == STERNMUL_INVALID_ARGUMENT);
  CHECK(join("ristretto255", y, 66) == STERNMUL_INVALID_ARGUMENT);
  CHECK(out == oracle.compress(point));

  CHECK(sternmul_mul_vartime("P-521", STERNMUL_READ_XY | STERNMUL_COMPRESSED, CInteger(2), x, 132,
                             out.data(), out.size()) == STERNMUL_OK);
  CHECK(out == oracle.compress(oracle.mul_base(6)));
  CHECK(validate("P-521", without_prefix(point)) != STERNMUL_OK);
  CHECK(validate("P-521", Bytes(132), STERNMUL_READ_XY) == STERNMUL_POINT_NOT_ON_CURVE);
  for (const Bytes& wrong : {point, Bytes(x, y), Bytes{}, Bytes{0}}) {
    CHECK(validate("P-521", wrong, STERNMUL_READ_XY) == STERNMUL_POINT_BAD_LENGTH);
  }
  CHECK(validate("edwards25519", Bytes(64), STERNMUL_READ_XY) == STERNMUL_INVALID_ARGUMENT);
}

TEST_CASE("calls on points refuse bad arguments, and write nothing") {
  const Bytes g = oracle_of(subject_named("P-256")).generator();
  Bytes out(65, 7);
  sternmul_prepared* handle = nullptr;
  for (const int width : {-1, 1, 9, 16}) {
    CHECK(sternmul_prepared_new("P-256", 0, g.data(), 65, width, &handle) ==
          STERNMUL_INVALID_ARGUMENT);
    CHECK(last_error_has("from 2 to 8"));
  }
  CHECK(sternmul_prepared_new("P-256", 0, out.data(), 65, 0, &handle) == STERNMUL_POINT_BAD_PREFIX);
  CHECK(sternmul_prepared_new("P-256", 0, g.data(), 65, 0, nullptr) == STERNMUL_INVALID_ARGUMENT);
  CHECK(handle == nullptr);
  sternmul_prepared_free(handle);
  CHECK(sternmul_prepared_mul(nullptr, 0, g.data(), 1, out.data(), 65) ==
        STERNMUL_INVALID_ARGUMENT);
  const Prepared table = prepare("P-256", g, 8);
  CHECK(sternmul_prepared_mul(table.get(), 0, g.data(), 1, out.data(), 64) ==
        STERNMUL_BUFFER_TOO_SMALL);
  CHECK(sternmul_prepared_mul_vartime(table.get(), 0, nullptr, out.data(), 65) ==
        STERNMUL_INVALID_ARGUMENT);
  CHECK(sternmul_point_add("P-256", 0, g.data(), 65, g.data(), 64, out.data(), 65) ==
        STERNMUL_POINT_BAD_LENGTH);
  CHECK(out == Bytes(65, 7));
}

TEST_CASE("ECDH refuses an identity peer or result, and computes the other items") {
  const unsigned threads = GENERATE(1U, 2U);
  for (const Subject& subject : subjects()) {
    CAPTURE(subject.name, threads);
    const char* curve = subject.name.c_str();
    Oracle& oracle = oracle_of(subject);
    const Bytes peer = oracle.mul_base(11);
    const std::size_t size = subject.field_bytes;
    const Bytes key = in_bytes(subject.n / 5, size);
    Bytes out(6 * size, 7);
    StatusList statuses(6);
    const auto agree = [&](unsigned flags, const Bytes& keys, const Bytes& peers) {
      return sternmul_batch_ecdh(curve, flags, threads, peers.size() / peer.size(), keys.data(),
                                 size, peers.data(), peer.size(), out.data(), out.size(),
                                 statuses.data());
    };
    if (!subject.is_weierstrass()) {
      CHECK(agree(0, key, peer) == STERNMUL_INVALID_ARGUMENT);
      CHECK(last_error_has("no ECDH"));
      continue;
    }
    Bytes off_curve = peer;
    off_curve.back() ^= 1;
    const Bytes secret = in_bytes(oracle.x_of(oracle.mul(subject.n / 5, peer)), size);
    CHECK(agree(0, key + key + key + Bytes(size) + in_bytes(subject.n, size) + key,
                peer + Bytes(peer.size()) + off_curve + peer + peer + peer) ==
          STERNMUL_POINT_IS_IDENTITY);
    CHECK(last_error_has("item 1"));
    CHECK(statuses == StatusList{STERNMUL_OK, STERNMUL_POINT_IS_IDENTITY,
                                 STERNMUL_POINT_NOT_ON_CURVE, STERNMUL_RESULT_IS_IDENTITY,
                                 STERNMUL_RESULT_IS_IDENTITY, STERNMUL_OK});
    CHECK(out == secret + Bytes(4 * size, 7) + secret);

    CHECK(agree(STERNMUL_ONE_SCALAR | STERNMUL_LITTLE_ENDIAN, {key.rbegin(), key.rend()},
                peer + peer + peer + peer + peer + oracle.negate(peer)) == STERNMUL_OK);
    CHECK(out == secret + secret + secret + secret + secret + secret);
    CHECK(agree(0, {}, {}) == STERNMUL_OK);
    const std::uint8_t identity = 0;
    CHECK(sternmul_ecdh(curve, 0, key.data(), size, &identity, 1, out.data(), size) ==
          STERNMUL_POINT_IS_IDENTITY);
    CHECK(sternmul_ecdh(curve, 0, key.data(), size, peer.data(), peer.size(), out.data(),
                        size - 1) == STERNMUL_BUFFER_TOO_SMALL);
  }
}

TEST_CASE("only a valid signature gives STERNMUL_OK") {
  for (const Subject& subject : subjects()) {
    CAPTURE(subject.name);
    const std::string& curve = subject.name;
    const Bytes key = oracle_of(subject).mul_base(12345);
    const Prepared table = prepare(curve, key);
    const Bytes digest(32, 0xc3);
    if (!subject.is_weierstrass()) {
      CHECK(verify(curve, key, digest, Bytes(64, 1)) == STERNMUL_INVALID_ARGUMENT);
      CHECK(verify(table, digest, Bytes(64, 1)) == STERNMUL_INVALID_ARGUMENT);
      continue;
    }
    const Bytes good = textbook_signature(subject, 12345, digest);
    const auto both_give = [&](const Bytes& hashed, const Bytes& signature,
                               sternmul_status status) {
      return verify(curve, key, hashed, signature) == status &&
             verify(table, hashed, signature) == status;
    };
    CHECK(both_give(digest, good, STERNMUL_OK));
    CHECK(both_give(Bytes(32, 1), good, STERNMUL_SIGNATURE_INVALID));
    CHECK(both_give(digest, Bytes(good.size()), STERNMUL_SIGNATURE_INVALID));
    CHECK(both_give(digest, Bytes(good.size(), 0xff), STERNMUL_SIGNATURE_INVALID));
    CHECK(both_give(digest, good + Bytes{0}, STERNMUL_SIGNATURE_BAD_LENGTH));
    CHECK(both_give(digest, {}, STERNMUL_SIGNATURE_BAD_LENGTH));
    CHECK(both_give({}, good, STERNMUL_INVALID_ARGUMENT));
    CHECK(verify(curve, without_prefix(key), digest, good, STERNMUL_READ_XY) == STERNMUL_OK);

    // This signature meets the equation under the identity.
    const Bytes forged = textbook_signature(subject, 0, digest);
    CHECK(verify(prepare(curve, {0}), digest, forged) == STERNMUL_POINT_IS_IDENTITY);

    const Bytes keys = key + key + Bytes(key.size()) + Bytes(key.size(), 9) + key;
    const Bytes digests = digest + digest + digest + digest + digest;
    const Bytes signatures = good + forged + forged + forged + good;
    StatusList statuses(5, STERNMUL_OK);
    const auto batch = [&](unsigned threads, const std::uint8_t* own_digests) {
      return sternmul_batch_ecdsa_verify_vartime(curve.c_str(), 0, threads, 5, keys.data(),
                                                 key.size(), own_digests, 32, signatures.data(),
                                                 good.size(), statuses.data());
    };
    CHECK(batch(1, nullptr) == STERNMUL_INVALID_ARGUMENT);
    CHECK(statuses == StatusList(5, STERNMUL_INVALID_ARGUMENT));
    CHECK(batch(2, digests.data()) == STERNMUL_SIGNATURE_INVALID);
    CHECK(statuses == StatusList{STERNMUL_OK, STERNMUL_SIGNATURE_INVALID,
                                 STERNMUL_POINT_IS_IDENTITY, STERNMUL_POINT_BAD_PREFIX,
                                 STERNMUL_OK});
  }
  CHECK(verify(Prepared(nullptr, nullptr), {1}, Bytes(64)) == STERNMUL_INVALID_ARGUMENT);
}

TEST_CASE("published verifications and key agreements", "[vectors]") {
  for (const auto& v : vectors::ecdsa_verifications()) {
    const sternmul_status expected = v.valid ? STERNMUL_OK : STERNMUL_SIGNATURE_INVALID;
    CHECK(verify(v.curve, without_prefix(v.public_key), v.digest, v.r + v.s, STERNMUL_READ_XY) ==
          expected);
    CHECK(verify(prepare(v.curve, v.public_key, 2), v.digest, v.r + v.s) == expected);
  }
  for (const auto& v : vectors::ecdh_exchanges()) {
    Bytes secret(v.secret.size());
    CHECK(sternmul_ecdh(v.curve.c_str(), 0, v.private_key.data(), v.private_key.size(),
                        v.peer.data(), v.peer.size(), secret.data(), secret.size()) == STERNMUL_OK);
    CHECK(secret == v.secret);
  }
}

}  // namespace
}  // namespace sternmul::test
