package org.icaflow.analysis.effects.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.analysis.effects.Confounds;
import org.icaflow.analysis.effects.RecordingProfile;
import org.icaflow.analysis.publish.ResultFile;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.engine.Input;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Figure;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.Section;
import org.icaflow.report.figure.Chart;
import org.icaflow.report.figure.Scale;
import org.icaflow.science.effects.Confound;
import org.icaflow.science.effects.Nuisances;
import org.icaflow.science.effects.Observations;
import org.icaflow.science.numeric.Indices;
import org.icaflow.science.signal.PowerSpectrum;
import org.icaflow.science.statistics.Design;
import org.icaflow.science.validate.RowOrigins;

/** Which properties tell the labels without the brain, and what the headline is without them. */
record ConfoundSection(
        StudyStructure design,
        Confounds confounds,
        List<Confound> flagged,
        Map<String, EffectsReport.Controlled> controlled,
        List<Input> profiles) {

    private static final int MOST_CLASSES = 4;
    private static final int MOST_SPECTRA = 150;
    private static final EffectsReport.Controlled NOT_RUN = new EffectsReport.Controlled(Double.NaN, Double.NaN);

    ResultFile file() {
        return ResultFile.csv(
                "confounds.csv",
                new ResultRows<>(confounds.all())
                        .text("property", Confound::name)
                        .number(design.isNumeric() ? "r" : "balanced_error", Confound::alone)
                        .number("p_value", Confound::p)
                        .text("flagged", one -> Boolean.toString(isFlagged(one)))
                        .number("p_fwe", Confound::familyWiseP)
                        .text("by_class", this::byClass)
                        .text("note", this::note)
                        .number(
                                design.isNumeric() ? "controlled_r" : "controlled_error",
                                one -> control(one).error())
                        .number("controlled_p", one -> control(one).p())
                        .table());
    }

    private boolean isFlagged(Confound confound) {
        return flagged.stream().anyMatch(other -> other.name().equals(confound.name()));
    }

    private EffectsReport.Controlled control(Confound confound) {
        return isFlagged(confound) ? controlled.getOrDefault(confound.name(), NOT_RUN) : NOT_RUN;
    }

    private String note(Confound confound) {
        return isFlagged(confound)
                ? confound.control().words()
                : confound.suspect() ? "the difference is small" : confound.harmless();
    }

    /** "rest: 12 µV; task: 30 µV". */
    String byClass(Confound confound) {
        return confound.typical().isEmpty() || (confound.personal() && !isFlagged(confound))
                ? "not shown"
                : IntStream.range(0, design.groups())
                        .mapToObj(label ->
                                design.name(label) + ": " + confound.typical().get(label))
                        .collect(Collectors.joining("; "));
    }

    /** Empty where nothing is known or can be tested. */
    Optional<Section> section() {
        if (confounds.all().isEmpty() || !design.observations().isTestable()) {
            return Optional.empty();
        }
        List<Block> blocks = new ArrayList<>();
        String tell = design.isNumeric() ? "predict " + design.target() : "tell the classes apart";
        List<String> harmless = confounds.all().stream()
                .filter(Confound::isClear)
                .map(one -> one.words() + " (" + one.harmless() + ")")
                .toList();
        blocks.add(new Block.Paragraph((flagged.isEmpty()
                        ? "Nothing that is known of the recordings, and that could reach the model, was found to "
                                + tell + "."
                        : Prose.capitalised(Prose.list(
                                        flagged.stream().map(Confound::words).toList())) + " could " + tell
                                + " without the brain. A result counts only if it holds under the control for each.")
                + (harmless.isEmpty()
                        ? ""
                        : " The recordings do differ in " + Prose.list(harmless)
                                + ". That cannot reach the model, but ask what else differed in how they were made.")));
        if (!flagged.isEmpty()) {
            blocks.add(table("flagged-properties", "Flagged properties and their controls", flagged, true));
        }
        List<Confound> others =
                confounds.all().stream().filter(one -> !isFlagged(one)).toList();
        if (!others.isEmpty()) {
            blocks.add(new Block.Folded(
                    "The properties that are not flagged",
                    List.of(table("confounding-properties", "Properties that are not flagged", others, false))));
        }
        spectra().ifPresent(blocks::add);
        order().map(Block.Paragraph::new).ifPresent(blocks::add);
        return Optional.of(new Section("Confounds", blocks));
    }

    private NumberedTable table(String name, String title, List<Confound> listed, boolean withControls) {
        int classes = design.groups() <= MOST_CLASSES ? design.groups() : 0;
        String metric = design.isNumeric() ? "r" : "Balanced accuracy";
        List<String> headings = new ArrayList<>(List.of("Property"));
        IntStream.range(0, classes).mapToObj(design::name).forEach(headings::add);
        headings.addAll(List.of(metric + " alone", "p", "Family-wise p"));
        headings.addAll(withControls ? List.of("Control", "Headline under it") : List.of("Note"));
        List<List<Cell>> rows = new ArrayList<>();
        for (Confound one : listed) {
            List<Cell> row = new ArrayList<>(List.of(Cell.text(Prose.capitalised(one.words()))));
            boolean hidden = one.typical().isEmpty() || (one.personal() && !withControls);
            IntStream.range(0, classes)
                    .forEach(label -> row.add(
                            Cell.number(hidden ? "not shown" : one.typical().get(label))));
            row.addAll(List.of(
                    figure(one.alone()),
                    Cell.number(Numerals.significant(one.p(), 2)),
                    Cell.number(Numerals.significant(one.familyWiseP(), 2)),
                    Cell.text(note(one))));
            if (withControls) {
                row.add(figure(control(one).error())
                        .noted(
                                Double.isNaN(control(one).p())
                                        ? ""
                                        : "p = "
                                                + Numerals.significant(
                                                        control(one).p(), 2)));
            }
            rows.add(row);
        }
        return new NumberedTable(
                name,
                title,
                (classes > 0
                                ? "Each class's median or commonest value; a column of the manifest shows it only if it is flagged. "
                                : "")
                        + "All figures are in confounds.csv.",
                headings,
                rows);
    }

    private Cell figure(double value) {
        return design.isNumeric() ? Cell.fixed(value, 2) : Cell.percent(1 - value);
    }

    private Optional<Block> spectra() {
        int[][] rowsOf = Indices.members(design.layout().recordings());
        int[] groupOf = design.isNumeric()
                ? Observations.halves(
                        Objects.requireNonNull(design.labels().numbers()),
                        new int[design.layout().rows()])
                : design.labels().classOf();
        int[] held = Design.labelsHeld(design.layout().recordings(), groupOf);
        int[] recordings = Indices.where(Math.min(rowsOf.length, profiles.size()), recording -> held[recording] > 0);
        int drawn = Math.min(MOST_SPECTRA, recordings.length);
        Map<String, List<PowerSpectrum>> byClass = new TreeMap<>();
        for (int i = 0; i < drawn; i++) {
            int recording = recordings[i * recordings.length / drawn];
            String name = design.groups() > 2 * MOST_CLASSES
                    ? ""
                    : held[recording] > 1 ? "several classes" : design.name(groupOf[rowsOf[recording][0]]);
            Optional.ofNullable(profiles.get(recording)
                            .value(RecordingProfile.class)
                            .nuisances())
                    .ifPresent(own -> byClass.computeIfAbsent(name, unseen -> new ArrayList<>())
                            .add(own.spectrum()));
        }
        Chart chart = new Chart("Frequency (Hz)", Scale.LINEAR, "Power (dB re 1 µV²/Hz)", Scale.LINEAR);
        // The value at 0 Hz is only what is left of the mean.
        byClass.forEach((name, spectra) -> chart.bundle(
                byClass.size() > 1 ? name : "",
                spectra.stream()
                        .map(own -> Arrays.stream(own.frequencies()).skip(1).toArray())
                        .toList(),
                spectra.stream()
                        .map(own -> Arrays.stream(own.density())
                                .skip(1)
                                .map(power -> power > 0 ? Nuisances.decibels(power) : Double.NaN)
                                .toArray())
                        .toList()));
        return byClass.isEmpty()
                ? Optional.empty()
                : Optional.of(new Figure(
                        "recording-spectra",
                        "Each recording's own spectrum",
                        "A line for each of " + (drawn < recordings.length ? drawn + " of " : "") + "the "
                                + Words.count(recordings.length, "recording")
                                + ": the median over its electrodes, after preprocessing. Lines that bend at different frequencies, or lie in separate bundles, point to unlike filters or gains.",
                        chart.draw()));
    }

    /** A listing need not be in the order of recording, so this is a remark and no flag. */
    private Optional<String> order() {
        RowOrigins layout = design.layout();
        int[] classOf = design.labels().classOf();
        if (!design.counts().namesRecordings()
                || !design.counts().namesSubjects()
                || Arrays.stream(Design.labelsHeld(layout.recordings(), classOf))
                        .anyMatch(held -> held > 1)) {
            return Optional.empty();
        }
        List<List<Integer>> orders = Arrays.stream(Indices.members(layout.subjects()))
                .map(rows -> IntStream.range(0, rows.length)
                        .filter(i -> i == 0 || classOf[rows[i]] != classOf[rows[i - 1]])
                        .mapToObj(i -> classOf[rows[i]])
                        .toList())
                .filter(order -> order.size() > 1)
                .distinct()
                .toList();
        return orders.size() == 1
                        && orders.get(0).size() == design.labels().classes().size()
                ? Optional.of(
                        "The study always lists " + design.name(orders.get(0).get(0))
                                + " first; if that was also the order of recording, the time spent in the session is part of the difference between the classes.")
                : Optional.empty();
    }
}
