package org.icaflow.report.figure;

import java.util.List;
import org.icaflow.base.Numerals;
import org.icaflow.report.Markup;
import org.icaflow.report.Outline;

/**
 * A picture in SVG, in units that are pixels at its natural size. It is styled by attributes alone, so it looks the same
 * in the page and in an editor, and laid out without measuring text, so it needs no fonts.
 */
public final class Drawing {
    /** The width of a chart: two fit side by side on a page, and one stays legible on a phone. */
    public static final int COLUMN = 440;

    static final int FONT = 13;

    /** A generous mean width of a letter at that size. */
    private static final double LETTER = 7.1;

    private final double width;
    private final double height;
    private final Markup content = Markup.of("g");

    public enum Anchor {
        START,
        MIDDLE,
        END
    }

    public Drawing(double width, double height) {
        this.width = width;
        this.height = height;
    }

    /** Several drawings as one, in rows of so many, each under its title. */
    public static Drawing panels(List<String> titles, List<Drawing> parts, int across) {
        double wide = parts.stream().mapToDouble(part -> part.width).max().orElseThrow();
        double high =
                2 * FONT + parts.stream().mapToDouble(part -> part.height).max().orElseThrow();
        Drawing all =
                new Drawing(wide * Math.min(across, parts.size()), high * Math.ceil((double) parts.size() / across));
        for (int i = 0; i < parts.size(); i++) {
            int row = i / across;
            double left = wide * (i % across);
            all.text(fitted(titles.get(i), wide), left + wide / 2, high * row + FONT, Anchor.MIDDLE)
                    .with("font-weight", "bold");
            all.add("g")
                    .with(
                            "transform",
                            "translate(" + Numerals.coordinate(left) + " " + Numerals.coordinate(high * row + 2 * FONT)
                                    + ")")
                    .add(parts.get(i).content);
        }
        return all;
    }

    static double widthOf(String text) {
        return LETTER * text.length();
    }

    /** The text, without its middle if it would be wider. */
    public static String fitted(String text, double room) {
        int letters = Math.max(3, (int) (room / LETTER + 1e-6));
        if (text.codePointCount(0, text.length()) <= letters) {
            return text;
        }
        return text.substring(0, text.offsetByCodePoints(0, letters / 2)) + "…"
                + text.substring(text.offsetByCodePoints(text.length(), -(letters - 1) / 2));
    }

    public double width() {
        return width;
    }

    /** Adds an element, and gives it back for its attributes. */
    Markup add(String tag) {
        Markup element = Markup.of(tag);
        content.add(element);
        return element;
    }

    /** Centred on y. */
    public Markup text(String text, double x, double y, Anchor anchor) {
        Markup element = add("text").with("x", x).with("y", y + 0.35 * FONT).text(text);
        return anchor == Anchor.START ? element : element.with("text-anchor", anchor == Anchor.END ? "end" : "middle");
    }

    public Markup stroke(Outline outline, String colour, double thickness) {
        return add("path")
                .with("d", outline.toString())
                .with("fill", "none")
                .with("stroke", colour)
                .with("stroke-width", thickness);
    }

    public Markup fill(Outline outline, String colour) {
        return add("path").with("d", outline.toString()).with("fill", colour).with("fill-rule", "evenodd");
    }

    public Markup line(double x1, double y1, double x2, double y2, String colour) {
        return stroke(new Outline().move(x1, y1).line(x2, y2), colour, 1);
    }

    Markup circle(double x, double y, double radius, String colour) {
        return add("circle").with("cx", x).with("cy", y).with("r", radius).with("fill", colour);
    }

    public Markup rectangle(double x, double y, double across, double down, String colour) {
        return add("rect")
                .with("x", x)
                .with("y", y)
                .with("width", across)
                .with("height", down)
                .with("fill", colour);
    }

    public Markup toSvg(String title) {
        return Markup.of("svg")
                .with("xmlns", "http://www.w3.org/2000/svg")
                .with("width", width)
                .with("height", height)
                .with("viewBox", "0 0 " + Numerals.coordinate(width) + " " + Numerals.coordinate(height))
                .with("role", "img")
                .with("font-family", "Helvetica, Arial, sans-serif")
                .with("font-size", FONT)
                .with("fill", Palette.INK)
                .add(Markup.of("title", title))
                .add(Markup.of("rect")
                        .with("width", width)
                        .with("height", height)
                        .with("fill", Palette.PAPER))
                .add(content);
    }
}
