package org.icaflow.analysis.ica;

import java.util.List;
import org.icaflow.analysis.recording.groups.Group;
import org.icaflow.analysis.recording.groups.Sampling;
import org.icaflow.analysis.recording.groups.Signals;
import org.icaflow.base.StoredAs;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;
import org.icaflow.science.ica.Decomposition;
import org.icaflow.science.ica.labels.ComponentLabel;
import org.icaflow.science.ica.labels.Labeller;
import org.icaflow.science.numeric.Matrix;
import org.jspecify.annotations.Nullable;

/** Each component's spectrum, dipole and automatic label. */
public final class IcaLabelsStage extends Stage<IcaLabelsStage.Settings, IcaLabelsStage.Labelled> {
    private static final int EXCERPT_SECONDS = 6;

    record Settings(@Nullable Sampling sampling) {}

    @StoredAs("LabelledComponents")
    public record Labelled(
            List<ComponentLabel> labels, @Nullable Excerpt excerpt) {}

    /** @param courses components by samples */
    @StoredAs("ComponentExcerpt")
    public record Excerpt(double rate, Matrix courses) {}

    public IcaLabelsStage() {
        super(
                "ica-labels",
                2,
                Labelled.class,
                Signals.SOURCES,
                Signals.PREPARATIONS,
                Signals.SEGMENTS,
                Need.last(Decomposition.class));
    }

    /** Recordings of different rates have no common spectrum. */
    @Override
    public @Nullable Settings settings(Scope scope) {
        return scope.get(Group.class).hasOneRate(scope)
                ? new Settings(Sampling.of(scope).orNull())
                : null;
    }

    @Override
    public Labelled compute(Settings settings, Inputs inputs) {
        Signals signals = Signals.of(inputs, settings.sampling);
        Labeller labeller = signals.labeller();
        labeller.dipoleWarning().ifPresent(inputs::warn);
        Decomposition fit = inputs.last(Decomposition.class);
        int shown = (int) Math.min(signals.values().columns(), Math.ceil(EXCERPT_SECONDS * signals.rate()));
        return new Labelled(
                labeller.label(fit, signals.observations()),
                new Excerpt(
                        signals.rate(),
                        fit.components(signals.observations().window(0, shown).values())));
    }
}
