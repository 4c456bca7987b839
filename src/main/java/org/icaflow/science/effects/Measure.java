package org.icaflow.science.effects;

import static org.icaflow.base.BadInputException.require;

import java.util.List;
import org.icaflow.base.Doc;
import org.icaflow.science.signal.Electrodes;

/** A mean amplitude that was named before the data were seen. */
public record Measure(
        @Doc("What the results call it, such as P3.") String name,

        @Doc("The time to average over, as [from, to] in seconds from the onset.")
        List<Double> window,

        @Doc("The electrodes to average over, such as [Pz, Cz].")
        List<String> electrodes) {
    public Measure {
        require(!name.isBlank(), "a measure needs a name, such as P3");
        require(
                window.size() == 2 && window.get(0) < window.get(1),
                "window must be [from, to] in seconds, such as [0.3, 0.5]");
        require(!electrodes.isEmpty(), "a measure needs electrodes, such as [Pz, Cz]");
        electrodes = electrodes.stream().map(Electrodes::normalise).distinct().toList();
    }
}
