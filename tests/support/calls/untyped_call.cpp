#include "support/calls/untyped_call.hpp"

namespace sternmul::test {
namespace {

constexpr auto unwritten_status = static_cast<Status>(0xaa);
constexpr auto unwritten_verdict = static_cast<Verdict>(0xaa);

std::size_t fixed_output_size(const Subject& subject, Op op) {
  if (gives(op, Gives::scalar)) return subject.order_bytes;
  if (op == Op::sign) return 2 * subject.order_bytes;
  if (op == Op::ed25519_sign) return sizeof(Ed25519Key) + sizeof(Ed25519Signature);
  if (op == Op::coordinates) return 2 * subject.coordinate_bytes;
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

void check_alike(const void* items, std::size_t count, std::size_t size) {
  const auto* const bytes = static_cast<const std::byte*>(items);
  if (!std::equal(bytes + size, bytes + count * size, bytes)) {
    throw std::logic_error("a call wrote past the end of its output");
  }
}

UntypedCall::UntypedCall(const Subject& subject, const Route& route, const Items& items)
    : subject_(subject),
      route_(route),
      items_(items),
      size_(items.size()),
      chain_(items.empty() ? AdditionChain() : AdditionChain(items[0].steps)),
      slot_size_(fixed_output_size(subject, route.op)),
      slots_(size_ * slot_size_),
      statuses_(size_, unwritten_status),
      verdicts_(size_, unwritten_verdict) {
  for (const Item& item : items) {
    raw_.push_back(item.bytes);
    digests_.emplace_back(item.digest);
    if (route.op != Op::verify || subject.is_weierstrass()) continue;
    ed25519_claims_.push_back(
        {exact_array<32>(item.p), {exact_array<64>(item.digest)}, exact_array<64>(item.signature)});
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
  if (gives(op, Gives::truth)) {
    return {{static_cast<std::uint8_t>(verdicts_[index])}};
  }
  const Fails fails = row_of(op).fails;
  const Status status = fails == Fails::never ? Status::ok : statuses_[index];
  if (status != Status::ok && fails == Fails::with_nothing) return {{}, status};
  if (slot_size_ != 0) bytes.assign(slot(index), slot(index) + slot_size_);
  return {std::move(bytes), status};
}

}  // namespace sternmul::test
