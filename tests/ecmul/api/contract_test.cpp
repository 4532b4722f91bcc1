// What the types forbid, and what the calls refuse.
#include <new>
#include <ostream>

#include <sternmul/ecmul/ecmul.hpp>

#include "support/catch.hpp"

namespace sternmul::test {
namespace {

using Secret = SecretScalar<P256>;
using Public = PublicScalar<P256>;
using Table = PreparedPoint<P256>;
using Points = std::span<Point<P256>>;

template <class K>
constexpr int constant_time_calls = int {
  requires(K k) { mul(k, Point<P256>{}); }  // namespace
}  // namespace sternmul::test
+ int {
  requires(K k, Table t) { mul(k, t); }
}
+ int {
  requires(K k) { mul_base<P256>(k); }
}
+ int {
  requires(K k) { ecdh(k, Point<P256>{}); }
}
+ int {
  requires(K k) { ecdsa_sign(k, {}, Secret{}); }
}
+ int {
  requires(K k) { ecdsa_sign(Secret{}, {}, k); }
}
+ int {
  requires(std::span<const K> k, Points p) { batch_mul<P256>(k, p, p); }
}
+ int {
  requires(std::span<const K> k, Points p) { batch_mul_base<P256>(k, p); }
}
+ int{requires(std::span<const K> k, Points p){batch_ecdh<P256>(k, p, {}, {});
}  // namespace
};  // namespace sternmul::test

template <class K>
constexpr int variable_time_calls = int {
  requires(K k) { mul_vartime(k, Point<P256>{}); }
}
+ int {
  requires(K k, Table t) { mul_vartime(k, t); }
}
+ int {
  requires(K k) { mul_base_vartime<P256>(k); }
}
+ int {
  requires(K k) { mul_add_vartime(k, Public{}, Point<P256>{}); }
}
+ int {
  requires(K k, Table t) { mul_add_vartime(Public{}, k, t); }
}
+ int {
  requires(K k, Points p) { batch_mul_vartime<P256>(k, p, p); }
}
+ int {
  requires(std::span<const K> k, Points p) { batch_mul_vartime<P256>(k, p, p); }
}
+ int {
  requires(std::span<const K> k, Points p) { batch_mul_base_vartime<P256>(k, p); }
}
+ int{requires(std::span<const K> k, Points p){multi_mul_vartime<P256>(k, p);
}
}
;

static_assert(constant_time_calls<Secret> == 9 && variable_time_calls<Secret> == 0);
static_assert(constant_time_calls<Public> == 0 && variable_time_calls<Public> == 9);
static_assert(constant_time_calls<SecretScalar<Secp256k1>> == 0);
static_assert(variable_time_calls<PublicScalar<Secp256k1>> == 0 && variable_time_calls<int> == 0);
static_assert(!std::is_constructible_v<Public, Secret> && !std::is_constructible_v<Secret, Public>);
static_assert(constant_time_calls<SecretResidue<P256>> == 6 &&
              variable_time_calls<SecretResidue<P256>> == 0);
static_assert(constant_time_calls<PublicResidue<P256>> == 0);
static_assert(!std::is_constructible_v<PublicResidue<P256>, SecretResidue<P256>> &&
              !std::is_constructible_v<PublicResidue<P256>, Secret>);
static_assert(!std::equality_comparable<Secret>);

template <class T>
constexpr bool is_printable = requires(std::ostream& stream, T value) {
  stream << value;
};
static_assert(is_printable<int> && !is_printable<Secret> && !is_printable<SharedSecret<P256>>);

template <class T>
bool is_wiped_when_destroyed(const T& value) {
  alignas(T) std::array<unsigned char, sizeof(T)> storage{};
  const auto is_zero = [&] {
    asm volatile("" : : "r"(storage.data()) : "memory");
    return storage == decltype(storage){};
  };
  const T* copy = new (storage.data()) T(value);
  const bool held_it = !is_zero();
  copy->~T();
  return held_it && is_zero();
}

}  // namespace

TEST_CASE("secrets wipe themselves") {
  const std::array<std::uint8_t, 40> bytes{1, 2, 3};
  const Secret key = Secret::from_bytes(bytes);
  CHECK(is_wiped_when_destroyed(key));
  CHECK(is_wiped_when_destroyed(key.encode()));
  CHECK(is_wiped_when_destroyed(SecretResidue<P256>(key)));
  CHECK(is_wiped_when_destroyed(PointSum<P256>(mul_base(key))));
  CHECK(is_wiped_when_destroyed(ecdh(key, Point<P256>::generator()).value()));
}

TEST_CASE("spans of different lengths are refused before anything is written") {
  const std::array<Secret, 2> secrets{};
  const std::array<Public, 2> scalars{};
  const std::array<Point<P256>, 2> points{};
  std::array<Point<P256>, 1> products{Point<P256>::generator()};
  using Refusal = std::invalid_argument;
  CHECK_THROWS_AS(batch_mul<P256>(secrets, points, products), Refusal);
  CHECK_THROWS_AS(batch_mul<P256>(secrets, products, products), Refusal);
  CHECK_THROWS_AS(batch_mul_base<P256>(secrets, products), Refusal);
  CHECK_THROWS_AS(batch_mul_vartime<P256>(scalars, points, products), Refusal);
  CHECK_THROWS_AS(batch_mul_vartime<P256>(scalars[0], points, products), Refusal);
  CHECK_THROWS_AS(batch_mul_base_vartime<P256>(scalars, products), Refusal);
  CHECK_THROWS_AS(batch_ecdh<P256>(secrets, points, {}, {}), Refusal);
  CHECK_THROWS_AS(batch_decode<P256>({}, products, {}), Refusal);
  CHECK_THROWS_AS(batch_encode<P256>(points, {}), Refusal);
  CHECK_THROWS_AS(batch_ecdsa_verify_vartime<P256>(std::array<EcdsaClaim<P256>, 1>{}, {}), Refusal);
  CHECK_THROWS_AS(
      batch_ed25519_verify_vartime(std::array<Ed25519Claim, 1>{}, {}, Ed25519Rules::openssl),
      Refusal);
  CHECK_THROWS_AS(multi_mul_vartime<P256>(scalars, products), Refusal);
  CHECK_THROWS_AS(multi_mul<P256>(secrets, products), Refusal);
  CHECK_THROWS_AS(batch_ecdsa_sign<P256>(secrets, {}, secrets, {}, {}), Refusal);
  CHECK((products[0] == Point<P256>::generator()));
}

TEST_CASE("widths, thread counts and missing values are refused") {
  for (const int bits : {-1, 0, 1, 9, 15, 64}) {
    CHECK_THROWS_AS(Table(Point<P256>::generator(), Width{bits}), std::invalid_argument);
  }
  CHECK_THROWS_AS(Threads{0}, std::invalid_argument);
  CHECK_THROWS_WITH(Point<P256>::decode({}).value(), std::string(describe(Status::bad_length)));
}

TEST_CASE("a public scalar keeps the value of any built-in integer") {
  const Public largest{~std::uint64_t{0}};
  CHECK((!largest.is_negative() && largest.magnitude()[0] == ~Limb{0}));
  const Public least{std::numeric_limits<std::int64_t>::min()};
  CHECK((least.is_negative() && least.magnitude()[0] == Limb{1} << 63));
  const Public narrow{std::int8_t{-5}};
  CHECK((narrow.is_negative() && narrow.magnitude()[0] == 5));
}

TEST_CASE("the bytes and limbs of a temporary outlast it") {
  const Point<P256> point = Point<P256>::generator();
  const EncodedPoint<P256> encoded = point.encode();
  const std::vector<std::uint8_t> wanted(encoded.bytes().begin(), encoded.bytes().end());
  const auto lies_within = [](const auto& view) {
    const auto* start = reinterpret_cast<const std::byte*>(&view);
    const auto* items = reinterpret_cast<const std::byte*>(view.data());
    return !std::less{}(items, start) && std::less{}(items, start + sizeof view);
  };

  std::vector<std::uint8_t> looped;
  for (const std::uint8_t byte : point.encode().bytes()) looped.push_back(byte);
  CHECK(looped == wanted);
  auto held = point.encode().bytes();
  const auto copy = held;
  CHECK((lies_within(held) && std::ranges::equal(held, wanted)));
  held = (-point).encode().bytes();
  CHECK((lies_within(held) && !std::ranges::equal(held, wanted)));
  CHECK((lies_within(copy) && std::ranges::equal(copy, wanted)));
  const auto limbs = Public{77}.magnitude();
  CHECK((lies_within(limbs) && limbs[0] == 77));
}

TEST_CASE("the bytes of an encoding go wherever a span does") {
  std::array<EncodedPoint<P256>, 1> encoded{Point<P256>::generator().encode()};
  const std::uint8_t* original = encoded[0].bytes().data();
  static_assert(std::is_same_v<decltype(encoded[0].bytes()), ByteSpan>);
  const ByteSpan of_moved = static_cast<EncodedPoint<P256>&&>(encoded[0]).bytes();
  CHECK(of_moved.data() == original);
  std::array<ByteSpan, 1> projected;
  std::ranges::transform(encoded, projected.begin(), &EncodedPoint<P256>::bytes);
  CHECK((projected[0].data() == original && projected[0].size() == 65));
  CHECK(std::as_bytes(Point<P256>::generator().encode().bytes()).size() == 65);
  CHECK(Point<P256>::decode(Point<P256>::generator().encode().bytes()).status() == Status::ok);
}

TEST_CASE("a copy of a prepared point outlives the original") {
  std::optional<Table> original(std::in_place, Point<P256>::generator(), Width{3});
  const Table copy = *original;
  original.reset();
  CHECK((mul_vartime(Public{-77}, copy) == mul_base_vartime(Public{-77})));
  CHECK(Table::table_bytes(Width{3}) < Table::table_bytes(Table::max_width));
}

TEST_CASE("a copy of prepared bases outlives the original, and takes no more scalars than bases") {
  const std::array<Point<P256>, 2> points{Point<P256>::generator(), -Point<P256>::generator()};
  std::optional<PreparedBases<P256>> original(std::in_place, points);
  const PreparedBases<P256> copy = *original;
  original.reset();
  CHECK(copy.size() == 2);
  CHECK(copy.table_bytes() > PreparedBases<P256>::least_bytes(2));
  CHECK_THROWS_AS(PreparedBases<P256>::least_bytes(SIZE_MAX / 2), std::invalid_argument);
  for (const int k : {5, -77}) {
    CHECK((multi_mul_vartime<P256>(std::array{Public{k}, Public{2}}, copy) ==
           mul_base_vartime(Public{k - 2})));
  }
  CHECK_THROWS_AS(multi_mul_vartime<P256>(std::array<Public, 3>{}, copy), std::invalid_argument);
}

TEST_CASE("curves are found by name or alias, in any letter case") {
  const auto found = [](std::string_view name) {
    std::string usual;
    with_curve(name, [&]<Curve C>(C) { usual += curve_name<C>; });
    return usual;
  };
  CHECK(found("PRIME256v1") == "P-256");
  CHECK(found("secp521r1") == "P-521");
  CHECK(found("ed25519") == "edwards25519");
  CHECK(found("p256") == "P-256");
  CHECK(found("P_384") == "P-384");
  CHECK(found("P-25").empty());
  CHECK(found("P2-56").empty());
  CHECK(found("-").empty());
  CHECK(found("").empty());
}

#ifdef STERNMUL_WITH_IFMA
TEST_CASE("IFMA is found where the processor has it", "[brief]") {
  CHECK((supported_backend() == Backend::ifma) == (__builtin_cpu_supports("avx512ifma") != 0));
}
#endif

}  // namespace sternmul::test
