package org.icaflow.stages.table;

import java.util.stream.IntStream;
import org.icaflow.numeric.Indices;

/** Z-scores each column within each subject. It uses no labels and no other subject, so there is nothing to store. */
public record SubjectScaling() implements ColumnStep {
    @Override
    public FeatureView apply(FeatureView table) {
        int[][] rowsOfSubjects = Indices.members(table.layout().subjects());
        return table.with(table.names(), index -> {
            double[] column = table.columns().column(index);
            double[] scaled = new double[column.length];
            for (int[] rows : rowsOfSubjects) {
                ZScore score = ZScore.of(column, rows);
                for (int row : rows) {
                    scaled[row] = score.of(column[row]);
                }
            }
            return scaled;
        });
    }

    @Override
    public FeatureView applyToSamePerson(FeatureView study, FeatureView table) {
        int[] all = IntStream.range(0, study.layout().rows()).toArray();
        return table.with(
                table.names(),
                index -> ZScore.of(study.columns().column(index), all)
                        .of(table.columns().column(index)));
    }
}
