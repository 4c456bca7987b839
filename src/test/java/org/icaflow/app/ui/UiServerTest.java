package org.icaflow.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import org.icaflow.app.audit.TinyStudy;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What the server answers, without a browser. */
class UiServerTest {
    private static TinyStudy study;
    private static UiServer server;
    private static URI address;
    private static String first;

    @BeforeAll
    static void serveThreeRuns(@TempDir Path folder) {
        study = TinyStudy.in(folder);
        first = study.run("--set", "name=<script>x");
        study.run("--set", "classify=naive-bayes");
        study.run("--set", "preselect.keep=3");
        server = new UiServer(study.project().store(), 0);
        address = URI.create(server.address());
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    /** By hand, since Java's clients will not send another Host. */
    private static String ask(String method, String target, String host) throws IOException {
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.getOutputStream()
                    .write((method + " " + target + " HTTP/1.0\r\nHost: " + host + "\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static String get(String path, String... parameters) throws IOException {
        return ask("GET", path + "?" + address.getQuery() + String.join("", parameters), address.getAuthority());
    }

    @Test
    void everyRequestNeedsTheTokenAndOurOwnHost() throws IOException {
        assertThat(address.getHost()).isEqualTo("127.0.0.1");
        for (String path : new String[] {"/", "/ui.css", "/runs/last", "/runs/last/files/report.html"}) {
            assertThat(get(path)).startsWith("HTTP/1.1 200");
            assertThat(ask("GET", path, address.getAuthority()))
                    .startsWith("HTTP/1.1 403")
                    .doesNotContain(address.getQuery());
            assertThat(ask("GET", path + "?token=0", address.getAuthority())).startsWith("HTTP/1.1 403");
            assertThat(ask("GET", path + "?" + address.getQuery(), "localhost.example:" + address.getPort()))
                    .startsWith("HTTP/1.1 403");
        }
    }

    @Test
    void itOnlyReads() throws IOException {
        byte[] before = Files.readAllBytes(study.database());
        assertThat(ask("POST", "/?" + address.getQuery(), address.getAuthority()))
                .startsWith("HTTP/1.1 40");
        assertThat(get("/runs/last/lineage")).contains("p0.csv");
        assertThat(study.database()).hasBinaryContent(before);
    }

    @Test
    void theListIsFilteredAndKeepsTextAsText() throws IOException {
        assertThat(Jsoup.parse(get("/")).select("a.name").eachText()).containsExactly("tiny", "tiny", "<script>x");
        assertThat(Jsoup.parse(get("/", "&text=NAIVE")).select("a.name").eachText())
                .containsExactly("tiny");
        assertThat(Jsoup.parse(get("/", "&status=failed&text=%22%3E%3Cb%3E")).select("a.name, b"))
                .isEmpty();
    }

    @Test
    void theListSaysWhatSetsARunApartAndIsSearchedAndSortedBySettings() throws IOException {
        assertThat(Jsoup.parse(get("/")).select(".apart").eachText())
                .satisfiesExactly(
                        latest -> assertThat(latest).contains("preselect.keep=3", "linear"),
                        earlier -> assertThat(earlier).contains("preselect.keep=6", "naive-bayes"));
        assertThat(Jsoup.parse(get("/", "&text=keep%3D6")).select("a.name").eachText())
                .containsExactly("tiny", "<script>x");
        assertThat(Jsoup.parse(get("/", "&text=preselect.keep%3D3+inputs%3Dsignal"))
                        .select("a.name"))
                .hasSize(1);
        assertThat(Jsoup.parse(get("/", "&text=keep%3D36")).select("a.name")).isEmpty();
        assertThat(Jsoup.parse(get("/", "&sort=name")).select("a.name").eachText())
                .containsExactly("<script>x", "tiny", "tiny");
        assertThat(Jsoup.parse(get("/", "&sort=best")).select(".brief strong").eachText())
                .map(figure -> Double.parseDouble(figure.replace("%", "")))
                .hasSize(3)
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void nothingOfTheStoreStaysOpenBetweenRequests() throws IOException {
        assertThat(get("/runs/last")).startsWith("HTTP/1.1 200");

        for (File descriptor : new File("/proc/self/fd").listFiles()) {
            assertThat(descriptor.getCanonicalPath())
                    .doesNotStartWith(study.project().store().toRealPath().toString());
        }
    }

    @Test
    void aReportOutlivesItsOutputFolderAndOnlyResultsAreServed() throws IOException {
        assertThat(study.project().result("report.html")).doesNotContain("run " + first + "<");
        assertThat(get("/runs/" + first + "/files/report.html")).contains("sandbox", "run " + first + "<");
        assertThat(get("/runs/last/files/run.json/../../study.csv")).doesNotContain("data/p0.csv");
        assertThat(get("/runs/nothing")).startsWith("HTTP/1.1 404").contains("No run starts with");
    }
}
