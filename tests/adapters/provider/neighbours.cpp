// Beside what else an application may have: its own queries, hooks and providers.
#include <openssl/provider.h>

#include "library.hpp"
#include "support/catch.hpp"

namespace sternmul::test::evp {
namespace {

std::string manager_under(OSSL_LIB_CTX* library, const char* query) {
  const Owned<EVP_KEYMGMT, EVP_KEYMGMT_free> keys(checked(EVP_KEYMGMT_fetch(library, "EC", query)));
  return OSSL_PROVIDER_get0_name(EVP_KEYMGMT_get0_provider(keys.get()));
}

TEST_CASE("The example prefers us under an application's own query", "[neighbours]") {
  const Library& ours = Library::shared();
  CHECK(manager_under(ours, "provider!=fips") == "sternmul");
  CHECK(manager_under(ours, "provider=default") == "default");
}

/// A provider that claims to manage EC keys.
int start_token(const OSSL_CORE_HANDLE*, const OSSL_DISPATCH*, const OSSL_DISPATCH** out, void**) {
  constexpr auto unused = +[] {};
  static const OSSL_DISPATCH key_functions[] = {{OSSL_FUNC_KEYMGMT_NEW, unused},
                                                {OSSL_FUNC_KEYMGMT_FREE, unused},
                                                {OSSL_FUNC_KEYMGMT_HAS, unused},
                                                {}};
  static const OSSL_ALGORITHM keys[] = {{"EC", "provider=token", key_functions, nullptr}, {}};
  constexpr auto query = +[](void*, int operation, int* no_store) {
    *no_store = 0;
    return operation == OSSL_OP_KEYMGMT ? keys : nullptr;
  };
  static const OSSL_DISPATCH functions[] = {
      {OSSL_FUNC_PROVIDER_QUERY_OPERATION, reinterpret_cast<void (*)()>(query)}, {}};
  *out = functions;
  return 1;
}

TEST_CASE("A provider that a query prefers wins over the example's preference", "[neighbours]") {
  const Library ours;
  REQUIRE(OSSL_PROVIDER_add_builtin(ours, "token", start_token) == 1);
  const Owned<OSSL_PROVIDER, OSSL_PROVIDER_unload> token(OSSL_PROVIDER_load(ours, "token"));
  CHECK(manager_under(ours, "?provider=token") == "token");
  CHECK(manager_under(ours, nullptr) == "sternmul");
}

TEST_CASE("An application's EC_KEY_METHOD gets the work of keys made under it", "[neighbours]") {
  const Pkey model = generate(stock, "prime256v1");
  const Bytes digest(32, 1);
  const Bytes signature = sign(stock, model, digest).value();
  const Library ours;
  Owned<EC_KEY_METHOD, EC_KEY_METHOD_free> hooks(EC_KEY_METHOD_new(EC_KEY_OpenSSL()));
  constexpr auto refuse = [](auto...) { return 0; };
  EC_KEY_METHOD_set_sign(hooks.get(), refuse, nullptr, nullptr);
  EC_KEY_METHOD_set_verify(hooks.get(), refuse, nullptr);
  EC_KEY_METHOD_set_compute_key(hooks.get(), refuse);
  {
    EC_KEY_set_default_method(hooks.get());
    std::vector<Pkey> keys;
    keys.push_back(read_key(ours, der_of(model)));
    keys.push_back(import_key(ours, "P-256", public_key_of(model), private_key_of(model)));
    keys.push_back(generate(ours, "P-256"));
    EC_KEY_set_default_method(nullptr);
    keys.emplace_back(EVP_PKEY_dup(keys[0].get()));
    for (const Pkey& key : keys) {
      CHECK_FALSE(sign(ours, key, digest));
      CHECK(verify(ours, key, digest, signature) == 0);
      CHECK_FALSE(derive(ours, key, key));
    }
    CHECK(ours.count("keygen") == 0);
  }
  // Nothing of ours may keep the method.
  hooks.reset();
  const Pkey later = import_key(ours, "P-256", public_key_of(model));
  CHECK(verify(ours, later, digest, signature) == 1);
  CHECK(EVP_PKEY_check(context_for(ours, later).get()) == 0);
  ERR_clear_error();
}

/// An EC_KEY whose method stands for a token, which holds the private half of `model`.
class TokenKey {
 public:
  /// An empty placeholder leaves the EC_KEY without a private half.
  TokenKey(OSSL_LIB_CTX* library, const Pkey& model, const Bytes& placeholder)
      : method_(checked(EC_KEY_METHOD_new(EC_KEY_OpenSSL()))), key_(checked(EVP_PKEY_new())) {
    static const Pkey* held = nullptr;
    held = &model;
    constexpr auto sign_in_token = [](int, const unsigned char* digest, int size,
                                      unsigned char* out, unsigned* out_size, auto...) {
      const Bytes der = sign(stock, *held, {digest, digest + size}).value();
      *out_size = static_cast<unsigned>(std::ranges::copy(der, out).out - out);
      return 1;
    };
    EC_KEY_METHOD_set_sign(method_.get(), sign_in_token, nullptr, nullptr);
    const Owned<EC_KEY, EC_KEY_free> legacy(checked(EC_KEY_new_ex(library, nullptr)));
    const Owned<EC_KEY, EC_KEY_free> source(checked(EVP_PKEY_get1_EC_KEY(model.get())));
    checked(EC_KEY_set_group(legacy.get(), EC_KEY_get0_group(source.get())));
    checked(EC_KEY_set_public_key(legacy.get(), EC_KEY_get0_public_key(source.get())));
    if (!placeholder.empty()) {
      checked(EC_KEY_set_private_key(legacy.get(), bignum(placeholder).get()));
    }
    checked(EC_KEY_set_method(legacy.get(), method_.get()));
    checked(EVP_PKEY_set1_EC_KEY(key_.get(), legacy.get()));
  }

  operator const Pkey&() const { return key_; }

 private:
  Owned<EC_KEY_METHOD, EC_KEY_METHOD_free> method_;
  Pkey key_;
};

/// Whether an error on the queue has this in its text. It clears the queue.
bool error_mentions(std::string_view words) {
  bool found = false;
  for (const char* text = nullptr; ERR_get_error_all(nullptr, nullptr, nullptr, &text, nullptr);) {
    found = found || std::string_view(text).find(words) != std::string_view::npos;
  }
  return found;
}

TEST_CASE("A token's EC_KEY never signs with its placeholder", "[neighbours]") {
  const Pkey model = generate(stock, GENERATE("prime256v1", "secp224r1"));
  const Bytes placeholder = GENERATE(Bytes{}, Bytes{0}, Bytes{1});
  const Bytes digest(32, 1);
  const Library ours;
  CAPTURE(EVP_PKEY_get_bits(model.get()), hex_of(placeholder));
  const TokenKey token(ours, model, placeholder);
  const Pkey& key = token;
  CHECK(verify(ours, key, digest, sign(stock, model, digest).value()) == 1);

  if (OPENSSL_VERSION_MAJOR == 3) {
    CHECK(verify(stock, model, digest, sign(ours, key, digest).value()) == 1);
  } else {
    CHECK_FALSE(sign(ours, key, digest));
    CHECK(error_mentions("EC_KEY_METHOD"));
    CHECK_FALSE(sign_message(ours, key, "SHA256", digest));
    CHECK(error_mentions("EC_KEY_METHOD"));
    CHECK_FALSE(derive(ours, key, model));
    CHECK(error_mentions("EC_KEY_METHOD"));
  }

  // The remedy that the error names.
  const PkeyContext context(EVP_PKEY_CTX_new_from_pkey(ours, key.get(), "provider=default"));
  Bytes signature(72);
  std::size_t size = signature.size();
  REQUIRE(EVP_PKEY_sign_init(context.get()) == 1);
  REQUIRE(EVP_PKEY_sign(context.get(), signature.data(), &size, digest.data(), 32) == 1);
  signature.resize(size);
  CHECK(verify(stock, model, digest, signature) == 1);
}

TEST_CASE("An ordinary EC_KEY signs on our arithmetic, with or without its public half",
          "[neighbours]") {
  const Library& ours = Library::shared();
  const Pkey model = generate(stock, "secp384r1");
  const Owned<EC_KEY, EC_KEY_free> legacy(checked(EC_KEY_new_by_curve_name(NID_secp384r1)));
  checked(EC_KEY_set_private_key(legacy.get(), bignum(private_key_of(model)).get()));
  if (GENERATE(false, true)) {
    const Bytes point = public_key_of(model);
    checked(EC_KEY_oct2key(legacy.get(), point.data(), point.size(), nullptr));
  }
  const Pkey key(checked(EVP_PKEY_new()));
  checked(EVP_PKEY_set1_EC_KEY(key.get(), legacy.get()));
  const Bytes digest(32, 1);
  CHECK(ours.counted("ecdsa-sign", [&] {
    CHECK(verify(stock, model, digest, sign(ours, key, digest).value()) == 1);
  }) == 1);
}

TEST_CASE("A string parameter ends at its size", "[neighbours]") {
  const Library& ours = Library::shared();
  const Pkey key = generate(ours, "prime256v1");
  const DigestContext context(EVP_MD_CTX_new());
  EVP_PKEY_CTX* settings = nullptr;
  REQUIRE(EVP_DigestSignInit_ex(context.get(), &settings, "SHA256", ours, nullptr, key.get(),
                                nullptr) == 1);
  const auto set_hash = [&](std::string_view characters, std::size_t size) {
    // With no zero, for a sanitizer to watch.
    std::vector<char> exact(characters.begin(), characters.end());
    const Params hash =
        terminated({OSSL_PARAM_construct_utf8_string("digest", exact.data(), size)});
    return EVP_PKEY_CTX_set_params(settings, hash.data());
  };
  CHECK(set_hash("SHA256,tail", 6) == 1);
  CHECK(set_hash("SHA256", 6) == 1);
  CHECK(set_hash(std::string("SHA256") + '\0', 7) == 1);
  CHECK(set_hash("SHA256", 5) == 0);
  ERR_clear_error();
}

}  // namespace
}  // namespace sternmul::test::evp
