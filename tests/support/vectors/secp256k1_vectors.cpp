#include "support/vectors/secp256k1_vectors.hpp"

#include <sstream>
#include <stdexcept>

#include "support/vectors/vector_file.hpp"

namespace sternmul::test::vectors {

/// The file has each member of an object on a line, and then a line with no label.
std::vector<Recovery> secp256k1_recoveries() {
  std::vector<Recovery> all;
  Recovery latest;
  bool is_wanted = false;
  for (auto [label, value] : read_fields("secp256k1/recovery.json")) {
    std::erase(label, '"');
    std::erase_if(value, [](char c) { return c == '"' || c == ','; });
    if (value == "[") is_wanted = label == "valid" || label == "recover";
    if (!is_wanted) continue;
    if (label == "d") latest.private_key = bytes_from_hex(value);
    if (label == "m") latest.digest = bytes_from_hex(value);
    if (label == "signature") latest.signature = bytes_from_hex(value);
    if (label == "recoveryId") latest.id = static_cast<unsigned>(std::stoul(value));
    if (!label.empty() || latest.signature.empty()) continue;
    if (latest.digest.size() == 32) all.push_back(latest);
    latest = {};
  }
  if (all.size() != 2027) throw std::runtime_error("recovery.json has another count of vectors");
  return all;
}

std::vector<Bip340> bip340_signatures() {
  std::vector<Bip340> all;
  for (const std::string& line : read_lines("secp256k1/bip340.csv")) {
    if (line.starts_with("index")) continue;
    std::istringstream stream(line);
    std::vector<std::string> cells;
    for (std::string cell; std::getline(stream, cell, ',');) cells.push_back(cell);
    all.push_back({bytes_from_hex(cells.at(2)), bytes_from_hex(cells.at(4)),
                   bytes_from_hex(cells.at(5)), cells.at(6) == "TRUE"});
  }
  if (all.size() != 19) throw std::runtime_error("bip340.csv has another count of vectors");
  return all;
}

Bytes bip340_digest(const Bip340& item) {
  const std::string_view name = "BIP0340/challenge";
  const Bytes tag = digest_of("SHA-256", {name.begin(), name.end()});
  const Bytes r(item.signature.begin(), item.signature.begin() + 32);
  return digest_of("SHA-256", tag + tag + r + item.key + item.message);
}

}  // namespace sternmul::test::vectors
