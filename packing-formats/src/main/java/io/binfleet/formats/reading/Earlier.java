package io.binfleet.formats.reading;

import io.binfleet.packing.Layout;
import java.util.List;

/**
 * The plan that an instance's jobs go on from.
 *
 * @param frozen so many of its first bins are already cut
 */
public record Earlier(List<Layout> bins, int frozen) {}
