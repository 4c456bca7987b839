package org.icaflow.data.formats.variables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.icaflow.base.Numerals;
import org.icaflow.base.Words;
import org.icaflow.data.formats.Limits;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.Samples;
import org.icaflow.data.formats.recording.Triggers;
import org.icaflow.science.signal.Event;
import org.jspecify.annotations.Nullable;

/** The events of a continuous matrix, in the ways in which public data sets store them beside it. */
final class MatrixEvents {
    private static final Set<String> CLASS_NAMES = Set.of("classes", "classname", "classnames");
    private static final Set<String> STATES = Set.of("y", "label", "labels", "class", "condition");
    private static final Set<String> PULSES =
            Set.of("marker", "markers", "trigger", "triggers", "trig", "stim", "event", "events");
    private static final int BLOCK = 1 << 16;

    private final InputFile file;
    private final Surroundings around;
    private final long samples;
    private final double rate;

    /** The variable that data.events names, if there is one. */
    private final @Nullable Variable named;

    MatrixEvents(InputFile file, Surroundings around, long samples, double rate) {
        this.file = file;
        this.around = around;
        this.samples = samples;
        this.rate = rate;
        String wanted = file.hints().events();
        named = wanted == null
                ? null
                : around.others().stream()
                        .filter(variable -> variable.isCalled(wanted))
                        .findFirst()
                        .orElse(null);
    }

    List<Event> read() throws IOException {
        if (named != null) {
            file.eventsName();
        }
        Value mrk = around.value("mrk");
        if (named != null && named.value() instanceof Value.Array array && array.length() == samples) {
            return runs(array, !PULSES.contains(named.key()));
        } else if (mrk.field("pos").length() > 0) {
            return listed(
                    mrk.field("pos"),
                    1,
                    Limits.isRate(mrk.field("fs").number()) ? mrk.field("fs").number() : rate,
                    mrk.field("y"));
        } else if (mrk.field("time").length() > 0) {
            // The BBCI toolbox counts milliseconds, and its first sample lies at the end of the first interval.
            return listed(mrk.field("time"), 1000 / rate, 1000, mrk.field("y"));
        } else if (around.value("trial").length() > 0
                && around.value("trial").length() == around.value("y").length()
                && around.value("y").length() < samples) {
            return listed(around.value("trial"), 1, rate, around.value("y"));
        }
        Value table = named != null ? named.value() : around.value("events");
        if (table instanceof Value.Array array
                && array.isFlat()
                && array.shape()[1] == 3
                && array.shape()[0] < samples) {
            return triples(array);
        } else if (named != null
                && around.called(Set.of("trial")).anyMatch(trial -> trial.value() == Value.Nothing.NOTHING)) {
            // A run without trials, such as one that calibrates eye movements.
            return List.of();
        } else if (named != null) {
            throw file.refusal(Refusal.quote(named.path()) + " has neither a value for each of the " + samples
                    + " samples, nor the three columns of MNE's events. Name such a variable in data.events.");
        }
        for (Variable variable : around.others()) {
            boolean state = STATES.contains(variable.key());
            if ((state || PULSES.contains(variable.key()))
                    && variable.value() instanceof Value.Array array
                    && array.length() == samples
                    && holdsCodes(array)) {
                return runs(array, state);
            }
        }
        return List.of();
    }

    /** Events at positions that count from {@code first}, so many to a second. */
    private List<Event> listed(Value where, double first, double perSecond, Value classes) throws IOException {
        file.requireEvents(where.length());
        double[] positions = where.numbers(Limits.EVENTS);
        boolean byName = named != null && CLASS_NAMES.contains(named.key());
        List<String> labels = labels(
                named == null || byName || named.value() instanceof Value.Struct ? classes : named.value(),
                positions.length,
                byName);
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < positions.length; i++) {
            if (!labels.get(i).isEmpty() && Math.abs(positions[i]) < 1e15) {
                events.add(new Event((positions[i] - first) / perSecond, 0, labels.get(i)));
            }
        }
        file.leftOut(positions.length - events.size(), "trial", "without a class or a position");
        return events;
    }

    /** A label for each event, or an empty text: from a code for each, or from a matrix with a row for each class. */
    private List<String> labels(Value classes, int count, boolean byName) throws IOException {
        List<String> names = around.called(CLASS_NAMES)
                .map(variable -> variable.value().texts())
                .findFirst()
                .orElse(List.of());
        double[] codes = classes.numbers(Limits.EVENTS);
        boolean indicators = classes instanceof Value.Array array
                && array.isFlat()
                && !array.isVector()
                && array.shape()[1] == count
                && array.shape()[0] <= Limits.CHANNELS;
        if (indicators) {
            codes = rowsMarked((Value.Array) classes, count);
        } else if (classes.texts().size() == count) {
            return classes.texts();
        } else if (codes.length != count) {
            file.warn(
                    "gives no class for each of its " + Words.count(count, "trial") + ", so all are labelled 'trial'.");
            return Collections.nCopies(count, "trial");
        }
        boolean signed = names.size() == 2 && Arrays.stream(codes).anyMatch(code -> code == -1);
        return Arrays.stream(codes)
                .mapToObj(code -> {
                    double index = signed ? (code + 1) / 2 : code - 1;
                    boolean hasName = (byName || indicators) && index >= 0 && index < names.size();
                    return hasName ? names.get((int) index) : Double.isNaN(code) ? "" : Numerals.plain(code);
                })
                .toList();
    }

    /** For each column, the number of the first row that is marked in it, or NaN. */
    private static double[] rowsMarked(Value.Array indicators, int columns) throws IOException {
        double[] rows = new double[columns];
        Arrays.fill(rows, Double.NaN);
        for (int row = (int) indicators.shape()[0] - 1; row >= 0; row--) {
            double[] marks = indicators.line(true, row, columns);
            for (int i = 0; i < columns; i++) {
                rows[i] = marks[i] > 0 ? row + 1 : rows[i];
            }
        }
        return rows;
    }

    /** As MNE has them: the sample, the code before, and the code. Samples count from before any cropping. */
    private List<Event> triples(Value.Array table) throws IOException {
        file.requireEvents(table.shape()[0]);
        double[] positions = table.line(false, 0, (int) table.shape()[0]);
        double[] codes = table.line(false, 2, positions.length);
        if (!Arrays.stream(positions)
                .allMatch(position -> position == Math.rint(position) && Math.abs(position) < 1e15)) {
            file.warn("the first column of its events holds no numbers of samples, so they are not read.");
            return List.of();
        }
        double stated = around.value("firstsamp", "firstsample").number();
        double first = Math.abs(stated) < 1e15 ? stated : 0;
        if (Arrays.stream(positions).anyMatch(position -> position - first >= samples)) {
            file.warn("some of its events lie after its last sample. If MNE cropped the recording, all are late:"
                    + " save raw.first_samp beside them, as first_samp.");
        }
        return IntStream.range(0, codes.length)
                .mapToObj(i -> new Event((positions[i] - first) / rate, 0, Numerals.plain(codes[i])))
                .toList();
    }

    private static boolean holdsCodes(Value.Array vector) throws IOException {
        double[] first = vector.numbers(BLOCK);
        return Arrays.stream(first).noneMatch(value -> Math.abs(value % 1) > 0)
                && Arrays.stream(first).distinct().count() <= 256;
    }

    /** An event for each run of one value. A state lasts, and may be 0; a pulse does neither. */
    private List<Event> runs(Value.Array vector, boolean state) throws IOException {
        Samples values = vector.storage().samples(vector.shape()[0] == 1);
        List<Triggers.Run> runs = Triggers.runs(file.path(), values, 0, samples, value -> value);
        List<Event> events = (state ? runs : Triggers.onsets(runs))
                .stream()
                        .map(run -> new Event(
                                run.start() / rate, state && run.length() > 1 ? run.length() / rate : 0, run.label()))
                        .toList();
        file.requireEvents(events.size());
        return events;
    }
}
