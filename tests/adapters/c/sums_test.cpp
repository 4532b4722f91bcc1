// Large sums and prepared bases through the C interface.
#include <memory>

#include "integers.hpp"
#include "support/oracles/oracle.hpp"
#include "support/vectors/vector_file.hpp"

namespace sternmul::test {
namespace {

using Bases = std::unique_ptr<sternmul_prepared_bases, decltype(&sternmul_prepared_bases_free)>;

Bases prepare_bases(const std::string& curve, unsigned threads, const Bytes& points,
                    std::size_t point_size, std::size_t max_bytes) {
  sternmul_prepared_bases* bases = nullptr;
  REQUIRE(sternmul_prepared_bases_new(curve.c_str(), 0, threads, points.size() / point_size,
                                      points.data(), point_size, max_bytes, &bases) == STERNMUL_OK);
  return {bases, sternmul_prepared_bases_free};
}

/// Terms over the points -2 G to 4 G, so that one product of the oracle's gives their sum.
struct KnownTerms {
  KnownTerms(const Subject& subject, std::size_t count, std::size_t scalar_size)
      : curve(subject), size(oracle_of(subject).generator().size()), bytes(count * scalar_size) {
    std::vector<Bytes> multiples;
    for (std::size_t i = 0; i < period; ++i) {
      multiples.push_back(oracle_of(subject).mul_base(logarithm(i)));
      multiples.back().resize(size);
    }
    std::uint32_t state = 1;
    for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>((state *= 69069) >> 24);
    for (std::size_t i = 0; i < count; ++i) {
      scalars.push_back({&bytes[i * scalar_size], scalar_size, i % 3 == 0 ? 1 : 0});
      points.insert(points.end(), multiples[i % period].begin(), multiples[i % period].end());
    }
  }

  static long logarithm(std::size_t i) { return static_cast<long>(i % period) - 2; }

  [[nodiscard]] Bytes sum_of_first(std::size_t count, unsigned flags = 0) const {
    mpz_class total;
    mpz_class k;
    for (std::size_t i = 0; i < count; ++i) {
      const sternmul_integer& n = scalars[(flags & STERNMUL_ONE_SCALAR) != 0 ? 0 : i];
      const int order = (flags & STERNMUL_LITTLE_ENDIAN) != 0 ? -1 : 1;
      mpz_import(k.get_mpz_t(), n.size, order, 1, 0, 0, n.bytes);
      total += k * (n.negative != 0 ? -logarithm(i) : logarithm(i));
    }
    Bytes sum = oracle_of(curve).mul_base(total);
    sum.resize(size);
    return sum;
  }

  sternmul_status add_up(unsigned flags, unsigned threads, Bytes& out) const {
    return sternmul_multi_mul_vartime(curve.name.c_str(), flags, threads, scalars.size(),
                                      scalars.data(), points.data(), size, out.data(), out.size());
  }

  static constexpr std::size_t period = 7;
  const Subject& curve;
  std::size_t size;
  Bytes bytes;
  std::vector<sternmul_integer> scalars;
  Bytes points;
};

TEST_CASE("a sum goes on across its pieces, and names a bad item in any of them") {
  constexpr std::size_t count = (std::size_t{1} << 19) + 3;
  KnownTerms terms(subject_named("P-256"), count, 1);
  Bytes out(terms.size);
  REQUIRE(terms.add_up(0, 1, out) == STERNMUL_OK);
  CHECK(out == terms.sum_of_first(count));

  for (const std::size_t bad : {std::size_t{20000}, std::size_t{19999}}) {
    terms.points[bad * terms.size] = 5;
    CHECK(terms.add_up(0, 2, out) == STERNMUL_POINT_BAD_PREFIX);
    CHECK(last_error_has("item " + std::to_string(bad) + ":"));
  }
  CHECK(out == terms.sum_of_first(count));
}

TEST_CASE("a sum of several portions obeys its flags on any number of threads") {
  const KnownTerms terms(subject_named("P-256"), 17000, 5);
  const auto [flags, threads] = GENERATE(table<unsigned, unsigned>(
      {{0, 2}, {STERNMUL_ONE_SCALAR, 1}, {STERNMUL_LITTLE_ENDIAN, 1}, {0, 1024}}));
  Bytes out(terms.size);
  REQUIRE(terms.add_up(flags, threads, out) == STERNMUL_OK);
  CHECK(out == terms.sum_of_first(terms.scalars.size(), flags));
}

TEST_CASE("sums over prepared bases of any size agree with the oracle") {
  constexpr std::size_t count = 150;
  for (const Subject& subject : subjects()) {
    CAPTURE(subject.name);
    const KnownTerms terms(subject, count, subject.order_bytes);
    Bytes out(terms.size);
    CHECK((terms.add_up(0, 2, out) == STERNMUL_OK && out == terms.sum_of_first(count)));

    std::size_t least = 0;
    const sternmul_status sized =
        sternmul_prepared_bases_least_bytes(subject.name.c_str(), count, &least);
    if (subject.form == CurveForm::edwards || subject.form == CurveForm::ristretto) {
      CHECK((sized == STERNMUL_INVALID_ARGUMENT && last_error_has("no prepared bases")));
      continue;
    }
    for (const std::size_t max_bytes : {least, 3 * least, std::size_t{0}}) {
      CAPTURE(max_bytes);
      const Bases bases = prepare_bases(subject.name, 2, terms.points, terms.size, max_bytes);
      std::size_t told = 0;
      CHECK((sternmul_prepared_bases_count(bases.get(), &told) == STERNMUL_OK && told == count));
      CHECK(sternmul_prepared_bases_table_bytes(bases.get(), &told) == STERNMUL_OK);
      CHECK((max_bytes == least ? told == least : told > least));
      CHECK((max_bytes == 0 || told <= max_bytes));
      const unsigned flags = max_bytes == least ? STERNMUL_ONE_SCALAR | STERNMUL_LITTLE_ENDIAN : 0;
      for (const std::size_t used : {count, std::size_t{9}, std::size_t{0}}) {
        CHECK(sternmul_prepared_bases_multi_mul_vartime(bases.get(), flags, 2, used,
                                                        terms.scalars.data(), out.data(),
                                                        out.size()) == STERNMUL_OK);
        CHECK(out == terms.sum_of_first(used, flags));
      }
    }
  }
}

TEST_CASE("prepared bases refuse bad arguments, and write nothing") {
  KnownTerms terms(subject_named("P-256"), 4, 1);
  const Bases three =
      prepare_bases("P-256", 1, {terms.points.begin() + 65, terms.points.end()}, 65, 0);
  Bytes out(65, 7);
  const auto add_up = [&](const sternmul_prepared_bases* bases, std::size_t count,
                          std::size_t room) {
    return sternmul_prepared_bases_multi_mul_vartime(bases, 0, 1, count, terms.scalars.data(),
                                                     out.data(), room);
  };
  CHECK(add_up(three.get(), 4, 65) == STERNMUL_INVALID_ARGUMENT);
  CHECK(last_error_has("4 terms, but there are 3 bases"));
  CHECK(add_up(three.get(), 3, 64) == STERNMUL_BUFFER_TOO_SMALL);
  CHECK(add_up(nullptr, 3, 65) == STERNMUL_INVALID_ARGUMENT);
  CHECK(out == Bytes(65, 7));
  CHECK(add_up(prepare_bases("P-256", 1, {}, 65, 0).get(), 0, 65) == STERNMUL_OK);
  CHECK(out == Bytes(65));

  sternmul_prepared_bases* handle = nullptr;
  const auto make = [&](const std::uint8_t* points, std::size_t count, std::size_t max_bytes) {
    return sternmul_prepared_bases_new("P-256", 0, 1, count, points, 65, max_bytes, &handle);
  };
  CHECK(
      (make(terms.points.data(), 4, 1) == STERNMUL_INVALID_ARGUMENT && last_error_has("at least")));
  CHECK(make(nullptr, 4, 0) == STERNMUL_INVALID_ARGUMENT);
  CHECK(make(terms.points.data(), SIZE_MAX / 200, 0) == STERNMUL_LIMIT_EXCEEDED);
  terms.points.back() ^= 1;
  CHECK(
      (make(terms.points.data(), 4, 0) == STERNMUL_POINT_NOT_ON_CURVE && last_error_has("item 3")));
  CHECK(handle == nullptr);
  sternmul_prepared_bases_free(handle);
}

TEST_CASE("a blob has its published KZG commitment", "[vectors]") {
  constexpr std::size_t count = 4096;
  constexpr std::size_t size = STERNMUL_BLS12_381_G1_COMPRESSED_SIZE;
  const std::vector<std::string> setup = vectors::read_lines("kzg/trusted_setup.txt");
  const auto file =
      vectors::records_of(vectors::read_fields("kzg/commitment.yaml"), "output").at(0);
  const auto bytes_named = [&](const char* label) {
    const std::string& quoted = file.at(label);  // '0x...'
    return bytes_from_hex(quoted.substr(3, quoted.size() - 4));
  };
  const Bytes blob = bytes_named("blob");
  REQUIRE(blob.size() == 32 * count);
  std::vector<sternmul_integer> scalars;
  Bytes points;
  for (std::size_t i = 0, reversed = 0; i < count; ++i) {
    scalars.push_back({&blob[32 * i], 32, 0});
    points = std::move(points) + bytes_from_hex(setup.at(2 + reversed));
    // Adds one from the top bit down.
    for (std::size_t bit = count / 2; bit != 0 && ((reversed ^= bit) & bit) == 0;) bit /= 2;
  }

  Bytes direct(size);
  Bytes prepared(size);
  CHECK(sternmul_multi_mul_vartime(
            "BLS12-381-G1", STERNMUL_COMPRESSED | STERNMUL_SKIP_SUBGROUP_CHECK, 1, count,
            scalars.data(), points.data(), size, direct.data(), size) == STERNMUL_OK);
  CHECK(sternmul_prepared_bases_multi_mul_vartime(
            prepare_bases("BLS12-381-G1", 2, points, size, 0).get(), STERNMUL_COMPRESSED, 2, count,
            scalars.data(), prepared.data(), size) == STERNMUL_OK);
  CHECK(direct == bytes_named("output"));
  CHECK(prepared == direct);
}

}  // namespace
}  // namespace sternmul::test
