#include "formats/xlsx/zip_writer.h"

#include <minizip/zip.h>

#include <new>

#include "base/error.h"

namespace isolith {
namespace {

/// What minizip writes to in place of a file. It goes back to fill in each entry's sizes.
struct ZipInMemory {
  std::string bytes;
  std::size_t position = 0;

  static ZipInMemory& of(voidpf opaque) { return *static_cast<ZipInMemory*>(opaque); }

  zlib_filefunc64_def functions() {
    zlib_filefunc64_def out{};
    out.opaque = this;
    out.zopen64_file = [](voidpf opaque, const void*, int) { return opaque; };
    out.zwrite_file = [](voidpf opaque, voidpf, const void* data, uLong size) -> uLong {
      try {
        of(opaque).bytes.replace(of(opaque).position, size, static_cast<const char*>(data), size);
      } catch (const std::bad_alloc&) {
        return 0;
      }
      of(opaque).position += size;
      return size;
    };
    out.ztell64_file = [](voidpf opaque, voidpf) -> ZPOS64_T { return of(opaque).position; };
    out.zseek64_file = [](voidpf opaque, voidpf, ZPOS64_T offset, int origin) -> long {
      if (origin != ZLIB_FILEFUNC_SEEK_SET) return -1;
      of(opaque).position = offset;
      return 0;
    };
    out.zclose_file = out.zerror_file = [](voidpf, voidpf) { return 0; };
    return out;
  }
};

bool add_zip_entry(zipFile archive, const ZipEntry& entry) {
  zip_fileinfo info{};
  info.tmz_date.tm_mday = 1;
  info.tmz_date.tm_year = 1980;
  return zipOpenNewFileInZip(archive, entry.name.c_str(), &info, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED,
                             Z_DEFAULT_COMPRESSION) == ZIP_OK &&
         zipWriteInFileInZip(archive, entry.content.data(), static_cast<unsigned>(entry.content.size())) ==
             ZIP_OK &&
         zipCloseFileInZip(archive) == ZIP_OK;
}

}  // namespace

std::string zip_archive(std::span<const ZipEntry> entries) {
  std::size_t size = 0;
  for (const auto& entry : entries) size += entry.content.size();
  if (size > 2'000'000'000) throw InputError("the tables are too large for a workbook; use the CSV files.");
  ZipInMemory memory;
  auto functions = memory.functions();
  zipFile archive = zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &functions);
  if (archive == nullptr) throw std::bad_alloc();
  bool written = true;
  for (const auto& entry : entries) written = written && add_zip_entry(archive, entry);
  if (zipClose(archive, nullptr) != ZIP_OK || !written) throw std::bad_alloc();
  return std::move(memory.bytes);
}

}  // namespace isolith
