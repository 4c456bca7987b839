package org.icaflow.report;

/** Use the one in base. */
public final class Numerals extends org.icaflow.base.Numerals {
    private Numerals() {}
}
