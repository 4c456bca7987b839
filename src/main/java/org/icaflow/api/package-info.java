/**
 * icaflow as a library. Everything public here is kept compatible.
 *
 * <p>Settings are YAML text with the sections and defaults of a pipeline file; empty text takes every default. Bad
 * settings or data are refused with an {@link java.lang.IllegalArgumentException} that says what to mend. Arrays that
 * are passed in are not changed.
 */
package org.icaflow.api;
