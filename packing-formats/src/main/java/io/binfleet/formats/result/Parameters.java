package io.binfleet.formats.result;

/** Of a genetic algorithm. */
public record Parameters(int population, int generations) {}
