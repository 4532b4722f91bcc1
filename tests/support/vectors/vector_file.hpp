// The one syntax that covers every file of vectors: labelled values.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "support/bytes.hpp"

namespace sternmul::test::vectors {

/// `label = value` or `label: value`, with spaces removed from both, and the label cut at any "(".
/// Lines of hexadecimal digits continue a value. `[name]` has the label "[", and a comment "#".
struct Field {
  std::string label;
  std::string value;
};

/// Ends the program with status 77 if the folder of vectors is missing.
std::vector<Field> read_fields(const std::string& file);

/// For files with a syntax of their own. These end the program likewise.
std::vector<std::string> read_lines(const std::string& file);
Bytes read_bytes(const std::string& file);
std::vector<std::string> files_in(const std::string& folder);

using Record = std::map<std::string, std::string>;

/// The latest value of every label, at each field that has the label `last`.
std::vector<Record> records_of(const std::vector<Field>& fields, const std::string& last);

}  // namespace sternmul::test::vectors
