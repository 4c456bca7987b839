package org.icaflow.analysis.effects;

import java.util.List;
import org.icaflow.base.Bulky;
import org.icaflow.base.StoredAs;
import org.icaflow.engine.Input;
import org.icaflow.engine.Inputs;
import org.icaflow.science.effects.Erps;
import org.icaflow.science.effects.Nuisances;
import org.icaflow.science.features.Column;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Acquisition;
import org.jspecify.annotations.Nullable;

/**
 * What the tests of effects and confounds need of one recording.
 *
 * @param rows how many segments it kept
 * @param nuisances null if it kept none
 * @param bandPowers the log power in each channel's bands, by segments
 * @param commonPowers likewise, under the average reference
 * @param erps null unless the study is of event-related potentials
 */
@StoredAs("RecordingProfile")
public record RecordingProfile(
        int rows,
        List<String> channels,
        Facts facts,
        @Nullable Nuisances nuisances,
        List<Column> bands,
        Matrix bandPowers,
        Matrix commonPowers,
        @Nullable Erps erps)
        implements Bulky {
    /** Below this share of the variance, what lies at 50 or 60 Hz may be any noise. */
    static final double AUDIBLE_MAINS = 0.03;

    /**
     * How it was stored, and what preprocessing did.
     *
     * @param mains its share of the stored variance
     * @param mainsFrequency in Hz, or 0 where none shows
     * @param notched whether a notch lies at that frequency
     * @param highpass of the preprocessing, or 0
     * @param blinks in a minute, before cleaning; NaN where none were looked for
     * @param eyeDirections how many were projected out
     */
    @StoredAs("RecordingFacts")
    public record Facts(
            double offset,
            double rate,
            double seconds,
            double mains,
            int mainsFrequency,
            boolean notched,
            double highpass,
            double dropped,
            int repaired,
            double blinks,
            int eyeDirections,
            Acquisition stated) {}

    /** One for each recording, in the study's order. A route may have asked for them twice. */
    public static List<Input> among(Inputs inputs, int recordings) {
        List<Input> all = inputs.of(RecordingProfile.class);
        return all.subList(Math.max(0, all.size() - recordings), all.size());
    }

    @Override
    public long bytes() {
        return 2 * bandPowers.bytes()
                + (erps == null
                        ? 0
                        : (long) Double.BYTES
                                * erps.times().length
                                * channels.size()
                                * (erps.averages().length + erps.overlap().slopes().length + 2));
    }
}
