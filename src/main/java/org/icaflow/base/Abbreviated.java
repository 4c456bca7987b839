package org.icaflow.base;

/** A settings record that is never spelled as a map, such as {@code size: 5} or {@code size: best}. */
public interface Abbreviated {
    /** The word, number or list that the record's {@link Shorthand} factories read back as this value. */
    Object written();
}
