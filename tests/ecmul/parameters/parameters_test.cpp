// Each wrong constant of a parameter file is named. The points and orders are from PARI.
#include <sternmul/ecmul/curves/bls12_381_g1.hpp>
#include <sternmul/ecmul/curves/bn254_g2.hpp>
#include <sternmul/ecmul/curves/ristretto255.hpp>

#include "ecmul/tiny/curves/tiny_edwards.hpp"
#include "ecmul/tiny/curves/tiny_generic.hpp"
#include "ecmul/tiny/curves/tiny_koblitz.hpp"
#include "parameters/faults.hpp"
#include "support/catch.hpp"

// Only constant expressions reach it.
void sternmul::detail::malformed_constant() {}

namespace sternmul::test {
namespace {

using Small = detail::Natural<1>;

template <class C>
std::string fault_in() {
  return std::string(detail::portable::fault_in_parameters<C>().value_or("none"));
}

/// A curve with one constant changed.
#define STERNMUL_CHANGED(Name, Original, constant, ...)                   \
  struct Name : Original { /* NOLINT: a base takes no parentheses */      \
    static constexpr decltype(Original::constant) constant = __VA_ARGS__; \
  }

STERNMUL_CHANGED(CompositeP, TinyGeneric, p, {2047});  // It passes to the base 2.
STERNMUL_CHANGED(CompositeN, TinyGeneric, n, {2071});
STERNMUL_CHANGED(OtherN, TinyGeneric, n, {2081});
STERNMUL_CHANGED(UnreducedX, TinyGeneric, gx, {0x853});
STERNMUL_CHANGED(UnreducedB, TinyGeneric, b, {0x851 + 0xd4});
STERNMUL_CHANGED(OtherY, TinyGeneric, gy, {5});
STERNMUL_CHANGED(Singular, TinyKoblitz, b, {0});
STERNMUL_CHANGED(BetaOne, TinyKoblitz, beta, {1});
STERNMUL_CHANGED(OtherBeta, TinyKoblitz, beta, {0xf09a});
STERNMUL_CHANGED(SquareD, TinyEdwards, d, {4});
STERNMUL_CHANGED(OddI, TinyEdwards, i, {0x4025 - 0x31f8});
STERNMUL_CHANGED(OtherCofactor, TinyEdwards, cofactor, 4);
STERNMUL_CHANGED(OtherRoot, Ristretto255, sqrt_ad_minus_one, {3});

struct WithCofactor : TinyGeneric {
  static constexpr Small b{21}, n{1031}, gx{1311}, gy{75};
};

/// The generator plus (0, -1).
struct MixedOrder : TinyEdwards {
  static constexpr Small gx{0x4025 - 0x1887}, gy{0x4025 - 0x318};
};

struct OfOrderThree : Bls12381G1 {
  static constexpr detail::Natural<6> gx{0}, gy{2};
};

struct OutsideG2 : Bn254G2 {
  static constexpr auto gx = from_hex<4>("1", "0");
  static constexpr auto gy =
      from_hex<4>("07fb3d558dafafb6bf6dd326a5fefe0beca3f9ac3bd999a390d504fad34b0b8c",
                  "2351dcdda257b62181cbd745dfee16d5fdf4eb185bbcf33c20a0fe6eaa9cb4a3");
};

/// G1 again, whose generator does have order n.
struct Untwisted : Bn254G2 {
  static constexpr detail::Natural<8> b{3}, gx{1}, gy{2};
};

}  // namespace

TEST_CASE("right parameters have no fault") {
  CHECK(fault_in<TinyGeneric>() == "none");
  CHECK(fault_in<TinyKoblitz>() == "none");
  CHECK(fault_in<TinyEdwards>() == "none");
}

TEST_CASE("a wrong field, equation or order is named") {
  CHECK(fault_in<CompositeP>() == "p is not a prime that fills its limbs");
  CHECK(fault_in<CompositeN>() == "n is not a prime that fills its limbs");
  CHECK(fault_in<UnreducedB>() == "a or b is not below p");
  CHECK(fault_in<Singular>() == "the curve is singular");
  CHECK(fault_in<SquareD>() == "d is no non-square below p");
  CHECK(fault_in<WithCofactor>() == "the curve has more points than n");
  CHECK(fault_in<OtherCofactor>() == "the curve has more points than n");
  CHECK(fault_in<Untwisted>() == "b is not that of the seed's curve, or of its twist");
}

TEST_CASE("a wrong generator is named") {
  CHECK(fault_in<UnreducedX>() == "gx or gy is not below p");
  CHECK(fault_in<OtherY>() == "the generator is not on the curve");
  for (const std::string& fault : {fault_in<OtherN>(), fault_in<MixedOrder>(),
                                   fault_in<OfOrderThree>(), fault_in<OutsideG2>()}) {
    CHECK(fault == "the generator does not have order n");
  }
}

TEST_CASE("a wrong root is named") {
  CHECK(fault_in<BetaOne>() == "beta is not a cube root of unity other than 1");
  CHECK(fault_in<OtherBeta>() == "beta does not go with u and v");
  CHECK(fault_in<OddI>() == "i is not the even root of -1");
  CHECK(fault_in<OtherRoot>() == "sqrt_ad_minus_one is not the odd root of -d - 1");
}

}  // namespace sternmul::test
