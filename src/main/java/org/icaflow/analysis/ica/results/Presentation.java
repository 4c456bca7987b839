package org.icaflow.analysis.ica.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.icaflow.analysis.publish.Published;
import org.icaflow.analysis.publish.ResultRows;
import org.icaflow.analysis.recording.groups.Group;
import org.icaflow.base.TextTable;
import org.icaflow.engine.Outputs;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.NumberedTable;
import org.icaflow.report.Prose;
import org.icaflow.report.figure.Chart;
import org.icaflow.science.signal.PowerSpectrum;

/** Shapes that the three routes' results share. */
public final class Presentation {
    /** Beyond this many recordings a report draws no more; the result files hold them all. */
    private static final int MOST_DRAWN = 6;

    private static final int MOST_PRINTED = 40;

    private Presentation() {}

    /** The first item's blocks in the open, and the next few folded. */
    public static <T> List<Block> eachDrawn(List<T> items, Function<T, String> name, Function<T, List<Block>> blocks) {
        List<Block> drawn = new ArrayList<>(blocks.apply(items.get(0)));
        for (T item : items.subList(1, Math.min(items.size(), MOST_DRAWN))) {
            drawn.add(new Block.Folded(name.apply(item), blocks.apply(item)));
        }
        if (items.size() > MOST_DRAWN) {
            drawn.add(new Block.Paragraph("The first " + MOST_DRAWN + " of " + items.size()
                    + " are drawn. The result files hold the numbers of all."));
        }
        return drawn;
    }

    /** Adds a column for each channel. */
    public static <T> ResultRows<T> byChannel(
            ResultRows<T> rows, List<String> channels, Function<T, double[]> weights) {
        for (int c = 0; c < channels.size(); c++) {
            int channel = c;
            rows.number(channels.get(c), item -> weights.apply(item)[channel]);
        }
        return rows;
    }

    /** Adds what cleaning removed, and names the data that gave no segment. */
    public static Published completed(Published published, Outputs outputs) {
        List<String> leftOut = Group.leftOut(outputs.scope());
        return CleaningResults.addTo(
                leftOut.isEmpty()
                        ? published
                        : published.withCaution("No segment could be cut from " + Prose.list(leftOut, MOST_PRINTED)
                                + ", so there is no result for " + (leftOut.size() == 1 ? "it" : "them")
                                + ". Check segment.events and segment.seconds."),
                outputs);
    }

    /** Adds the column class, where the classes were fitted alone. */
    public static <T> ResultRows<T> withClass(ResultRows<T> rows, List<T> items, Function<T, Group> group) {
        return items.stream().anyMatch(item -> group.apply(item).label() != null)
                ? rows.text("class", item -> String.valueOf(group.apply(item).label()))
                : rows;
    }

    /** Adds a spectrum, without its value at 0 Hz and the depths of a filter's stop band. */
    static Chart withSpectrum(Chart chart, String name, PowerSpectrum spectrum) {
        double least = 1e-6 * Arrays.stream(spectrum.density()).max().orElseThrow();
        double[] shown = Arrays.stream(spectrum.density())
                .map(value -> value < least ? Double.NaN : value)
                .toArray();
        shown[0] = Double.NaN;
        return chart.line(name, spectrum.frequencies(), shown);
    }

    public static double[] counting(int first, int count) {
        return IntStream.range(first, first + count).asDoubleStream().toArray();
    }

    /** A report's table for the terminal, in aligned columns. */
    public static String text(NumberedTable table) {
        TextTable text = new TextTable().row(table.headings());
        table.rows().stream()
                .limit(MOST_PRINTED)
                .forEach(row -> text.row(row.stream().map(Cell::text).toList()));
        int more = table.rows().size() - MOST_PRINTED;
        return text + (more > 0 ? "... and " + more + " more rows\n" : "");
    }
}
