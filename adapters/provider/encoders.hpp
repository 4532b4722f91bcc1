// An encoder for our keys in front of each of the host's.
//
// Without these, OpenSSL would copy a key to the host's encoder under the caller's selection, and
// the host imports no EC key unless its domain parameters are selected.
#pragma once

#include <string>
#include <vector>

#include "host.hpp"

namespace sternmul::detail::ossl {

struct HostEncoder {
  HostAlgorithm algorithm;
  /// The host's key behind a handle of ours.
  void* (*twin_of)(const void* handle);
  /// The host's, with our name as the provider.
  std::string properties;
};

class Encoders {
 public:
  explicit Encoders(const Host& host);
  Encoders(const Encoders&) = delete;
  Encoders& operator=(const Encoders&) = delete;

  /// In the host's order, which decides among encoders that suit a request equally.
  [[nodiscard]] const OSSL_ALGORITHM* offered() const { return offered_.data(); }
  const HostEncoder& operator[](std::size_t index) const { return encoders_[index]; }

 private:
  template <class Key>
  void add_all_for(const Host& host);

  std::vector<HostEncoder> encoders_;
  std::vector<OSSL_ALGORITHM> offered_;
};

}  // namespace sternmul::detail::ossl
