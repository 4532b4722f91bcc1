#include "output/rows.hpp"

#include <cassert>
#include <exception>

#include "frame/arguments.hpp"
#include "output/layout.hpp"

namespace sternmul::cli {

Options format_options() {
  return {{"--csv", "", "Print comma-separated values under a header row"},
          {"--json", "", "Print one JSON object a line"},
          {"--table", "", "Print an aligned table, as on a terminal"},
          {"--integers", "decimal|hex|powers",
           "Spell n like 45, 0x2d or 2^6-2^4-2^2+1. Counts, and all of JSON, stay decimal"}};
}

bool wants_data(const Arguments& arguments) {
  return arguments.has("--csv") || arguments.has("--json");
}

Rows::Rows(const Arguments& arguments, Output& output, std::vector<Column> columns, Piped piped)
    : output_(output), columns_(std::move(columns)) {
  const std::string_view format = arguments.at_most_one({"--csv", "--json", "--table", "--emit"});
  const std::string_view spelling = format == "--json" ? "" : arguments.text_or("--integers", "");
  if (spelling == "hex") spelling_ = Spelling::hex;
  if (spelling == "powers") spelling_ = Spelling::powers;
  if (format == "--csv") {
    layout_ = csv_layout(columns_);
  } else if (format == "--json") {
    layout_ = json_layout(columns_);
  } else if (format == "--emit") {
    layout_ = source_layout(columns_, arguments.text("--emit"));
  } else if (format == "--table" || piped == Piped::table || output.is_terminal()) {
    layout_ = table_layout(columns_);
  } else {
    layout_ = first_column_layout();
  }
}

Rows::~Rows() {
  text_.clear();
  layout_->release(text_);
  if (!has_rows_ && std::uncaught_exceptions() == 0) layout_->empty(text_);
  output_.append(text_);
}

void Rows::add(std::span<const Cell> row) {
  assert(row.size() == columns_.size());
  has_rows_ = true;
  text_.clear();
  layout_->add(spelling_ == Spelling::decimal ? row : spelled(row), text_);
  output_.write(text_);
}

std::span<const Cell> Rows::spelled(std::span<const Cell> row) {
  spelled_row_.assign(row.begin(), row.end());
  spelled_texts_.resize(row.size());
  for (std::size_t i = 0; i < row.size(); ++i) {
    const auto* list = std::get_if<std::span<const mpz_class>>(&row[i].value);
    if (list != nullptr && columns_[i].name == "n") {
      std::string& text = spelled_texts_[i] = "";
      for (const mpz_class& n : *list) {
        text.append(text.empty() ? "" : " ").append(integer_to_text(n, spelling_));
      }
      spelled_row_[i] = text;
    }
    const auto* const* integer = std::get_if<const mpz_class*>(&row[i].value);
    if (integer == nullptr || (columns_[i].name != "n" && columns_[i].name != "value")) continue;
    spelled_texts_[i] = integer_to_text(**integer, spelling_);
    spelled_row_[i] = spelled_texts_[i];
  }
  return spelled_row_;
}

void Rows::flush() {
  text_.clear();
  layout_->release(text_);
  output_.append(text_);
  output_.flush();
}

}  // namespace sternmul::cli
