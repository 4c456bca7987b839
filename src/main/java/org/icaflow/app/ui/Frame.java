package org.icaflow.app.ui;

import java.nio.file.Path;
import java.util.List;

/**
 * What every page has around its own content.
 *
 * @param warnings about the store, such as that it has lost runs
 */
public record Frame(Links links, Path store, List<String> warnings) {}
