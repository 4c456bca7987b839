package org.icaflow.base;

/**
 * One of an open set, such as a protocol, that users pick by a word. Settings and artifacts treat it as they treat an
 * enum's constant. Its type lists the registered members in a static method {@code all()}.
 */
public interface Choice {
    /** In lower case, with hyphens. */
    String word();
}
