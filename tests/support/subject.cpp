#include "support/subject.hpp"

#include <sternmul/ecmul/curves.hpp>

#include "support/typed_call.hpp"

namespace sternmul::test {
namespace {

constexpr auto unwritten_status = static_cast<Status>(0xaa);
constexpr auto unwritten_verdict = static_cast<Verdict>(0xaa);

mpz_class from_limbs(std::span<const Limb> limbs) {
  mpz_class value;
  mpz_import(value.get_mpz_t(), limbs.size(), -1, sizeof(Limb), 0, 0, limbs.data());
  return value;
}

template <Curve C>
Subject subject_of() {
  return {std::string(curve_name<C>),
          C::form,
          from_limbs(C::p),
          from_limbs(C::n),
          C::cofactor,
          field_bytes<C>,
          order_bytes<C>,
          single_stack_bytes<C>,
          batch_stack_bytes<C>,
          [] { return detail::kernels<C>().backend; },
          [](const Route& route, const Items& items) {
            return std::unique_ptr<Call>(new TypedCall<C>(route, items));
          }};
}

std::size_t fixed_output_size(const Subject& subject, Op op) {
  if (op <= Op::scalar_invert) return subject.order_bytes;
  if (op == Op::sign) return 2 * subject.order_bytes;
  if (op == Op::coordinates) return 2 * subject.field_bytes;
  return op == Op::ecdh ? subject.field_bytes : 0;
}

template <std::size_t Size>
std::array<std::uint8_t, Size> exact_array(const Bytes& bytes) {
  if (bytes.size() != Size) throw std::logic_error("an Ed25519 claim has a part of the wrong size");
  std::array<std::uint8_t, Size> array;
  std::copy(bytes.begin(), bytes.end(), array.begin());
  return array;
}

}  // namespace

UntypedCall::UntypedCall(const Subject& subject, const Route& route, const Items& items)
    : subject_(subject),
      route_(route),
      items_(items),
      size_(items.size()),
      slot_size_(fixed_output_size(subject, route.op)),
      slots_(size_ * slot_size_),
      statuses_(size_, unwritten_status),
      verdicts_(size_, unwritten_verdict) {
  for (const Item& item : items) {
    raw_.push_back(item.bytes);
    if (route.op != Op::verify || subject.is_weierstrass()) continue;
    ed25519_claims_.push_back(
        {exact_array<32>(item.p), exact_array<64>(item.digest), exact_array<64>(item.signature)});
  }
  encodings_.assign(raw_.begin(), raw_.end());
}

Bytes UntypedCall::secret_bytes(const mpz_class& value) const {
  const mpz_class natural = value < 0 ? residue(value, subject_.n * subject_.cofactor) : value;
  return to_bytes(natural, (bit_count(natural) + 7) / 8);
}

bool UntypedCall::has_secret_points() const {
  return handles_secrets(route_.op) && route_.width == 0;
}

void UntypedCall::put(std::size_t index, ByteSpan bytes, std::size_t offset) {
  std::copy(bytes.begin(), bytes.end(), slot(index) + offset);
}

Outcome UntypedCall::outcome_of(std::size_t index, Bytes bytes) {
  statuses_.check_guard();
  verdicts_.check_guard();
  const Op op = route_.op;
  if (op == Op::equal || op == Op::in_subgroup || op == Op::verify) {
    return {{static_cast<std::uint8_t>(verdicts_[index])}};
  }
  const bool can_fail =
      op == Op::scalar_decode || op == Op::sign || op == Op::ecdh || op == Op::decode;
  const Status status = can_fail ? statuses_[index] : Status::ok;
  if (status != Status::ok && (op == Op::scalar_decode || op == Op::sign)) return {{}, status};
  if (slot_size_ != 0) bytes.assign(slot(index), slot(index) + slot_size_);
  return {std::move(bytes), status};
}

Outcomes Subject::run(const Route& route, const Items& items) const {
  const std::unique_ptr<Call> call = load(route, items);
  call->run();
  return call->outcomes();
}

std::vector<Route> Subject::routes() const {
  const auto among = [](Op op, std::initializer_list<Op> ops) {
    return std::find(ops.begin(), ops.end(), op) != ops.end();
  };
  std::vector<Route> routes;
  for (int index = 0; index <= static_cast<int>(Op::negate); ++index) {
    const auto op = static_cast<Op>(index);
    if (!is_weierstrass() && among(op, {Op::ecdh, Op::sign})) continue;
    if (form == CurveForm::ristretto && among(op, {Op::coordinates, Op::verify})) continue;
    const bool batch_only = among(op, {Op::mul_each_vartime, Op::multi_mul_vartime});
    if (!batch_only) routes.push_back({op});
    if (batch_only || among(op, {Op::decode, Op::encode, Op::mul, Op::mul_base, Op::mul_vartime,
                                 Op::mul_base_vartime, Op::ecdh, Op::verify})) {
      routes.push_back({op, Way::batch});
    }
    if (among(op, {Op::mul, Op::mul_vartime, Op::mul_each_vartime})) {
      routes.push_back({op, Way::in_place});
    }
    if (among(op, {Op::mul, Op::mul_vartime, Op::mul_add_vartime, Op::verify})) {
      constexpr auto width = static_cast<int>(PreparedPoint<Edwards25519>::default_width.bits());
      routes.push_back({op, Way::single, width});
    }
    if (op == Op::encode && is_weierstrass()) {
      routes.push_back({.op = op, .compression = Compression::compressed});
      routes.push_back({.op = op, .way = Way::batch, .compression = Compression::compressed});
    }
  }
  return routes;
}

const std::vector<Subject>& subjects() {
  static const std::vector<Subject> all = [] {
    std::vector<Subject> list;
    for_each_curve([&]<Curve C>(C) { list.push_back(subject_of<C>()); });
    return list;
  }();
  return all;
}

const Subject& subject_named(std::string_view name) {
  for (const Subject& subject : subjects()) {
    if (subject.name == name) return subject;
  }
  throw std::invalid_argument("no curve is named " + std::string(name));
}

bool handles_secrets(Op op) {
  return op <= Op::equal || op >= Op::add || op == Op::ecdh || op == Op::sign || op == Op::mul ||
         op == Op::mul_base;
}

}  // namespace sternmul::test
