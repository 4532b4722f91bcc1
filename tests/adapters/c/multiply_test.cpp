#include <deque>

#include "integers.hpp"
#include "support/oracles/oracle.hpp"
#include "support/vectors/vectors.hpp"

namespace sternmul::test {
namespace {

constexpr std::uint8_t unwritten = 0xaa;

std::size_t result_size(const std::string& curve, unsigned flags) {
  std::size_t size = 0;
  REQUIRE(sternmul_point_size(curve.c_str(), flags, &size) == STERNMUL_OK);
  return size;
}

/// Scalars in both of the interface's shapes.
class Scalars {
 public:
  static constexpr std::size_t size = 70;

  explicit Scalars(unsigned flags) : reversed_((flags & STERNMUL_LITTLE_ENDIAN) != 0) {}

  void add(const mpz_class& k) {
    Bytes bytes = bytes_from_hex(mpz_class(abs(k)).get_str(16));
    const std::size_t used = bytes.size();
    bytes = Bytes(size - used) + bytes;
    if (reversed_) std::reverse(bytes.begin(), bytes.end());
    magnitudes.insert(magnitudes.end(), bytes.begin(), bytes.end());
    const std::uint8_t* kept = storage_.emplace_back(bytes).data();
    integers.push_back({reversed_ ? kept : kept + size - used, used, k < 0 ? 1 : 0});
  }

  Bytes magnitudes;
  std::vector<sternmul_integer> integers;

 private:
  bool reversed_;
  std::deque<Bytes> storage_;
};

/// Runs `call(out)` on `size` bytes, with one more behind them that must stay as it is.
template <class Call>
std::string written(std::size_t size, const Call& call) {
  Bytes out(size + 1, unwritten);
  CHECK(call(out.data()) == STERNMUL_OK);
  CHECK(out.back() == unwritten);
  return hex_of({out.data(), size});
}

TEST_CASE("curves are listed, found by any name, and sized") {
  std::size_t count = 0;
  for (const Subject& subject : subjects()) {
    std::size_t size = 0;
    CHECK(sternmul_scalar_size(subject.name.c_str(), &size) == STERNMUL_OK);
    CHECK(size == (*CInteger(subject.n)).size);
    if (subject.form != CurveForm::pairing) CHECK(subject.name == sternmul_curve_name(count++));
  }
  CHECK(sternmul_curve_name(count) == nullptr);
  CHECK(result_size("PRIME256V1", 0) == 65);
  CHECK(result_size("p-521", STERNMUL_COMPRESSED) == 67);
  CHECK(result_size("ed25519", STERNMUL_COMPRESSED) == 32);
}

TEST_CASE("every multiplication agrees with OpenSSL or libsodium") {
  const unsigned flags = GENERATE(0U, unsigned{STERNMUL_COMPRESSED | STERNMUL_LITTLE_ENDIAN});
  for (const Subject& subject : subjects()) {
    CAPTURE(subject.name, flags);
    const char* curve = subject.name.c_str();
    Oracle& oracle = oracle_of(subject);
    const std::size_t size = result_size(curve, flags);
    const auto padded = [&](const Bytes& point) {
      Bytes bytes = flags == 0 ? point : oracle.compress(point);
      bytes.resize(size);
      return bytes;
    };

    const mpz_class& n = subject.n;
    const std::vector<mpz_class> values{n / 3, 0, -1, 6, n, n + 30, -n / 5, n - 18, (n << 30) + 1};
    const std::size_t count = values.size();
    Scalars scalars(flags);
    Bytes points;
    Bytes sum = oracle.identity();
    // Indexed by whether the scalar's sign counts, as it does for a public one.
    std::array<Bytes, 2> products;
    std::array<Bytes, 2> base_products;
    Bytes by_first_scalar;
    for (std::size_t i = 0; i < count; ++i) {
      const Bytes point = oracle.mul_base(static_cast<long>(i % 4) - 3);
      scalars.add(values[i]);
      points = points + padded(point);
      for (const bool is_signed : {false, true}) {
        const mpz_class k = is_signed ? values[i] : abs(values[i]);
        products[is_signed] = products[is_signed] + padded(oracle.mul(k, point));
        base_products[is_signed] = base_products[is_signed] + padded(oracle.mul_base(k));
      }
      by_first_scalar = by_first_scalar + padded(oracle.mul(values[0], point));
      sum = oracle.add(sum, oracle.mul(values[i], point));
    }

    const std::size_t all = count * size;
    const std::uint8_t* secret = scalars.magnitudes.data();
    const sternmul_integer* open = scalars.integers.data();
    const auto expect = [&](const Bytes& expected, const auto& call) {
      CHECK(written(expected.size(), call) == hex_of(expected));
    };
    for (const unsigned sharing : {0U, unsigned{STERNMUL_ONE_SCALAR}}) {
      expect(sharing != 0 ? by_first_scalar : products[0], [&](std::uint8_t* out) {
        return sternmul_batch_mul(curve, flags | sharing, 1, count, secret, Scalars::size,
                                  points.data(), size, out, all, nullptr);
      });
      expect(sharing != 0 ? by_first_scalar : products[1], [&](std::uint8_t* out) {
        std::copy(points.begin(), points.end(), out);
        return sternmul_batch_mul_vartime(curve, flags | sharing, 1, count, open, out, size, out,
                                          all, nullptr);
      });
    }
    expect(base_products[0], [&](std::uint8_t* out) {
      return sternmul_batch_mul_base(curve, flags, 1, count, secret, Scalars::size, out, all);
    });
    expect(base_products[1], [&](std::uint8_t* out) {
      return sternmul_batch_mul_base_vartime(curve, flags, 1, count, open, out, all);
    });
    for (const std::size_t terms : {count, std::size_t{0}}) {
      expect(padded(terms == 0 ? oracle.identity() : sum), [&](std::uint8_t* out) {
        return sternmul_multi_mul_vartime(curve, flags, 1, terms, open, points.data(), size, out,
                                          size);
      });
    }

    const Bytes g = oracle.generator();
    const Bytes multiple = padded(oracle.mul_base(values[0]));
    expect(multiple, [&](std::uint8_t* out) {
      return sternmul_mul(curve, flags, secret, Scalars::size, g.data(), g.size(), out, size);
    });
    expect(multiple, [&](std::uint8_t* out) {
      return sternmul_mul_base(curve, flags, secret, Scalars::size, out, size);
    });
    expect(multiple, [&](std::uint8_t* out) {
      return sternmul_mul_vartime(curve, flags, open, g.data(), g.size(), out, size);
    });
    expect(multiple, [&](std::uint8_t* out) {
      return sternmul_mul_base_vartime(curve, flags, open, out, size);
    });
    expect(padded(oracle.identity()), [&](std::uint8_t* out) {
      return sternmul_mul(curve, flags, nullptr, 0, g.data(), g.size(), out, size);
    });
  }
}

TEST_CASE("a refused point names its cause and writes nothing") {
  const std::uint8_t scalar = 2;
  const auto status_of = [&](const char* curve, const Bytes& point) {
    Bytes out(65, unwritten);
    const sternmul_status status =
        sternmul_mul(curve, 0, &scalar, 1, point.data(), point.size(), out.data(), out.size());
    CHECK((status == STERNMUL_OK) == (out != Bytes(65, unwritten)));
    CHECK((status == STERNMUL_OK || last_error_has(sternmul_status_message(status))));
    return status;
  };
  CHECK(status_of("P-256", {0}) == STERNMUL_OK);
  CHECK(status_of("P-256", {}) == STERNMUL_POINT_BAD_LENGTH);
  CHECK(status_of("P-256", Bytes(64)) == STERNMUL_POINT_BAD_LENGTH);
  CHECK(status_of("P-256", Bytes(64) + Bytes{1}) == STERNMUL_POINT_BAD_LENGTH);
  CHECK(status_of("P-256", Bytes(65, 6)) == STERNMUL_POINT_BAD_PREFIX);
  CHECK(status_of("P-256", Bytes{2} + Bytes(32, 0xff)) == STERNMUL_POINT_OUT_OF_RANGE);
  CHECK(status_of("P-256", Bytes(65, 4)) == STERNMUL_POINT_NOT_ON_CURVE);
  CHECK(status_of("ristretto255", Bytes(32, 0xff)) == STERNMUL_POINT_NON_CANONICAL);
  CHECK(status_of("ristretto255", {0}) == STERNMUL_POINT_BAD_LENGTH);
}

TEST_CASE("a bad item fails alone, on any number of threads") {
  const unsigned threads = GENERATE(1U, 2U);
  constexpr std::size_t count = 70;
  constexpr std::size_t bad = 41;
  Oracle& oracle = oracle_of(subject_named("P-256"));
  Scalars scalars(0);
  Bytes points;
  Bytes expected;
  for (std::size_t i = 0; i < count; ++i) {
    scalars.add(i + 1);
    points = points + (i == bad ? Bytes(65, 4) : oracle.generator());
    expected = expected + (i == bad ? Bytes(65, unwritten) : oracle.mul_base(i + 1));
  }
  std::vector<sternmul_status> expected_statuses(count, STERNMUL_OK);
  expected_statuses[bad] = STERNMUL_POINT_NOT_ON_CURVE;

  Bytes out(expected.size(), unwritten);
  CHECK(sternmul_multi_mul_vartime("P-256", 0, threads, count, scalars.integers.data(),
                                   points.data(), 65, out.data(),
                                   65) == STERNMUL_POINT_NOT_ON_CURVE);
  std::vector<sternmul_status> statuses(count, -1);
  const auto batch = [&](std::size_t room) {
    return sternmul_batch_mul("P-256", 0, threads, count, scalars.magnitudes.data(), Scalars::size,
                              points.data(), 65, out.data(), room, statuses.data());
  };
  CHECK(batch(out.size() - 1) == STERNMUL_BUFFER_TOO_SMALL);
  CHECK(statuses == std::vector<sternmul_status>(count, STERNMUL_BUFFER_TOO_SMALL));
  CHECK(out == Bytes(out.size(), unwritten));

  CHECK(batch(out.size()) == STERNMUL_POINT_NOT_ON_CURVE);
  CHECK(last_error_has("item 41"));
  CHECK(statuses == expected_statuses);
  CHECK(hex_of(out) == hex_of(expected));
}

TEST_CASE("bad arguments to a multiplication are refused") {
  const std::uint8_t k = 1;
  std::array<std::uint8_t, 65> buffer{};
  std::uint8_t* out = buffer.data();
  CHECK(sternmul_mul_base("P-257", 0, &k, 1, out, 65) == STERNMUL_UNKNOWN_CURVE);
  CHECK((last_error_has("'P-257'") && last_error_has("ristretto255")));
  const sternmul_integer no_bytes{nullptr, 1, 0};
  for (const sternmul_status status : {sternmul_mul_base(nullptr, 0, &k, 1, out, 65),
                                       sternmul_mul_base("P-256", 1U << 30, &k, 1, out, 65),
                                       sternmul_mul_base("P-256", 0, nullptr, 1, out, 65),
                                       sternmul_mul_base("P-256", 0, &k, 1, nullptr, 65),
                                       sternmul_mul("P-256", 0, &k, 1, nullptr, 65, out, 65),
                                       sternmul_mul_base_vartime("P-256", 0, nullptr, out, 65),
                                       sternmul_mul_base_vartime("P-256", 0, &no_bytes, out, 65),
                                       sternmul_batch_mul_base("P-256", 0, 0, 1, &k, 1, out, 65)}) {
    CHECK(status == STERNMUL_INVALID_ARGUMENT);
  }
  CHECK(sternmul_batch_mul_base("P-256", 0, 1, SIZE_MAX / 65 + 1, &k, 1, out, 65) ==
        STERNMUL_LIMIT_EXCEEDED);
  CHECK(sternmul_batch_mul("P-256", 0, 1, 0, nullptr, 32, nullptr, 65, nullptr, 0, nullptr) ==
        STERNMUL_OK);
  CHECK(buffer == std::array<std::uint8_t, 65>{});
}

TEST_CASE("published multiples and key agreements", "[vectors]") {
  for (const vectors::Multiple& v : vectors::base_multiples()) {
    CHECK(written(v.product.size(), [&](std::uint8_t* out) {
            return sternmul_mul_base(v.curve.c_str(), 0, v.k.data(), v.k.size(), out,
                                     v.product.size());
          }) == hex_of(v.product));
  }
  for (const vectors::Ecdh& v : vectors::ecdh_exchanges()) {
    const std::size_t size = 1 + v.secret.size();
    const std::string shared = written(size, [&](std::uint8_t* out) {
      return sternmul_mul(v.curve.c_str(), STERNMUL_COMPRESSED, v.private_key.data(),
                          v.private_key.size(), v.peer.data(), v.peer.size(), out, size);
    });
    CHECK(shared.substr(2) == hex_of(v.secret));
  }
}

}  // namespace
}  // namespace sternmul::test
