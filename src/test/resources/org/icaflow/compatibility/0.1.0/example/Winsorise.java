package org.example.winsorise;

import java.util.Arrays;
import org.icaflow.spi.Table;
import org.icaflow.spi.TableStage;
import org.icaflow.spi.TrainingRows;

/** Clips each column to the range that holds most of its training rows. */
public final class Winsorise implements TableStage<Winsorise.Settings, Winsorise.Limits> {
    /** @param tail the share of the training rows that is clipped at each end */
    public record Settings(double tail) {
        public static final Settings DEFAULT = new Settings(0.05);

        public Settings {
            if (!(tail >= 0 && tail < 0.5)) {
                throw new IllegalArgumentException("tail must be from 0 up to 0.5");
            }
        }
    }

    /** One of each for every column. */
    public record Limits(double[] lowest, double[] highest) {}

    @Override
    public String name() {
        return "winsorise";
    }

    @Override
    public Class<Settings> settingsType() {
        return Settings.class;
    }

    @Override
    public Class<Limits> modelType() {
        return Limits.class;
    }

    @Override
    public Limits fit(Settings settings, TrainingRows training) {
        Table table = training.table();
        int clipped = (int) (settings.tail() * table.rows());
        double[] lowest = new double[table.names().size()];
        double[] highest = new double[lowest.length];
        for (int index = 0; index < lowest.length; index++) {
            double[] column = table.column(index);
            Arrays.sort(column);
            lowest[index] = column[clipped];
            highest[index] = column[column.length - 1 - clipped];
        }
        return new Limits(lowest, highest);
    }

    @Override
    public Table apply(Settings settings, Limits limits, Table table) {
        return Table.of(
                table.names(),
                table.rows(),
                index -> Arrays.stream(table.column(index))
                        .map(value -> Math.max(limits.lowest()[index], Math.min(limits.highest()[index], value)))
                        .toArray());
    }
}
