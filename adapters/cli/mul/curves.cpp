// Our own curves, as multipliers.
#include <bit>
#include <sternmul/ecmul/detail/encoded_batch.hpp>
#include <sternmul/ecmul/detail/streamed_sum.hpp>

#include "frame/errors.hpp"
#include "mul/peers.hpp"

namespace sternmul::cli {
namespace {

using detail::AnyCurve;
using detail::AnyPoint;
using detail::AnyPublicScalar;
using detail::AnySecretScalar;
using detail::EncodedBatch;

/// A curve, and how its points are read and written.
struct OwnCurve {
  /// Only BLS12's points come out compressed, as they are nearly always exchanged.
  [[nodiscard]] Compression compression() const {
    return curve.form == CurveForm::pairing ? Compression::compressed : Compression::uncompressed;
  }

  const AnyCurve& curve;
  SubgroupCheck check;
};

/// Tasks as the items of a batch, which has those on the generator first.
class TaskBatch final : detail::ResultSink {
 public:
  TaskBatch(std::span<const Task> tasks, std::span<Product> products)
      : tasks_(tasks), products_(products) {
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      if (tasks[i].point.empty()) places_.push_back(i);
    }
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      if (tasks[i].point.empty()) continue;
      places_.push_back(i);
      points_.emplace_back(tasks[i].point);
    }
  }

  [[nodiscard]] const mpz_class& scalar(std::size_t item) const {
    return tasks_[places_[item]].scalar;
  }
  [[nodiscard]] Product& product(std::size_t item) const { return products_[places_[item]]; }

  /// Has `operation(batch)` give each task its product.
  template <class Operation>
  void run(OwnCurve own, const Operation& operation) {
    std::vector<Status> statuses(places_.size());
    operation(EncodedBatch{own.curve, own.check, own.compression(), {}, statuses, points_, *this});
    for (std::size_t i = 0; i < statuses.size(); ++i) product(i).status = statuses[i];
  }

 private:
  void store(std::size_t item, ByteSpan encoding) override {
    product(item).point.assign(encoding.begin(), encoding.end());
  }

  std::span<const Task> tasks_;
  std::span<Product> products_;
  std::vector<std::size_t> places_;
  std::vector<ByteSpan> points_;
};

/// `Multiply` is the batch's operation for that kind of scalar.
template <class Scalar, auto Multiply>
Multiplier in_batches(OwnCurve own) {
  return [own](std::span<const Task> tasks, std::span<Product> products) {
    TaskBatch items(tasks, products);
    std::vector<Bytes> magnitudes(tasks.size());
    std::vector<Scalar> scalars(tasks.size());
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      magnitudes[i] = magnitude_bytes(items.scalar(i), own.curve.order_bytes);
      scalars[i] = {.magnitude = magnitudes[i], .negative = items.scalar(i) < 0};
    }
    items.run(own, [&](const EncodedBatch& batch) { (batch.*Multiply)(scalars); });
  };
}

Multiplier by_forms(OwnCurve own, const Recoder& recoder) {
  return [own, recoder](std::span<const Task> tasks, std::span<Product> products) {
    TaskBatch items(tasks, products);
    std::vector<ChainCost> costs(tasks.size());
    items.run(own, [&](const EncodedBatch& batch) {
      batch.evaluate_chain_vartime([&](std::size_t i) { return recoder(items.scalar(i)); }, costs);
    });
    for (std::size_t i = 0; i < costs.size(); ++i) items.product(i).cost = costs[i];
  };
}

Multiplier by_steps(OwnCurve own, const AdditionChain& chain) {
  return [own, chain](std::span<const Task> tasks, std::span<Product> products) {
    TaskBatch(tasks, products).run(own, [&](const EncodedBatch& batch) {
      batch.run_chain_vartime(chain);
    });
    const ChainCost cost{chain.doublings(), chain.additions()};
    for (Product& product : products) product.cost = cost;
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
    return {.name = std::string(curve->name()),
            .shape = shape_of(*curve),
            .by_chain = [own](const Recoder& recoder) { return by_forms(own, recoder); },
            .start_sum = [own](Threads threads) { return std::make_unique<OwnSum>(own, threads); },
            .by_steps = [own](const AdditionChain& chain) { return by_steps(own, chain); },
            .fastest = in_batches<AnyPublicScalar, &EncodedBatch::mul_vartime>(own),
            .constant_time = in_batches<AnySecretScalar, &EncodedBatch::mul>(own),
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
