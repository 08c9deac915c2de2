file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/commands.cpp$")
add_library(kit OBJECT ${sources})
foreach(first 0 1)
  add_library(kit_commands_from_${first} OBJECT input/commands.cpp)
  target_compile_definitions(kit_commands_from_${first} PRIVATE SWEEPER_FIRST_LED_INDEX=${first})
endforeach()

function(add_kit target path leds first_led_index)
  add_kit_hal(${target}_hal ${leds})
  add_image(${target} ${path} kKit 8192 420 kit kit_commands_from_${first_led_index} journal
            ${target}_hal protocol_receiver protocol_command protocol_import protocol_rc5 protocol_serial)
endfunction()
