package org.icaflow.data.init;

import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.icaflow.base.Numerals;
import org.icaflow.data.formats.Numbers;
import org.icaflow.science.signal.Event;
import org.icaflow.science.signal.Stretch;
import org.jspecify.annotations.Nullable;

/**
 * The shipped pipeline that fits a study, and what to cut from its recordings.
 *
 * @param why completes "because ..."
 * @param from in seconds from a marker; null where segments tile the recording or the event
 * @param to where the window ends, if there is one
 * @param frequencies of the stimuli in Hz, where the markers state them
 */
record Paradigm(
        Kind kind, String why, double seconds, @Nullable Double from, double to, List<Double> frequencies) {
    enum Kind {
        STATES("recommended"),
        ERP("recommended-erp"),
        SSVEP("recommended-ssvep"),
        IMAGERY("recommended-imagery");

        private final String pipeline;

        Kind(String pipeline) {
            this.pipeline = pipeline;
        }

        String pipeline() {
            return pipeline;
        }
    }

    /**
     * In seconds, and true of nearly all trials.
     *
     * @param stated how long they last; 0 where the files do not say
     * @param apart from one to the next
     * @param room from the marker to the next gap
     */
    private record Timing(double stated, double apart, double room) {
        /** A trial ends some time before the next begins. */
        double length() {
            return Math.min(room, stated > 0 ? stated : 0.75 * apart);
        }
    }

    /** In seconds. Spectra of shorter segments are mostly noise. */
    private static final double SEGMENT = 4;

    private static final double ERP_WINDOW = 0.8;
    private static final double SHORTEST_TRIAL = 1.5;
    private static final double SHORTEST_STATE = 15;
    private static final double SLEEP_EPOCH = 30;
    private static final Pattern HERTZ = Pattern.compile("(?i)(?<![\\d.,])(\\d{1,2}(?:[.,]\\d{1,3})?)[ _-]?hz");
    private static final Pattern SSVEP = Pattern.compile("(?i)ssvep|flicker");
    private static final Pattern EVOKED = Pattern.compile(
            "(?i)target|standard|deviant|oddball|p300|n170|n400|mmn|(?<![a-z])erps?(?![a-z])|(?<![a-z])faces?");
    private static final Pattern MOVEMENT =
            Pattern.compile("(?i)left|right|hand|fist|foot|feet|tongue|imag|motor|^(769|77[012])$");
    private static final Pattern POSTERIOR = Pattern.compile("(O|PO|POO|OI|I|P)(z|\\d+h?)");

    /** @param folder the name of the study's folder, which may say what it is */
    static Paradigm of(String folder, ClassMarkers classes, List<RecordingPreview> previews) {
        if (!classes.found()) {
            double shortest = quantile(
                    previews.stream()
                            .filter(preview -> !preview.rates().isEmpty())
                            .mapToDouble(RecordingPreview::longest),
                    0.1,
                    Double.POSITIVE_INFINITY);
            // Several segments of a recording are worth more than one long one.
            double seconds =
                    shortest >= 2 * SEGMENT ? SEGMENT : Math.min(shortest >= SEGMENT ? 2 : 1, sixteenths(shortest));
            return new Paradigm(
                    Kind.STATES,
                    "each recording has one label, such as a state or a diagnosis",
                    seconds,
                    null,
                    List.of());
        }
        Stretch task = previews.get(0).opened().task();
        if (task != null) {
            return new Paradigm(
                    Kind.IMAGERY,
                    "it is laid out as a public data set of motor imagery, whose markers precede the task",
                    task.seconds(),
                    task.start(),
                    List.of());
        }
        Timing timing = timing(classes, previews);
        List<String> eeg = previews.get(0).eeg();
        List<Double> frequencies = classes.markers().stream()
                .flatMap(marker -> HERTZ.matcher(marker).results().limit(1))
                .map(stated -> Numbers.parseField(stated.group(1)))
                .filter(frequency -> frequency >= 1)
                .distinct()
                .sorted()
                .toList();
        Predicate<Pattern> named = pattern ->
                pattern.matcher(folder).find() || classes.markers().stream().anyMatch(pattern.asPredicate());
        boolean central = eeg.contains("C3") && eeg.contains("C4");
        String pace = Double.isFinite(timing.apart())
                ? "markers come about " + Numerals.rough(timing.apart()) + " s apart"
                : "each epoch has one marker";
        double length = timing.length();
        if (frequencies.size() >= 2 && length >= 1) {
            return steady("the markers name frequencies", timing, frequencies);
        } else if (length >= 1 && named.test(SSVEP)) {
            return steady("its names speak of SSVEP", timing, frequencies);
        } else if (length >= SHORTEST_STATE) {
            boolean sleep = length >= SLEEP_EPOCH
                    && classes.markers().stream()
                            .anyMatch(marker -> marker.toLowerCase(Locale.ROOT).contains("stage"));
            return new Paradigm(
                            Kind.STATES,
                            "its markers label long states",
                            sleep ? SLEEP_EPOCH : SEGMENT,
                            null,
                            List.of())
                    .tiling(timing);
        } else if (timing.apart() < SHORTEST_TRIAL || timing.room() < SHORTEST_TRIAL) {
            return evoked(pace + ", as stimuli in a study of event-related potentials do", timing);
        } else if (named.test(EVOKED)) {
            return evoked("its names speak of stimuli that evoke potentials", timing);
        } else if (named.test(MOVEMENT)) {
            return imagery("its markers name movements or sides", timing);
        } else if (length < SHORTEST_TRIAL || (timing.stated() == 0 && timing.apart() < 3.5)) {
            return evoked("its trials are brief, and " + pace, timing);
        } else if (eeg.stream().allMatch(POSTERIOR.asMatchPredicate())
                && eeg.stream().anyMatch(name -> name.contains("O"))) {
            return steady(
                    "its trials last seconds and all its electrodes lie over the visual cortex", timing, frequencies);
        } else if (central) {
            return imagery(
                    "its trials last about " + Numerals.rough(length)
                            + " s and it has electrodes over the motor cortex",
                    timing);
        }
        return new Paradigm(
                Kind.STATES,
                "its trials last seconds, and nothing points to SSVEP or motor imagery",
                Math.min(SEGMENT, halves(length)),
                null,
                List.of());
    }

    /** With one segment at each marker, or with segments that tile the recording. */
    private Paradigm(Kind kind, String why, double seconds, @Nullable Double from, List<Double> frequencies) {
        this(kind, why, seconds, from, Objects.requireNonNullElse(from, 0.0) + seconds, frequencies);
    }

    /** Where markers have no duration, the window says how far a state reaches. */
    private Paradigm tiling(Timing timing) {
        return timing.stated() > 0
                ? this
                : new Paradigm(kind, why, seconds, 0.0, Math.max(seconds, Math.floor(timing.length())), frequencies);
    }

    private static Paradigm evoked(String why, Timing timing) {
        return new Paradigm(Kind.ERP, why, Math.min(ERP_WINDOW, sixteenths(timing.room())), 0.0, List.of());
    }

    /** The response takes up to a second to settle. */
    private static Paradigm steady(String why, Timing timing, List<Double> frequencies) {
        double to = Math.min(1 + SEGMENT, halves(timing.length()));
        double from = to >= 3 ? 1 : to >= 2 ? 0.5 : 0;
        return new Paradigm(Kind.SSVEP, why, to - from, from, frequencies);
    }

    /** The first half second holds the response to the cue. A brief duration is that of the cue, not of the trial. */
    private static Paradigm imagery(String why, Timing timing) {
        double length =
                timing.stated() >= SHORTEST_TRIAL ? timing.length() : Math.min(timing.room(), 0.75 * timing.apart());
        double to = Math.min(3.5, halves(length));
        double from = to >= SHORTEST_TRIAL ? 0.5 : 0;
        return new Paradigm(Kind.IMAGERY, why, to - from, from, List.of());
    }

    private static Timing timing(ClassMarkers classes, List<RecordingPreview> previews) {
        DoubleStream.Builder stated = DoubleStream.builder();
        DoubleStream.Builder apart = DoubleStream.builder();
        DoubleStream.Builder room = DoubleStream.builder();
        for (RecordingPreview preview : previews) {
            NavigableSet<Double> ends = preview.recording().stretches().stream()
                    .map(stretch -> stretch.start() + stretch.seconds())
                    .collect(Collectors.toCollection(TreeSet::new));
            List<Event> events = classes.in(preview);
            for (int i = 0; i < events.size(); i++) {
                double onset = events.get(i).onset();
                double end = Objects.requireNonNullElse(ends.higher(onset + 1e-6), onset);
                stated.add(events.get(i).duration());
                room.add(end - onset);
                if (i + 1 < events.size()
                        && events.get(i + 1).onset() > onset
                        && events.get(i + 1).onset() < end - 1e-6) {
                    apart.add(events.get(i + 1).onset() - onset);
                }
            }
        }
        return new Timing(
                quantile(stated.build(), 0.1, 0),
                quantile(apart.build(), 0.25, Double.POSITIVE_INFINITY),
                quantile(room.build(), 0.4, 0));
    }

    private static double quantile(DoubleStream values, double share, double ifNone) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? ifNone : sorted[(int) (share * sorted.length)];
    }

    private static double halves(double seconds) {
        return Math.max(1, Math.floor(2 * seconds + 1e-6)) / 2;
    }

    private static double sixteenths(double seconds) {
        return Math.max(2, Math.floor(16 * seconds + 1e-6)) / 16;
    }
}
