package org.icaflow.stages.ica;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.icaflow.base.TextTable;
import org.icaflow.report.Block;
import org.icaflow.report.Cell;
import org.icaflow.report.Table;
import org.icaflow.stages.Rows;

/** Shapes that the three routes' results share. */
final class Presentation {
    /** Beyond this many recordings a report draws no more; the result files hold them all. */
    private static final int MOST_DRAWN = 6;

    private static final int MOST_PRINTED = 40;

    private Presentation() {}

    /** The first item's blocks in the open, and the next few folded. */
    static <T> List<Block> eachDrawn(List<T> items, Function<T, String> name, Function<T, List<Block>> blocks) {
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
    static <T> Rows<T> byChannel(Rows<T> rows, List<String> channels, Function<T, double[]> weights) {
        for (int c = 0; c < channels.size(); c++) {
            int channel = c;
            rows.number(channels.get(c), item -> weights.apply(item)[channel]);
        }
        return rows;
    }

    static double[] counting(int first, int count) {
        return IntStream.range(first, first + count).asDoubleStream().toArray();
    }

    /** A report's table for the terminal, in aligned columns. */
    static String text(Table table) {
        TextTable text = new TextTable().row(table.headings());
        table.rows().stream()
                .limit(MOST_PRINTED)
                .forEach(row -> text.row(row.stream().map(Cell::text).toList()));
        int more = table.rows().size() - MOST_PRINTED;
        return text + (more > 0 ? "... and " + more + " more rows\n" : "");
    }
}
