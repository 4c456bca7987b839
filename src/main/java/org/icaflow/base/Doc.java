package org.icaflow.base;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes one component of a settings record, for the manual and the JSON Schema.
 *
 * <p>A settings record is a section of the pipeline file. Components and enum constants are spelled in kebab-case
 * there. What the file leaves out comes from the enclosing section's default, or else from the record's constant
 * {@code DEFAULT}. The constructor refuses a bad value with a {@link BadInputException} whose message starts with the
 * key, such as "keep must be at least 1"; the reader adds the file, the line and the section.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Doc {
    String value();
}
