package org.icaflow.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.icaflow.app.audit.TinyStudy;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the server answers, without a browser. */
class UiServerTest {
    private static TinyStudy study;
    private static UiServer server;
    private static URI address;
    private static String first;

    @BeforeAll
    static void serveTwoRuns(@TempDir Path folder) {
        study = TinyStudy.in(folder);
        first = study.run("--set", "name=<script>x");
        study.run("--set", "classify=naive-bayes");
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
        assertThat(Jsoup.parse(get("/")).select("a.name").eachText()).containsExactly("tiny", "<script>x");
        assertThat(Jsoup.parse(get("/", "&text=NAIVE")).select("a.name").eachText())
                .containsExactly("tiny");
        assertThat(Jsoup.parse(get("/", "&status=failed&text=%22%3E%3Cb%3E")).select("a.name, b"))
                .isEmpty();
    }

    @Test
    void aReportOutlivesItsOutputFolderAndOnlyResultsAreServed() throws IOException {
        assertThat(study.project().result("report.html")).doesNotContain("run " + first + "<");
        assertThat(get("/runs/" + first + "/files/report.html")).contains("sandbox", "run " + first + "<");
        assertThat(get("/runs/last/files/run.json/../../study.csv")).doesNotContain("data/p0.csv");
        assertThat(get("/runs/nothing")).startsWith("HTTP/1.1 404").contains("No run starts with");
    }
}
