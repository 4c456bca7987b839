package org.icaflow.app.ui;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.util.JavalinBindException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.icaflow.app.audit.ResultFiles;
import org.icaflow.base.BadInputException;
import org.icaflow.engine.Failures;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.RunRecord;
import org.icaflow.engine.store.Store;
import org.icaflow.engine.store.StoreException;

/**
 * Serves the page to one user of this machine. It listens on the loopback address, which other users of the machine can
 * reach too, so every request needs the token. A web site can make its own name lead here, so the Host is checked.
 */
public final class UiServer implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final Pattern OWN_HOST = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost)(:\\d+)?");
    private static final String POLICY = "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self';"
            + " img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    /** A merged run's report is someone else's HTML. */
    private static final String REPORT_POLICY =
            "sandbox allow-downloads;  default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    private static final Map<String, String> ASSETS = Map.of("ui.css", "text/css", "ui.js", "text/javascript");

    private final TemplateEngine templates = TemplateEngine.createPrecompiled(ContentType.Html);
    private final Links links = new Links(newToken());
    private final Path folder;
    private final Javalin javalin;

    /** @param port 0 takes a free one */
    public UiServer(Path store, int port) {
        folder = store;
        // The first opening is slow, and a store that cannot be read is best reported on the terminal.
        if (Store.exists(folder)) {
            Store.read(folder, warning -> {}).close();
        }
        javalin = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            addRoutes(config.routes);
        });
        try {
            javalin.start(LOOPBACK, port);
        } catch (JavalinBindException e) {
            throw new BadInputException("Port " + port + " is taken or not allowed. Give --port 0 for a free one.", e);
        }
    }

    private static String newToken() {
        byte[] bytes = new byte[16];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** With the token. */
    public String address() {
        return "http://" + LOOPBACK + ":" + javalin.port() + links.runs();
    }

    private void addRoutes(RoutesConfig routes) {
        routes.before(this::admit);
        routes.get("/", this::list);
        routes.get("/runs/{run}", request -> page(request, "run.jte", RunPage::of));
        routes.get(
                "/runs/{run}/lineage",
                request -> page(
                        request,
                        "lineage.jte",
                        (store, run) ->
                                LineagePage.of(store, run, request.queryParam("stage"), number(request, "row", 0))));
        routes.get("/runs/{run}/files/<name>", this::file);
        routes.get(
                "/compare",
                request -> render(request, "compare.jte", store -> ComparePage.of(store, request.queryParams("run"))));
        ASSETS.forEach((name, type) -> routes.get("/" + name, request -> {
            InputStream asset = Objects.requireNonNull(UiServer.class.getResourceAsStream(name));
            request.contentType(type + "; charset=utf-8").result(asset);
        }));
        routes.exception(
                BadInputException.class,
                (refusal, request) -> problem(request, HttpStatus.NOT_FOUND, refusal.problems()));
        routes.exception(
                StoreException.class,
                (fault, request) -> problem(
                        request, HttpStatus.INTERNAL_SERVER_ERROR, List.of(String.valueOf(fault.getMessage()))));
        routes.exception(RuntimeException.class, (fault, request) -> {
            if (fault instanceof HttpResponseException unknown) {
                request.status(unknown.getStatus());
            } else {
                problem(
                        request,
                        HttpStatus.INTERNAL_SERVER_ERROR,
                        List.of("This is a fault in icaflow: " + Failures.explain(fault)));
            }
        });
    }

    private void admit(Context request) {
        request.header("Content-Security-Policy", POLICY)
                .header("Referrer-Policy", "no-referrer")
                .header("X-Content-Type-Options", "nosniff")
                .header("Cache-Control", "no-store");
        boolean ownHost =
                OWN_HOST.matcher(Objects.toString(request.header("Host"), "")).matches();
        byte[] token = Objects.toString(request.queryParam("token"), "").getBytes(StandardCharsets.UTF_8);
        if (!ownHost || !MessageDigest.isEqual(token, links.token().getBytes(StandardCharsets.UTF_8))) {
            request.status(HttpStatus.FORBIDDEN)
                    .result("Open the whole address that 'icaflow ui' printed, with its token.\n");
            request.skipRemainingHandlers();
        }
    }

    private void list(Context request) {
        RunsPage.Filter filter = new RunsPage.Filter(
                Objects.toString(request.queryParam("text"), "").strip(),
                Objects.toString(request.queryParam("status"), ""),
                Objects.toString(request.queryParam("sort"), ""),
                number(request, "page", 1));
        // The page may be opened before the first run has made the store.
        if (Store.exists(folder)) {
            render(request, "runs.jte", store -> RunsPage.of(ListedRun.all(store), filter));
        } else {
            render(request, "runs.jte", RunsPage.of(List.of(), filter), List.of(), Set.of());
        }
    }

    private static int number(Context request, String name, int byDefault) {
        String text = Objects.toString(request.queryParam(name), "");
        return text.matches("\\d{1,9}") ? Integer.parseInt(text) : byDefault;
    }

    private void page(Context request, String template, BiFunction<Store, String, Record> page) {
        render(request, template, store -> page.apply(store, request.pathParam("run")));
    }

    /** Only a name that the run recorded is looked for, and only content with the recorded hash is sent. */
    private void file(Context request) {
        String name = request.pathParam("name");
        try (Store store = Store.read(folder, warning -> {})) {
            RunRecord run = store.history().run(request.pathParam("run"));
            ResultFiles files = new ResultFiles(store, run);
            FileRecord file = files.named(name)
                    .orElseThrow(() -> new BadInputException("Run " + run.id() + " wrote no file " + name + "."));
            byte[] content = files.bytes(file)
                    .orElseThrow(
                            () -> new BadInputException(
                                    "The store has not kept " + name + " of run " + run.id()
                                            + ", and the output folder no longer has it, or it is too large for this page. Running the same settings again writes it again, from the stored units."));
            request.header("Content-Security-Policy", REPORT_POLICY);
            if (name.endsWith(".html")) {
                String here = name.substring(0, name.lastIndexOf('/') + 1);
                send(
                        request,
                        links.withTokens(
                                new String(content, StandardCharsets.UTF_8),
                                link -> files.named(here + link)
                                        .filter(files::isAtHand)
                                        .isPresent()));
            } else {
                request.contentType("application/octet-stream")
                        .header("Content-Disposition", "attachment")
                        .result(content);
            }
        }
    }

    private void problem(Context request, HttpStatus status, List<String> problems) {
        render(request.status(status), "problem.jte", problems, List.of(), Set.of());
    }

    /** The store is open only during a request, since on Windows an open file would keep gc from replacing it. */
    private void render(Context request, String template, Function<Store, Record> page) {
        List<String> warnings = new ArrayList<>();
        try (Store store = Store.read(folder, warnings::add)) {
            Set<String> runs =
                    store.history().runs().stream().map(RunRecord::id).collect(Collectors.toSet());
            render(request, template, page.apply(store), warnings, runs);
        }
    }

    private void render(Context request, String template, Object page, List<String> warnings, Set<String> runs) {
        StringOutput html = new StringOutput();
        templates.render(
                template,
                Map.of("frame", new Frame(links, folder.toAbsolutePath().normalize(), warnings, runs), "page", page),
                html);
        send(request, html.toString());
    }

    private static void send(Context request, String html) {
        request.contentType("text/html; charset=utf-8").result(html.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void close() {
        javalin.stop();
    }
}
