package org.icaflow.data.formats.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.icaflow.data.formats.NumberCells;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.recording.Behaviour;
import org.icaflow.data.formats.recording.InputFile;
import org.icaflow.data.formats.recording.Signal;
import org.icaflow.data.formats.recording.Triggers;
import org.icaflow.science.signal.Channel;
import org.icaflow.science.signal.Electrodes;
import org.jspecify.annotations.Nullable;

/**
 * Decides which columns of numbers are EEG. An electrode's name settles it. Any other column is judged by its values
 * too, so that the clock, counter or class column of an unknown headset is not classified.
 */
final class TextChannels {
    private static final Pattern NUMBERED = Pattern.compile("(?i)(ch|eeg |" + OpenBci.SIGNAL + ")?\\d+");

    /** @param rows for each signal, its place among the columns that were watched */
    record Found(List<Signal> signals, int[] rows) {}

    private final InputFile file;
    private final Headset headset;
    private final List<TextColumn> columns;
    private final Map<Integer, ColumnWatch> watches = new TreeMap<>();
    private final List<Channel.@Nullable Type> announced;

    /** @param columns those of numbers that may be signals */
    TextChannels(InputFile file, Headset headset, List<TextColumn> columns) {
        this.file = file;
        this.headset = headset;
        this.columns = columns;
        announced = columns.stream()
                .map(column -> Electrodes.typeOf(column.label()))
                .collect(Collectors.toCollection(ArrayList::new));
        for (int row = 0; row < columns.size(); row++) {
            if (announced.get(row) == null && !(headset.format() != null && isNumbered(row))) {
                watches.put(row, new ColumnWatch());
            }
        }
    }

    void watch(long sample, List<String> cells) {
        watches.forEach((row, watch) -> {
            if (!watch.isSettled()) {
                watch.add(sample, NumberCells.valueOf(cells.get(columns.get(row).index())));
            }
        });
    }

    /** The codes of the columns that behave as markers. */
    List<Triggers.Run> pulses(long samples, double rate) {
        return setAside().keySet().stream()
                .flatMap(row -> Objects.requireNonNull(watches.get(row)).pulses(samples, rate).stream())
                .toList();
    }

    /** To be called after the last row. */
    Found found(TextMatrix matrix, double rate, String eegUnit) {
        Map<Integer, Behaviour> aside = setAside();
        if (!aside.isEmpty()) {
            file.warn(warning(aside));
        }
        boolean namesAll =
                headset.header().isEmpty() && file.hints().offeredNames().size() == columns.size();
        int[] rows = IntStream.range(0, columns.size())
                .filter(row -> namesAll || !headset.header().isEmpty() || !aside.containsKey(row))
                .toArray();
        List<String> labels = labels(rows, aside.keySet());
        // Beside named electrodes, a column of another name is more likely a score or a sensor than EEG.
        boolean namedEeg = headset.format() != null
                || (!headset.header().isEmpty()
                        && labels.stream().filter(Electrodes::isElectrode).count() >= 2);
        List<Signal> signals = new ArrayList<>();
        for (int i = 0; i < rows.length; i++) {
            int row = rows[i];
            Channel.Type type = Electrodes.typeOf(labels.get(i));
            if (type == null) {
                boolean eeg = !aside.containsKey(row) && (!namedEeg || (headset.format() != null && isNumbered(row)));
                type = eeg ? Channel.Type.EEG : Channel.Type.OTHER;
            }
            String unit = columns.get(row).unit().isEmpty() && type != Channel.Type.OTHER
                    ? eegUnit
                    : columns.get(row).unit();
            signals.add(new Signal(labels.get(i), type, unit, rate, matrix.samples()).withFault(matrix.fault(row)));
        }
        return new Found(signals, rows);
    }

    private String warning(Map<Integer, Behaviour> aside) {
        List<String> named = aside.entrySet().stream()
                .map(entry -> (headset.header().isEmpty()
                                ? "column " + (columns.get(entry.getKey()).index() + 1) + ", "
                                : "")
                        + Refusal.quote(columns.get(entry.getKey()).label()) + " (it "
                        + entry.getValue().description() + ")")
                .toList();
        boolean classes = aside.containsValue(Behaviour.FEW_VALUES) || aside.containsValue(Behaviour.CONSTANT);
        return "not taken as EEG: " + Refusal.some(named) + "."
                + (classes && file.hints().events() == null
                        ? " If such a column holds the classes, name it in data.events."
                        : "");
    }

    /** Never all of them: a file of nothing but such columns is what it is. */
    private Map<Integer, Behaviour> setAside() {
        List<String> given = file.hints().offeredNames();
        boolean namesAll = headset.header().isEmpty() && given.size() == columns.size();
        Map<Integer, Behaviour> aside = new TreeMap<>();
        watches.forEach((row, watch) -> {
            Behaviour verdict = watch.verdict();
            boolean chosen = namesAll
                    ? Electrodes.isElectrode(given.get(row))
                    : file.hints().channelNames().contains(columns.get(row).label());
            if (verdict != null && !chosen && (verdict != Behaviour.CONSTANT || !mayBeDeadElectrode(row, watch))) {
                aside.put(row, verdict);
            }
        });
        return aside.size() == columns.size() ? Map.of() : aside;
    }

    /** One named like its neighbours may be, as ch3 is. Without names, a class stands first or last, as a whole number. */
    private boolean mayBeDeadElectrode(int row, ColumnWatch watch) {
        if (headset.header().isEmpty()) {
            return !watch.holdsCodes()
                    || (row > 0
                            && watches.keySet().stream()
                                    .anyMatch(later -> later > row
                                            && Objects.requireNonNull(watches.get(later))
                                                            .verdict()
                                                    == null));
        }
        String stem = withoutDigits(columns.get(row).label());
        return columns.stream()
                        .filter(column -> withoutDigits(column.label()).equals(stem))
                        .count()
                > 1;
    }

    private static String withoutDigits(String label) {
        return label.replaceAll("\\d+", "#");
    }

    private boolean isNumbered(int row) {
        return NUMBERED.matcher(columns.get(row).label()).matches();
    }

    /** Channels that are only numbered, by us, by a board or by pandas, take their names from the pipeline. */
    private List<String> labels(int[] rows, Set<Integer> aside) {
        List<String> labels = Arrays.stream(rows)
                .mapToObj(row -> columns.get(row).label())
                .collect(Collectors.toCollection(ArrayList::new));
        List<String> given = file.hints().offeredNames();
        boolean stated = !file.hints().names().isEmpty();
        if (headset.header().isEmpty()) {
            boolean picks =
                    !stated && columns.stream().map(TextColumn::label).toList().containsAll(given);
            return picks && file.hints().layout() == null ? labels : file.names(rows.length);
        }
        int[] numbered = IntStream.range(0, rows.length)
                .filter(i -> headset.format() == null ? labels.get(i).matches("\\d+") : isNumbered(rows[i]))
                .toArray();
        int[] named = given.size() == numbered.length
                ? numbered
                : Arrays.stream(numbered).filter(i -> !aside.contains(rows[i])).toArray();
        boolean fits = given.size() == named.length
                && Collections.disjoint(
                        labels.stream().map(Electrodes::normalise).toList(), given)
                && Collections.disjoint(labels, given);
        if (named.length > 0 && (fits || (stated && labels.stream().noneMatch(Electrodes::isElectrode)))) {
            List<String> names = file.names(named.length);
            IntStream.range(0, named.length).forEach(i -> labels.set(named[i], names.get(i)));
        }
        return labels;
    }
}
