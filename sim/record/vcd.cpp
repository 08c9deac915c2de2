#include "sim/record/vcd.hpp"

#include <algorithm>

#include "io/files.hpp"

namespace sim {
namespace {

constexpr Time kStep(100);

// From '%' on, so that no code is '#' or '$', which open a time and a keyword.
char code(size_t signal) { return static_cast<char>('%' + signal); }

}  // namespace

VcdWriter::VcdWriter(const std::filesystem::path& path, const std::vector<std::string>& signals)
    : path_(path), file_(path), values_(signals.size(), -1) {
  if (!file_) io::throw_system_error("write", path);
  file_ << "$timescale 100 ns $end\n$scope module sweeper $end\n";
  for (size_t i = 0; i < signals.size(); ++i) {
    file_ << "$var wire 1 " << code(i) << ' ' << signals[i] << " $end\n";
  }
  file_ << "$upscope $end\n$enddefinitions $end\n";
}

void VcdWriter::set(Time at, size_t signal, bool value) {
  if (values_[signal] == static_cast<int>(value)) return;
  values_[signal] = static_cast<int>(value);
  changes_.push_back({at, signal, value});
}

void VcdWriter::stamp(Time at) {
  if (at / kStep <= step_) return;
  step_ = at / kStep;
  file_ << '#' << step_ << '\n';
}

void VcdWriter::flush(Time until) {
  std::ranges::stable_sort(changes_, {}, &Change::at);
  auto change = changes_.begin();
  for (; change != changes_.end() && change->at <= until; ++change) {
    stamp(change->at);
    file_ << (change->value ? '1' : '0') << code(change->signal) << '\n';
  }
  changes_.erase(changes_.begin(), change);
  stamp(until);
  if (!file_.flush()) io::throw_system_error("write", path_);
}

}  // namespace sim
