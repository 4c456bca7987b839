package org.icaflow.spark;

import java.io.Serializable;
import java.util.List;

/** What became of an {@link WorkOrder}. */
sealed interface Reply extends Serializable {
    record Done(byte[] artifact, List<String> warnings, double seconds) implements Reply {}

    record Failed(String explanation) implements Reply {}
}
