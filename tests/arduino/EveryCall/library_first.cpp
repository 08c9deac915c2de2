// The IDE puts Arduino.h at the top of a sketch. In another tab, the library can come before it.
#include <Sweeper.h>

// The core comes second.
#include <Arduino.h>

void show_knob(Sweeper& kit) { kit.command(word(0x28, analogRead(A0) / 4)); }
