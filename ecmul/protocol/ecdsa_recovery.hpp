// ECDSA key recovery (SEC 1, section 4.1.6): the key is (s R - z G) / r.
#pragma once

#include <sternmul/ecmul/ecdsa.hpp>

#include "protocol/ecdsa_digest.hpp"
#include "protocol/lifted_pairs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class Traits>
class KeyRecovery {
  using C = typename Traits::Curve;
  using S = typename Traits::OrderField;
  using Pairs = LiftedPairs<Traits>;
  using Recoveries = In<EcdsaRecovery<C>>;

 public:
  static void recover_vartime(Recoveries items, Out<Point<C>> keys, Out<Status> statuses) {
    for (std::size_t done = 0; done < items.size(); done += Pairs::capacity) {
      const std::size_t count = std::min(Pairs::capacity, items.size() - done);
      Pairs pairs;
      set_pairs_vartime(items.subspan(done, count), pairs, statuses.subspan(done, count));
      std::array<Status, Pairs::capacity> lifts;
      pairs.sum_vartime(keys.subspan(done, count), {lifts.data(), count});
      for (std::size_t i = 0; i < count; ++i) {
        Status& status = statuses[done + i];
        if (status == Status::ok) status = lifts[i];
        if (status == Status::ok && Access::y(keys[done + i]) == Limbs<C>{}) {
          status = Status::identity_result;
        }
      }
    }
  }

 private:
  /// The x of R.
  static Status find_x_vartime(const Limbs<C>& r, const Limbs<C>& s, RecoveryId id, Limbs<C>& x) {
    if (!any_vartime(in_key_range<C>(r) & in_key_range<C>(s))) return Status::scalar_out_of_range;
    const Limbs<C> offset = id >= RecoveryId::even_y_past_order ? C::n : Limbs<C>{};
    const bool fits = add_carry(x, r, offset) == 0 && any_vartime(less(x, C::p));
    return fits && id <= RecoveryId::odd_y_past_order ? Status::ok
                                                      : Status::coordinate_out_of_range;
  }

  /// An item that is refused gets u = v = 0, and so the identity.
  [[gnu::noinline]] static void set_pairs_vartime(Recoveries items, Pairs& pairs,
                                                  Out<Status> statuses) {
    std::array<S, Pairs::capacity> inverses;
    std::array<Limbs<C>, Pairs::capacity> s;
    for (std::size_t i = 0; i < items.size(); ++i) {
      Limbs<C> r;
      Limbs<C> x{};
      load_limbs(items[i].signature.r, ByteOrder::big_endian, r);
      load_limbs(items[i].signature.s, ByteOrder::big_endian, s[i]);
      statuses[i] =
          items[i].digest.empty() ? Status::bad_length : find_x_vartime(r, s[i], items[i].id, x);
      if (statuses[i] != Status::ok) r = s[i] = {};
      inverses[i] = S::from_natural(r);
      std::array<std::uint8_t, field_bytes<C>> x_bytes;
      store_limbs(x, ByteOrder::big_endian, x_bytes);
      pairs.set_point(i, x_bytes, static_cast<unsigned>(items[i].id) % 2 != 0);
    }
    std::array<S, Pairs::capacity> scratch;
    invert_all<S>({inverses.data(), items.size()}, scratch.data(), Timing::variable);
    for (std::size_t i = 0; i < items.size(); ++i) {
      const S digest = S::from_natural(digest_integer<C>(items[i].digest));
      pairs.set_scalars(i, {product(digest, inverses[i]).to_natural(), 1},
                        {product(S::from_natural(s[i]), inverses[i]).to_natural(), 0});
    }
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
