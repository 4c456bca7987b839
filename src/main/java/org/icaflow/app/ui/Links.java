package org.icaflow.app.ui;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/** The page's addresses. Each carries the token, since a cookie would also go to other servers on this machine. */
public record Links(String token) {
    public String to(String path) {
        return "/" + path + "?token=" + token;
    }

    public String runs() {
        return to("");
    }

    public String runs(RunsPage.Filter filter, int page) {
        return runs() + "&text=" + encoded(filter.text()) + "&status=" + encoded(filter.status()) + "&page=" + page;
    }

    public String run(String id) {
        return to("runs/" + encoded(id));
    }

    public String file(String id, String name) {
        return to("runs/" + encoded(id) + "/files/" + encoded(name).replace("%2F", "/"));
    }

    public String lineage(String id) {
        return to("runs/" + encoded(id) + "/lineage");
    }

    public String lineage(String id, String stage) {
        return lineage(id) + "&stage=" + encoded(stage);
    }

    public String lineage(String id, int row) {
        return lineage(id) + "&row=" + row;
    }

    public String compare(String first, String second) {
        return to("compare") + "&run=" + encoded(first) + "&run=" + encoded(second);
    }

    /** A sweep's report links to those of its variants. */
    String withTokens(String report) {
        return report.replaceAll("href=\"(\\d[\\w.,=+-]*/report\\.html)\"", "href=\"$1?token=" + token + "\"");
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
