// Builds the subjects of one family of fields.
#pragma once

#include <vector>

#include "field/compound.hpp"
#include "field/element.hpp"
#include "field/fp2.hpp"
#include "field/power.hpp"
#include "field/roomy_montgomery.hpp"
#include "moduli.hpp"
#include "subject.hpp"

namespace field_test {

template <class Representation>
inline constexpr bool is_roomy = false;

template <class M, class Loops>
inline constexpr bool is_roomy<RoomyMontgomery<M, Loops>> = true;

template <class Representation>
concept IsMontgomery = is_roomy<Representation> || requires {
  Representation::r_squared;
};

template <class Representation>
void scale(Element<Representation>& a) {
  if constexpr (!IsMontgomery<Representation>) a = scaled<largest_scale>(a);
}

/// Results overwrite an argument, as they do in point formulas.
template <class F>
Raw apply_to(Operation operation, const Arguments& arguments) {
  constexpr std::size_t limbs = sizeof(F) / sizeof(Limb);
  F a{resize<limbs>(arguments[0])};
  const F b{resize<limbs>(arguments[1])}, c{resize<limbs>(arguments[2])},
      d{resize<limbs>(arguments[3])};
  switch (operation) {
    // clang-format off
    case Operation::add: a = a + b; break;
    case Operation::subtract: a = a - b; break;
    case Operation::negate: a = -a; break;
    case Operation::multiply: a = a * b; break;
    case Operation::square: a = square(a); break;
    case Operation::mul_sub: a = mul_sub(a, b, c, d); break;
    case Operation::mul_sub_square: a = mul_sub_square(a, b, c); break;
    case Operation::difference_of_squares: a = difference_of_squares(a, b); break;
    case Operation::less_twice: a = less_twice(a, b); break;
    case Operation::half: a = half(a); break;
    case Operation::three_halves: a = three_halves(a); break;
    case Operation::times_2: a = times<2>(a); break;
    case Operation::times_3: a = times<3>(a); break;
    case Operation::times_4: a = times<4>(a); break;
    case Operation::times_8: a = times<8>(a); break;
    case Operation::scaled: scale(a); break;
    case Operation::select_first: a = select(Mask::from_bit(1), a, b); break;
    case Operation::select_second: a = select(Mask::from_bit(0), a, b); break;
    case Operation::invert: a = invert(a); break;
    case Operation::invert_vartime: a = invert_vartime(a); break;
    case Operation::sqrt_candidate: a = sqrt_candidate(a); break;
    case Operation::from_natural: a = F::from_natural(resize<F::Modulus::value.size()>(arguments[0])); break;
    case Operation::to_natural: return resize<9>(a.to_natural());
    case Operation::is_zero: return {is_zero(a).word()};
      // clang-format on
  }
  return resize<9>(a.limbs);
}

template <class F>
std::array<Raw, 2> apply_to_fp2(Operation operation, const Arguments& arguments) {
  const auto part = [&](std::size_t i) {
    return F{resize<sizeof(F) / sizeof(Limb)>(arguments[i])};
  };
  Fp2<F, non_residue_of<typename F::Modulus>> a{part(0), part(1)};
  const decltype(a) b{part(2), part(3)};
  switch (operation) {
    // clang-format off
    case Operation::multiply: a = a * b; break;
    case Operation::square: a = square(a); break;
    case Operation::mul_sub: a = mul_sub(a, a, b, conjugate(b)); break;
    case Operation::mul_sub_square: a = mul_sub_square(a, b, a); break;
    case Operation::invert: a = invert(a); break;
    case Operation::invert_vartime: a = invert_vartime(a); break;
    case Operation::sqrt_candidate: a = sqrt_candidate(a); break;
    default: return {Raw{is_zero(a).word()}};
      // clang-format on
  }
  return {resize<9>(a.c0.limbs), resize<9>(a.c1.limbs)};
}

template <class Representation>
constexpr Subject describe(const char* name, Element<Representation> /*field*/) {
  using F = Element<Representation>;
  constexpr auto all_ones = [] {
    typename F::Value value{};
    value.fill(~Limb{0});
    return value;
  }();
  Subject subject{.name = name,
                  .modulus = resize<9>(F::Modulus::value),
                  .limbs = sizeof(F) / sizeof(Limb),
                  .limb_width = limb_bits,
                  .largest = resize<9>(all_ones),
                  .montgomery = IsMontgomery<Representation>,
                  .range = is_roomy<Representation> ? 2 : 1,
                  .one = resize<9>(F::constant({1}).limbs),
                  .all_ones = resize<9>(F::constant(all_ones).limbs),
                  .apply = apply_to<F>};
  if constexpr (requires { Representation::largest_limb; }) {
    subject.limb_width = Representation::width;
    subject.largest.fill(Representation::largest_limb);
  }
  subject.non_residue = non_residue_of<typename F::Modulus>;
  if constexpr (non_residue_of<typename F::Modulus> != 0) subject.apply_to_fp2 = apply_to_fp2<F>;
  return subject;
}

template <template <class> class Field>
std::vector<Subject> describe_family() {
#define SUBJECT(M) describe(#M, Field<M>{})
  return {SUBJECT(PrimeOf<P256>),
          SUBJECT(OrderOf<P256>),
          SUBJECT(PrimeOf<P384>),
          SUBJECT(OrderOf<P384>),
          SUBJECT(PrimeOf<P521>),
          SUBJECT(OrderOf<P521>),
          SUBJECT(PrimeOf<Secp256k1>),
          SUBJECT(OrderOf<Secp256k1>),
          SUBJECT(PrimeOf<BrainpoolP256r1>),
          SUBJECT(OrderOf<BrainpoolP256r1>),
          SUBJECT(PrimeOf<BrainpoolP384r1>),
          SUBJECT(OrderOf<BrainpoolP384r1>),
          SUBJECT(PrimeOf<BrainpoolP512r1>),
          SUBJECT(OrderOf<BrainpoolP512r1>),
          SUBJECT(PrimeOf<Edwards25519>),
          SUBJECT(OrderOf<Edwards25519>),
          SUBJECT(PrimeOf<Bls12381G2>),
          SUBJECT(OrderOf<Bls12381G2>),
          SUBJECT(PrimeOf<Bn254G2>),
          SUBJECT(OrderOf<Bn254G2>),
          SUBJECT(TinyPrime),
          SUBJECT(FullLimbPrime),
          SUBJECT(TwoLimbPrime),
          SUBJECT(FifthOfTwoLimbsPrime),
          SUBJECT(EighthOfTwoLimbsPrime),
          SUBJECT(P192Prime),
          SUBJECT(P224Prime),
          SUBJECT(Brainpool320Prime),
          SUBJECT(Below256Prime),
          SUBJECT(Curve41417Prime)};
#undef SUBJECT
}

}  // namespace field_test
