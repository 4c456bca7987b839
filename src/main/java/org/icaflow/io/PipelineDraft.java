package org.icaflow.io;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.icaflow.signal.Electrodes;

/** Writes a commented pipeline file that fits the recordings, and notes each choice that the user should check. */
final class PipelineDraft {
    /** At this rate the wavelet levels fall on the EEG bands. */
    private static final double WAVELET_RATE = 128;

    /** In seconds. Features of longer segments are less noisy, where the recordings can spare the rows. */
    private static final double LONG_SEGMENT = 4;

    private static final int FOLDS = 5;
    private static final int COMMENT_COLUMN = 34;
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:null|true|false)$)[\\p{L}_][\\p{L}\\d_./-]*");

    private final StudyGuess study;
    private final List<Glance> glances;
    private final ReadHints hints;
    private final List<String> notes;
    private final StringBuilder text = new StringBuilder();

    /** {@code source} is the manifest or the BIDS folder, relative to the pipeline file. */
    PipelineDraft(String name, String source, StudyGuess study, List<Glance> glances, ReadHints hints) {
        this.study = study;
        this.glances = glances;
        this.hints = hints;
        notes = new ArrayList<>(study.notes());
        text.append("# Drafted by icaflow init. Paths count from this file; what it leaves out has its default.\n");
        line("name: " + quoted(name), "");
        route();
        data(source);
        preprocess();
        segment();
        if (study.classes().size() >= 2) {
            method();
            validate();
        }
    }

    String text() {
        return text.toString();
    }

    List<String> notes() {
        return notes;
    }

    private void route() {
        if (study.classes().size() >= 2) {
            line("route: feature-components", "compares selections and classifiers; 'features' only extracts");
        } else {
            line("route: features", "only extracts; with two classes or more, feature-components classifies");
            notes.add(
                    "Found no two classes, so the route only extracts features. To classify, give the recordings labels or"
                            + " name markers in segment.events, and set route to feature-components.");
        }
    }

    private void data(String source) {
        line("\ndata:", "");
        if (study.bidsLabel() == null) {
            line("  manifest: " + quoted(source), "a row for each recording: file, subject, label");
        } else {
            line("  bids:", "");
            line("    folder: " + quoted(source), "task and session take lists, to keep only those");
            line("    label: " + quoted(study.bidsLabel()), "task, session, events, or a column of participants.tsv");
        }
        channels();
        if (hints.rate() != null) {
            line("  rate: " + Numbers.plain(hints.rate()), "samples a second, for files that state none");
        } else if (glances.stream().anyMatch(glance -> glance.rates().isEmpty())) {
            line("  rate:", "FILL IN: samples a second");
            notes.add("The files state no sampling rate. Fill in data.rate.");
        }
        if (glances.stream().anyMatch(glance -> !glance.statesUnit())) {
            line(
                    "  unit: " + quoted(Objects.requireNonNullElse(hints.unit(), "uV")),
                    "V, mV, uV or nV, for files that state none");
            if (hints.unit() == null) {
                notes.add("The files state no unit, so microvolts are assumed. Check data.unit.");
            }
        }
    }

    private void channels() {
        Set<String> shared = new LinkedHashSet<>(glances.get(0).eeg());
        glances.forEach(glance -> shared.retainAll(glance.eeg()));
        List<String> others = shared.stream()
                .filter(name -> !Electrodes.TEN_TWENTY.contains(name))
                .toList();
        if (!hints.channelNames().isEmpty()) {
            line(
                    "  channels: ["
                            + hints.channelNames().stream()
                                    .map(PipelineDraft::quoted)
                                    .collect(Collectors.joining(", ")) + "]",
                    "");
        } else if (shared.containsAll(Electrodes.TEN_TWENTY)) {
            line("  channels: 10-20", "or a list, or 'shared' for the EEG channels that all files have");
            if (!others.isEmpty()) {
                notes.add("The 19 electrodes of the 10-20 system are used, without " + Refusal.some(others)
                        + ". See data.channels.");
            }
        } else {
            line("  channels: shared", "the EEG channels that all files have; or a list");
            notes.add(
                    shared.isEmpty()
                            ? "The recordings share no EEG channel. Remove from the study those that do not belong."
                            : "Taken as EEG: " + Refusal.some(shared) + ". Check data.channels.");
        }
    }

    private void preprocess() {
        double[] rates = glances.stream()
                .flatMap(glance -> glance.rates().stream())
                .mapToDouble(rate -> rate)
                .distinct()
                .sorted()
                .toArray();
        double slowest = rates.length == 0 ? WAVELET_RATE : rates[0];
        int[] tails = glances.stream().mapToInt(Glance::flatTail).sorted().toArray();
        int tail = tails[tails.length / 2];
        line("\npreprocess:", "");
        line(
                (tail > 0 ? "  crop: [0, -" + tail : "  # crop: [0, -2") + "]",
                "seconds; a negative time counts from the end");
        if (tail > 0) {
            notes.add("Most recordings end with " + tail + " s that are nearly flat, which preprocess.crop cuts off.");
        }
        line("  # reference: average", "");
        line("  # notch: 50", "the mains frequency");
        boolean offset = glances.stream().anyMatch(Glance::offset);
        line((offset ? "  " : "  # ") + "bandpass: [0.5, " + (slowest > 90 ? "45" : "null") + "]", "Hz");
        if (offset) {
            notes.add("The signals have large constant offsets, which preprocess.bandpass removes.");
        }
        line(
                "  resample: " + Numbers.plain(Math.max(1, Math.min(WAVELET_RATE, slowest))),
                "at 128 Hz, the wavelet levels match the EEG bands");
    }

    private void segment() {
        double shortest = glances.stream()
                .filter(glance -> !glance.rates().isEmpty())
                .mapToDouble(glance ->
                        study.events().isEmpty() ? glance.longest() : Math.min(glance.longest(), glance.trial()))
                .min()
                .orElse(1);
        boolean roomy = study.events().isEmpty() && shortest >= 5 * LONG_SEGMENT;
        double seconds = roomy ? LONG_SEGMENT : Math.min(1, Math.max(2, Math.floor(shortest * 16)) / 16);
        line("\nsegment:", "");
        line("  seconds: " + Numbers.plain(seconds), "each segment gives one row of features");
        if (seconds < 1) {
            notes.add("Gaps or markers come less than a second apart, so segment.seconds is " + Numbers.plain(seconds)
                    + ".");
        }
        if (!study.events().isEmpty()) {
            line("  events:", "marker: label");
            study.events().forEach(event -> line("    " + quoted(event) + ": " + quoted(event), ""));
            line("  # window: [0.5, 3.5]", "seconds from each marker; else its duration, or one segment");
            notes.add("Labels come from the markers " + Refusal.some(study.events())
                    + ". In segment.events, keep the classes" + " to tell apart, and rename them if you like.");
        }
    }

    private void method() {
        line("\nfeatures:", "");
        line("  log: true", "of powers and the like, which are skewed");
        line("  normalise: auto", "within each subject, if everyone has every class");
        line("inputs: [signal]", "add 'components' to compare with ICA of the features");
        line("select:", "");
        line("  - {search: none}", "all the features");
        line("  - {search: forward, criterion: inter-intra, size: 5}", "");
        line("classify:", "");
        line("  - {classifier: linear, priors: equal, shrink: auto}", "");
    }

    private void validate() {
        int subjects = fewest(Manifest.Entry::subject);
        int recordings = fewest(Manifest.Entry::name);
        line("\nvalidate:", "");
        if (subjects >= 2) {
            line("  protocols: [subjects]", "'subjects' holds people out, and so tells the error for a new person");
        } else if (recordings >= 2) {
            line("  protocols: [recordings]", "'recordings' holds whole recordings out");
            notes.add(
                    "A class has only one subject, so recordings are held out. The error says nothing about a new person.");
        } else {
            line("  protocols: [paper]", "holds nothing out, so its error is too low");
            notes.add("A class has only one recording, so nothing can be held out and the error will be too low.");
        }
        int groups = subjects >= 2 ? subjects : recordings;
        line("  folds: " + (groups >= 2 ? Math.min(FOLDS, groups) : FOLDS), "");
    }

    /** How many the poorest class has. */
    private int fewest(Function<Manifest.Entry, String> group) {
        return study.classes().values().stream()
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
