/** Two-dimensional bin packing. Only {@code io.binfleet.packing} is API. */
module io.binfleet.packing {
  requires static org.jspecify;

  exports io.binfleet.packing;
}
