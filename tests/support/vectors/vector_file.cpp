#include "support/vectors/vector_file.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>

namespace sternmul::test::vectors {
namespace {

std::string vectors_folder() {
  const char* chosen = std::getenv("STERNMUL_VECTORS");
  std::string folder = chosen != nullptr ? chosen : "../shared/vectors";
  if (struct stat status{}; stat(folder.c_str(), &status) != 0) {
    std::printf("Skipped: there is no folder %s. Set STERNMUL_VECTORS.\n", folder.c_str());
    std::exit(77);
  }
  return folder;
}

std::ifstream open_vectors(const std::string& file) {
  const std::string path = vectors_folder() + "/" + file;
  std::ifstream stream(path);
  if (!stream) throw std::runtime_error("cannot read " + path);
  return stream;
}

Field parse_field(const std::string& line) {
  if (line[0] == '#') return {"#", ""};
  if (line[0] == '[') return {"[", line.substr(1, line.size() - 2)};
  const std::size_t separator = line.find_first_of("=:");
  if (separator == std::string::npos) return {};  // Prose, which ends the value before it.
  return {line.substr(0, std::min(separator, line.find('('))), line.substr(separator + 1)};
}

}  // namespace

std::vector<Field> read_fields(const std::string& file) {
  std::ifstream stream = open_vectors(file);
  std::vector<Field> fields(1);
  for (std::string line; std::getline(stream, line);) {
    std::erase_if(line, [](unsigned char c) { return std::isspace(c) != 0; });
    const bool is_hex = line.find_first_not_of("0123456789abcdefABCDEF") == std::string::npos;
    if (is_hex) {
      fields.back().value += line;
    } else {
      fields.push_back(parse_field(line));
    }
  }
  return fields;
}

std::vector<std::string> read_lines(const std::string& file) {
  std::ifstream stream = open_vectors(file);
  std::vector<std::string> lines;
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

Bytes read_bytes(const std::string& file) {
  std::ifstream stream = open_vectors(file);
  return {std::istreambuf_iterator<char>(stream), {}};
}

std::vector<std::string> files_in(const std::string& folder) {
  std::vector<std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(vectors_folder() + "/" + folder)) {
    files.push_back(folder + "/" + entry.path().filename().string());
  }
  std::sort(files.begin(), files.end());
  return files;
}

std::vector<Record> records_of(const std::vector<Field>& fields, const std::string& last) {
  std::vector<Record> records;
  Record latest;
  for (const Field& field : fields) {
    latest[field.label] = field.value;
    if (field.label == last) records.push_back(latest);
  }
  return records;
}

}  // namespace sternmul::test::vectors
