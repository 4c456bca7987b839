package org.icaflow.analysis.recording.groups;

import static org.icaflow.base.BadInputException.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.science.numeric.Matrix;
import org.icaflow.science.signal.Electrodes;

/**
 * A text file of numbers, parted by commas, semicolons or spaces. It may have a heading, and a name before each row.
 *
 * @param names empty, or one for each row
 */
record NumberFile(Path path, List<String> names, Matrix values) {
    private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;]\\s*|\\s+");
    private static final Pattern NUMBER = Pattern.compile("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]{1,2})?");

    static NumberFile read(Path path) {
        List<String> lines = TextFiles.read(path).lines().toList();
        List<String> names = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        for (int line = 0; line < lines.size(); line++) {
            List<String> cells =
                    List.of(SEPARATOR.split(lines.get(line).replace("\"", "").strip(), -1));
            List<String> numbers = isNumber(cells.get(0)) ? cells : cells.subList(1, cells.size());
            boolean numeric = !numbers.isEmpty() && numbers.stream().allMatch(NumberFile::isNumber);
            if (lines.get(line).isBlank() || (line == 0 && !numeric)) {
                continue;
            }
            require(
                    numeric && (rows.isEmpty() || rows.get(0).length == numbers.size()),
                    path + ":" + (line + 1) + ": every row must hold the same number of numbers.");
            rows.add(numbers.stream().mapToDouble(Double::parseDouble).toArray());
            if (numbers.size() < cells.size()) {
                names.add(Electrodes.normalise(cells.get(0)));
            }
        }
        require(!rows.isEmpty(), path + " holds no numbers.");
        require(names.isEmpty() || names.size() == rows.size(), path + " must name all its rows, or none.");
        return new NumberFile(path, names, Matrix.of(rows.toArray(double[][]::new)));
    }

    private static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    /** The file's only column or row. */
    double[] signal(long samples) {
        double[] signal = values.rows() == 1 ? values.row(0) : values.column(0);
        require(
                Math.min(values.rows(), values.columns()) == 1 && signal.length == samples,
                path + " has " + values.rows() + " rows of " + values.columns() + ", but a known source is one column"
                        + " with a number for each of the " + samples + " preprocessed samples.");
        return signal;
    }

    /** Channels by sources; rows without names must stand in the channels' order. */
    Matrix mixing(List<String> channels) {
        int[] rows = channels.stream().mapToInt(names::indexOf).toArray();
        require(
                names.isEmpty()
                        ? values.rows() == channels.size()
                        : Arrays.stream(rows).allMatch(row -> row >= 0),
                path + " has " + values.rows() + " rows, but a mixing matrix needs one for each of the channels "
                        + String.join(", ", channels) + ", in that order or after its name.");
        return names.isEmpty() ? values : values.rowsAt(rows);
    }
}
