package org.icaflow.report;

import java.util.List;
import org.icaflow.report.methods.Methods;

/**
 * What a route has to say. {@link ReportPage} adds the run's part.
 *
 * @param lines the finding, with which the page opens
 * @param cautions what must be read together with the finding
 */
public record Report(FindingLines lines, List<String> cautions, List<Section> sections, Methods methods) {
    /** For a finding of a sentence or two. */
    public Report(String finding, List<String> cautions, List<Section> sections, Methods methods) {
        this(new FindingLines(finding), cautions, sections, methods);
    }

    public String finding() {
        return lines.text();
    }
}
