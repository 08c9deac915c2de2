# The chip has no room for everything, so there are two images. Each has the core, and links a file
# from absent/ in place of each module that it leaves out. The gauge also goes without the HAL's
# sampler, which only imports above 57600 baud need.
set(sweeper_modules modes/chain.cpp input/remote.cpp absent/alarm.cpp absent/levels.cpp absent/range.cpp)
set(gauge_modules absent/chain.cpp absent/remote.cpp input/alarm.cpp input/levels.cpp light/held.cpp
    modes/range.cpp)

file(GLOB_RECURSE core RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM core ${sweeper_modules} ${gauge_modules} input/commands.cpp)
add_library(kit OBJECT ${core})
add_library(kit_modules_kKit OBJECT ${sweeper_modules} ${PROJECT_SOURCE_DIR}/protocol/rc5/decoder.cpp)
add_library(kit_modules_kGauge OBJECT ${gauge_modules})
foreach(first 0 1)
  add_library(kit_commands_from_${first} OBJECT input/commands.cpp)
  target_compile_definitions(kit_commands_from_${first} PRIVATE SWEEPER_FIRST_LED_INDEX=${first})
endforeach()

# `kind` is kKit or kGauge.
function(add_kit target path kind leds first_led_index)
  string(REPLACE , _ hal hal_kit_${leds})
  if(NOT TARGET ${hal})
    add_kit_hal(${hal} ${leds})
  endif()
  add_image(${target} ${path} ${kind} 8192 445 kit kit_modules_${kind} kit_commands_from_${first_led_index}
            journal ${hal} ${hal}_${kind} protocol_receiver protocol_command protocol_import protocol_serial)
endfunction()
