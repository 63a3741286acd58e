package io.binfleet.formats.units;

/** What parts a number's whole from its fraction. The other sign then groups thousands. */
public enum DecimalMark {
  POINT,
  COMMA
}
