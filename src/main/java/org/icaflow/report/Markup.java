package org.icaflow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.icaflow.base.Numerals;

/**
 * An element of HTML or SVG under construction. Text and attribute values are always escaped, and there is no way to
 * add raw markup; only the names of tags and attributes, which are constants of this package, are written as they are.
 */
public final class Markup implements MarkupNode {
    private static final Set<String> WITHOUT_END = Set.of("meta", "link");

    private final String tag;
    private final StringBuilder attributes = new StringBuilder();
    private final List<MarkupNode> children = new ArrayList<>();

    private record Text(String text) implements MarkupNode {
        @Override
        public void writeTo(StringBuilder out) {
            escape(text, out);
        }
    }

    private Markup(String tag) {
        this.tag = tag;
    }

    public static Markup of(String tag) {
        return new Markup(tag);
    }

    public static Markup of(String tag, String text) {
        return new Markup(tag).text(text);
    }

    public Markup with(String attribute, String value) {
        attributes.append(' ').append(attribute).append("=\"");
        escape(value, attributes);
        attributes.append('"');
        return this;
    }

    public Markup with(String attribute, double coordinate) {
        return with(attribute, Numerals.coordinate(coordinate));
    }

    public Markup text(String text) {
        children.add(new Text(text));
        return this;
    }

    public Markup add(MarkupNode child) {
        children.add(child);
        return this;
    }

    @Override
    public void writeTo(StringBuilder out) {
        out.append('<').append(tag).append(attributes).append('>');
        for (MarkupNode child : children) {
            child.writeTo(out);
        }
        if (!WITHOUT_END.contains(tag)) {
            out.append("</").append(tag).append('>');
        }
    }

    @Override
    public String toString() {
        StringBuilder out = new StringBuilder();
        writeTo(out);
        return out.toString();
    }

    private static void escape(String text, StringBuilder out) {
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            switch (letter) {
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '&' -> out.append("&amp;");
                case '"' -> out.append("&quot;");
                case '\n', '\t' -> out.append(letter);
                // XML has no way to write the other control characters.
                default -> out.append(letter < ' ' || letter >= 0xFFFE ? '\uFFFD' : letter);
            }
        }
    }
}
