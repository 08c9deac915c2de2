// `sweeper sign`.
#pragma once

#include <optional>

#include "host/bus/links.hpp"
#include "host/sign/playlist.hpp"

namespace host {

struct SignOptions {
  bus::Target target;
  bool simulated = false;
  int columns = 40;
  std::vector<std::string> messages;
  std::string playlist;
  std::string inside;
  std::string outside;
  bool half_degrees = false;
  double columns_per_second = 30;
  double hold_seconds = 3;
  int brightness = 8;
  std::string light;
  std::pair<double, double> light_range{1, 1000};
  std::optional<int> rounds;
};

void run_sign(SignOptions options);

}  // namespace host
