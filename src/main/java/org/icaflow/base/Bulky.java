package org.icaflow.base;

/** A value that is too large to be kept merely because it might be needed again. */
public interface Bulky {
    /** Roughly how much memory it holds. */
    long bytes();
}
