// An EC key on any curve.
#pragma once

#include "ec_material.hpp"
#include "key_management.hpp"

namespace sternmul::detail::ossl {

/// A plain key, on one of our curves and with the usual options, is just its material. Its twin in
/// the host is made only if a call needs one. For any other key the twin is the original, and the
/// material, if we can use it, is read from there.
///
/// Many threads may call the const functions at once.
class EcKey {
 public:
  static constexpr const char* name = "EC";
  static constexpr const char* names = "EC:id-ecPublicKey:1.2.840.10045.2.1";
  static constexpr const char* description = "sternmul EC keys";
  static constexpr auto host_keys = &Host::ec_keys;
  static const char* operation_name(int operation);

  /// A plain key does not keep the original.
  static void* adopt(Provider& provider, HostObject original);
  static void* read_public_key_info(Provider& provider, ByteSpan der);

  /// Who may do a key's arithmetic. An application's hooks keep it in the host for good.
  enum class Arithmetic { ours, hooked };

  /// An empty key.
  explicit EcKey(Provider& provider);
  /// A plain key.
  EcKey(Provider& provider, EcMaterial material);
  EcKey(Provider& provider, HostObject original);
  EcKey(Provider& provider, HostObject original, Arithmetic arithmetic);

  [[nodiscard]] const EcMaterial& material() const { return material_; }
  [[nodiscard]] bool is_plain() const { return plain_; }
  [[nodiscard]] const HostObject& twin() const;
  /// What to start an operation of the host's with, so that it takes parameters.
  [[nodiscard]] void* twin_or_stand_in() const;

  /// Names the cause if the private half was behind a method that OpenSSL kept from us.
  void refuse_if_method_is_lost() const;

  /// Counts a verification, and returns the table or null. The material must have a public key.
  [[nodiscard]] const PreparedKey* use_table() const;

  [[nodiscard]] void* copy(int selection) const;
  [[nodiscard]] bool has(int selection) const;
  [[nodiscard]] bool validate(int selection, int thoroughness) const;
  [[nodiscard]] bool matches(const EcKey& other, int selection) const;
  bool export_params(int selection, OSSL_CALLBACK* callback, void* argument) const;
  bool get_params(OSSL_PARAM* params) const;
  bool set_params(const OSSL_PARAM* params);
  bool import_params(int selection, const OSSL_PARAM* params);

 private:
  template <class Function>
  bool change_in_host(Slot<Function> place, auto... arguments);
  bool take_params(int selection, const OSSL_PARAM* params);
  void read_original();

  Provider& provider_;
  const Host& host_;
  EcMaterial material_;
  bool plain_;
  Arithmetic arithmetic_ = Arithmetic::ours;
  bool may_have_lost_method_ = false;
  FirstUse<HostObject> twin_;
  mutable EarnedTable<PreparedKey> table_;
};

}  // namespace sternmul::detail::ossl
