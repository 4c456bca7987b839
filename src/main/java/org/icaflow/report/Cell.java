package org.icaflow.report;

import org.icaflow.base.Numerals;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a {@link NumberedTable}.
 *
 * @param note a word or two in small print under the text, or empty
 * @param link a path relative to the report, or null
 */
public record Cell(
        String text,
        Kind kind,
        boolean strong,
        String note,
        @Nullable String link) {
    public enum Kind {
        TEXT,
        NUMBER,
        CODE
    }

    public static Cell text(String text) {
        return new Cell(text, Kind.TEXT, false, "", null);
    }

    /** In a fixed-width font, as for a hash. */
    public static Cell code(String text) {
        return new Cell(text, Kind.CODE, false, "", null);
    }

    /** Aligned as a number; see {@link Numerals}. */
    public static Cell number(String text) {
        return new Cell(text, Kind.NUMBER, false, "", null);
    }

    public static Cell count(long count) {
        return number(Long.toString(count));
    }

    public static Cell fixed(double value, int decimals) {
        return number(Numerals.fixed(value, decimals));
    }

    public static Cell percent(double fraction) {
        return number(Numerals.percent(fraction));
    }

    public Cell emphasised() {
        return new Cell(text, kind, true, note, link);
    }

    public Cell noted(String words) {
        return new Cell(text, kind, strong, words, link);
    }

    public Cell linkedTo(String relativePath) {
        return new Cell(text, kind, strong, note, relativePath);
    }
}
