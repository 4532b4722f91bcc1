#include "support/vectors/vectors.hpp"

#include <stdexcept>

#include <gmpxx.h>

#include "support/vectors/vector_file.hpp"

namespace sternmul::test::vectors {
namespace {

constexpr const char* ristretto_file = "ristretto255/ristretto255-appendixA.txt";

template <class T>
std::vector<T> exactly(std::size_t count, std::vector<T> cases) {
  if (cases.size() != count) {
    throw std::runtime_error("read " + std::to_string(cases.size()) + " vectors, not " +
                             std::to_string(count));
  }
  return cases;
}

std::vector<Record> read_records(const std::string& file, const std::string& last) {
  return records_of(read_fields(file), last);
}

Bytes text_bytes(std::string_view text) { return {text.begin(), text.end()}; }

/// The values of a record on one Weierstrass curve.
class CurveRecord {
 public:
  /// Every name of a curve holds its size in bits.
  CurveRecord(const Record& record, const std::string& name)
      : record_(record), bits_(name.substr(name.find_first_of("235"), 3)) {
    curve_ = name.starts_with("brainpool") ? "brainpoolP" + bits_ + "r1"
             : name == "secp256k1"         ? name
                                           : "P-" + bits_;
  }

  [[nodiscard]] const std::string& curve() const { return curve_; }
  [[nodiscard]] Bytes bytes(const char* label) const { return bytes_from_hex(record_.at(label)); }

  /// Empty if the record lacks the label. Base 0 reads a prefix.
  [[nodiscard]] Bytes integer(const char* label, int base = 16) const {
    if (!record_.contains(label)) return {};
    const std::string digits = mpz_class(record_.at(label), base).get_str(16);
    const std::size_t size = (std::stoul(bits_) + 7) / 8;
    return bytes_from_hex(std::string(2 * size - digits.size(), '0') + digits);
  }

  [[nodiscard]] Bytes point(const char* x, const char* y) const {
    return Bytes{4} + integer(x) + integer(y);
  }

 private:
  const Record& record_;
  std::string bits_;
  std::string curve_;
};

std::vector<Ecdsa> read_nist_ecdsa(const std::string& file, const std::string& last) {
  std::vector<Ecdsa> cases;
  for (const Record& record : read_records(file, last)) {
    const std::string& section = record.at("[");
    const CurveRecord r(record, section);
    const std::string hash = section.substr(section.find(',') + 1);
    cases.push_back({r.curve(), hash, r.bytes("Msg"), digest_of(hash, r.bytes("Msg")),
                     r.integer("d"), r.integer("k"), r.point("Qx", "Qy"), r.integer("R"),
                     r.integer("S"), last != "Result" || record.at(last).starts_with('P')});
  }
  return exactly(135, cases);
}

/// `domain` is dom2 of RFC 8032, and `hashed` the message or its digest.
Ed25519 with_digest(Ed25519 vector, const Bytes& domain, const Bytes& hashed) {
  const Bytes commitment(vector.signature.begin(), vector.signature.begin() + 32);
  vector.digest = digest_of("SHA-512", domain + commitment + vector.public_key + hashed);
  vector.domain = domain;
  vector.signed_bytes = hashed;
  return vector;
}

/// Of RFC 8032's vectors, those for plain Ed25519 or all the others.
std::vector<Ed25519> read_rfc8032(bool plain) {
  std::vector<Ed25519> cases;
  for (const Record& record : read_records("ed25519/rfc8032-section7.1-7.3.txt", "SIGNATURE")) {
    // The name "Ed25519" is all hexadecimal digits. The longer names read as prose.
    if ((record.at("ALGORITHM") == "Ed25519") != plain) continue;
    const auto bytes = [&](const char* label) { return bytes_from_hex(record.at(label)); };
    const Ed25519 vector{
        bytes("SECRETKEY"), bytes("PUBLICKEY"), bytes("MESSAGE"), bytes("SIGNATURE"), {}};
    const Bytes tag = text_bytes("SigEd25519 no Ed25519 collisions");
    if (plain) {
      cases.push_back(with_digest(vector, {}, vector.message));
    } else if (cases.size() < 4) {  // Four of Ed25519ctx, then one of Ed25519ph.
      const Bytes context = bytes("CONTEXT");
      const Bytes header{0, static_cast<std::uint8_t>(context.size())};
      cases.push_back(with_digest(vector, tag + header + context, vector.message));
    } else {
      cases.push_back(with_digest(vector, tag + Bytes{1, 0}, digest_of("SHA-512", vector.message)));
    }
  }
  return exactly(5, cases);
}

/// JSON with one member on each line reads as labelled values, once quotes and commas are gone.
std::vector<Record> read_flat_json(const std::string& file, const std::string& last) {
  std::vector<Field> fields = read_fields(file);
  for (Field& field : fields) {
    for (std::string* text : {&field.label, &field.value}) {
      std::erase_if(*text, [](char c) { return c == '"' || c == ','; });
    }
  }
  return records_of(fields, last);
}

}  // namespace

std::vector<Ecdsa> ecdsa_verifications() {
  return read_nist_ecdsa("nist-ecdsa/SigVer.rsp", "Result");
}

std::vector<Ecdsa> ecdsa_signatures() { return read_nist_ecdsa("nist-ecdsa/SigGen.txt", "S"); }

std::vector<Ecdsa> rfc6979_signatures() {
  std::vector<Field> fields = read_fields("rfc6979/rfc6979-A.2.5-A.2.7.txt");
  for (Field& field : fields) {
    if (!field.label.starts_with("With")) continue;  // With SHA-1, message = "sample":
    field = {"case", field.label.substr(4, field.label.find(',') - 4) + field.value};
  }
  std::vector<Ecdsa> cases;
  for (const Record& record : records_of(fields, "s")) {
    const CurveRecord r(record, record.at("curve"));
    const std::string& text = record.at("case");
    const std::size_t quote = text.find('"');
    const std::string hash = text.substr(0, quote);
    const Bytes message = text_bytes(text.substr(quote + 1, text.rfind('"') - quote - 1));
    cases.push_back({r.curve(), hash, message, digest_of(hash, message), r.integer("x"),
                     r.integer("k"), r.point("Ux", "Uy"), r.integer("r"), r.integer("s")});
  }
  return exactly(30, cases);
}

std::vector<Ecdh> ecdh_exchanges() {
  std::vector<Ecdh> cases;
  for (const Record& record : read_records("ecdh/nist-ecc-cdh.txt", "Z")) {
    const CurveRecord r(record, record.at("Curve"));
    cases.push_back({r.curve(),
                     r.integer("Private"),
                     r.point("X", "Y"),
                     r.point("PeerX", "PeerY"),
                     r.integer("Z"),
                     {}});
  }
  const std::vector<Record> exchanges = read_records("ecdh/rfc5903-section8.txt", "giry");
  std::size_t index = 0;
  for (const char* curve : {"P-256", "P-384", "P-521"}) {
    const CurveRecord r(exchanges.at(index++), curve);
    const Bytes initiator = r.point("gix", "giy");
    const Bytes responder = r.point("grx", "gry");
    const Bytes shared = r.point("girx", "giry");
    cases.push_back({curve, r.integer("i"), initiator, responder, r.integer("girx"), shared});
    cases.push_back({curve, r.integer("r"), responder, initiator, r.integer("girx"), shared});
  }
  return exactly(81, cases);
}

std::vector<Multiple> base_multiples() {
  std::vector<Multiple> cases;
  for (const std::string name : {"P256", "P384", "P521"}) {
    for (const Record& record :
         read_records("point-mul/point-at-infinity.org-" + name + ".txt", "y")) {
      const CurveRecord r(record, name);
      cases.push_back({r.curve(), r.integer("k", 10), r.point("x", "y")});
    }
  }
  for (const Record& record : read_records("point-mul/secp256k1-base-point-mul.vec", "P")) {
    const CurveRecord r(record, record.at("["));
    cases.push_back({r.curve(), r.integer("k"), r.bytes("P")});
  }
  return exactly(206, cases);
}

std::vector<Sum> two_scalar_sums() {
  std::vector<Sum> cases;
  for (const Record& record : read_records("point-mul/two-scalar.vec", "Z")) {
    const CurveRecord r(record, record.at("["));
    cases.push_back({r.curve(), r.integer("x", 0), r.bytes("P"), r.integer("y", 0), r.bytes("Q"),
                     r.bytes("Z")});
  }
  return exactly(441, cases);
}

std::vector<Ed25519> ed25519_signatures() {
  std::vector<Ed25519> cases = read_rfc8032(true);
  for (const Record& record : read_records("ed25519/sign.vec", "Signature")) {
    const auto bytes = [&](const char* label) { return bytes_from_hex(record.at(label)); };
    cases.push_back(
        with_digest({bytes("Privkey"), bytes("Pubkey"), bytes("Msg"), bytes("Signature"), {}}, {},
                    bytes("Msg")));
  }
  return exactly(334, cases);
}

std::vector<Ed25519> ed25519_variant_signatures() { return read_rfc8032(false); }

std::vector<X25519> x25519_products() {
  std::vector<X25519> cases;
  for (const Record& record : read_flat_json("x25519/rfc7748_kat_test.json", "scalar")) {
    const auto bytes = [&](const char* label) { return bytes_from_hex(record.at(label)); };
    cases.push_back({bytes("scalar"), bytes("input"), bytes("output")});
  }
  return exactly(6, cases);
}

std::map<std::size_t, Bytes> x25519_iterations() {
  std::map<std::size_t, Bytes> keys;
  for (const Record& record : exactly(3, read_flat_json("x25519/rfc7748_times_test.json", "key"))) {
    keys[std::stoul(record.at("times"))] = bytes_from_hex(record.at("key"));
  }
  return keys;
}

std::vector<Bytes> ristretto_multiples() {
  std::vector<Bytes> multiples;
  for (const Field& field : read_fields(ristretto_file)) {
    const bool is_multiple = field.label.starts_with("B[") && field.value.size() == 64;
    if (is_multiple) multiples.push_back(bytes_from_hex(field.value));
  }
  return exactly(16, multiples);
}

std::vector<Bytes> ristretto_invalid_encodings() {
  std::vector<Bytes> encodings;
  for (const Record& record : read_records(ristretto_file, "#")) {
    const std::string& digits = record.at("#");
    for (std::size_t at = 0; at < digits.size(); at += 64) {
      encodings.push_back(bytes_from_hex(digits.substr(at, 64)));
    }
  }
  return exactly(29, encodings);
}

std::vector<Derivation> ristretto_derivations() {
  std::vector<Derivation> cases;
  std::size_t answered = 0;
  for (const Field& field : read_fields(ristretto_file)) {
    if (field.label == "I") cases.push_back({bytes_from_hex(field.value), {}});
    while (field.label == "O" && answered < cases.size()) {
      cases[answered++].element = bytes_from_hex(field.value);
    }
  }
  return exactly(11, cases);
}

std::vector<SquareRoot> ristretto_square_roots() {
  std::vector<SquareRoot> cases;
  for (const Record& record : read_records(ristretto_file, "r")) {
    cases.push_back({bytes_from_hex(record.at("u")), bytes_from_hex(record.at("v")),
                     record.at("was_square") == "TRUE", bytes_from_hex(record.at("r"))});
  }
  return exactly(6, cases);
}

}  // namespace sternmul::test::vectors
