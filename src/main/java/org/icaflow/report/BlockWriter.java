package org.icaflow.report;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.icaflow.base.Words;
import org.icaflow.report.ReportPage.SvgFile;
import org.icaflow.report.figure.Drawing;

/** Turns the blocks of one page into HTML, numbering its tables and figures as they come. */
final class BlockWriter {
    private static final Pattern UNSAFE = Pattern.compile("[^a-z0-9]+");
    private static final int LONGEST_ID = 80;

    private final Set<String> ids = new HashSet<>(Set.of("finding"));
    private final List<SvgFile> figures = new ArrayList<>();
    private int tableNumber;
    private int figureNumber;

    /** Off within what is folded away, so that the numbers in sight run on, and for small maps, which come in dozens. */
    private boolean numbering = true;

    static Markup caution(String text) {
        return Markup.of("p")
                .with("class", "caution")
                .add(Markup.of("strong", "Caution. "))
                .text(text);
    }

    List<SvgFile> figures() {
        return List.copyOf(figures);
    }

    /** Lower-case letters, digits and hyphens: fit for an anchor and for a file's name. */
    String uniqueId(String wanted) {
        String words =
                UNSAFE.matcher(wanted.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
        String stem = words.isEmpty() ? "item" : words.replace(' ', '-');
        stem = stem.substring(0, Math.min(stem.length(), LONGEST_ID));
        String id = stem;
        for (int repeat = 2; !ids.add(id); repeat++) {
            id = stem + "-" + repeat;
        }
        return id;
    }

    Markup addAll(List<? extends Block> blocks, Markup parent) {
        for (Block block : blocks) {
            if (!(block instanceof Block.Bullets bullets && bullets.items().isEmpty())) {
                parent.add(element(block)).text("\n");
            }
        }
        return parent;
    }

    private Markup element(Block block) {
        if (block instanceof Block.Paragraph paragraph) {
            return Markup.of("p", paragraph.text());
        } else if (block instanceof Block.Headed headed) {
            return Markup.of("p")
                    .add(Markup.of("strong", headed.heading() + ". "))
                    .text(headed.text());
        } else if (block instanceof Block.Caution caution) {
            return caution(caution.text());
        } else if (block instanceof Block.Bullets bullets) {
            return list(bullets.items());
        } else if (block instanceof Block.Code code) {
            return Markup.of("pre", code.text());
        } else if (block instanceof Block.Folded folded) {
            return addUnnumbered(folded.blocks(), Markup.of("details").add(Markup.of("summary", folded.summary())));
        } else if (block instanceof Block.Gallery gallery) {
            boolean small = gallery.figures().stream().allMatch(f -> f.drawing().width() < Drawing.COLUMN);
            Markup grid = Markup.of("div").with("class", small ? "gallery small" : "gallery");
            return small ? addUnnumbered(gallery.figures(), grid) : addAll(gallery.figures(), grid);
        } else if (block instanceof Block.Beside beside) {
            return addAll(beside.blocks(), Markup.of("div").with("class", "gallery"));
        } else if (block instanceof Block.Stack stack) {
            return addAll(stack.blocks(), Markup.of("div").with("class", "stack"));
        } else if (block instanceof Figure figure) {
            return figure(figure);
        }
        return table((NumberedTable) block);
    }

    private Markup addUnnumbered(List<? extends Block> blocks, Markup parent) {
        boolean before = numbering;
        numbering = false;
        addAll(blocks, parent);
        numbering = before;
        return parent;
    }

    private static Markup list(List<String> items) {
        Markup list = Markup.of("ul");
        for (String item : items) {
            list.add(Markup.of("li", item));
        }
        return list;
    }

    private Markup figure(Figure figure) {
        String id = uniqueId(figure.name());
        Markup svg = figure.drawing().toSvg(figure.title());
        figures.add(new SvgFile(id + ".svg", "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + svg + "\n"));
        // Shrunk to a phone's width it could not be read, so it scrolls as a wide table does.
        boolean wide = figure.drawing().width() > 1.3 * Drawing.COLUMN;
        return Markup.of("figure")
                .with("id", id)
                .add(wide ? scroller(figure.title(), "scroller wide").add(svg) : svg)
                .add(caption(numbering ? "Figure " + ++figureNumber + ". " : "", figure.title(), figure.caption()));
    }

    private Markup caption(String number, String title, String text) {
        return Markup.of("figcaption")
                .add(Markup.of("strong", number + title + (numbering || !text.isEmpty() ? "." : "")))
                .text(text.isEmpty() ? "" : " " + text);
    }

    private Markup table(NumberedTable table) {
        Markup body = Markup.of("tbody");
        for (List<Cell> cells : table.rows()) {
            Markup row = Markup.of("tr");
            for (int column = 0; column < cells.size(); column++) {
                row.add(cell(cells.get(column), column == 0));
            }
            body.add(row);
        }
        Markup scroller = scroller(table.title(), "scroller")
                .add(Markup.of("table").add(headings(table)).add(body));
        return Markup.of("figure")
                .with("id", uniqueId(table.name()))
                .with("class", "table")
                .add(caption(numbering ? "Table " + ++tableNumber + ". " : "", table.title(), table.caption()))
                .add(scroller);
    }

    /** It takes the focus, so that the keyboard can scroll it. */
    private static Markup scroller(String title, String classes) {
        return Markup.of("div")
                .with("class", classes)
                .with("role", "region")
                .with("tabindex", "0")
                .with("aria-label", title);
    }

    private static Markup headings(NumberedTable table) {
        Markup head = Markup.of("thead");
        if (!table.groups().isEmpty()) {
            Markup groups = Markup.of("tr").with("class", "groups");
            for (NumberedTable.Group group : table.groups()) {
                Markup heading = group.heading().isEmpty() ? Markup.of("td") : Markup.of("th", group.heading());
                groups.add(heading.with("colspan", group.columns()));
            }
            head.add(groups);
        }
        Markup row = Markup.of("tr");
        for (int column = 0; column < table.headings().size(); column++) {
            Cell.Kind kind = table.rows().isEmpty()
                    ? Cell.Kind.TEXT
                    : table.rows().get(0).get(column).kind();
            Markup heading = Markup.of("th", table.headings().get(column)).with("scope", "col");
            row.add(kind == Cell.Kind.NUMBER ? heading.with("class", Words.of(kind)) : heading);
        }
        return head.add(row);
    }

    private static Markup cell(Cell cell, boolean heading) {
        Markup element = heading ? Markup.of("th").with("scope", "row") : Markup.of("td");
        if (cell.kind() != Cell.Kind.TEXT) {
            element.with("class", Words.of(cell.kind()));
        }
        String link = cell.link();
        if (link != null) {
            element.add(Markup.of("a", cell.text()).with("href", relativeAddress(link)));
        } else if (cell.strong()) {
            element.add(Markup.of("strong", cell.text()));
        } else {
            element.text(cell.text());
        }
        return cell.note().isEmpty() ? element : element.text(" ").add(Markup.of("small", cell.note()));
    }

    /** Encoded and anchored, so that no path can turn into a scheme or a host. */
    private static String relativeAddress(String path) {
        return "./"
                + URLEncoder.encode(path, StandardCharsets.UTF_8)
                        .replace("+", "%20")
                        .replace("%2F", "/");
    }
}
