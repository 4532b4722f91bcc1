// What one loading of the provider holds.
#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <span>
#include <string>

#include "earned_table.hpp"
#include "host.hpp"

namespace sternmul::detail::ossl {

/// The work that our own arithmetic does.
enum class Work { keygen, ecdh, ecdsa_sign, ecdsa_verify, ed25519_verify, prepared_verify };

class Provider {
 public:
  /// Throws QueuedError for a setting that it cannot read.
  Provider(const OSSL_CORE_HANDLE* handle, const OSSL_DISPATCH* core);
  Provider(const Provider&) = delete;
  Provider& operator=(const Provider&) = delete;
  /// Writes the report, if the configuration asks for one.
  ~Provider();

  static Provider& of(void* context) { return *static_cast<Provider*>(context); }

  /// Where the application's algorithms are.
  [[nodiscard]] OSSL_LIB_CTX* library() const { return library_; }
  /// Found at first use, since the default provider may be loaded after us.
  const Host& host();
  TableBudget& table_budget() { return table_budget_; }

  /// Fills `bytes` from OpenSSL's generator for private values.
  void draw_random(std::span<std::uint8_t> bytes) const;

  void count(Work work) {
    counts_[static_cast<std::size_t>(work)].fetch_add(1, std::memory_order_relaxed);
  }

  static const OSSL_PARAM* gettable_params();
  bool get_params(OSSL_PARAM* params) const;

 private:
  static constexpr std::array work_names{"keygen",       "ecdh",           "ecdsa-sign",
                                         "ecdsa-verify", "ed25519-verify", "prepared-verify"};

  void read_settings(const OSSL_CORE_HANDLE* handle, const OSSL_DISPATCH* core);

  LibraryContext child_;
  OSSL_LIB_CTX* library_ = nullptr;
  std::mutex host_mutex_;
  std::optional<Host> host_;
  std::atomic<bool> has_host_ = false;
  std::string report_path_;
  TableBudget table_budget_;
  // Apart from the rest, which every thread reads.
  alignas(64) std::array<std::atomic<std::uint64_t>, work_names.size()> counts_{};
};

// The dispatch table of each algorithm.
const OSSL_DISPATCH* ec_key_functions();
const OSSL_DISPATCH* ecdh_functions();
const OSSL_DISPATCH* ecdsa_functions();
const OSSL_DISPATCH* ed25519_key_functions();
const OSSL_DISPATCH* ed25519_functions();

}  // namespace sternmul::detail::ossl
