// `sweeper sim watch`.
#pragma once

#include "host/simulator/stage.hpp"

namespace host {

struct WatchStageOptions {
  StageOptions stage;
  double cell_volts = 4.0;
};

void simulate_watch(const WatchStageOptions& options);

}  // namespace host
