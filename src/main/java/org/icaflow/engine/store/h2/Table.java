package org.icaflow.engine.store.h2;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of records, with their columns in the order of db/. Each has a checksum after these. */
public enum Table {
    ARTIFACT(1, "hash:hash bytes:whole first_chunk:whole damaged:flag"),
    EXECUTION(
            1,
            "id:whole unit_key:hash stage:text version:whole settings:text artifact:hash run:text ended:time seconds:real warnings:texts"),
    RUN(
            1,
            "number:whole id:text name:text status:text started:time seconds:real? job:text environment:text "
                    + "stages:texts warnings:texts resumes:text? finding:text? dropped:flag",
            "merged:flag? pin:text? plan:text? executed:whole? reused:whole? failed:whole? parts:whole? "
                    + "recordings:text? analyses:text? balanced_error:real? low:real? high:real? chance:real? "
                    + "p_value:real? protocol:text? method:text?"),
    RUN_INPUT(2, "run:text number:whole name:text hash:hash"),
    RUN_FILE(3, "run:text input:whole position:whole path:text hash:hash bytes:whole"),
    RUN_RESULT(2, "run:text name:text hash:hash bytes:whole"),
    SCOPE(1, "id:whole labels:text"),
    RUN_UNIT(1, "id:whole stage:text scope:whole outcome:text execution:whole? inputs:text error:text?");

    enum Kind {
        WHOLE,
        REAL,
        FLAG,
        TEXT,
        HASH,
        TIME,
        TEXTS
    }

    record Column(String name, Kind kind, boolean optional) {
        /** Such as "seconds:real?". */
        static Column of(String spelled) {
            int colon = spelled.indexOf(':');
            String kind = spelled.substring(colon + 1).replace("?", "").toUpperCase(Locale.ROOT);
            return new Column(spelled.substring(0, colon), Kind.valueOf(kind), spelled.endsWith("?"));
        }
    }

    @SuppressWarnings("ImmutableEnumChecker") // unmodifiable
    private final List<Column> columns;

    private final int keyColumns;
    private final int inFirstFormat;
    private final String merge;

    /** @param byFormat the columns that each format added */
    Table(int keyColumns, String... byFormat) {
        this.keyColumns = keyColumns;
        columns = Stream.of(String.join(" ", byFormat).split(" ", -1))
                .map(Column::of)
                .toList();
        inFirstFormat = byFormat[0].split(" ", -1).length;
        merge = "MERGE INTO " + name() + " VALUES (" + "?, ".repeat(columns.size()) + "?)";
    }

    /** @param first the values of the first columns; the rest are null */
    public Row row(@Nullable Object... first) {
        return new Row(this, Arrays.copyOf(first, columns.size()), true);
    }

    List<Column> columns() {
        return columns;
    }

    /** Those by which H2 finds a row; they come first. */
    List<Column> key() {
        return columns.subList(0, keyColumns);
    }

    /** With the checksum, which the first format lacks. */
    int width(int format) {
        return format == 1 ? inFirstFormat : columns.size() + 1;
    }

    String merge() {
        return merge;
    }

    int indexOf(String column) {
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).name().equals(column)) {
                return i;
            }
        }
        throw new IllegalArgumentException(this + " has no column " + column);
    }
}
