package io.binfleet.formats.input;

/** What parts a number's whole from its fraction. The other sign then groups thousands. */
public enum DecimalMark {
  POINT,
  COMMA
}
