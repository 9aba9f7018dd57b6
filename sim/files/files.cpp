#include "sim/files/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <memory>
#include <utility>

#include "firmware/source/input_error.h"

namespace crtsim {
namespace fs = std::filesystem;

std::string read_file(const fs::path& path) {
  const auto unreadable = [&] {
    return InputError({path}, fmt::format("cannot read this file: {}", std::strerror(errno)));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             &std::fclose);
  if (!file) throw unreadable();
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    if (bytes.size() + count > kMaxFileBytes) {
      throw InputError({path}, fmt::format("the file is over the limit of {} MiB; is it the "
                                           "right one?",
                                           kMaxFileBytes >> 20));
    }
    bytes.append(block.data(), count);
  }
  if (std::ferror(file.get()) != 0) throw unreadable();
  return bytes;
}

void write_file(const fs::path& path, std::string_view bytes) {
  PendingFile file(path);
  file.append(bytes);
  file.commit();
}

void make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (!error && access(path.c_str(), W_OK | X_OK) != 0) error.assign(errno, std::system_category());
  if (error) {
    throw InputError(
        {path}, fmt::format("cannot write in this folder: {}; choose another", error.message()));
  }
}

void remove_abandoned_files(const fs::path& folder) {
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    fs::path name = entry.path().filename();              // .NAME.PROCESS.partial
    if (name.extension() == ".hier") name = name.stem();  // The FST writer's, beside it.
    if (name.extension() != ".partial" || !name.string().starts_with('.')) continue;
    const std::string number = name.stem().extension().string();
    const char* const end = number.data() + number.size();
    pid_t process = 0;
    if (number.empty() || std::from_chars(number.data() + 1, end, process).ptr != end) continue;
    if (process > 0 && kill(process, 0) != 0 && errno == ESRCH) fs::remove(entry.path(), ignored);
  }
}

PendingFile::PendingFile(const fs::path& path) : path_(path), temporary_(path) {
  std::error_code missing;
  if (!fs::exists(path, missing) || fs::is_regular_file(path, missing)) {
    // Renaming over a symbolic link would replace the link, not the file it points to.
    if (fs::is_symlink(path, missing) && fs::exists(path, missing)) path_ = fs::canonical(path);
    temporary_ =
        path_.parent_path() / fmt::format(".{}.{}.partial", path_.filename().string(), getpid());
  }
  descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (descriptor_ < 0) fail();
}

PendingFile::~PendingFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (temporary_ != path_) unlink(temporary_.c_str());
}

void PendingFile::append(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) fail();
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

void PendingFile::commit() {
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (temporary_ != path_ && std::rename(temporary_.c_str(), path_.c_str()) != 0) fail();
  temporary_ = path_;
}

void PendingFile::fail() const {
  throw InputError({path_}, fmt::format("cannot write this file: {}", std::strerror(errno)));
}

}  // namespace crtsim
