// Who has the LEDs: the stored mode, a sender's commands, or the button's feedback.
#pragma once

namespace firmware {
namespace modes {

/// Stops whatever is running, and leaves the LEDs dark.
void suspend();

/// Starts the stored mode, keeping the style and brightness in use.
void start();

/// Starts the stored mode, in the stored style and brightness.
void resume();

void use_stored_brightness();

/// These change the settings, and resume() shows it. A round of patterns moves to the next style.
void choose_next_pattern();
void choose_previous_pattern();

/// Gives the LEDs to commands, starting from dark unless they have them already.
void take_over();

/// Plays the user pattern on a command's behalf.
void play_user_pattern();

/// Whether a sender has taken over.
bool commanded();

}  // namespace modes
}  // namespace firmware
