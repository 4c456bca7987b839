package org.icaflow.app.run;

import java.nio.file.Path;
import java.util.List;

/**
 * A run that has ended, well or with failed units.
 *
 * @param tables for the terminal
 * @param cautions those of the summary's warnings that belong with the finding
 */
public record Outcome(RunSummary summary, String tables, List<String> cautions, Path folder) {}
