// BIP-340's verification, whose keys are bytes and not points.
#pragma once

#include <sternmul/ecmul/bip340.hpp>

#include "support/calls/untyped_call.hpp"

namespace sternmul::test {

class Bip340Call final : public UntypedCall {
 public:
  Bip340Call(const Subject& subject, const Route& route, const Items& items)
      : UntypedCall(subject, route, items) {
    for (std::size_t i = 0; i < size_; ++i) {
      const Item& item = items[i];
      if (item.p.size() > 1) std::copy_n(&item.p[1], claims_[i].key.size(), claims_[i].key.begin());
      std::ranges::copy(item.digest, claims_[i].digest.begin());
      std::ranges::copy(item.signature, claims_[i].signature.begin());
    }
  }

  void run() override {
    if (route_.way != Way::single) {
      return batch_bip340_verify_vartime(claims_.all(), verdicts_.all(), Threads{route_.threads});
    }
    for (std::size_t i = 0; i < size_; ++i) {
      verdicts_[i] = bip340_verify_vartime(claims_[i].key, claims_[i].digest, claims_[i].signature);
    }
  }

  Outcomes outcomes() override {
    Outcomes outcomes;
    for (std::size_t i = 0; i < size_; ++i) outcomes.push_back(outcome_of(i, {}));
    return outcomes;
  }

  std::vector<Memory> secrets() override { return {}; }
  std::vector<Memory> outputs() override { return {}; }

 private:
  Guarded<Bip340Claim> claims_{size_, {}};
};

}  // namespace sternmul::test
