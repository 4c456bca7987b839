package org.icaflow.app.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.icaflow.analysis.pipeline.PipelineFile;
import org.icaflow.app.audit.TinyStudy;
import org.icaflow.app.run.Outcome;
import org.icaflow.app.run.Runner;
import org.icaflow.app.run.Watcher;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Numerals;
import org.icaflow.engine.Computed;
import org.icaflow.engine.LocalWorkers;
import org.icaflow.engine.Memo;
import org.icaflow.engine.Scratch;
import org.icaflow.engine.Unit;
import org.icaflow.engine.Workers;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drives the page in Chromium. Each view is saved in target/screenshots, wide and narrow. */
@Tag("browser")
class UiTest {
    private static final String MARKUP = "<script>alert(1)</script>";

    /** Only there to end a test that hangs. */
    private static final int PATIENCE = 180_000;

    /** Holds the units of the stage classify until the gate opens, and fails them if it does. */
    private record Gated(Workers real, CompletableFuture<String> gate) implements Workers {
        @Override
        public CompletableFuture<Computed> submit(Unit<?> unit, Memo memo, Scratch scratch) {
            return unit.stage().name().equals("classify")
                    ? gate.thenCompose(open -> real.submit(unit, memo, scratch))
                    : real.submit(unit, memo, scratch);
        }

        @Override
        public int capacity() {
            return real.capacity();
        }

        @Override
        public void close() {
            real.close();
        }
    }

    private final List<String> complaints = new ArrayList<>();
    private TinyStudy study;
    private Page page;

    @Test
    void aLabFollowsARunThroughFailureResumptionComparisonAndLineage(@TempDir Path folder) throws IOException {
        study = TinyStudy.in(folder.resolve("our lab"));
        Files.writeString(
                study.file("study.csv"),
                Files.readString(study.file("study.csv")).replace("task", MARKUP));
        Playwright.CreateOptions noDownload =
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1"));
        try (UiServer server = new UiServer(study.project().store(), 0);
                Playwright playwright = Playwright.create(noDownload)) {
            page = playwright
                    .chromium()
                    .launch(new BrowserType.LaunchOptions().setExecutablePath(chromium()))
                    .newPage();
            page.setDefaultTimeout(PATIENCE);
            PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE);
            page.onConsoleMessage(message -> complaints.add(message.text()));
            page.onPageError(complaints::add);
            page.onDialog(dialog -> {
                complaints.add("a script of the user's ran");
                dialog.dismiss();
            });
            page.navigate(server.address());
            assertThat(page.locator("#runs")).containsText("no runs yet");

            String failed = watchARunFail();
            resume(failed);
            compareWithOtherSettings();
            followARowToItsFiles();
            followEveryLink(server.address(), failed);
            Assertions.assertThat(complaints).isEmpty();
        }
    }

    private static Path chromium() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new AssertionError("Chromium is not on the PATH."));
    }

    private String watchARunFail() {
        CompletableFuture<String> gate = new CompletableFuture<>();
        Runner runner =
                new Runner(study.project().store(), () -> new Gated(new LocalWorkers(1), gate), new Watcher() {});
        CompletableFuture<Outcome> run =
                CompletableFuture.supplyAsync(() -> runner.run(PipelineFile.read(study.file("study.yaml"), List.of())
                        .with(List.of(), null, study.project().out())));
        try {
            assertThat(page.locator(".runs .chip")).hasText("running");
            page.click("a.name");
            assertThat(page.locator("[data-stage=select]")).containsText("3 / 3");
            assertThat(page.locator("[data-stage=classify]")).hasClass("waiting");
            look("live");
        } finally {
            gate.completeExceptionally(new BadInputException("The class " + MARKUP + " could not be fitted."));
        }
        String id = run.join().summary().id();
        assertThat(page.locator(".cause").first()).containsText("The class " + MARKUP + " could not be fitted.");
        assertThat(page.locator("[data-stage=classify]")).hasClass("failed");
        assertThat(page.locator("#resume"))
                .hasText("icaflow resume " + id + " --store '" + study.project().store() + "'");
        look("failure");
        return id;
    }

    private void resume(String failed) {
        study.command("resume", failed).succeeded();

        page.click(".failure a");
        assertThat(page.locator(".headline strong"))
                .hasText(Numerals.percent(1 - study.project().headline("balanced_error")));
        look("run");
        page.click("text=Open the report");
        assertThat(page.locator("main")).containsText(MARKUP);
        page.goBack();
    }

    private void compareWithOtherSettings() {
        page.click(".brand");
        page.locator(".runs input").first().check();
        study.run("--set", "preselect.keep=2");
        assertThat(page.locator(".runs .chip.done")).hasCount(2);
        page.locator(".runs input").first().check();
        look("list");
        page.click("text=Compare two runs");
        assertThat(page.locator("#settings tbody tr > *")).hasText(new String[] {"preselect.keep", "6", "2"});
        look("comparison");
    }

    private void followARowToItsFiles() {
        page.locator(".columns h2 a").last().click();
        page.click("text=row 1");
        page.click("#stage-select summary");
        assertThat(page.locator("#stage-select table")).containsText("fold 2");
        assertThat(page.locator("#inputs"))
                .containsText(study.file("data/p5.csv").toString());
        look("lineage");
    }

    /** With a repeated run, a sweep, and a run that gc has dropped though others still name it. */
    private void followEveryLink(String address, String toDrop) {
        study.run("--set", "preselect.keep=2");
        study.run("--set", "sweep.segment.seconds=[1, 2]");
        study.json("gc", "--drop", toDrop);
        Set<String> seen = new HashSet<>(Set.of(address));
        Deque<String> open = new ArrayDeque<>(seen);
        while (!open.isEmpty()) {
            String link = open.remove();
            APIResponse answer = page.request().get(link);
            Assertions.assertThat(answer.status()).as(link).isEqualTo(200);
            if (answer.headers().get("content-type").startsWith("text/html")) {
                page.navigate(link);
                for (Element anchor : Jsoup.parse(page.content(), link).select("a[href]")) {
                    String target = anchor.absUrl("href").replaceAll("#.*", "");
                    if (target.startsWith("http://127.0.0.1") && seen.add(target)) {
                        open.add(target);
                    }
                }
            }
        }
        Assertions.assertThat(seen)
                .filteredOn(link -> link.contains("report.html"))
                .hasSizeGreaterThanOrEqualTo(6);
        page.navigate(address);
        assertThat(page.locator(".runs li").first().locator(".brief")).hasCount(2);
        look("sweeps");
        page.click("a.name");
        look("sweep");
    }

    private void look(String view) {
        for (int width : new int[] {380, 1280}) {
            page.setViewportSize(width, 800);
            page.screenshot(new Page.ScreenshotOptions()
                    .setFullPage(true)
                    .setPath(Path.of("target/screenshots", view + "-" + width + ".png")));
            Assertions.assertThat(page.evaluate("document.documentElement.scrollWidth"))
                    .as(view + " fits")
                    .isEqualTo(width);
        }
    }
}
