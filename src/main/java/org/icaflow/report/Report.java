package org.icaflow.report;

import java.util.List;
import org.icaflow.report.methods.Methods;

/**
 * What a route has to say. {@link ReportPage} adds the run's part.
 *
 * @param finding a sentence or two, with which the page opens
 * @param cautions what must be read together with the finding
 */
public record Report(String finding, List<String> cautions, List<Section> sections, Methods methods) {}
