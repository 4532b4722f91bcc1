// Counts of the work that our own arithmetic does, which show that the provider is in use.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <string>

namespace sternmul::detail::ossl {

enum class Work { keygen, ecdh, ecdsa_sign, ecdsa_verify, ed25519_verify, prepared_verify };

/// It has a cache line of its own, since every thread writes to it.
class alignas(64) Tally {
 public:
  /// In the order of `Work`.
  static constexpr std::array names{"keygen",       "ecdh",           "ecdsa-sign",
                                    "ecdsa-verify", "ed25519-verify", "prepared-verify"};

  Tally() = default;
  Tally(const Tally&) = delete;
  Tally& operator=(const Tally&) = delete;
  ~Tally();

  void add(Work work) {
    counts_[static_cast<std::size_t>(work)].fetch_add(1, std::memory_order_relaxed);
  }
  [[nodiscard]] std::uint64_t operator[](std::size_t index) const { return counts_[index].load(); }

  /// Appends the counts to this file when the tally or the process ends. Call it at most once.
  void report_to(std::string path);

 private:
  /// A program that leaks one key never tears the provider down. `openssl speed` is one.
  [[gnu::destructor]] static void report_survivors();
  void report() const;

  std::array<std::atomic<std::uint64_t>, names.size()> counts_{};
  std::string path_;
  Tally* next_unreported_ = nullptr;
};

}  // namespace sternmul::detail::ossl
