package org.icaflow.api;

import static org.icaflow.base.BadInputException.require;

import java.util.List;
import org.icaflow.science.features.FeatureBlock;
import org.icaflow.science.features.FeatureSettings;
import org.icaflow.science.signal.Electrodes;
import org.icaflow.science.signal.PreprocessSettings;
import org.icaflow.science.signal.Recording;
import org.icaflow.science.signal.Segment;
import org.icaflow.science.signal.SegmentSettings;

/** The 92 features of each channel, for each segment of a recording. */
public final class Features {
    record Settings(PreprocessSettings preprocess, SegmentSettings segment, FeatureSettings features) {
        static final Settings DEFAULT =
                new Settings(PreprocessSettings.DEFAULT, SegmentSettings.DEFAULT, FeatureSettings.DEFAULT);

        Settings {
            require(segment.events().isEmpty(), "segment.events needs a file with markers; run a pipeline for that");
            require(
                    features.normalise() == FeatureSettings.Normalise.NONE,
                    "features.normalise needs subjects; run a pipeline for that");
        }
    }

    private final FeatureBlock block;

    private Features(Recording recording, List<String> channels, Settings settings) {
        block = FeatureBlock.extract(
                recording, channels, settings.preprocess(), settings.segment(), settings.features());
    }

    /**
     * @param signals channels by samples, in microvolts. A segment with a NaN is left out.
     * @param channels a name for each channel, which is normalised as a file's would be
     * @param rate samples a second
     * @param settings the sections {@code preprocess}, {@code segment} and {@code features}
     */
    public static Features extract(double[][] signals, List<String> channels, double rate, String settings) {
        return Arguments.checked(() -> {
            List<String> names = channels.stream().map(Electrodes::normalise).toList();
            require(
                    names.size() == signals.length && names.stream().distinct().count() == names.size(),
                    "each of the " + signals.length + " channels needs a name of its own");
            require(rate > 0 && Double.isFinite(rate), "the rate must be above 0");
            Recording recording = new SignalsInMemory(Arguments.matrix(signals, "signals"), names, rate);
            return new Features(recording, names, Arguments.settings(Settings.class, settings));
        });
    }

    /** Of the columns, such as {@code Pz:diff2-mean}. */
    public List<String> names() {
        return block.columns();
    }

    /** Segments by columns. */
    public double[][] rows() {
        return block.values().transpose().values();
    }

    /** Where each segment begins, in seconds. */
    public double[] starts() {
        return block.kept().stream().mapToDouble(Segment::start).toArray();
    }

    public List<String> warnings() {
        return List.copyOf(block.warnings());
    }
}
