// X25519 and Ed25519 keys, against the default provider's.
#include <set>

#include "library.hpp"
#include "support/catch.hpp"
#include "versions.hpp"

namespace sternmul::test::evp {
namespace {

struct RawType {
  const char* name;
  const char* counter;
};
constexpr std::array raw_types{RawType{"X25519", "x25519-keygen"},
                               RawType{"ED25519", "ed25519-keygen"}};

Bytes private_bytes_of(const Pkey& key) {
  Bytes bytes(32);
  std::size_t size = bytes.size();
  checked(EVP_PKEY_get_raw_private_key(key.get(), bytes.data(), &size));
  return bytes;
}

TEST_CASE("Generated raw keys are ours, fresh, and stored as the default provider's", "[25519]") {
  const RawType type = GENERATE(from_range(raw_types));
  const Library& ours = Library::shared();
  std::set<Bytes> seen;
  std::size_t clamped = 0;
  CHECK(ours.counted(type.counter, [&] {
    for (int i = 0; i < 20; ++i) {
      const Pkey key = generate_raw(ours, type.name);
      const Bytes bytes = private_bytes_of(key);
      CHECK(provider_of(key) == "sternmul");
      CHECK(public_key_of(key) == public_key_of(raw_private_key(stock, type.name, bytes)));
      seen.insert(bytes);
      clamped += bytes[0] % 8 == 0 && bytes[31] / 64 == 1 ? 1U : 0U;
    }
  }) == 20);
  CHECK(seen.size() == 20);
  CHECK((clamped == 20) == (std::string(type.name) == "X25519"));
  const Pkey key = generate_raw(ours, type.name);
  CHECK(portrait(ours, key) ==
        portrait(stock, raw_private_key(stock, type.name, private_bytes_of(key))));
}

TEST_CASE("Raw keys are generated under the options that the default provider takes") {
  const RawType type = GENERATE(from_range(raw_types));
  const OSSL_PARAM option =
      GENERATE(text("group", "x25519"), text("group", "x448"), text("properties", "fips=no"),
               text("properties", "provider=absent"), text("unknown", ""));
  CAPTURE(type.name, option.key, static_cast<const char*>(option.data));
  const auto story = [&](OSSL_LIB_CTX* library) {
    ERR_clear_error();
    const Pkey key = generate_raw(library, type.name, {option});
    const int error = take_error();
    return std::pair(error, key && EVP_PKEY_check(context_for(library, key).get()) == 1);
  };
  CHECK(story(Library::shared()) == story(stock));
}

TEST_CASE("A blank raw key is the default provider's, and costs no arithmetic") {
  const RawType type = GENERATE(from_range(raw_types));
  const Library& ours = Library::shared();
  CHECK(ours.counted(type.counter, [&] {
    CHECK(portrait(ours, blank_key(ours, type.name)) ==
          portrait(stock, blank_key(stock, type.name)));
  }) == 0);
}

TEST_CASE("Raw keys are imported, copied or refused as the default provider does", "[25519]") {
  const RawType type = GENERATE(from_range(raw_types));
  const Library& ours = Library::shared();
  // It is not clamped, and the second is not its public half.
  const Bytes ones(32, 0xff);
  const Bytes other(32, 7);
  const Bytes too_short(31, 7);
  const Bytes too_long(33, 7);
  const std::vector<Params> imports{{octets("priv", ones)},
                                    {octets("pub", ones)},
                                    {octets("priv", ones), octets("pub", other)},
                                    {octets("priv", ones), text("group", "x25519")},
                                    {octets("priv", too_short)},
                                    {octets("priv", too_long)},
                                    {octets("pub", too_short)},
                                    {text("priv", "thirty-two characters of no key.")},
                                    {}};
  for (std::size_t i = 0; i < imports.size(); ++i) {
    for (const int selection : {EVP_PKEY_KEYPAIR, EVP_PKEY_PUBLIC_KEY, EVP_PKEY_KEY_PARAMETERS,
                                OSSL_KEYMGMT_SELECT_PRIVATE_KEY}) {
      CAPTURE(type.name, i, selection);
      // From 3.6 the default provider crashes on a lone private half that is not selected.
      const bool lacks_public_half =
          OSSL_PARAM_locate_const(terminated(imports[i]).data(), "pub") == nullptr;
      if (is_at_least(6) && selection == EVP_PKEY_PUBLIC_KEY && lacks_public_half) continue;
      const auto story = [&](OSSL_LIB_CTX* library) {
        ERR_clear_error();
        const Pkey key = import_raw(library, type.name, imports[i], selection);
        const auto original = portrait(library, key);
        return std::pair(original,
                         portrait(library, Pkey(key ? EVP_PKEY_dup(key.get()) : nullptr)));
      };
      CHECK(story(ours) == story(stock));
    }
  }
  CHECK(private_bytes_of(raw_private_key(ours, type.name, ones)) == ones);
}

}  // namespace
}  // namespace sternmul::test::evp
