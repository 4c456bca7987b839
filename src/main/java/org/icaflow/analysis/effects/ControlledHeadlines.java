package org.icaflow.analysis.effects;

import java.util.List;
import java.util.Optional;
import org.icaflow.base.StoredAs;
import org.icaflow.science.effects.Confound;
import org.icaflow.science.effects.Control;

/** The headline once more for each suspect property, with that property taken away. */
@StoredAs("ControlledHeadlines")
public record ControlledHeadlines(List<Repeat> repeats) {
    /**
     * @param property as confounds.csv names it
     * @param control the one that was applied, which is regression where no feature can be freed of it otherwise
     * @param error the balanced error, or one less the correlation
     */
    @StoredAs("ControlledHeadline")
    public record Repeat(String property, Control control, double error, double p) {}

    /** Empty where no control exists. */
    public Optional<Repeat> of(Confound confound) {
        return repeats.stream()
                .filter(repeat -> repeat.property.equals(confound.name()))
                .findFirst();
    }
}
