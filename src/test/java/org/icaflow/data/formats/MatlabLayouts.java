package org.icaflow.data.formats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.icaflow.science.numeric.Matrix;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Struct;

/** The layouts of FieldTrip and the BCI competitions, for the channels of {@link Fixtures#NAMES} at 100 Hz. */
final class MatlabLayouts {
    private MatlabLayouts() {}

    /** Two trials, with the rows 1, 7 and 2, 8 in trialinfo. */
    static Struct fieldTrip(double[][] values, double firstTime) {
        int length = values[0].length / 2;
        Array times = row(IntStream.range(0, length)
                .mapToDouble(i -> firstTime + i / 100.0)
                .toArray());
        return Mat5.newStruct()
                .set("label", texts(Fixtures.NAMES))
                .set(
                        "trial",
                        Mat5.newCell(1, 2)
                                .set(0, Fixtures.array(part(values, 0, length)))
                                .set(1, Fixtures.array(part(values, length, 2 * length))))
                .set("time", Mat5.newCell(1, 2).set(0, times).set(1, times))
                .set("trialinfo", Fixtures.array(new double[][] {{1, 7}, {2, 8}}));
    }

    /** Events at the samples 2, 4 and 6, from 1, of the classes -1, 1 and none. */
    static MatFile berlin(double[][] values) {
        us.hebi.matlab.mat.types.Matrix cnt = Mat5.newMatrix(values[0].length, values.length, MatlabType.Int16);
        for (int n = 0; n < cnt.getNumElements(); n++) {
            cnt.setLong(n, Math.round(10 * values[n / values[0].length][n % values[0].length]));
        }
        return Mat5.newMatFile()
                .addArray("cnt", cnt)
                .addArray("mrk", Mat5.newStruct().set("pos", row(2, 4, 6)).set("y", row(-1, 1, Double.NaN)))
                .addArray(
                        "nfo",
                        Mat5.newStruct()
                                .set("fs", Mat5.newScalar(100))
                                .set("clab", texts(Fixtures.NAMES))
                                .set("classes", texts(List.of("left", "foot"))));
    }

    /** Two runs, each with events at its samples 1 and 3 of the classes 2 and 1. */
    static MatFile graz(double[][] values) {
        int length = values[0].length / 2;
        Cell runs = Mat5.newCell(1, 2);
        for (int run = 0; run < 2; run++) {
            runs.set(
                    run,
                    Mat5.newStruct()
                            .set(
                                    "X",
                                    Fixtures.array(Matrix.of(part(values, run * length, (run + 1) * length))
                                            .transpose()
                                            .values()))
                            .set("trial", row(1, 3))
                            .set("y", row(2, 1))
                            .set("fs", Mat5.newScalar(100))
                            .set("artifacts", row(0, run)));
        }
        return Mat5.newMatFile().addArray("data", runs);
    }

    static Array row(double... values) {
        return Fixtures.array(new double[][] {values});
    }

    static Cell texts(List<String> texts) {
        Cell cells = Mat5.newCell(texts.size(), 1);
        IntStream.range(0, texts.size()).forEach(i -> cells.set(i, Mat5.newString(texts.get(i))));
        return cells;
    }

    static double[][] part(double[][] values, int from, int to) {
        return Arrays.stream(values)
                .map(channel -> Arrays.copyOfRange(channel, from, to))
                .toArray(double[][]::new);
    }
}
