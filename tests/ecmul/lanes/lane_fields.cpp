#include "lane_fields.hpp"

#include "../field/moduli.hpp"
#include "lanes/field.hpp"

namespace sternmul::detail::STERNMUL_ISA {
namespace {

template <class M>
constexpr std::size_t largest_factor = std::min<std::size_t>(Radix52<M>::operand_limit / 2, 16);

template <class F>
[[gnu::noinline]] Loose<typename F::Modulus, 0, 2> raw_product(const F& a, const F& b) {
  return a * b;
}

template <class M>
void apply(LaneOperation operation, const LimbRows& left, const LimbRows& right, LimbRows& out) {
  using F = LaneField<M>;
  const auto read = []<class T>(T value, const LimbRows& rows) {
    std::memcpy(static_cast<void*>(&value), rows, sizeof value);
    return value;
  };
  const auto write = [&](const auto& value) { std::memcpy(out, &value, sizeof value); };
  const F a = read(F{}, left);
  const F b = read(F{}, right);
  constexpr std::size_t k = largest_factor<M>;
  switch (operation) {
    case LaneOperation::add:
      return write(F(a + b));
    case LaneOperation::subtract:
      return write(F(a - b));
    case LaneOperation::negate:
      return write(F(-a));
    case LaneOperation::halve:
      return write(F(half(a)));
    case LaneOperation::multiply:
      return write(F(raw_product(a, b)));
    case LaneOperation::square:
      return write(F(square(a)));
    case LaneOperation::largest_operands:
      return write(F(times<k>(a) * -times<k>(b)));
    case LaneOperation::largest_sum:
      return write(F(times<16>(raw_product(a, b)) - times<16>(raw_product(b, b))));
    case LaneOperation::invert:
      return write(invert(a));
    case LaneOperation::is_zero:
      return write(to_bit<Lanes>(is_zero(a)));
    case LaneOperation::to_natural:
      return write(a.to_natural());
    case LaneOperation::from_natural:
      return write(F::from_natural(read(Words<Lanes, M::value.size()>{}, left)));
  }
}

template <class M>
constexpr LaneSubject subject{M::value.data(),    M::value.size(),   Radix52<M>::size,
                              !Radix52<M>::folds, largest_factor<M>, apply<M>};

struct JustPastFiveLimbs {
  static constexpr auto value =
      from_hex<5>("1 ffffffffffffffff ffffffffffffffff ffffffffffffffff ffffffffffffffa3");
};

}  // namespace

using namespace field_test;

constinit const LaneSubject lane_subjects[] = {
    subject<PrimeOf<P256>>,
    subject<PrimeOf<P384>>,
    subject<PrimeOf<P521>>,
    subject<PrimeOf<Secp256k1>>,
    subject<PrimeOf<Edwards25519>>,
    subject<PrimeOf<BrainpoolP256r1>>,
    subject<PrimeOf<BrainpoolP384r1>>,
    subject<PrimeOf<BrainpoolP512r1>>,
    subject<FullLimbPrime>,
    subject<P192Prime>,
    subject<P224Prime>,
    subject<Below256Prime>,
    subject<JustPastFiveLimbs>,
    subject<Curve41417Prime>,
};

}  // namespace sternmul::detail::STERNMUL_ISA
