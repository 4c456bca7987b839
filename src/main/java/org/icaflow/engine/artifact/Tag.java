package org.icaflow.engine.artifact;

/** What the next value of an artifact is. */
enum Tag {
    NULL('n'),
    FALSE('f'),
    TRUE('t'),
    WHOLE('w'),
    DOUBLE('d'),
    TEXT('s'),
    LIST('L'),
    MAP('M'),
    RECORD('R'),
    DOUBLES('D'),
    /** Also doubles that lose nothing as floats. */
    FLOATS('F'),
    INTS('I');

    private static final Tag[] ALL = values();

    private final char code;

    Tag(char code) {
        this.code = code;
    }

    char code() {
        return code;
    }

    static Tag of(byte code) {
        for (Tag tag : ALL) {
            if (tag.code == code) {
                return tag;
            }
        }
        throw new IllegalArgumentException("unknown tag " + code);
    }
}
