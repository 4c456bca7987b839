package org.icaflow.app.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * What every page has around its own content.
 *
 * @param warnings about the store, such as that it has lost runs
 * @param runs the ids of those that have a page; gc may have dropped others that a record names
 */
public record Frame(Links links, Path store, List<String> warnings, Set<String> runs) {}
