package io.binfleet.formats.plan;

import io.binfleet.formats.reading.Mark;
import io.binfleet.formats.reading.Supply;
import io.binfleet.formats.result.Subject;
import io.binfleet.packing.Instance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An instance of a batch, with all that its plans need to know of it.
 *
 * @param supply null if its bins are its own
 * @param marks one for each item; none if the items are just numbered from 1
 */
public record Dossier(
    Subject subject, Instance instance, @Nullable Supply supply, List<Mark> marks) {}
