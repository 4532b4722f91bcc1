// The part of a call that does not depend on the curve's types.
#pragma once

#include <stdexcept>

#include "support/calls/subject.hpp"

namespace sternmul::test {

/// Throws unless the `count` items of `size` bytes are all alike.
void check_alike(const void* items, std::size_t count, std::size_t size);

/// An array with a batch's worth of spare elements, which must keep their first value. There are a
/// dozen for each curve, and as vectors they would double the time to compile them.
template <class T>
class Guarded {
 public:
  Guarded(std::size_t size, const T& filler) : size_(size), items_(new T[size + spare]) {
    for (std::size_t i = 0; i < size + spare; ++i) items_[i] = filler;
  }
  Guarded(const Guarded&) = delete;
  Guarded& operator=(const Guarded&) = delete;
  ~Guarded() { delete[] items_; }

  T& operator[](std::size_t index) { return items_[index]; }
  std::span<T> all() { return {items_, size_}; }
  Memory memory() { return {reinterpret_cast<std::byte*>(items_), size_ * sizeof(T)}; }
  void check_guard() const { check_alike(items_ + size_, spare, sizeof(T)); }

 private:
  static constexpr std::size_t spare = 9;

  std::size_t size_;
  T* items_;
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
