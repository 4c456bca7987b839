package org.icaflow.analysis.decoding;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.icaflow.science.features.Column;
import org.icaflow.science.features.ElectrodeFeatures;
import org.icaflow.science.features.SegmentShape;
import org.icaflow.science.numeric.Seed;

/** A feature table in which every subject has an offset of their own in every column, and class b one in the first. */
public record MadeUpTable(List<String> columns, int subjects, int rowsEach, double effect) {
    /** With the columns of real features, so that ICA can be run on it. */
    public static MadeUpTable ofElectrodes(int subjects, int rowsEach, double effect) {
        return new MadeUpTable(
                Column.names(new ElectrodeFeatures(false).columns(new SegmentShape(List.of("Cz", "Pz"), 128, 128, 0))),
                subjects,
                rowsEach,
                effect);
    }

    public String csv() {
        return csv(subject -> true, subject -> subject % 2 == 0 ? "a" : "b", subject -> (long) subject);
    }

    public String csv(IntPredicate included, IntFunction<String> labelOf, IntFunction<Long> seedOf) {
        StringBuilder csv = new StringBuilder("subject,label," + String.join(",", columns) + "\n");
        for (int subject = 0; subject < subjects; subject++) {
            Random random = new Seed(seedOf.apply(subject)).random();
            double[] offsets = random.doubles(columns.size(), -2, 2).toArray();
            offsets[0] += subject % 2 * effect;
            for (int row = 0; row < rowsEach && included.test(subject); row++) {
                csv.append('s').append(subject).append(',').append(labelOf.apply(subject));
                for (double offset : offsets) {
                    csv.append(',').append((float) (offset + Math.pow(random.nextGaussian(), 3) / 4));
                }
                csv.append('\n');
            }
        }
        return csv.toString();
    }
}
