package org.icaflow.base;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The name under which a record, or one of its components, stands in artifacts. It never changes, so the Java name
 * can. A component without it is stored under its Java name, which {@code StoredRecordsTest} then holds.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.RECORD_COMPONENT})
public @interface StoredAs {
    String value();
}
