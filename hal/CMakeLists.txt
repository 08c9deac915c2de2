# The HAL is compiled once for each board and pin map, because the pins fold into its instructions.
function(add_hal target board leds)
  list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/hal/ OUTPUT_VARIABLE sources)
  list(TRANSFORM sources APPEND .cpp)
  add_library(${target} OBJECT ${sources})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/hal/${board})
  if(leds)
    target_compile_definitions(${target} PRIVATE SWEEPER_LEDS=${leds})
  endif()
endfunction()

# What every image with LEDs and a data line has.
function(add_tiny85_hal target board leds)
  add_hal(${target} ${board} "${leds}" tiny85/adc tiny85/clock tiny85/edges avr/eeprom tiny85/leds
          tiny85/system ${ARGN})
endfunction()

function(add_kit_hal target leds)
  add_tiny85_hal(${target} kit ${leds} tiny85/flag tiny85/line)
  add_hal(${target}_kKit kit ${leds} tiny85/sampler)
  add_hal(${target}_kGauge kit ${leds} tiny85/no_sampler)
  set_target_properties(${target}_kKit ${target}_kGauge PROPERTIES EXCLUDE_FROM_ALL ON)
endfunction()

function(add_column_hal target leds)
  add_tiny85_hal(${target} kit ${leds} tiny85/sampler tiny85/talker)
endfunction()

add_tiny85_hal(hal_pixel pixel "" tiny85/sampler tiny85/talker pixel/bus_switch)
add_hal(hal_probe kit ${SWEEPER_LEDS} tiny85/probe tiny85/system)
add_hal(hal_watch watch "" avr/eeprom watch/characters watch/clock watch/sense watch/system watch/two_wire)
