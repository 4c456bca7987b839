package org.icaflow.report;

/** An element or a piece of text within {@link Markup}. */
interface MarkupNode {
    void writeTo(StringBuilder out);
}
