#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace crtsim {

// Everything here throws InputError, with the path and the system's reason.

inline constexpr std::size_t kMaxFileBytes = std::size_t{256} << 20;

/// The bytes of a file or pipe of at most kMaxFileBytes.
std::string read_file(const std::filesystem::path& path);

/// Writes a file whole or not at all.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Makes a folder with its parents, and checks that it can be written.
void make_folder(const std::filesystem::path& path);

/// Removes the temporary files that PendingFiles left in a folder when their process was killed.
void remove_abandoned_files(const std::filesystem::path& folder);

/// A file that is written under a temporary name and takes its final name only when it is whole.
/// A device or a pipe, such as /dev/stdout, is written directly.
class PendingFile {
 public:
  explicit PendingFile(const std::filesystem::path& path);
  ~PendingFile();
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;

  void append(std::string_view bytes);
  /// For a library that insists on opening the file itself.
  const std::filesystem::path& temporary_path() const { return temporary_; }
  void commit();

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  std::filesystem::path temporary_;
  int descriptor_ = -1;
};

}  // namespace crtsim
