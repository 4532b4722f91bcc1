// Scalars modulo the prime order n, as protocols compute with them.
#pragma once

#include <sternmul/ecmul/scalar.hpp>

namespace sternmul {

/// How a curve's standard writes scalars: little-endian on edwards25519 and ristretto255.
template <Curve C>
inline constexpr ByteOrder scalar_byte_order =
    detail::ShortWeierstrass<C> ? ByteOrder::big_endian : ByteOrder::little_endian;

namespace detail {

/// A `Scalar` that is always in [0, n). It goes wherever a `Scalar` does. Everything here runs in
/// constant time, and a `bool` or a `Status` that it gives is public.
template <Curve C, class Scalar>
class Residue : public Scalar {
  static constexpr bool is_secret = std::same_as<Scalar, SecretScalar<C>>;
  using Encoding = std::conditional_t<is_secret, SecretBytes<order_bytes<C>>,
                                      std::array<std::uint8_t, order_bytes<C>>>;

 public:
  /// Zero.
  Residue() = default;

  template <std::integral Integer>
  explicit Residue(Integer value) requires(!is_secret) : Residue(PublicScalar<C>(value)) {}

  explicit Residue(const Scalar& scalar) {
    compute(ScalarOperation::add, Access::limbs(scalar), {});
    if constexpr (!is_secret) {
      if (scalar.is_negative()) *this = -*this;
    }
  }

  /// A public value may take part in secret arithmetic.
  template <std::same_as<PublicScalar<C>> Public>
  Residue(const Residue<C, Public>& known) requires is_secret {  // NOLINT: implicit by design
    limbs() = Access::limbs(static_cast<const Public&>(known));
  }

  /// An integer of any length, such as a hash, modulo n. The length is public. With 16 bytes more
  /// than `order_bytes<C>`, uniform bytes give a residue as good as uniform.
  static Residue reduce(ByteSpan bytes, ByteOrder order = scalar_byte_order<C>) {
    const StackWiper wiper(stack_bytes);
    Residue residue;
    basics<C>().reduce(bytes, order, Order::prime, residue.limbs());
    return residue;
  }

  /// It would not give a residue: use `reduce`.
  static void from_bytes(ByteSpan, ByteOrder = {}) = delete;

  /// Exactly `order_bytes<C>` bytes that hold an integer in [0, n).
  static Result<Residue> decode(ByteSpan bytes, ByteOrder order = scalar_byte_order<C>) {
    if (bytes.size() != order_bytes<C>) return {{}, Status::bad_length};
    const StackWiper wiper(stack_bytes);
    Residue residue;
    load_limbs(bytes, order, residue.limbs());
    if (!basics<C>().is_residue(residue.limbs())) return {{}, Status::non_canonical};
    return {residue, Status::ok};
  }

  /// The one encoding that `decode` reads.
  [[nodiscard]] Encoding encode(ByteOrder order = scalar_byte_order<C>) const {
    Encoding encoding;
    if constexpr (is_secret) {
      store_limbs(limbs(), order, encoding.bytes());
    } else {
      store_limbs(limbs(), order, encoding);
    }
    return encoding;
  }

  friend Residue operator+(const Residue& a, const Residue& b) {
    return apply(ScalarOperation::add, a, b);
  }
  friend Residue operator-(const Residue& a, const Residue& b) {
    return apply(ScalarOperation::subtract, a, b);
  }
  friend Residue operator*(const Residue& a, const Residue& b) {
    return apply(ScalarOperation::multiply, a, b);
  }
  Residue operator-() const { return apply(ScalarOperation::subtract, {}, *this); }
  Residue& operator+=(const Residue& other) { return *this = *this + other; }
  Residue& operator-=(const Residue& other) { return *this = *this - other; }
  Residue& operator*=(const Residue& other) { return *this = *this * other; }

  /// Zero gives zero.
  [[nodiscard]] Residue inverse() const { return apply(ScalarOperation::invert, *this, *this); }

  friend bool operator==(const Residue& a, const Residue& b) {
    const StackWiper wiper(stack_bytes);
    return basics<C>().equal_scalars(a.limbs(), b.limbs());
  }
  [[nodiscard]] bool is_zero() const { return *this == Residue{}; }

 private:
  static constexpr std::size_t stack_bytes = is_secret ? small_stack_bytes : 0;

  Limbs<C>& limbs() { return Access::limbs(static_cast<Scalar&>(*this)); }
  [[nodiscard]] const Limbs<C>& limbs() const {
    return Access::limbs(static_cast<const Scalar&>(*this));
  }

  void compute(ScalarOperation operation, const Limbs<C>& a, const Limbs<C>& b) {
    const StackWiper wiper(stack_bytes);
    basics<C>().scalar_operation(operation, a, b, limbs());
  }

  static Residue apply(ScalarOperation operation, const Residue& a, const Residue& b) {
    Residue result;
    result.compute(operation, a.limbs(), b.limbs());
    return result;
  }
};

}  // namespace detail

/// A challenge, a response or a coefficient. It is a `PublicScalar`.
template <Curve C>
using PublicResidue = detail::Residue<C, PublicScalar<C>>;

/// A key, a nonce or a share. It is a `SecretScalar`, and wipes itself. Passed as one, it has that
/// type's `encode`, which is big-endian on every curve unless it is given an order.
template <Curve C>
using SecretResidue = detail::Residue<C, SecretScalar<C>>;

template <Curve C>
PublicResidue<C> declassify(const SecretResidue<C>& secret) {
  return PublicResidue<C>(declassify(static_cast<const SecretScalar<C>&>(secret)));
}

}  // namespace sternmul
