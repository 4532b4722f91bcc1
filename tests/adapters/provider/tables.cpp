// The tables that keys earn.
#include "library.hpp"
#include "support/catch.hpp"

namespace sternmul::test::evp {
namespace {

/// Returns how many of the verifications used a table.
std::uint64_t verify_often(const Library& library, const Pkey& pair, const Pkey& key, int times) {
  const Bytes digest(32, 4);
  const Bytes signature = sign(library, pair, digest).value();
  return library.counted("prepared-verify", [&] {
    for (int i = 0; i < times; ++i) {
      REQUIRE(verify(library, key, i % 2 == 0 ? digest : Bytes(32), signature) == 1 - i % 2);
    }
  });
}

TEST_CASE("A key earns a table, and gives it back") {
  const Library ours;
  Pkey key = generate(ours, GENERATE(from_range(our_curves)));
  CHECK(verify_often(ours, key, key, 63) == 0);
  CHECK(ours.count("table-bytes") == 0);
  CHECK(verify_often(ours, key, key, 4) == 4);
  CHECK(ours.count("table-bytes") > 0);
  key.reset();
  CHECK(ours.count("table-bytes") == 0);
}

TEST_CASE("A key that changes loses its table", "[portable]") {
  const Library ours;
  const Pkey first = generate(ours, "prime256v1");
  const Pkey second = generate(ours, "prime256v1");
  const Pkey key = import_key(ours, "P-256", public_key_of(first));
  REQUIRE(verify_often(ours, first, key, 64) == 1);

  const EcGroup group = group_named("P-256");
  const Bytes point = encode(group.get(), decode(group.get(), public_key_of(second)).get(),
                             GENERATE(POINT_CONVERSION_UNCOMPRESSED, POINT_CONVERSION_COMPRESSED));
  REQUIRE(EVP_PKEY_set1_encoded_public_key(key.get(), point.data(), point.size()) == 1);
  CHECK(verify_often(ours, second, key, 66) == 3);
}

TEST_CASE("Tables stay within the configured memory, which a later key can inherit") {
  const Library ours("table_memory = 1");
  std::vector<Pkey> keys;
  do {
    REQUIRE(keys.size() < 50);
    keys.push_back(generate(ours, "prime256v1"));
  } while (verify_often(ours, keys.back(), keys.back(), 64) == 1);
  CHECK(keys.size() > 1);
  CHECK(ours.count("table-bytes") <= 1 << 20);
  keys.front().reset();
  CHECK(verify_often(ours, keys.back(), keys.back(), 64) == 1);
}

}  // namespace
}  // namespace sternmul::test::evp
