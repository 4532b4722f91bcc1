// The Ed25519 verification equation, without the cofactor: RFC 8032, section 5.1.7.
#pragma once

#include <sternmul/ecmul/ed25519.hpp>

#include "kernels/backend_traits.hpp"
#include "kernels/fixed_base.hpp"
#include "mul/half_size.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// A key that has a table needs no decoding.
enum class Keys { encoded, prepared };

/// `S` is the field of the order.
template <CurveGroup G, Field S>
class Ed25519Verifier {
  using C = typename G::Curve;
  using Codec = EdwardsCodec<C, typename G::Coordinate>;
  static constexpr std::size_t lanes = lane_count<typename G::Word>;

 public:
  /// `sum(u, v, keys)` gives u G + v A for spans of one item a lane.
  template <class PairSum>
  static void verify_vartime(In<Ed25519Claim> claims, Ed25519Rules rules, Keys keys,
                             Out<Verdict> verdicts, const PairSum& sum) {
    for (std::size_t done = 0; done < claims.size(); done += at_once) {
      const auto some = claims.subspan(done, std::min(at_once, claims.size() - done));
      // The keys, until the commitments that they imply replace them.
      std::array<Point<C>, at_once> storage;
      const std::span<Point<C>> points(storage.data(), some.size());
      std::array<Status, at_once> key_statuses{};
      if (keys == Keys::encoded) decode_keys(some, points, {key_statuses.data(), some.size()});
      compute_points<G>(points, Timing::variable, [&](Run run) {
        std::array<SignedLimbs<C>, lanes> u{};
        std::array<SignedLimbs<C>, lanes> v{};
        for (std::size_t lane = 0; lane < run.size; ++lane) {
          const Ed25519Claim& claim = some[run.first + lane];
          u[lane] = {response(claim), 0};
          v[lane] = {challenge(claim), 1};
        }
        return sum(u.data(), v.data(), points.subspan(run.first, run.size));
      });
      for (std::size_t i = 0; i < some.size(); ++i) {
        const bool is_valid = key_statuses[i] == Status::ok && obeys(some[i], rules) &&
                              is_commitment(points[i], some[i]);
        verdicts[done + i] = is_valid ? Verdict::valid : Verdict::invalid;
      }
    }
  }

  /// The same verdict, for one lane. It decodes R as well, and halves the doublings.
  static Verdict verify_by_halves_vartime(const Ed25519Claim& claim, Ed25519Rules rules) {
    const std::array<ByteSpan, 2> encodings{commitment(claim), claim.key};
    std::array<Point<C>, 2> points;
    std::array<Status, 2> statuses{};
    Codec::decode_leniently(encodings, points, statuses);
    const auto& [r, key] = points;
    const bool is_valid =
        statuses == std::array{Status::ok, Status::ok} && obeys(claim, rules) &&
        Codec::check_spelling(typename Codec::Fields(commitment(claim))) == Status::ok &&
        is_combination_vartime<G, S>(r, response(claim), challenge(claim), key);
    return is_valid ? Verdict::valid : Verdict::invalid;
  }

 private:
  static constexpr std::size_t at_once = 32;

  static void decode_keys(In<Ed25519Claim> claims, Out<Point<C>> keys, Out<Status> statuses) {
    std::array<ByteSpan, at_once> encodings;
    for (std::size_t i = 0; i < claims.size(); ++i) encodings[i] = claims[i].key;
    Codec::decode_leniently({encodings.data(), claims.size()}, keys, statuses);
  }

  static ByteSpan commitment(const Ed25519Claim& claim) {
    return ByteSpan(claim.signature).first(32);
  }

  static Limbs<C> response(const Ed25519Claim& claim) {
    Limbs<C> s;
    load_limbs(ByteSpan(claim.signature).last(32), ByteOrder::little_endian, s);
    return s;
  }

  static Limbs<C> challenge(const Ed25519Claim& claim) {
    return reduce_by_order<C, S>(claim.digest, ByteOrder::little_endian);
  }

  static bool is_commitment(const Point<C>& point, const Ed25519Claim& claim) {
    const typename Codec::Fields fields(commitment(claim));
    return any_vartime(equal(fields.y, Access::y(point))) &&
           fields.x_is_odd == Access::x(point)[0] % 2;
  }

  /// For a canonical y. The eight points of small order have y = 0, 1, -1, or this and its
  /// negative.
  static bool has_small_order(const Limbs<C>& y) {
    static constexpr Limbs<C> order_eight =
        from_hex<4>("05fc536d880238b1 3933c6d305acdfd5 f098eff289f4c345 b027b2c28f95e826");
    Limbs<C> negated;
    sub_borrow(negated, C::p, y);
    const Limbs<C>& least = any_vartime(less(y, negated)) ? y : negated;
    return any_vartime(less(least, {2}) | equal(least, order_eight));
  }

  static bool obeys(const Ed25519Claim& claim, Ed25519Rules rules) {
    if (!any_vartime(less(response(claim), C::n))) return false;
    if (rules == Ed25519Rules::openssl) return true;
    const typename Codec::Fields key(claim.key);
    if (Codec::check_spelling(key) != Status::ok) return false;
    return rules == Ed25519Rules::rfc8032 ||
           !(has_small_order(key.y) ||
             has_small_order(typename Codec::Fields(commitment(claim)).y));
  }
};

template <class Traits>
class Ed25519 {
  using S = typename Traits::OrderField;
  using FixedBaseGroup = typename Traits::FixedBaseGroup;

  template <CurveGroup G>
  static void verify_vartime(In<Ed25519Claim> claims, Ed25519Rules rules, Out<Verdict> verdicts) {
    using Verifier = Ed25519Verifier<G, S>;
    // Halving adds a gcd for each item, which costs more than doublings that lanes share.
    if constexpr (lane_count<typename G::Word> == 1) {
      for (std::size_t i = 0; i < claims.size(); ++i) {
        verdicts[i] = Verifier::verify_by_halves_vartime(claims[i], rules);
      }
    } else {
      Verifier::verify_vartime(claims, rules, Keys::encoded, verdicts,
                               VariableBase<G>::pair_vartime);
    }
  }

  static Verdict verify_prepared_vartime(const Ed25519Claim& claim, Ed25519Rules rules,
                                         WindowTables windows) {
    Verdict verdict{};
    Ed25519Verifier<FixedBaseGroup, S>::verify_vartime(
        one(claim), rules, Keys::prepared, one(verdict),
        typename FixedBase<FixedBaseGroup>::Pair{windows});
    return verdict;
  }

 public:
  static constexpr Ed25519Kernels kernels{
      .verify_vartime = vectors_then_singles<Traits, verify_vartime<typename Traits::VectorGroup>,
                                             verify_vartime<typename Traits::SingleGroup>>,
      .verify_prepared_vartime = verify_prepared_vartime};
};

}  // namespace sternmul::detail::STERNMUL_ISA
