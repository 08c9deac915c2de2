// The figures of docs/performance.md. The tests hold them to their limits, and the benchmark
// publishes them. All are in simulated cycles, so they are the same on any PC.
#pragma once

#include "tests/support/kit.hpp"

namespace test::measure {

/// Whether three repeats, begun after `delay`, leave a new board holding these frames.
bool imports(double baud, double clock_error, const Bytes& frames, Time delay = {});

/// How many of `count` packets with no gap between them show on the LEDs.
int commands_shown(Kit& kit, const Shape& shape, int count);

/// Over imports up to 57600 baud, commands, saves, the remote, the meter and leading a chain.
sim::Usage usage_at_work();

/// The lowest, at full brightness, over the three modes and the clock errors.
double refresh_hz();

struct Levels {
  int distinct;
  double dimmest_hz;
};
Levels duty_levels();

/// The distinct levels of light at brightness 1: in the tip of a bar, and in a fade of Drift's.
int dim_levels_in_a_tip();
int dim_levels_in_a_fade();

/// The longest from the first board of eight to the last, when a pattern lights them all at once.
Time chain_ripple();

/// An estimate, from the datasheet's figure for each part that is on.
double microamps_asleep(const sim::Chip& chip);

enum class Disturbance { kCommands, kImport, kSave };

/// The most by which any LED's light over ten frames (20 ms) departs from its quiet light, as a
/// share of that, with every LED at this step of brightness. A `delay` makes the disturbance meet
/// the scan differently.
double light_change(Disturbance disturbance, int brightness, Time delay = {});

/// The longest from the last edge of a command to the last LED that it lights.
Time command_to_light(bool from_uart);

double awake_share(Kit& kit, Time duration);

}  // namespace test::measure
