// Generation of EC keys and parameters.
#include <openssl/core_names.h>
#include <openssl/rand.h>

#include "ec_key.hpp"
#include "internal/async_job.hpp"
#include "params.hpp"

namespace sternmul::detail::ossl {
namespace {

/// Makes plain keys, and leaves any other request to the host.
class EcGenerator {
 public:
  EcGenerator(Provider& provider, int selection)
      : provider_(provider), host_(provider, selection), selection_(selection) {}

  bool set_params(const OSSL_PARAM* params) {
    const bool accepted = host_.set_params(params);
    const OSSL_PARAM* group = OSSL_PARAM_locate_const(params, OSSL_PKEY_PARAM_GROUP_NAME);
    if (group != nullptr) named_curve_ = NamedCurve::find(text_of(*group));
    for (const OSSL_PARAM& param : items_of(params)) {
      plain_ = plain_ && accepted && (&param == group || is_default_option(param));
    }
    return accepted;
  }

  bool get_params(OSSL_PARAM* params) const { return host_.get_params(params); }

  bool set_template(void* handle) {
    if (handle == nullptr) return false;
    template_ = key_of<EcKey>(handle);
    return template_->has(OSSL_KEYMGMT_SELECT_DOMAIN_PARAMETERS);
  }

  void* generate(OSSL_CALLBACK* callback, void* argument) {
    EcMaterial key{plain_curve()};
    if (key.curve == nullptr) {
      if (template_) checked(host_.set_template(&template_));
      return host_.generate(callback, argument);
    }
    if ((selection_ & OSSL_KEYMGMT_SELECT_KEYPAIR) != 0) {
      draw_private_key(key);
      key.public_key = key.curve->public_key(key.private_bytes());
      provider_.count(Work::keygen);
    }
    return new_key_handle<EcKey>(provider_, std::move(key));
  }

 private:
  /// Null unless a plain key is asked for, outside a job and without hooks. A template overrides
  /// a name.
  [[nodiscard]] const NamedCurve* plain_curve() const {
    if (!plain_ || in_async_job() || provider_.ec_keys_are_hooked()) return nullptr;
    if (!template_) return named_curve_;
    const EcMaterial& model = template_->material();
    return template_->is_plain() && !model.compressed ? model.curve : nullptr;
  }

  /// Rejection sampling (FIPS 186-5, A.2.2). A candidate that fails says nothing of the next.
  void draw_private_key(EcMaterial& key) const {
    // At most half of the candidates fail, so only a broken generator gets this far.
    constexpr int max_candidates = 128;
    const NamedCurve& curve = *key.curve;
    AnyPrivateKey candidate;
    const auto bytes = candidate.bytes().first(curve.order_bytes);
    for (int i = 0; i < max_candidates; ++i) {
      checked(RAND_priv_bytes_ex(provider_.random_source(), bytes.data(), bytes.size(), 0) > 0);
      bytes[0] &= static_cast<std::uint8_t>(0xff >> (8 * curve.order_bytes - curve.order_bits));
      if (key.store_private_key(candidate)) return;
    }
    fail(ERR_LIB_PROV, PROV_R_FAILED_TO_GENERATE_KEY);
  }

  Provider& provider_;
  HostGenerator<EcKey> host_;
  int selection_;
  bool plain_ = true;
  const NamedCurve* named_curve_ = nullptr;
  KeyHandle<EcKey> template_;
};

}  // namespace

const KeyType& ec_key_type() { return key_type<EcKey, EcGenerator>(); }

}  // namespace sternmul::detail::ossl
