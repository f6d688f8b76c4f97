#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <span>

namespace isolith {

enum class NpyType { int8, int16, float32, float64 };

/// A two-dimensional NumPy array, stored row after row: realizations by targets, as a rule.
struct NpyShape {
  NpyType type = NpyType::float32;
  std::size_t rows = 0;
  std::size_t columns = 0;

  [[nodiscard]] bool holds_integers() const { return type == NpyType::int8 || type == NpyType::int16; }
};

/// Writes a .npy file piece by piece, in place: give it a staged name. It refuses at once an array that the
/// disk has no room for. `T` is std::int8_t, std::int16_t, float or
/// double, and is converted to the file's type.
class NpyWriter {
 public:
  NpyWriter(std::filesystem::path file, const NpyShape& shape);

  template <class T>
  void append(std::span<const T> values);
  /// Makes the next values go there, for an array that does not come in order.
  void seek(std::size_t row, std::size_t column);
  /// Throws unless the whole array is on disk.
  void close();

 private:
  void check() const;

  std::filesystem::path file_;
  NpyShape shape_;
  std::ofstream out_;
  std::size_t written_ = 0;
};

/// Reads parts of a .npy file, for one thread at a time. Throws InputError for a file that is damaged or
/// is not such an array.
class NpyReader {
 public:
  explicit NpyReader(std::filesystem::path file);

  [[nodiscard]] const NpyShape& shape() const { return shape_; }
  /// Fills `values` from a row, starting at a column. `T` is float or double, or std::int16_t for integers.
  template <class T>
  void read(std::size_t row, std::size_t column, std::span<T> values);

 private:
  std::filesystem::path file_;
  NpyShape shape_;
  std::ifstream in_;
  std::size_t start_ = 0;
};

}  // namespace isolith
