// The two kinds of scalar. A mix-up does not compile.
#pragma once

#include <algorithm>

#include <sternmul/ecmul/detail/kept_span.hpp>
#include <sternmul/ecmul/detail/kernels.hpp>
#include <sternmul/ecmul/detail/serialise.hpp>

namespace sternmul {

/// An integer that anyone may learn. It goes only to functions whose names end in `_vartime`.
///
/// It keeps its sign and digits, so a sparse or negative integer keeps its cheap chain. One too
/// long for the curve's limbs is reduced modulo the order of the whole group.
template <Curve C>
class PublicScalar {
 public:
  /// Zero.
  PublicScalar() = default;

  template <std::integral Integer>
  explicit PublicScalar(Integer value) {
    static_assert(sizeof value <= sizeof(Limb));
    if constexpr (std::is_signed_v<Integer>) negative_ = value < 0;
    detail::Access::limbs(*this)[0] =
        negative_ ? 0 - static_cast<Limb>(value) : static_cast<Limb>(value);
  }

  /// A non-negative integer of any length.
  static PublicScalar from_bytes(ByteSpan bytes, ByteOrder order = ByteOrder::big_endian) {
    PublicScalar scalar;
    detail::Limbs<C>& limbs = detail::Access::limbs(scalar);
    if (bytes.size() <= sizeof limbs) {
      detail::load_limbs(bytes, order, limbs);
    } else {
      detail::basics<C>().reduce(bytes, order, detail::Order::whole, limbs);
    }
    return scalar;
  }

  /// `magnitude()` gives a span of the limbs, least significant first.
  detail::Viewable<Limb, detail::limb_count<C>, detail::limb_count<C>> magnitude;
  [[nodiscard]] bool is_negative() const { return negative_; }

  PublicScalar operator-() const {
    PublicScalar negated = *this;
    negated.negative_ = !negative_ && detail::Access::limbs(*this) != detail::Limbs<C>{};
    return negated;
  }

 private:
  bool negative_ = false;
};

/// A key or a nonce. Everything that takes one runs in constant time. It wipes itself.
///
/// It holds a residue modulo the order of the whole group, which is 8 n on edwards25519 and n
/// elsewhere. Its arithmetic is modulo n. For a protocol's scalars, see `SecretResidue`.
template <Curve C>
class SecretScalar {
 public:
  /// Zero.
  SecretScalar() = default;
  SecretScalar(const SecretScalar& other) noexcept { *this = other; }
  SecretScalar& operator=(const SecretScalar& other) noexcept {
    if (this != &other) detail::copy_secret(&limbs_, &other.limbs_, sizeof limbs_);
    return *this;
  }
  ~SecretScalar() { detail::wipe(&limbs_, sizeof(limbs_)); }

  /// A non-negative integer of any length, reduced. The length is public.
  static SecretScalar from_bytes(ByteSpan bytes, ByteOrder order = ByteOrder::big_endian) {
    const detail::StackWiper wiper(detail::small_stack_bytes);
    SecretScalar scalar;
    detail::basics<C>().reduce(bytes, order, detail::Order::whole, scalar.limbs_);
    return scalar;
  }

  /// Exactly `order_bytes<C>` bytes that hold an integer in [1, n). Whether they do is public.
  static Result<SecretScalar> decode(ByteSpan bytes, ByteOrder order = ByteOrder::big_endian) {
    if (bytes.size() != order_bytes<C>) return {{}, Status::bad_length};
    const detail::StackWiper wiper(detail::small_stack_bytes);
    SecretScalar scalar;
    detail::load_limbs(bytes, order, scalar.limbs_);
    if (!detail::basics<C>().is_private_key(scalar.limbs_)) {
      return {{}, Status::scalar_out_of_range};
    }
    return {scalar, Status::ok};
  }

  /// The residue, which `from_bytes` reads back. `decode` takes only those in [1, n).
  [[nodiscard]] SecretBytes<order_bytes<C>> encode(
      ByteOrder order = ByteOrder::big_endian) const requires detail::ShortWeierstrass<C> {
    return encode_in(order);
  }

  /// On edwards25519 and ristretto255, name the order. A `SecretResidue` is little-endian there by
  /// default, but one that is passed as a `SecretScalar` would come out big-endian.
  [[nodiscard]] SecretBytes<order_bytes<C>> encode(ByteOrder order) const
      requires(!detail::ShortWeierstrass<C>) {
    return encode_in(order);
  }
  [[nodiscard, deprecated("name a ByteOrder: this is big-endian, but SecretResidue::encode is "
                          "little-endian on this curve")]] SecretBytes<order_bytes<C>>
  encode() const requires(!detail::ShortWeierstrass<C>) {
    return encode_in(ByteOrder::big_endian);
  }

  SecretScalar operator+(const SecretScalar& other) const { return apply(Operation::add, other); }
  SecretScalar operator-(const SecretScalar& other) const {
    return apply(Operation::subtract, other);
  }
  SecretScalar operator*(const SecretScalar& other) const {
    return apply(Operation::multiply, other);
  }
  SecretScalar operator-() const { return SecretScalar{} - *this; }

  /// The inverse modulo n. Zero gives zero.
  [[nodiscard]] SecretScalar inverse() const { return apply(Operation::invert, *this); }

 private:
  friend detail::Access;
  using Operation = detail::ScalarOperation;

  [[nodiscard]] SecretBytes<order_bytes<C>> encode_in(ByteOrder order) const {
    SecretBytes<order_bytes<C>> encoded;
    detail::store_limbs(limbs_, order, encoded.bytes());
    return encoded;
  }

  [[nodiscard]] SecretScalar apply(Operation operation, const SecretScalar& other) const {
    const detail::StackWiper wiper(detail::small_stack_bytes);
    SecretScalar result;
    detail::basics<C>().scalar_operation(operation, limbs_, other.limbs_, result.limbs_);
    return result;
  }

  detail::Limbs<C> limbs_{};
};

/// The one way from secret to public.
template <Curve C>
PublicScalar<C> declassify(const SecretScalar<C>& secret) {
  PublicScalar<C> scalar;
  detail::Access::limbs(scalar) = detail::made_public(detail::Access::limbs(secret));
  return scalar;
}

}  // namespace sternmul
