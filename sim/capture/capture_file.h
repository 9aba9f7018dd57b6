#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace crtsim {

/// A waveform as VCD text. The content tells the format: VCD, gzipped VCD (either may be a pipe) or
/// FST. Failures are thrown as InputError.
class CaptureFile {
 public:
  static std::unique_ptr<CaptureFile> open(const std::filesystem::path& path);
  virtual ~CaptureFile() = default;

  /// As a ByteSource.
  virtual std::size_t read(std::span<char> buffer) = 0;
  /// To be called after the declarations: changes to other variables may be left out.
  virtual void watch(const std::vector<std::string>& /*codes*/) {}
};

}  // namespace crtsim
