package org.icaflow.app.ui;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's addresses. Each carries the token, since a cookie would also go to other servers on this machine. */
public record Links(String token) {
    private static final Pattern RELATIVE_LINK = Pattern.compile("(<a (?:[^>]* )?)href=\"([^\"#:?]+)((?:#[^\"]*)?\")");

    public String to(String path) {
        return "/" + path + "?token=" + token;
    }

    public String runs() {
        return to("");
    }

    public String runs(RunsPage.Filter filter, int page) {
        return runs() + "&text=" + encoded(filter.text()) + "&status=" + encoded(filter.status()) + "&sort="
                + encoded(filter.sort()) + "&page=" + page;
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

    /** A report's links to other result files gain the token. One to a file that is not at hand becomes plain text. */
    String withTokens(String report, Predicate<String> isAtHand) {
        return RELATIVE_LINK
                .matcher(report)
                .replaceAll(link -> Matcher.quoteReplacement(
                        isAtHand.test(link.group(2))
                                ? link.group(1) + "href=\"" + link.group(2) + "?token=" + token + link.group(3)
                                : link.group(1)));
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
