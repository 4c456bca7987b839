package org.icaflow.data.formats.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.icaflow.base.Words;
import org.icaflow.data.formats.FileNames;
import org.icaflow.data.formats.NumberCells;
import org.icaflow.data.formats.Refusal;
import org.icaflow.data.formats.Spellings;
import org.icaflow.science.numeric.Matrix;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

/** Sorts a sheet's columns into features and the rest, and leaves out the rows that lack a value. */
final class FeatureTableReader {
    /** Shared, since one for each column would outweigh the numbers of a wide table. */
    private static final NumberColumnFormatter FORMATTER = new NumberColumnFormatter();

    /** A column that may turn out to be a feature. */
    private static final class Candidate {
        final int index;
        final DoubleColumn values;
        boolean hasNumber;

        /** Its cells, for as long as none is a number. */
        final List<String> words = new ArrayList<>();

        @Nullable
        String firstText;

        long firstTextLine;

        Candidate(int index, String name) {
            this.index = index;
            values = DoubleColumn.create(name);
            values.setPrintFormatter(FORMATTER);
        }

        boolean isStart() {
            return values.name().equalsIgnoreCase("start");
        }
    }

    private final Path file;
    private final Sheet sheet;
    private final Consumer<String> warn;
    private final Wanted wanted;
    private final Map<Integer, StringColumn> texts = new LinkedHashMap<>();
    private final Set<Integer> required = new HashSet<>();
    private final List<Candidate> candidates = new ArrayList<>();
    private final Map<String, List<String>> covariates = new LinkedHashMap<>();
    private final List<Long> lines = new ArrayList<>();
    private @Nullable String missingValues;

    FeatureTableReader(Path file, Sheet sheet, Wanted wanted, Consumer<String> warn) {
        this.wanted = wanted;
        this.file = file;
        this.sheet = sheet;
        this.warn = warn;
    }

    FeatureTable read() throws IOException {
        int label = sheet.findLabel(wanted);
        if (label < 0 && wanted.labels()) {
            throw sheet.lacks(
                    Sheet.Role.LABEL, "Add or rename one, or set data.target to predict a column of numbers.");
        }
        StringColumn labels = textColumn("label", label);
        StringColumn subjects = textColumn("subject", sheet.find(Sheet.Role.SUBJECT));
        StringColumn recordings = textColumn("file", sheet.find(Sheet.Role.FILE));
        required.addAll(texts.keySet());
        if (!wanted.labels()) {
            required.remove(label);
        }
        List<String> header = sheet.header();
        List<StringColumn> named = new ArrayList<>();
        StringColumn sessions = textColumn("session", firstColumn(Circumstances::namesSession));
        StringColumn sites = textColumn("site", firstColumn(Circumstances::namesSite));
        for (int index = 0; index < header.size(); index++) {
            if (!texts.containsKey(index) && wanted.names(header.get(index))) {
                named.add(textColumn(header.get(index), index));
            } else if (!texts.containsKey(index)) {
                candidates.add(new Candidate(index, header.get(index)));
            }
        }
        load();
        Optional<DoubleColumn> starts = candidates.stream()
                .filter(Candidate::isStart)
                .map(column -> column.values)
                .findFirst();
        candidates.removeIf(Candidate::isStart);
        List<DoubleColumn> features = features(labels.asList());
        int[] rows = completeRows(features, labels.asList());
        List<String> names = features.stream().map(DoubleColumn::name).toList();
        Spellings.warnOfDoubts(subjects.asList(), labels.asList(), file, warn);
        named.forEach(column -> covariates.putIfAbsent(column.name(), column.asList()));
        covariates.replaceAll((name, cells) -> circumstances(name, cells, rows));
        Map<String, List<String>> described = new LinkedHashMap<>();
        texts.forEach((index, column) -> {
            List<String> cells =
                    Circumstances.unified(column.name(), column.subset(rows).asList(), file, warning -> {});
            described.put(column.name(), cells);
            described.putIfAbsent(header.get(index), cells);
        });
        covariates.forEach(described::putIfAbsent);
        IntToDoubleFunction start =
                row -> starts.map(column -> column.getDouble(row)).orElse(Double.NaN);
        List<UnusedRow> leftOut = IntStream.range(0, lines.size())
                .filter(row -> Arrays.binarySearch(rows, row) < 0)
                .mapToObj(row -> new UnusedRow(
                        recordings.isEmpty() ? FileNames.name(file) : recordings.get(row),
                        labels.isEmpty() ? "" : labels.get(row),
                        start.applyAsDouble(row),
                        "missing value on line " + lines.get(row)))
                .toList();
        return new FeatureTable(
                names,
                drain(features, rows),
                labels.isEmpty() ? Collections.nCopies(rows.length, "") : unified(labels, rows),
                subjects.isEmpty() ? null : unified(subjects, rows),
                recordings.isEmpty() ? null : recordings.subset(rows).asList(),
                Arrays.stream(rows).mapToDouble(start).toArray(),
                sessions.countMissing() == sessions.size() ? null : circumstances("session", sessions.asList(), rows),
                sites.countMissing() == sites.size() ? null : circumstances("site", sites.asList(), rows),
                Collections.unmodifiableMap(covariates),
                described,
                leftOut,
                missingValues);
    }

    private List<String> circumstances(String name, List<String> cells, int[] rows) {
        return Circumstances.unified(
                name, Arrays.stream(rows).mapToObj(cells::get).toList(), file, warn);
    }

    private int firstColumn(Predicate<String> named) {
        return IntStream.range(0, sheet.header().size())
                .filter(index -> named.test(sheet.header().get(index)))
                .findFirst()
                .orElse(-1);
    }

    private List<String> unified(StringColumn column, int[] rows) {
        return Spellings.unify(column.subset(rows).asStringColumn().setName(column.name()), file, warn);
    }

    private StringColumn textColumn(String name, int index) {
        StringColumn column = StringColumn.create(name);
        if (index >= 0) {
            texts.put(index, column);
        }
        return column;
    }

    private void load() throws IOException {
        NumberCells numbers = new NumberCells(file, sheet.separator());
        for (List<String> row = sheet.nextWhole(); row != null; row = sheet.nextWhole()) {
            if (lines.isEmpty() && isUnits(row)) {
                warn.accept(file + ":" + sheet.line()
                        + ": the row below the header has no number, and is passed over as a row of units.");
                continue;
            }
            lines.add(sheet.line());
            for (Map.Entry<Integer, StringColumn> text : texts.entrySet()) {
                String cell = row.get(text.getKey());
                if (cell.isEmpty() && required.contains(text.getKey())) {
                    throw Refusal.at(
                            file,
                            sheet.line(),
                            "the " + text.getValue().name() + " is empty. Fill it in, or remove the row.");
                }
                text.getValue().append(CsvFiles.unguarded(cell));
            }
            for (Candidate candidate : candidates) {
                append(candidate, row.get(candidate.index), numbers);
            }
        }
        if (lines.isEmpty()) {
            throw Refusal.of(file, "has no rows below its header. Add one for each observation.");
        }
        numbers.checkDecimalMark();
    }

    private void append(Candidate candidate, String cell, NumberCells numbers) {
        double value = numbers.read(cell, sheet.line());
        candidate.values.append(value);
        if (!candidate.hasNumber) {
            candidate.words.add(CsvFiles.unguarded(cell));
        }
        if (!Double.isNaN(value)) {
            candidate.hasNumber = true;
        } else if (candidate.firstText == null && !NumberCells.isMissing(cell)) {
            candidate.firstText = cell;
            candidate.firstTextLine = sheet.line();
        }
    }

    private List<DoubleColumn> features(List<String> labels) {
        Map<String, DoubleColumn> features = new LinkedHashMap<>();
        List<String> leftOut = new ArrayList<>();
        for (Candidate candidate : candidates) {
            String name = candidate.values.name();
            if (!name.isEmpty() && !candidate.hasNumber && candidate.firstText != null) {
                covariates.putIfAbsent(name, candidate.words);
            } else if (name.isEmpty() || !candidate.hasNumber || NonFeatures.isBookkeeping(candidate.values, labels)) {
                if (!name.isEmpty() || candidate.hasNumber || candidate.firstText != null) {
                    leftOut.add(name.isEmpty() ? "column " + (candidate.index + 1) : Refusal.quote(name));
                }
            } else if (candidate.firstText != null) {
                throw Refusal.at(
                        file,
                        candidate.firstTextLine,
                        Refusal.quote(candidate.firstText) + " in column " + Refusal.quote(name)
                                + " is not a finite number. Correct it, or empty the cell to leave the row out.");
            } else if (features.put(name, candidate.values) != null) {
                throw Refusal.of(file, "two columns are named " + Refusal.quote(name) + ". Rename or remove one.");
            }
        }
        candidates.clear();
        String reasons =
                "left out of the features, as a column that is empty, has no name, is named like an identifier, counts the rows or repeats the label: "
                        + Refusal.some(leftOut) + ". If its name is the only fault, rename it.";
        if (features.isEmpty()) {
            throw Refusal.of(
                    file,
                    leftOut.isEmpty()
                            ? "has no column of numbers beside its labels. Add the features as named columns."
                            : "has no feature, since all its numbers are " + reasons
                                    + " Else add the features as named columns.");
        } else if (!leftOut.isEmpty()) {
            warn.accept(file + ": " + reasons);
        }
        return new ArrayList<>(features.values());
    }

    /** Neither a subject nor a class is given where a row only says in which units the features are. */
    private boolean isUnits(List<String> row) {
        return candidates.stream()
                        .map(candidate -> row.get(candidate.index))
                        .allMatch(cell -> Double.isNaN(NumberCells.valueOf(cell)))
                && candidates.stream().anyMatch(candidate -> !NumberCells.isMissing(row.get(candidate.index)))
                && required.stream().map(row::get).allMatch(cell -> cell.matches("(?i)|-+|n/?a|units?|[(\\[].*[)\\]]"));
    }

    private int[] completeRows(List<DoubleColumn> features, List<String> labels) {
        BitSet incomplete = new BitSet();
        String first = "";
        for (DoubleColumn feature : features) {
            for (int row = 0; row < lines.size(); row++) {
                if (Double.isNaN(feature.getDouble(row))) {
                    first = first.isEmpty() ? Refusal.quote(feature.name()) + " on line " + lines.get(row) : first;
                    incomplete.set(row);
                }
            }
        }
        if (incomplete.cardinality() == lines.size()) {
            throw Refusal.of(
                    file, "every row lacks a value, such as " + first + ". Fill them in, or remove such columns.");
        } else if (!incomplete.isEmpty()) {
            missingValues = file + ": left out " + Words.count(incomplete.cardinality(), "row") + " of " + lines.size()
                    + " for a missing value, such as " + first + "."
                    + MissingValues.account(features, labels, incomplete);
            warn.accept(missingValues);
        }
        return IntStream.range(0, lines.size())
                .filter(row -> !incomplete.get(row))
                .toArray();
    }

    /** Lets go of each column once it is copied, so that a large table is not held twice. */
    private static Matrix drain(List<DoubleColumn> features, int[] rows) {
        double[][] values = new double[features.size()][];
        for (int i = values.length - 1; i >= 0; i--) {
            DoubleColumn feature = features.remove(i);
            values[i] = Arrays.stream(rows).mapToDouble(feature::getDouble).toArray();
        }
        return Matrix.of(values);
    }
}
