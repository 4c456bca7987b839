package org.icaflow.data.init;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.recording.ReadHints;
import org.icaflow.data.formats.table.Manifest;
import org.icaflow.science.signal.Electrodes;
import org.jspecify.annotations.Nullable;

/** Writes a short pipeline file on top of a shipped one, and notes each choice that the user should check. */
final class PipelineDraft {
    /**
     * Where the pipeline finds its recordings.
     *
     * @param path of the manifest or the BIDS folder, as seen from the pipeline file
     * @param excluded those that it lists and that are not to be used
     * @param unreadable whether it lists any that cannot be read
     */
    record Source(String path, List<String> excluded, boolean unreadable) {}

    /** The rate of the shipped pipelines, at which the wavelet levels fall on the EEG bands. */
    private static final double USUAL_RATE = 128;

    /** In microvolts. Signals with a larger standard deviation exceed 100 from peak to peak in most trials. */
    private static final double LOUD = 25;

    /** At this rate or below, a signal does not hold the EEG bands up to 45 Hz. */
    private static final double SLOW = 90;

    private static final int COMMENT_COLUMN = 34;
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:null|true|false)$)[\\p{L}_/][\\p{L}\\d_./-]*");

    private final StudyGuess study;
    private final List<RecordingPreview> previews;
    private final ReadHints hints;
    private final Map<String, List<Manifest.Entry>> classes;
    private final Paradigm paradigm;
    private final List<String> notes;
    private final List<String> toFillIn = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();

    PipelineDraft(String name, Source source, StudyGuess study) {
        this.study = study;
        previews = study.previews();
        hints = previews.get(0).hints();
        classes = study.classes();
        paradigm = Paradigm.of(name, study.markers(), previews);
        notes = new ArrayList<>(study.notes());
        text.append("# Drafted by icaflow init. Paths count from this file.\n");
        method();
        line("name: " + quoted(name), "");
        data(source);
        preprocess();
        segment();
        if (basis() != null) {
            inputs();
        }
        if (basis() != null && classes.size() > 1 && !study.subjects().isEmpty()) {
            validate();
        }
    }

    String text() {
        return text.toString();
    }

    List<String> notes() {
        return notes;
    }

    List<String> toFillIn() {
        return toFillIn;
    }

    /** The shipped pipeline that it extends; null where a class is one recording without trials, or nothing could be a class. */
    @Nullable
    String basis() {
        boolean tooFew = !study.markers().found()
                && (previews.size() == 1
                        || (classes.isEmpty()
                                && study.subjects().size() == previews.size()
                                && study.markers().passedOver().isEmpty())
                        || (classes.size() > 1 && fewest(Manifest.Entry::name) == 1));
        return tooFew ? null : paradigm.kind().pipeline();
    }

    private void method() {
        if (basis() == null) {
            line("route: features", "only extracts; to classify, put extends: recommended here");
            notes.add(
                    0,
                    "The route only extracts features. To classify, put extends: recommended in its place, and give each class trials in segment.events or two labelled recordings or more.");
            return;
        }
        line("extends: " + basis(), "a shipped pipeline; what follows overrides it");
        if (classes.size() > 1) {
            notes.add(
                    0,
                    "The pipeline extends " + basis() + ", because " + paradigm.why() + ". The other choices are "
                            + Stream.of(Paradigm.Kind.values())
                                    .filter(kind -> kind != paradigm.kind())
                                    .map(Paradigm.Kind::pipeline)
                                    .collect(Collectors.joining(", "))
                            + ".");
        } else {
            toFillIn.add(
                    "The classes, which neither names nor markers make clear. "
                            + (study.bidsLabel() == null
                                    ? "Fill in the manifest's column label"
                                    : "Set data.bids.label")
                            + ", or name markers in segment.events. To predict a number, set data.target; to only extract features, add route: features.");
        }
    }

    private void whoIsWho() {
        List<String> strays = study.entries().stream()
                .filter(entry -> entry.subject().isEmpty())
                .map(Manifest.Entry::name)
                .toList();
        if (study.subjects().isEmpty() && previews.size() == 1) {
            line("  subjects: same", "all recordings are one person's");
        } else if (study.subjects().isEmpty()) {
            line("  subjects:", "FILL IN: distinct or same, unless the manifest names the subjects");
            toFillIn.add(
                    "Whose the recordings are. Fill in the manifest's column subject, or set data.subjects to distinct if each file is another person's, or to same if all are one person's.");
        } else if (!strays.isEmpty()) {
            toFillIn.add("The manifest's rows for " + Refusal.some(strays)
                    + ", whose names are unlike the others. Fill them in, or remove them.");
        }
    }

    private void data(Source source) {
        line("data:", "");
        if (study.bidsLabel() == null) {
            line("  manifest: " + quoted(source.path()), "a row for each recording: file, subject, label");
        } else {
            line("  bids:", "");
            line("    folder: " + quoted(source.path()), "task, session, run and acq take lists, to keep only those");
            line(
                    "    label: " + quoted(study.bidsLabel()),
                    (classes.size() > 1 ? "" : "FILL IN: ") + "task, session, events, or a column such as group");
        }
        whoIsWho();
        channels();
        scales();
        if (hints.layout() != null) {
            line("  layout: " + Words.of(hints.layout()), "");
        }
        if (hints.events() != null) {
            line("  events: " + quoted(hints.events()), "the column that holds the markers");
            notes.add("The markers are those in the column " + Refusal.quote(hints.events()) + ". Check data.events.");
        }
        if (!source.excluded().isEmpty()) {
            line("  exclude: " + listed(source.excluded()), "");
        }
        if (source.unreadable()) {
            line("  skip-unreadable: true", "some files are damaged or not fetched; dropped.csv lists them");
        }
    }

    private void scales() {
        if (hints.rate() != null) {
            line("  rate: " + Numerals.plain(hints.rate()), "samples a second, for files that state none");
        } else if (previews.stream().anyMatch(preview -> preview.rates().isEmpty())) {
            line("  rate:", "FILL IN: samples a second");
            toFillIn.add("data.rate, since the files state no sampling rate.");
        }
        if (previews.stream().anyMatch(preview -> !preview.statesUnit())) {
            line(
                    "  unit: " + quoted(Objects.requireNonNullElse(hints.unit(), "uV")),
                    "V, mV, uV or nV, for files that state none");
            if (hints.unit() == null) {
                notes.add("The files state no unit, so microvolts are assumed. Check data.unit.");
            }
        }
    }

    /** Dense caps are kept whole where trials are decoded, since spatial filters gain from every electrode. */
    private void channels() {
        Set<String> shared = new LinkedHashSet<>();
        previews.forEach(preview -> shared.addAll(preview.eeg()));
        previews.forEach(preview -> shared.removeIf(name -> !preview.eeg().contains(name)
                && !preview.recording().markedBad().contains(name)));
        List<String> others = shared.stream()
                .filter(name -> !Electrodes.TEN_TWENTY.contains(name))
                .toList();
        if (!hints.names().isEmpty()) {
            boolean unnamed = hints.layout() != null
                    || previews.stream()
                            .anyMatch(preview -> !preview.opened()
                                    .neededHints()
                                    .channelNames()
                                    .isEmpty());
            line((unnamed ? "  names: " : "  channels: ") + listed(hints.names()), "");
        } else if (shared.containsAll(Electrodes.TEN_TWENTY)
                && !others.isEmpty()
                && paradigm.kind() == Paradigm.Kind.STATES) {
            line("  channels: 10-20", "or a list, or 'shared' for the EEG channels that all files have");
            notes.add("The 19 electrodes of the 10-20 system are used, without " + Refusal.some(others)
                    + ". See data.channels.");
        } else if (!shared.isEmpty() && shared.stream().allMatch(name -> name.matches("Ch\\d+"))) {
            line("  # names: [Fp1, Fp2]", "ADD: all " + shared.size() + " electrodes, in stored order");
            notes.add(
                    "The files do not name their " + Words.count(shared.size(), "channel")
                            + ". List the electrodes in data.names, in stored order, to get scalp maps, coherence and cleaning.");
            if (shared.size() == 1) {
                notes.add("If the one column holds channel after channel, also set data.layout: stacked.");
            }
        } else {
            notes.add(
                    shared.isEmpty()
                            ? "The recordings share no EEG channel. Remove from the study those that do not belong."
                            : "Taken as EEG: " + Refusal.some(shared) + ". To use others, list them in data.channels.");
        }
    }

    private void preprocess() {
        double slowest = slowest();
        int[] tails =
                previews.stream().mapToInt(RecordingPreview::flatTail).sorted().toArray();
        int tail = tails[tails.length / 2];
        int start = text.length();
        line("preprocess:", "");
        int empty = text.length();
        if (tail > 0) {
            line("  crop: [0, -" + tail + "]", "seconds; a negative time counts from the end");
            notes.add("Most recordings end with " + tail + " s that are nearly flat, which preprocess.crop cuts off.");
        }

        if (slowest < USUAL_RATE || basis() == null) {
            line(
                    "  resample: " + Numerals.plain(Math.max(1, Math.min(USUAL_RATE, slowest))),
                    "one rate for all files, in Hz");
        }
        if (text.length() == empty) {
            text.setLength(start);
        }
    }

    private void segment() {
        line("segment:", "");
        line("  seconds: " + Numerals.plain(paradigm.seconds()), "each segment gives one row of features");
        if (paradigm.from() != null) {
            line(
                    "  window: [" + Numerals.plain(paradigm.from()) + ", " + Numerals.plain(paradigm.to()) + "]",
                    "seconds from each marker");
        }
        double[] spreads =
                previews.stream().mapToDouble(RecordingPreview::spread).sorted().toArray();
        if (paradigm.kind() == Paradigm.Kind.ERP && spreads[spreads.length / 2] > LOUD) {
            line("  reject: auto", "or a limit in microvolts, from peak to peak");
            notes.add(
                    "The signals are so large that the usual limit for artefacts might reject most trials, so segment.reject is auto.");
        }
        if (study.markers().found()) {
            line("  events:", "marker: label");
            classes.keySet().forEach(key -> line("    " + quoted(key) + ": " + quoted(key), ""));
            notes.add("Labels come from the markers " + Refusal.some(classes.keySet())
                    + ". In segment.events, keep the classes to tell apart, and rename them if you like.");
        }
        if (!study.markers().passedOver().isEmpty()) {
            notes.add("Markers not taken as classes: "
                    + Refusal.some(study.markers().passedOver()) + ". Add any that is one to segment.events.");
        }
    }

    private double slowest() {
        return previews.stream()
                .flatMap(preview -> preview.rates().stream())
                .mapToDouble(rate -> rate)
                .min()
                .orElse(USUAL_RATE);
    }

    /** Covariances need two channels, and their bands a rate that holds them. */
    private void inputs() {
        boolean single = previews.stream().anyMatch(preview -> preview.eeg().size() < 2);
        if (paradigm.kind() != Paradigm.Kind.ERP && (single || slowest() <= SLOW)) {
            line("inputs: [combined, signal, spectrum]", "without covariances");
            notes.add((single ? "A recording has only one EEG channel" : "The sampling rate is low")
                    + ", so covariances are left out of inputs.");
        } else if (paradigm.kind() == Paradigm.Kind.SSVEP) {
            bands();
        }
    }

    private void bands() {
        List<Double> frequencies = paradigm.frequencies();
        if (frequencies.size() < 2) {
            line(
                    "# covariance: {bands: [[12.5, 13.5], [16.5, 17.5]]}",
                    "ADD: a band around each stimulus frequency, in Hz");
            notes.add(
                    "The files do not state the stimulus frequencies. The draft runs without them, but decodes better with a band"
                            + " around each: for lights at 13 and 17 Hz, add covariance: {bands: [[12.5, 13.5], [16.5, 17.5]]}.");
            return;
        }
        BigDecimal half = new BigDecimal("0.5");
        line("covariance:", "");
        line(
                "  bands: ["
                        + frequencies.stream()
                                .map(BigDecimal::valueOf)
                                .map(centre -> "[" + centre.subtract(half).toPlainString() + ", "
                                        + centre.add(half).toPlainString() + "]")
                                .collect(Collectors.joining(", "))
                        + "]",
                "Hz, around each stimulus frequency");
        notes.add("The stimulus frequencies come from the markers' names. Check covariance.bands.");
    }

    /** Only where the shipped pipeline's own protocol does not fit the study's size. */
    private void validate() {
        int subjects = fewest(Manifest.Entry::subject);
        int recordings = fewest(Manifest.Entry::name);
        if (paradigm.kind() == Paradigm.Kind.ERP || paradigm.kind() == Paradigm.Kind.IMAGERY) {
            notes.add("Each person gets a model of their own, as is usual for such trials."
                    + (subjects >= 2 ? " For the error in a new person, set validate.protocols to [subjects]." : ""));
        } else if (subjects < 2 && recordings >= 2) {
            line("validate: {protocols: [recordings]}", "holds whole recordings out");
            notes.add(
                    "A class has only one subject, so recordings are held out. The error says nothing about a new person.");
        } else if (subjects < 2) {
            line("validate: {protocols: [within]}", "holds trials out");
            notes.add(
                    "A class has only one recording, so trials are held out. The error says nothing about a new person.");
        }
    }

    private static String listed(List<String> items) {
        return items.stream().map(PipelineDraft::quoted).collect(Collectors.joining(", ", "[", "]"));
    }

    /** How many the poorest class has. */
    private int fewest(Function<Manifest.Entry, String> group) {
        return classes.values().stream()
                .mapToInt(entries ->
                        entries.stream().map(group).collect(Collectors.toSet()).size())
                .min()
                .orElse(0);
    }

    private void line(String setting, String comment) {
        text.append(setting);
        if (!comment.isEmpty()) {
            text.append(" ".repeat(Math.max(1, COMMENT_COLUMN - setting.length())))
                    .append("# ")
                    .append(comment);
        }
        text.append('\n');
    }

    private static String quoted(String value) {
        return PLAIN.matcher(value).matches()
                ? value
                : "'" + value.replace("'", "''").replaceAll("\\p{Cc}", " ") + "'";
    }
}
