#include <openssl/objects.h>

#include "input/text.hpp"
#include "internal/openssl_group.hpp"
#include "mul/peers.hpp"

namespace sternmul::cli {
namespace {

namespace ossl = detail::ossl;
using ossl::checked;

using SharedGroup = std::shared_ptr<const EC_GROUP>;

int curve_nid(std::string_view name) {
  std::vector<EC_builtin_curve> curves(EC_get_builtin_curves(nullptr, 0));
  EC_get_builtin_curves(curves.data(), curves.size());
  for (const EC_builtin_curve& curve : curves) {
    for (const char* known : {OBJ_nid2sn(curve.nid), EC_curve_nid2nist(curve.nid)}) {
      if (known != nullptr && equal_ignoring_case(known, name)) return curve.nid;
    }
  }
  return NID_undef;
}

ossl::Bignum to_bignum(const mpz_class& n) {
  const Bytes bytes = magnitude_bytes(n);
  ossl::Bignum number(checked(BN_bin2bn(bytes.data(), static_cast<int>(bytes.size()), nullptr)));
  BN_set_negative(number.get(), n < 0 ? 1 : 0);
  return number;
}

/// One thread's work on a group.
class OpensslWorker {
 public:
  explicit OpensslWorker(const EC_GROUP* group)
      : group_(group),
        context_(checked(BN_CTX_new())),
        point_(checked(EC_POINT_new(group))),
        product_(checked(EC_POINT_new(group))),
        coordinate_bytes_(static_cast<std::size_t>(EC_GROUP_get_degree(group) + 7) / 8) {}

  void multiply(const Task& task, Product& product) {
    const ossl::Bignum k = to_bignum(task.scalar);
    if (task.point.empty()) {
      checked(EC_POINT_mul(group_, product_.get(), k.get(), nullptr, nullptr, context_.get()));
    } else {
      checked(load(task.point));
      checked(EC_POINT_mul(group_, product_.get(), nullptr, point_.get(), k.get(), context_.get()));
    }
    product.point = encode(product_.get());
  }

  void run_chain(std::span<const Digit> chain, const Bytes& point, Product& product) {
    product.status = point.empty() ? Status::ok : decode(point);
    if (product.status != Status::ok) return;
    ossl::OpensslGroup model(group_, context_.get());
    const auto evaluation = evaluate_chain_vartime(
        model, chain,
        model.element(point.empty() ? EC_GROUP_get0_generator(group_) : point_.get()));
    product.point = encode(evaluation.value.get());
    product.cost = evaluation.cost;
  }

 private:
  bool load(const Bytes& bytes) {
    return EC_POINT_oct2point(group_, point_.get(), bytes.data(), bytes.size(), context_.get()) ==
           1;
  }

  /// As Point::decode, which also refuses the hybrid encodings.
  Status decode(const Bytes& bytes) {
    const std::uint8_t prefix = bytes[0];
    if (prefix == 1 || prefix > 4) return Status::bad_prefix;
    if (bytes.size() != 1 + prefix / 2U * coordinate_bytes_) return Status::bad_length;
    const ossl::QuietScope quiet;
    if (load(bytes)) return Status::ok;
    return ERR_GET_REASON(ERR_peek_last_error()) == EC_R_INVALID_ENCODING
               ? Status::coordinate_out_of_range
               : Status::not_on_curve;
  }

  Bytes encode(const EC_POINT* point) {
    Bytes bytes(1 + 2 * coordinate_bytes_);
    bytes.resize(checked(EC_POINT_point2oct(group_, point, POINT_CONVERSION_UNCOMPRESSED,
                                            bytes.data(), bytes.size(), context_.get())));
    return bytes;
  }

  const EC_GROUP* group_;
  ossl::BnContext context_;
  ossl::EcPoint point_;
  ossl::EcPoint product_;
  std::size_t coordinate_bytes_;
};

}  // namespace

std::optional<CurveMethods> find_openssl_curve(std::string_view name) {
  const int nid = curve_nid(name);
  if (nid == NID_undef) return std::nullopt;
  const SharedGroup group = ossl::EcGroup(checked(EC_GROUP_new_by_curve_name(nid)));
  const auto by_chain = [group](const Recoder& recoder) -> Multiplier {
    return [=](std::span<const Task> tasks, std::span<Product> products) {
      OpensslWorker worker(group.get());
      for (std::size_t i = 0; i < tasks.size(); ++i) {
        worker.run_chain(recoder(tasks[i].scalar), tasks[i].point, products[i]);
      }
    };
  };
  const auto peer = [group](std::span<const Task> tasks, std::span<Product> products) {
    OpensslWorker worker(group.get());
    for (std::size_t i = 0; i < tasks.size(); ++i) worker.multiply(tasks[i], products[i]);
  };
  return CurveMethods{
      .name = OBJ_nid2sn(nid), .by_chain = by_chain, .peer_name = "OpenSSL", .peer = peer};
}

}  // namespace sternmul::cli
