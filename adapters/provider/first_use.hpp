// A value that is made when it is first needed.
#pragma once

#include <atomic>
#include <memory>

namespace sternmul::detail::ossl {

/// It has no lock, which a fork could leave held: threads that race each make a value, and all
/// keep the first.
template <class T>
class FirstUse {
 public:
  FirstUse() = default;
  FirstUse(const FirstUse&) = delete;
  FirstUse& operator=(const FirstUse&) = delete;
  ~FirstUse() { delete value_.load(); }

  /// `make` returns a T, or throws.
  template <class Make>
  const T& get(const Make& make) const {
    const T* value = value_.load(std::memory_order_acquire);
    if (value != nullptr) return *value;
    std::unique_ptr<const T> made(new T(make()));
    return value_.compare_exchange_strong(value, made.get()) ? *made.release() : *value;
  }

  [[nodiscard]] bool is_made() const { return value_.load() != nullptr; }

 private:
  mutable std::atomic<const T*> value_ = nullptr;
};

}  // namespace sternmul::detail::ossl
