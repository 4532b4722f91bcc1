// The kernels, written once for any representation of a curve's points.
#pragma once

#include "codec/edwards.hpp"
#include "codec/ristretto.hpp"
#include "codec/sec1.hpp"
#include "group/edwards.hpp"
#include "group/jacobian.hpp"
#include "mul/comb.hpp"
#include "mul/regular_pair.hpp"
#include "mul/straus.hpp"
#include "protocol/ecdsa.hpp"
#include "protocol/ed25519.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// The usual coordinates of a curve, over a field.
template <class C, class F>
using GroupOver = std::conditional_t<Weierstrass<C>, Jacobian<C, F>, Edwards<C, F>>;

template <class C, class F>
using CodecOver = std::conditional_t<
    Weierstrass<C>, Sec1Codec<C, F>,
    std::conditional_t<C::form == CurveForm::edwards, EdwardsCodec<C, F>, RistrettoCodec<C, F>>>;

/// Kernels for points that come without a table.
template <CurveGroup G>
struct VariableBase {
  using C = typename G::Curve;
  using Element = typename G::Element;
  static constexpr std::size_t lanes = lane_count<typename G::Word>;

  static void mul(In<SecretScalar<C>> scalars, In<Point<C>> points, Out<Point<C>> products) {
    compute_points<G>(products, Timing::constant, [&](Run run) {
      const auto scalar_at = [&](std::size_t lane) {
        return SignedLimbs<C>{Access::limbs(scalars[run.item(lane)]), 0};
      };
      return regular_product(scalar_at, Base<G>::load(points, run), Timing::constant);
    });
  }

  static void mul_vartime(In<PublicScalar<C>> scalars, In<Point<C>> points,
                          Out<Point<C>> products) {
    compute_points<G>(products, Timing::variable, [&](Run run) {
      const Base<G> base = Base<G>::load(points, run);
      const auto scalar_at = [&](std::size_t lane) { return to_signed(scalars[run.item(lane)]); };
      if constexpr (lanes == 1) {
        return chain_product_vartime(scalar_at(0), base);
      } else {
        return regular_product(scalar_at, base, Timing::variable);
      }
    });
  }

  static void mul_each_vartime(const PublicScalar<C>& scalar, In<Point<C>> points,
                               Out<Point<C>> products) {
    compute_points<G>(products, Timing::variable, [&](Run run) {
      return chain_product_vartime(to_signed(scalar), Base<G>::load(points, run));
    });
  }

  /// u G + v Q, for one item a lane.
  [[gnu::noinline]] static Element pair_vartime(const SignedLimbs<C>* u, const SignedLimbs<C>* v,
                                                In<Point<C>> q) {
    if constexpr (lanes == 1) {
      return chain_pair_vartime(*u, *v, Base<G>::load(q[0]));
    } else {
      return regular_pair_vartime<G>(u, v, q);
    }
  }

  static Point<C> straus_vartime(In<PublicScalar<C>> scalars, In<Point<C>> points) {
    if constexpr (lanes == 1) {
      return to_point<G>(straus_chains_vartime<G>(scalars, points), Timing::variable);
    } else {
      return to_point<G>(straus_lanes_vartime<G>(scalars, points), Timing::variable);
    }
  }

  static Point<C> buckets_vartime(In<PublicScalar<C>> scalars, In<Point<C>> points) {
    return to_point<G>(BucketSum<G>(scalars, points).sum_vartime(), Timing::variable);
  }

  static Point<C> evaluate_vartime(In<Digit> chain, const Point<C>& point, ChainCost& cost) {
    const Base<G> base = Base<G>::load(point);
    ChainGroup<G> group;
    auto evaluation = evaluate_chain_vartime(group, chain, G::lift(base.addend));
    base.correct(evaluation.value);
    cost = evaluation.cost;
    return to_point<G>(evaluation.value, Timing::variable);
  }
};

/// Kernels for points that have a comb. `S` is the field of the order.
template <CurveGroup G, Field S>
struct FixedBase {
  using C = typename G::Curve;
  using Element = typename G::Element;
  static constexpr std::size_t lanes = lane_count<typename G::Word>;

  static void mul(In<SecretScalar<C>> scalars, Comb comb, Out<Point<C>> products) {
    compute_points<G>(products, Timing::constant, [&](Run run) {
      std::array<Limbs<C>, lanes> own;
      for (std::size_t i = 0; i < run.size; ++i) own[i] = Access::limbs(scalars[run.first + i]);
      return CombTable<G>(comb).multiply({own.data(), run.size}, Timing::constant);
    });
  }

  static void mul_vartime(In<PublicScalar<C>> scalars, Comb comb, Out<Point<C>> products) {
    compute_points<G>(products, Timing::variable, [&](Run run) {
      std::array<SignedLimbs<C>, lanes> own;
      for (std::size_t i = 0; i < run.size; ++i) own[i] = to_signed(scalars[run.first + i]);
      return CombTable<G>(comb).multiply_vartime({own.data(), run.size});
    });
  }

  /// u G + v Q for one item, with Q's comb.
  [[gnu::noinline]] static Element pair_vartime(const SignedLimbs<C>& u, const SignedLimbs<C>& v,
                                                Comb comb) {
    Element sum = CombTable<G>(CombTable<G>::of_generator()).multiply_vartime({&u, 1});
    G::add(sum, CombTable<G>(comb).multiply_vartime({&v, 1}), Timing::variable);
    return sum;
  }

  static Status ecdsa_sign(const SecretScalar<C>& key, ByteSpan digest,
                           const SecretScalar<C>& nonce, EcdsaSignature<C>& signature) {
    const CombTable<G> comb(CombTable<G>::of_generator());
    const Point<C> commitment =
        to_point<G>(comb.multiply(one(Access::limbs(nonce)), Timing::constant), Timing::constant);
    return ecdsa_respond<C, S>(key, digest, nonce, commitment, signature);
  }

  static void install(Kernels<C>& kernels) {
    kernels.comb_blocks = CombTable<G>::blocks;
    kernels.build_comb = CombTable<G>::build;
    kernels.generator_comb = CombTable<G>::of_generator;
    kernels.mul_comb = mul;
    kernels.mul_comb_vartime = mul_vartime;
    if constexpr (Weierstrass<C>) kernels.ecdsa_sign = ecdsa_sign;
  }
};

/// Kernels that compute u G + v Q, with Q's comb if one is given.
template <CurveGroup G, Field S>
struct Verification {
  using C = typename G::Curve;

  static Point<C> mul_add_vartime(const PublicScalar<C>& u, const PublicScalar<C>& v,
                                  const Point<C>& q, const Comb* comb) {
    const SignedLimbs<C> signed_u = to_signed(u);
    const SignedLimbs<C> signed_v = to_signed(v);
    return to_point<G>(Pair{comb}(&signed_u, &signed_v, one(q)), Timing::variable);
  }

  static void ecdsa_vartime(In<EcdsaClaim<C>> claims, const Comb* comb, Out<Verdict> verdicts) {
    verify_ecdsa_vartime<G, S>(claims, verdicts, Pair{comb});
  }

  static void ed25519_vartime(In<Ed25519Claim> claims, Ed25519Rules rules, const Comb* comb,
                              Out<Verdict> verdicts) {
    Ed25519Verifier<G, S>::verify_vartime(claims, rules, comb != nullptr, verdicts, Pair{comb});
  }

 private:
  struct Pair {
    const Comb* comb;

    typename G::Element operator()(const SignedLimbs<C>* u, const SignedLimbs<C>* v,
                                   In<Point<C>> q) const {
      if constexpr (G::has_combs) {
        if (comb != nullptr) return FixedBase<G, S>::pair_vartime(*u, *v, *comb);
      }
      return VariableBase<G>::pair_vartime(u, v, q);
    }
  };
};

/// Points the kernels that multiply points without a table at G.
template <CurveGroup G, Field S, class C = typename G::Curve>
void install_variable_base(Kernels<C>& kernels) {
  kernels.mul = VariableBase<G>::mul;
  kernels.mul_vartime = VariableBase<G>::mul_vartime;
  kernels.mul_each_vartime = VariableBase<G>::mul_each_vartime;
  kernels.evaluate_vartime = VariableBase<G>::evaluate_vartime;
  kernels.mul_add_vartime = Verification<G, S>::mul_add_vartime;
  if constexpr (Weierstrass<C>) kernels.ecdsa_verify_vartime = Verification<G, S>::ecdsa_vartime;
  if constexpr (std::same_as<C, Edwards25519>) {
    kernels.ed25519_verify_vartime = Verification<G, S>::ed25519_vartime;
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
