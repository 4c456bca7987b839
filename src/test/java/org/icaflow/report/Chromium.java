package org.icaflow.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One tab of a headless Chromium, driven over the DevTools pipe. Needs a POSIX shell. */
final class Chromium implements AutoCloseable {
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--remote-debugging-pipe",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--hide-scrollbars");

    /** A browser that hangs is ended after this long, which fails the test that waits for it. */
    private static final int PATIENCE_MINUTES = 10;

    private final Process process;
    private final List<Map<String, String>> events = new ArrayList<>();
    private String session = "";
    private int calls;

    Chromium(Path emptyProfile) throws IOException {
        // Chromium reads the protocol from descriptor 3 and writes it to 4, which Java cannot hand over itself.
        List<String> command =
                new ArrayList<>(List.of("sh", "-c", "exec \"$0\" \"$@\" 3<&0 4>&1 <&- >&2", executable()));
        command.addAll(FLAGS);
        command.add("--user-data-dir=" + emptyProfile);
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        CompletableFuture.delayedExecutor(PATIENCE_MINUTES, TimeUnit.MINUTES).execute(process::destroyForcibly);
        String target = call("Target.createTarget", "\"url\":\"about:blank\"").get("/result/targetId");
        session = call("Target.attachToTarget", "\"flatten\":true,\"targetId\":" + quoted(target))
                .get("/result/sessionId");
        for (String domain : List.of("Page", "Network", "Log", "Runtime")) {
            call(domain + ".enable", "");
        }
    }

    /** Loads a file in a window of this width, and forgets what earlier pages did. */
    void open(Path page, int width) throws IOException {
        call(
                "Emulation.setDeviceMetricsOverride",
                "\"width\":" + width + ",\"height\":900,\"deviceScaleFactor\":1,\"mobile\":false");
        events.clear();
        call("Page.navigate", "\"url\":" + quoted(page.toUri().toString()));
        while (eventsOf("Page.loadEventFired").findAny().isEmpty()) {
            events.add(receive());
        }
    }

    /** The value of a JavaScript expression, as text. */
    String evaluate(String expression) throws IOException {
        Map<String, String> answer = call("Runtime.evaluate", "\"expression\":" + quoted("String(" + expression + ")"));
        if (answer.containsKey("/result/exceptionDetails/text")) {
            throw new IOException(answer.get("/result/result/description"));
        }
        return answer.get("/result/result/value");
    }

    void press(String key, int code) throws IOException {
        String which = "\"key\":" + quoted(key) + ",\"windowsVirtualKeyCode\":" + code;
        String text = key.equals("Enter") ? ",\"text\":\"\\r\"" : "";
        call("Input.dispatchKeyEvent", "\"type\":\"keyDown\"," + which + text);
        call("Input.dispatchKeyEvent", "\"type\":\"keyUp\"," + which);
    }

    /** The addresses that the page asked for, its own included. */
    List<String> requests() {
        return eventsOf("Network.requestWillBeSent")
                .map(event -> event.get("/params/request/url"))
                .toList();
    }

    /** All that reached the console. */
    List<String> console() {
        return Stream.of("Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown")
                .flatMap(this::eventsOf)
                .map(Object::toString)
                .toList();
    }

    /** Of the whole page, as PNG. */
    byte[] screenshot() throws IOException {
        String clip = evaluate("JSON.stringify({x: 0, y: 0, scale: 1, width: innerWidth,"
                + " height: document.documentElement.scrollHeight})");
        return Base64.getDecoder()
                .decode(call("Page.captureScreenshot", "\"captureBeyondViewport\":true,\"clip\":" + clip)
                        .get("/result/data"));
    }

    @Override
    public void close() throws IOException {
        // Chromium quits when its pipe closes.
        process.getOutputStream().close();
        process.onExit().join();
    }

    private static String executable() throws IOException {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new IOException("the browser tests need chromium on the PATH"))
                .toString();
    }

    private Stream<Map<String, String>> eventsOf(String method) {
        return events.stream().filter(event -> method.equals(event.get("/method")));
    }

    private Map<String, String> call(String method, String parameters) throws IOException {
        String id = Integer.toString(++calls);
        String tab = session.isEmpty() ? "" : ",\"sessionId\":" + quoted(session);
        String message =
                "{\"id\":" + id + tab + ",\"method\":" + quoted(method) + ",\"params\":{" + parameters + "}}\0";
        process.getOutputStream().write(message.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        Map<String, String> answer = receive();
        while (!id.equals(answer.get("/id"))) {
            events.add(answer);
            answer = receive();
        }
        if (answer.containsKey("/error/message")) {
            throw new IOException(method + ": " + answer.get("/error/message"));
        }
        return answer;
    }

    /** The next message's values, by their JSON pointers. */
    private Map<String, String> receive() throws IOException {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        for (int next = process.getInputStream().read();
                next != 0;
                next = process.getInputStream().read()) {
            if (next < 0) {
                throw new IOException("Chromium has ended");
            }
            message.write(next);
        }
        Map<String, String> values = new HashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(message.toByteArray())) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue()) {
                    values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
                }
            }
        }
        return values;
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
