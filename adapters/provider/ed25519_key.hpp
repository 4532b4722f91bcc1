// An Ed25519 key.
#pragma once

#include <sternmul/ecmul/ed25519.hpp>

#include "key_management.hpp"

namespace sternmul::detail::ossl {

/// The host's key costs next to nothing to make, so it is always the original. We add a copy of the
/// public bytes, and their table.
class Ed25519KeyPair {
 public:
  static constexpr const char* names = "ED25519:1.3.101.112";
  static constexpr auto host_keys = &Host::ed25519_keys;
  static const char* operation_name(int operation) {
    return operation == OSSL_OP_SIGNATURE ? "ED25519" : nullptr;
  }

  explicit Ed25519KeyPair(Provider& provider)
      : Ed25519KeyPair(provider, new_host_key(provider.host().ed25519_keys)) {}
  Ed25519KeyPair(Provider& provider, HostObject original);

  [[nodiscard]] const HostObject& twin() const { return original_; }
  [[nodiscard]] bool has_public_key() const { return public_key_.has_value(); }

  /// The host's verdict. There must be a public key.
  [[nodiscard]] Verdict verify_vartime(ByteSpan message, const Ed25519Signature& signature) const;

  [[nodiscard]] void* copy(int selection) const {
    return new_key_handle<Ed25519KeyPair>(provider_, original_.copy(slot::keymgmt_dup, selection));
  }
  [[nodiscard]] bool has(int selection) const {
    return original_.call(slot::keymgmt_has, selection) != 0;
  }
  [[nodiscard]] bool validate(int selection, int thoroughness) const {
    return original_.call(slot::keymgmt_validate, selection, thoroughness) != 0;
  }
  [[nodiscard]] bool matches(const Ed25519KeyPair& other, int selection) const {
    return original_.call(slot::keymgmt_match, other.original_.get(), selection) != 0;
  }
  bool export_params(int selection, OSSL_CALLBACK* callback, void* argument) const {
    return original_.call(slot::keymgmt_export, selection, callback, argument) != 0;
  }
  bool get_params(OSSL_PARAM* params) const {
    return original_.call(slot::keymgmt_get_params, params) != 0;
  }
  bool set_params(const OSSL_PARAM* params) { return change(slot::keymgmt_set_params, params); }
  bool import_params(int selection, const OSSL_PARAM* params) {
    return change(slot::keymgmt_import, selection, params);
  }

 private:
  using Table = PreparedPoint<Edwards25519>;

  template <class Function>
  bool change(Slot<Function> place, auto... arguments) {
    const bool done = original_.call(place, arguments...) != 0;
    read_public_key();
    return done;
  }
  void read_public_key();
  [[nodiscard]] std::unique_ptr<Table> build_table() const;

  Provider& provider_;
  HostObject original_;
  std::optional<Ed25519Key> public_key_;
  mutable EarnedTable<Table> table_;
};

}  // namespace sternmul::detail::ossl
