// The part of a call that does not depend on the curve's types.
#pragma once

#include <stdexcept>

#include "support/calls/subject.hpp"

namespace sternmul::test {

/// An array with a batch's worth of spare elements, which must keep their first value.
template <class T>
class Guarded {
 public:
  Guarded(std::size_t size, const T& filler) : size_(size), items_(size + 9, filler) {}

  T& operator[](std::size_t index) { return items_[index]; }
  std::span<T> all() { return {items_.data(), size_}; }
  Memory memory() { return std::as_writable_bytes(all()); }

  void check_guard() const {
    const auto spare = std::as_bytes(std::span{items_}.subspan(size_));
    if (!std::equal(spare.begin() + sizeof(T), spare.end(), spare.begin())) {
      throw std::logic_error("a call wrote past the end of its output");
    }
  }

 private:
  std::size_t size_;
  std::vector<T> items_;
};

class UntypedCall : public Call {
 public:
  [[nodiscard]] ChainCost cost() const override { return cost_; }

 protected:
  UntypedCall(const Subject& subject, const Route& route, const Items& items);

  /// Bytes of a secret scalar. A negative one is first reduced modulo the order of the group.
  [[nodiscard]] Bytes secret_bytes(const mpz_class& value) const;
  [[nodiscard]] bool has_secret_points() const;
  /// Slot `index` of the outputs that are bytes.
  std::uint8_t* slot(std::size_t index) { return &slots_[index * slot_size_]; }
  void put(std::size_t index, ByteSpan bytes, std::size_t offset = 0);
  /// Adds its status or verdict to an item's bytes.
  Outcome outcome_of(std::size_t index, Bytes bytes);

  const Subject& subject_;
  Route route_;
  const Items& items_;
  std::size_t size_;
  std::vector<Bytes> raw_;  ///< each item's `bytes`
  std::vector<ByteSpan> encodings_;
  std::vector<ByteSpan> digests_;
  std::vector<Ed25519Claim> ed25519_claims_;
  AdditionChain chain_;
  std::size_t slot_size_;  ///< 0 unless the operation gives bytes of a fixed size
  Bytes slots_;
  Guarded<Status> statuses_;
  Guarded<Verdict> verdicts_;
  ChainCost cost_;
};

}  // namespace sternmul::test
