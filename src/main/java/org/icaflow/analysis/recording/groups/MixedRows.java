package org.icaflow.analysis.recording.groups;

import java.util.Optional;
import org.icaflow.data.study.Study;
import org.icaflow.engine.Inputs;
import org.icaflow.engine.Scope;
import org.icaflow.science.ica.MixedSignals;
import org.jspecify.annotations.Nullable;

/**
 * What an estimator takes as its mixtures.
 *
 * @param electrode whose trials they are; null for the channels
 */
public record MixedRows(Sampling sampling, @Nullable Electrode electrode) {
    /** Null for the channels of whole recordings, which is then left out of a unit's key. */
    public static @Nullable MixedRows of(Scope scope) {
        Optional<Electrode> electrode = scope.find(Electrode.class);
        if (electrode.isPresent()) {
            // Trials must be of one length.
            scope.get(Group.class).rate(scope);
            return new MixedRows(Sampling.inSegments(scope), electrode.get());
        }
        Sampling sampling = Sampling.of(scope).orNull();
        return sampling == null ? null : new MixedRows(sampling, null);
    }

    public static int count(Scope scope) {
        return scope.find(Electrode.class).isPresent()
                ? scope.get(Group.class).segments(scope)
                : scope.get(Study.class).channels().size();
    }

    public static Signals signals(Inputs inputs, @Nullable MixedRows rows) {
        return Signals.of(inputs, rows == null ? null : rows.sampling);
    }

    public static MixedSignals observations(Inputs inputs, @Nullable MixedRows rows) {
        Signals signals = signals(inputs, rows);
        return rows == null || rows.electrode == null
                ? signals.observations()
                : signals.trialsAt(rows.electrode.index());
    }
}
