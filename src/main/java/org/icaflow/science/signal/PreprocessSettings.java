package org.icaflow.science.signal;

import static org.icaflow.base.BadInputException.require;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.icaflow.base.Abbreviated;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Doc;
import org.icaflow.base.Shorthand;
import org.icaflow.base.StoredAs;
import org.jspecify.annotations.Nullable;

/** What is done to the picked channels, in the order of the components. Bad channels are repaired before the reference. */
public record PreprocessSettings(
        @Doc("The part to keep, as [from, to] in seconds. A negative time counts from the end; a 'to' of 0 is the end.")
        @Nullable
        Crop crop,

        @Doc("What to subtract from every channel: none, average, or a list of channels, whose mean is taken."
                + " Or laplacian, which keeps what is local to each electrode and suits caps of 19 or more.")
        Reference reference,

        @Doc(
                "The mains frequency in Hz, or a list of them. A band of 1 Hz to either side is removed. auto, the default of the routes that classify, finds the mains of the study.")
        @Nullable
        Notch notch,

        @Doc(
                "The band to keep, as [low, high] in Hz. An edge of 0 or null is left open. The routes that classify have [0.5, null] by default.")
        @Nullable
        Bandpass bandpass,

        @Doc("The new sampling rate in Hz. Without it, each recording keeps its own.") @Nullable
        Double resample,

        @Doc(
                "What to do with bad channels. auto, the default of the routes that classify, finds and interpolates flat, noisy and"
                        + " uncorrelated ones; interpolate repairs only the marked ones; drop leaves a marked channel out of the whole study.")
        @Nullable
        BadChannels badChannels,

        @Doc(
                "true also keeps the features that lie outside bandpass. A filter only weakens those frequencies, so they can still be decoded.")
        boolean stopBandFeatures) {
    public static final PreprocessSettings DEFAULT = new PreprocessSettings(null, Reference.NONE, null, null, null);

    /** Half the width of the notch, in Hz. */
    static final double NOTCH_REACH = 1;

    public PreprocessSettings {

        require(
                resample == null || (resample >= 1 && resample <= 100_000),
                "resample must be a rate from 1 to 100000 Hz, such as 128");
    }

    public PreprocessSettings(
            @Nullable Crop crop,
            Reference reference,
            @Nullable Notch notch,
            @Nullable Bandpass bandpass,
            @Nullable Double resample) {
        this(crop, reference, notch, bandpass, resample, null, false);
    }

    /** Whether bad channels are interpolated, so that a study keeps them. */
    public boolean repairs() {
        return badChannels != null && badChannels != BadChannels.DROP;
    }

    /**
     * For new recordings that are to be treated as those of an earlier run were.
     *
     * @param mains what that run found, if it looked
     */
    public PreprocessSettings likeThoseOf(Preparation earlier, @Nullable List<Double> mains) {
        return new PreprocessSettings(
                crop,
                reference,
                mains == null ? notch : Notch.of(mains),
                bandpass,
                resample,
                badChannels,
                earlier.keptBand() == null);
    }

    /**
     * One frequency, which every recording must hold, or the study's mains, or neither where that is yet to be found.
     *
     * @param mains each is removed from the recordings that hold it
     */
    public record Notch(
            @Nullable Double frequency, @Nullable List<Double> mains) implements Abbreviated {
        public static final Notch AUTO = new Notch(null, null);
        private static final String EXPECTED = "notch must be auto, or a frequency above 1 Hz, such as 50 or 60";

        public Notch {
            require(
                    Stream.concat(
                                    Stream.ofNullable(frequency),
                                    Stream.ofNullable(mains).flatMap(List::stream))
                            .allMatch(hertz -> hertz > NOTCH_REACH && Double.isFinite(hertz)),
                    EXPECTED);
        }

        public static Notch at(double frequency) {
            return new Notch(frequency, null);
        }

        @Shorthand
        public static Notch of(String word) {
            try {
                return word.equalsIgnoreCase("auto") ? AUTO : at(Double.parseDouble(word));
            } catch (NumberFormatException e) {
                throw new BadInputException(EXPECTED + ", not '" + word + "'", e);
            }
        }

        @Shorthand
        public static Notch of(List<Double> mains) {
            return new Notch(null, mains.stream().distinct().sorted().toList());
        }

        public boolean isAuto() {
            return equals(AUTO);
        }

        @Override
        public Object written() {
            return frequency != null ? frequency : mains != null ? mains : "auto";
        }
    }

    public enum BadChannels {
        DROP,
        INTERPOLATE,
        AUTO
    }

    /** A list of two numbers, where null stands for 0. */
    private static double[] pair(List<@Nullable Double> numbers, String problem) {
        require(numbers.size() == 2, problem);
        Double first = numbers.get(0);
        Double second = numbers.get(1);
        return new double[] {first == null ? 0 : first, second == null ? 0 : second};
    }

    /** Seconds from the beginning, or from the end where negative. */
    public record Crop(double from, double to) implements Abbreviated {
        public Crop {
            require(Double.isFinite(from) && Double.isFinite(to), "crop must be two finite times, such as [0, -2]");
            boolean countedFromDifferentEnds = (from < 0) != (to <= 0);
            require(countedFromDifferentEnds || from < to, "crop must end after it begins, as [0, -2] does");
        }

        @Shorthand
        public static Crop of(List<@Nullable Double> seconds) {
            double[] ends = pair(seconds, "crop must be [from, to] in seconds, such as [0, -2]");
            return new Crop(ends[0], ends[1]);
        }

        @Override
        public Object written() {
            return List.of(from, to);
        }

        double begin(double duration) {
            return from < 0 ? duration + from : from;
        }

        double end(double duration) {
            return to <= 0 ? duration + to : to;
        }
    }

    /** Edges in Hz; 0 leaves that side open. */
    @StoredAs("Bandpass")
    public record Bandpass(double low, double high) implements Abbreviated {
        public Bandpass {
            require(
                    low >= 0 && high >= 0 && low + high > 0 && Double.isFinite(low + high),
                    "bandpass needs at least one edge above 0 Hz and none below, such as [0.5, 45] or [1, null]");
            require(high == 0 || low < high, "bandpass must have its low edge first, such as [0.5, 45]");
        }

        @Shorthand
        public static Bandpass of(List<@Nullable Double> hertz) {
            double[] edges = pair(hertz, "bandpass must be [low, high] in Hz, such as [0.5, 45]");
            return new Bandpass(edges[0], edges[1]);
        }

        @Override
        public Object written() {
            return List.of(low, high);
        }
    }

    /** The mean of all picked channels, the mean of the named ones, the surface Laplacian, or none of these. */
    public record Reference(boolean average, List<String> channels, boolean laplacian) implements Abbreviated {
        public static final Reference NONE = new Reference(false, List.of());
        public static final Reference AVERAGE = new Reference(true, List.of());

        public static final Reference LAPLACIAN = new Reference(false, List.of(), true);

        public Reference {
            channels = List.copyOf(channels);
        }

        public Reference(boolean average, List<String> channels) {
            this(average, channels, false);
        }

        /** Any other word names one channel. */
        @Shorthand
        public static Reference of(String word) {
            return switch (word.toLowerCase(Locale.ROOT)) {
                case "none" -> NONE;
                case "average" -> AVERAGE;
                case "laplacian" -> LAPLACIAN;
                default -> of(List.of(word));
            };
        }

        @Shorthand
        public static Reference of(List<String> channels) {
            return new Reference(false, channels);
        }

        @Override
        public Object written() {
            if (average || laplacian) {
                return average ? "average" : "laplacian";
            }
            return channels.isEmpty() ? "none" : channels;
        }
    }
}
