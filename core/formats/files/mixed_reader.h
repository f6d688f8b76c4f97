#pragma once

#include <bit>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "formats/files/text_file.h"

namespace isolith {

/// Fills `words` with what lies between the line's spaces and tabs.
void split_words(std::string_view line, std::vector<std::string_view>& words);

/// How a number is stored.
struct NumberType {
  enum class Kind { whole, natural, real };
  Kind kind = Kind::real;
  std::size_t size = 8;
};

/// Reads a file in which lines of words introduce numbers, as text or binary: PLY, VTK and DXF. Every
/// function throws InputError that names the file.
class MixedReader {
 public:
  /// The bytes must outlive the reader.
  MixedReader(std::string_view bytes, std::string source) : left_(bytes), source_(std::move(source)) {}

  /// Numbers are text until this is called.
  void expect_binary(std::endian order) { order_ = order; }
  [[nodiscard]] bool at_end() const { return left_.empty(); }
  [[nodiscard]] bool binary() const { return order_.has_value(); }
  [[nodiscard]] std::string_view bytes(std::size_t count);
  [[nodiscard]] std::string_view line();
  /// The words of the next line that has any; none at the end of the file.
  [[nodiscard]] std::vector<std::string_view> words();
  [[nodiscard]] bool next_is(std::string_view start) const { return left_.starts_with(start); }
  [[nodiscard]] double number(NumberType type);
  [[nodiscard]] std::vector<double> numbers(std::size_t count, NumberType type);

  /// From a name such as "float", "uchar" or "unsigned_short".
  [[nodiscard]] NumberType type(std::string_view name) const;
  /// A number of things that are yet to be read, which the file must have room for.
  [[nodiscard]] std::size_t count(double number) const;
  [[nodiscard]] std::size_t count(std::string_view word) const;
  [[nodiscard]] InputError fault(const std::string& cause) const {
    return InputError(source_ + ": " + cause);
  }

 private:
  std::string_view left_;
  std::string source_;
  std::optional<std::endian> order_;
};

}  // namespace isolith
