add_subdirectory(runtime)
add_subdirectory(kit)
add_subdirectory(marquee)
add_subdirectory(node)
add_subdirectory(probe)
add_subdirectory(watch)

add_kit(sweeper sweeper kKit ${SWEEPER_LEDS} ${SWEEPER_FIRST_LED_INDEX})
add_kit(gauge gauge kGauge ${SWEEPER_LEDS} ${SWEEPER_FIRST_LED_INDEX})
add_column(column column ${SWEEPER_LEDS})

# An image for each data pin, with the LEDs in order. The tool and the page patch in any other order.
set(pins 2 3 4)
set(maps 1,2,3,4,7,8,9,10 1,2,3,4,5,6,9,10 1,2,3,4,5,6,7,8)
foreach(pin leds IN ZIP_LISTS pins maps)
  foreach(first 0 1)
    add_kit(sweeper-pb${pin}-${first} pins/sweeper-pb${pin}-from-${first} kKit ${leds} ${first})
    add_kit(gauge-pb${pin}-${first} pins/gauge-pb${pin}-from-${first} kGauge ${leds} ${first})
  endforeach()
  add_column(column-pb${pin} pins/column-pb${pin} ${leds})
endforeach()

# What the tests compare patched images with.
if(SWEEPER_TESTS)
  add_kit(from-one from-one/sweeper kKit 2,1,10,7,8,3,9,4 1)
  add_kit(shuffled shuffled/sweeper kKit 10,9,2,1,6,5,4,3 0)
  add_kit(on-pb4 on-pb4/sweeper kKit 5,8,1,3,7,2,6,4 1)
  add_column(shuffled-column shuffled/column 10,9,2,1,6,5,4,3)
endif()
