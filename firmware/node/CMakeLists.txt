add_library(node OBJECT main.cpp)
add_library(node_pixel OBJECT pixel.cpp)
add_library(node_column OBJECT column.cpp)

add_image(pixel pixel kPixel 7900 420 node node_pixel hal_pixel protocol_bus protocol_serial)

function(add_column target path leds)
  add_column_hal(${target}_hal ${leds})
  add_image(${target} ${path} kColumn 7900 420 node node_column journal ${target}_hal
            protocol_bus protocol_serial)
endfunction()
