// A curve chosen at run time: the one interface through which adapters reach all curves, so that
// they compile once. Each call does what the template of the same name does.
#pragma once

#include <memory>

#include <sternmul/ecmul/chain.hpp>
#include <sternmul/ecmul/point.hpp>
#include <sternmul/recoding/addition_chain.hpp>
#include <sternmul/recoding/threads.hpp>

namespace sternmul::detail {

/// The size of the largest prime or scalar, and of the largest coordinate, which is on a G2.
inline constexpr std::size_t any_limbs = 9;
inline constexpr std::size_t any_bytes = any_limbs * sizeof(Limb);
inline constexpr std::size_t any_coordinate_limbs = 16;

/// A valid point, which only its curve can read. The default is the point at infinity, and on
/// the curves that have one `==` compares points, in variable time.
struct AnyPoint {
  std::array<Limb, 2 * any_coordinate_limbs> limbs{};

  friend bool operator==(const AnyPoint&, const AnyPoint&) = default;
};

struct AnyEncoding {
  std::array<std::uint8_t, sizeof(AnyPoint)> buffer;
  std::size_t size = 0;

  [[nodiscard]] ByteSpan bytes() const& { return {buffer.data(), size}; }
  void bytes() const&& = delete;
};

/// An integer of any length. Only the values of the bytes are secret.
struct AnySecretScalar {
  ByteSpan magnitude;
  ByteOrder order = ByteOrder::big_endian;
  bool negative = false;
};

struct AnyPublicScalar {
  ByteSpan magnitude;
  ByteOrder order = ByteOrder::big_endian;
  bool negative = false;
};

/// A public point with a table of its multiples.
class AnyPreparedPoint {
 public:
  virtual ~AnyPreparedPoint() = default;

  [[nodiscard]] virtual AnyPoint mul(const AnySecretScalar& k) const = 0;
  [[nodiscard]] virtual AnyPoint mul_vartime(const AnyPublicScalar& k) const = 0;
};

/// Public points with shifted copies of each.
class AnyPreparedBases {
 public:
  virtual ~AnyPreparedBases() = default;

  [[nodiscard]] virtual std::size_t size() const = 0;
  [[nodiscard]] virtual std::size_t table_bytes() const = 0;
  [[nodiscard]] virtual AnyPoint multi_mul_vartime(In<AnyPublicScalar> scalars,
                                                   Threads threads) const = 0;
};

/// Whether decoding refuses a point outside a pairing group. Other curves have no such check.
enum class SubgroupCheck { run, skip };

/// The first of some points that was refused, and why.
struct Refusal {
  std::size_t index;
  Status cause;
};

/// Lists of points and of public scalars in their curve's own types, which are far smaller.
class AnyTerms {
 public:
  virtual ~AnyTerms() = default;

  virtual void reserve_points(std::size_t count) = 0;
  /// A refused point is added as the identity.
  [[nodiscard]] virtual std::optional<Refusal> add_points(In<ByteSpan> encodings,
                                                          SubgroupCheck check, Threads threads) = 0;
  virtual void add_scalars(In<AnyPublicScalar> scalars, Threads threads) = 0;

  /// Empties both lists, which must be equally long, and keeps their memory.
  [[nodiscard]] virtual AnyPoint take_sum_vartime(Threads threads) = 0;
  /// Of the points. Throws std::invalid_argument on Edwards curves.
  [[nodiscard]] virtual std::unique_ptr<AnyPreparedBases> prepare_bases(
      std::optional<std::size_t> max_bytes, Threads threads) const = 0;
};

/// The base of each protocol's run-time interface, which has a header of its own and a
/// `protocol_name`. any_curve/protocol_list.hpp gives each curve those that it has.
class AnyProtocol {
 public:
  [[nodiscard]] std::string_view name() const { return name_; }

 protected:
  constexpr explicit AnyProtocol(std::string_view name) : name_(name) {}
  ~AnyProtocol() = default;

 private:
  std::string_view name_;
};

struct CurveFacts {
  /// Each ends in a null character.
  CurveParameters::Names names;
  CurveForm form;
  unsigned cofactor;
  std::size_t field_bytes;
  std::size_t coordinate_bytes;
  std::size_t order_bytes;
  std::size_t order_bits;
  std::size_t compressed_size;
  std::size_t uncompressed_size;
  /// The coefficients are empty on Edwards curves.
  std::span<const Limb> p, a, b, n;
  AnyPoint generator;
  /// Null in the place of one that this curve lacks.
  std::span<const AnyProtocol* const> protocols;

  /// An interface such as `AnyEcdsa`. Null on a curve without that protocol.
  template <class Protocol>
  [[nodiscard]] const Protocol* protocol() const {
    for (const AnyProtocol* own : protocols) {
      if (own != nullptr && own->name() == Protocol::protocol_name) {
        return static_cast<const Protocol*>(own);
      }
    }
    return nullptr;
  }
};

/// Calls that take spans serve single items too, and then do not allocate. Products may replace
/// their points. Where there are several items, one scalar may stand for all.
class AnyCurve : public CurveFacts {
 public:
  /// Every curve of this build, and after them its pairing groups.
  static std::span<const AnyCurve* const> all();
  /// By any of its names, as `with_curve` reads them. Null if there is none.
  static const AnyCurve* find(std::string_view name);

  [[nodiscard]] std::string_view name() const { return names[0]; }
  [[nodiscard]] bool is_short_weierstrass() const {
    return form == CurveForm::weierstrass || form == CurveForm::pairing;
  }
  /// The back end whose code this curve runs.
  [[nodiscard]] virtual Backend backend() const = 0;

  virtual void decode_with(SubgroupCheck check, In<ByteSpan> encodings, Out<AnyPoint> points,
                           Out<Status> statuses, Threads threads) const = 0;
  void decode(In<ByteSpan> encodings, Out<AnyPoint> points, Out<Status> statuses,
              Threads threads) const {
    decode_with(SubgroupCheck::run, encodings, points, statuses, threads);
  }
  /// From x followed by y, writes the `uncompressed_size` bytes on which `decode` gives what
  /// `Point::from_coordinates` would. Only for a short Weierstrass curve.
  void encode_coordinates(ByteSpan xy, std::span<std::uint8_t> encoding) const;
  virtual void encode(In<AnyPoint> points, Out<AnyEncoding> encodings, Compression compression,
                      Threads threads) const = 0;

  [[nodiscard]] virtual bool is_identity(const AnyPoint& point) const = 0;
  [[nodiscard]] virtual bool in_prime_order_subgroup_vartime(const AnyPoint& point) const = 0;
  [[nodiscard]] virtual AnyPoint negate(const AnyPoint& point) const = 0;
  /// The sum of the points, with one inversion.
  [[nodiscard]] virtual AnyPoint add(In<AnyPoint> points) const = 0;

  virtual void mul(In<AnySecretScalar> scalars, In<AnyPoint> points, Out<AnyPoint> products,
                   Threads threads) const = 0;
  virtual void mul_base(In<AnySecretScalar> scalars, Out<AnyPoint> products,
                        Threads threads) const = 0;
  virtual void mul_vartime(In<AnyPublicScalar> scalars, In<AnyPoint> points, Out<AnyPoint> products,
                           Threads threads) const = 0;
  virtual void mul_base_vartime(In<AnyPublicScalar> scalars, Out<AnyPoint> products,
                                Threads threads) const = 0;
  [[nodiscard]] virtual AnyPoint mul_add_vartime(const AnyPublicScalar& u, const AnyPublicScalar& v,
                                                 const AnyPoint& q) const = 0;
  [[nodiscard]] virtual AnyPoint multi_mul_vartime(In<AnyPublicScalar> scalars, In<AnyPoint> points,
                                                   Threads threads) const = 0;
  virtual void run_chain_vartime(const AdditionChain& chain, In<AnyPoint> points,
                                 Out<AnyPoint> products, Threads threads) const = 0;
  [[nodiscard]] virtual Evaluation<AnyPoint> evaluate_chain_vartime(
      In<Digit> form, const AnyPoint& point) const = 0;

  /// Without a width, at the default one.
  [[nodiscard]] virtual std::unique_ptr<AnyPreparedPoint> prepare(
      const AnyPoint& point, std::optional<Width> width) const = 0;
  [[nodiscard]] virtual std::size_t table_bytes(std::optional<Width> width) const = 0;

  [[nodiscard]] virtual std::unique_ptr<AnyTerms> new_terms() const = 0;
  /// Throws std::invalid_argument on Edwards curves.
  [[nodiscard]] virtual std::size_t least_bases_bytes(std::size_t points) const = 0;

 protected:
  constexpr explicit AnyCurve(const CurveFacts& facts) : CurveFacts(facts) {}
  // Trivial, so that the curves still work while the process exits.
  ~AnyCurve() = default;
};

}  // namespace sternmul::detail
