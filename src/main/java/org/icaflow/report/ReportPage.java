package org.icaflow.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.icaflow.report.methods.Citation;
import org.icaflow.report.methods.Methods;

/**
 * A finished report: one page that needs no other file, no script and no network, and its figures once more as files.
 */
public record ReportPage(String html, List<SvgFile> figures) {
    private static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    /** The name is safe on every file system, and ends in ".svg". */
    public record SvgFile(String name, String content) {}

    public static ReportPage of(Report report, RunFacts run) {
        List<Section> sections = new ArrayList<>(report.sections());
        sections.addAll(RunSections.warnings(run, report.cautions()));
        sections.addAll(methods(report.methods(), run));
        sections.add(RunSections.stages(run));
        sections.add(RunSections.provenance(run));

        BlockWriter writer = new BlockWriter();
        Markup contents = Markup.of("ol");
        Markup main = Markup.of("main");
        for (Section section : sections) {
            String id = writer.uniqueId("section " + section.title());
            contents.add(Markup.of("li").add(Markup.of("a", section.title()).with("href", "#" + id)));
            Markup element = Markup.of("section").with("id", id).add(Markup.of("h2", section.title()));
            main.add(writer.addAll(section.blocks(), element));
        }
        Markup body = Markup.of("body")
                .add(opening(report, run))
                .add(Markup.of("nav").with("aria-label", "Contents").add(contents))
                .add(main);
        Markup page = Markup.of("html").with("lang", "en").add(head(run)).add(body);
        return new ReportPage("<!DOCTYPE html>\n" + page + "\n", writer.figures());
    }

    private static Markup head(RunFacts run) {
        return Markup.of("head")
                .add(Markup.of("meta").with("charset", "utf-8"))
                .add(Markup.of("meta").with("name", "viewport").with("content", "width=device-width, initial-scale=1"))
                .add(Markup.of("meta")
                        .with("http-equiv", "Content-Security-Policy")
                        .with("content", POLICY))
                // Without an icon of its own, a page makes the browser ask for one.
                .add(Markup.of("link").with("rel", "icon").with("href", "data:,"))
                .add(Markup.of("title", run.name() + " · icaflow report"))
                .add(Markup.of("style", styleSheet()));
    }

    private static Markup opening(Report report, RunFacts run) {
        Markup header = Markup.of("header").add(Markup.of("h1", run.name())).add(finding(report.lines()));
        for (String caution : report.cautions()) {
            header.add(BlockWriter.caution(caution));
        }
        return header.add(Markup.of("p", "icaflow report · route " + run.route() + " · run " + run.id())
                .with("class", "byline"));
    }

    private static Markup finding(FindingLines finding) {
        Markup lines = Markup.of("dl");
        finding.lines()
                .forEach(line -> lines.add(Markup.of("dt", line.label())).add(Markup.of("dd", unbroken(line.text()))));
        return Markup.of("div")
                .with("id", "finding")
                .add(Markup.of("p", unbroken(finding.answer()))
                        .with("class", finding.lines().isEmpty() ? "prose" : "answer"))
                .add(lines);
    }

    /** Keeps "p = 0.001" on one line. */
    private static String unbroken(String text) {
        return text.replace(" = ", "\u00a0=\u00a0");
    }

    private static List<Section> methods(Methods methods, RunFacts run) {
        List<Block> blocks = new ArrayList<>();
        methods.paragraphs().forEach((topic, text) -> blocks.add(new Block.Headed(topic.title(), text)));
        if (blocks.isEmpty()) {
            return List.of();
        }
        blocks.add(new Block.Headed("Software", "The analysis was run with " + run.software() + "."));
        blocks.add(new Block.Bullets(
                methods.references().stream().map(Citation::reference).toList()));
        return List.of(new Section("Methods", blocks));
    }

    private static String styleSheet() {
        try (InputStream in = Objects.requireNonNull(ReportPage.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
