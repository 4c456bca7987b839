package org.icaflow.science.select;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Columns;
import org.icaflow.science.numeric.Matrix;

/** Made-up tables for the tests of selection and classifiers. */
public final class Tables {
    private Tables() {}

    /** Values are columns by rows. */
    public static Training of(double[][] values, int[] classes, int[] groups) {
        int classCount = Arrays.stream(classes).max().orElse(0) + 1;
        return new Training(Columns.of(new Matrix(values.length, classes.length, values)), classes, classCount, groups);
    }

    /** Correlated Gaussian columns, each with its own small shift for each class. The values may be overwritten. */
    public static Training gaussian(Random random, int rows, int columns, int classCount) {
        int[] classes = IntStream.range(0, rows)
                .map(row -> row < classCount ? row : Math.max(0, random.nextInt(classCount + 1) - 1))
                .toArray();
        double[][] values = new double[columns][rows];
        for (int column = 0; column < columns; column++) {
            double[] shifts = random.doubles(classCount).toArray();
            double[] parent = values[random.nextInt(column + 1)].clone();
            double weight = random.nextGaussian() * 0.7;
            Arrays.setAll(values[column], row -> random.nextGaussian() + shifts[classes[row]] + weight * parent[row]);
        }
        return of(values, classes, null);
    }

    public static Training grouped(Training table, int[] groups) {
        return new Training(table.columns(), table.classes(), table.classCount(), groups);
    }

    public static Training rows(Training table, int from, int to) {
        double[][] values = new double[table.columns().count()][];
        Arrays.setAll(values, column -> Arrays.copyOfRange(table.columns().column(column), from, to));
        return new Training(
                Columns.of(Matrix.of(values)),
                Arrays.copyOfRange(table.classes(), from, to),
                table.classCount(),
                table.groups() == null ? null : Arrays.copyOfRange(table.groups(), from, to));
    }

    public static Training prtools(String name) {
        List<String[]> lines = resource(name + ".csv")
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        double[][] values = IntStream.range(1, lines.get(0).length)
                .mapToObj(field -> lines.stream()
                        .mapToDouble(line -> Double.parseDouble(line[field]))
                        .toArray())
                .toArray(double[][]::new);
        return of(
                values, lines.stream().mapToInt(line -> line[0].charAt(0) - 'a').toArray(), null);
    }

    /** The text of the value under the first key in PRTools' answers that starts so. */
    public static String prtoolsAnswer(String name, String key) {
        String json = resource(name + ".json");
        String rest = json.substring(json.indexOf("\": ", json.indexOf('"' + key)) + 3);
        char end = rest.startsWith("[") ? ']' : rest.startsWith("\"") ? '"' : ',';
        return rest.substring(end == ',' ? 0 : 1, rest.indexOf(end, 1));
    }

    private static String resource(String file) {
        try (InputStream stream = Tables.class.getResourceAsStream("prtools/" + file)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
