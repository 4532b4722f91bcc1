// Our own curves, as multipliers.
#include <bit>
#include <sternmul/ecmul/detail/streamed_sum.hpp>

#include "frame/errors.hpp"
#include "mul/peers.hpp"

namespace sternmul::cli {
namespace {

using detail::AnyCurve;
using detail::AnyPoint;
using detail::AnyPublicScalar;
using detail::AnySecretScalar;

/// The places of the tasks, those on the generator first.
struct TaskOrder {
  explicit TaskOrder(std::span<const Task> tasks) {
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      if (tasks[i].point.empty()) places.push_back(i);
    }
    on_generator = places.size();
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      if (tasks[i].point.empty()) continue;
      places.push_back(i);
      encodings.emplace_back(tasks[i].point);
    }
  }

  std::vector<std::size_t> places;
  std::size_t on_generator;
  /// Of the other tasks' points.
  std::vector<ByteSpan> encodings;
};

/// A curve, and how its points are read and written.
struct OwnCurve {
  /// Only BLS12's points come out compressed, as they are nearly always exchanged.
  [[nodiscard]] Compression compression() const {
    return curve.form == CurveForm::pairing ? Compression::compressed : Compression::uncompressed;
  }

  const AnyCurve& curve;
  SubgroupCheck check;
};

/// Decodes the points, has `multiply` replace them with the products, and encodes those.
template <class Multiply>
void on_points(OwnCurve own, std::span<const Task> tasks, std::span<Product> products,
               const Multiply& multiply) {
  const AnyCurve& curve = own.curve;
  const TaskOrder order(tasks);
  std::vector<AnyPoint> points(tasks.size(), curve.generator);
  std::vector<Status> statuses(tasks.size(), Status::ok);
  curve.decode_with(own.check, order.encodings, std::span(points).subspan(order.on_generator),
                    std::span(statuses).subspan(order.on_generator), {});
  multiply(order, std::span(points));
  std::vector<detail::AnyEncoding> encodings(tasks.size());
  curve.encode(points, encodings, own.compression(), {});
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    Product& product = products[order.places[i]];
    product.point.assign(encodings[i].bytes().begin(), encodings[i].bytes().end());
    product.status = statuses[i];
  }
}

/// `OnGenerator` and `OnPoints` are the curve's two calls for that kind of scalar.
template <class Scalar, auto OnGenerator, auto OnPoints>
Multiplier in_batches(OwnCurve own) {
  return [own](std::span<const Task> tasks, std::span<Product> products) {
    const AnyCurve& curve = own.curve;
    on_points(own, tasks, products, [&](const TaskOrder& order, std::span<AnyPoint> points) {
      std::vector<Bytes> magnitudes(tasks.size());
      std::vector<Scalar> room(tasks.size());
      for (std::size_t i = 0; i < tasks.size(); ++i) {
        const mpz_class& k = tasks[order.places[i]].scalar;
        magnitudes[i] = magnitude_bytes(k, curve.order_bytes);
        room[i] = {.magnitude = magnitudes[i], .negative = k < 0};
      }
      const std::span<const Scalar> scalars = room;
      const std::size_t fixed = order.on_generator;
      if (fixed > 0) (curve.*OnGenerator)(scalars.first(fixed), points.first(fixed), {});
      (curve.*OnPoints)(scalars.subspan(fixed), points.subspan(fixed), points.subspan(fixed), {});
    });
  };
}

Multiplier by_forms(OwnCurve own, const Recoder& recoder) {
  return [own, recoder](std::span<const Task> tasks, std::span<Product> products) {
    on_points(own, tasks, products, [&](const TaskOrder& order, std::span<AnyPoint> points) {
      for (std::size_t i = 0; i < tasks.size(); ++i) {
        const std::size_t place = order.places[i];
        const auto evaluation =
            own.curve.evaluate_chain_vartime(recoder(tasks[place].scalar), points[i]);
        points[i] = evaluation.value;
        products[place].cost = evaluation.cost;
      }
    });
  };
}

Bytes encoded(const AnyCurve& curve, const AnyPoint& point, Compression compression) {
  detail::AnyEncoding encoding;
  curve.encode(detail::one(point), detail::one(encoding), compression, {});
  return {encoding.bytes().begin(), encoding.bytes().end()};
}

class OwnSum final : public Sum {
 public:
  OwnSum(OwnCurve own, Threads threads)
      : own_(own),
        generator_(encoded(own.curve, own.curve.generator, Compression::uncompressed)),
        sum_(own.curve, own.check, threads) {}

  std::optional<Refusal> add(std::span<const Task> tasks) override {
    std::vector<AnyPublicScalar> scalars(tasks.size());
    std::vector<ByteSpan> encodings(tasks.size());
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      scalars[i] = view_of(tasks[i].scalar);
      encodings[i] = tasks[i].point.empty() ? generator_ : tasks[i].point;
    }
    return sum_.add_vartime(scalars, encodings);
  }

  Bytes total() override { return encoded(own_.curve, sum_.total_vartime(), own_.compression()); }

 private:
  static AnyPublicScalar view_of(const mpz_class& k) {
    static_assert(std::endian::native == std::endian::little, "GMP's limbs are read as bytes");
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(mpz_limbs_read(k.get_mpz_t()));
    return {{bytes, mpz_size(k.get_mpz_t()) * sizeof(mp_limb_t)}, ByteOrder::little_endian, k < 0};
  }

  OwnCurve own_;
  Bytes generator_;
  detail::StreamedSum sum_;
};

bool has_integer_coordinates(const AnyCurve& curve) {
  return curve.is_short_weierstrass() && curve.coordinate_bytes == curve.field_bytes;
}

PointShape shape_of(const AnyCurve& curve) {
  PointShape shape{curve.compressed_size, curve.uncompressed_size, curve.coordinate_bytes};
  if (!has_integer_coordinates(curve)) return shape;
  shape.from_coordinates = [&curve](const Bytes& xy) {
    Bytes encoding(curve.uncompressed_size);
    curve.encode_coordinates(xy, encoding);
    return encoding;
  };
  return shape;
}

Peer peer_of(const AnyCurve& curve) {
  if (curve.form == CurveForm::edwards) return sodium_edwards25519();
  if (curve.form == CurveForm::ristretto) return sodium_ristretto255();
  if (curve.form == CurveForm::weierstrass) {
    const auto twin = find_openssl_curve(curve.name());
    return twin ? twin->peer : Peer{.name = "OpenSSL"};
  }
  if (!has_integer_coordinates(curve)) return {};
  return openssl_g1(curve, encoded(curve, curve.generator, Compression::uncompressed));
}

}  // namespace

CurveMethods find_curve(std::string_view name, SubgroupCheck check) {
  if (const AnyCurve* curve = AnyCurve::find(name)) {
    const OwnCurve own{*curve, check};
    return {
        .name = std::string(curve->name()),
        .shape = shape_of(*curve),
        .by_chain = [own](const Recoder& recoder) { return by_forms(own, recoder); },
        .start_sum = [own](Threads threads) { return std::make_unique<OwnSum>(own, threads); },
        .fastest =
            in_batches<AnyPublicScalar, &AnyCurve::mul_base_vartime, &AnyCurve::mul_vartime>(own),
        .constant_time = in_batches<AnySecretScalar, &AnyCurve::mul_base, &AnyCurve::mul>(own),
        .peer = peer_of(*curve)};
  }
  if (const auto theirs = find_openssl_curve(name)) return *theirs;
  throw BadInput("unknown curve " + quote(name) + "; choose one of " + own_curve_names() +
                 ", or another that 'openssl ecparam -list_curves' names");
}

const std::string& own_curve_names() {
  static const std::string names = [] {
    std::string list;
    for (const AnyCurve* curve : AnyCurve::all()) {
      list.append(list.empty() ? "" : " ").append(curve->name());
    }
    return list;
  }();
  return names;
}

}  // namespace sternmul::cli
