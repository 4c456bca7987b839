package org.icaflow.analysis.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.data.formats.TextFiles;
import org.icaflow.engine.settings.Binder;
import org.icaflow.engine.settings.Declarations;
import org.icaflow.engine.settings.Node;

/** Finds the route that a pipeline names. */
public final class Routes {
    public static final List<String> SHIPPED = List.of(
            "feature-components",
            "classify-table",
            "features",
            "signals",
            "ica",
            "model-order",
            "window-length",
            "decode-time");

    /** Any route may call these as {@code direct:NAME}, unless it has one of that name itself. One may call a later one. */
    private static final List<String> SHARED =
            List.of("survey", "preprocess", "effects", "confounds", "covariates", "pattern");

    private Routes() {}

    /** A shipped route's name, or the absolute path of the user's own. */
    static String resolve(Node written) {
        String name = Declarations.normalised(Binder.bind(String.class, written, "route"));
        if (SHIPPED.contains(name)) {
            return name;
        }
        Path file = Binder.bind(Path.class, written, "route");
        BadInputException.require(
                Files.isRegularFile(file),
                written.origin()
                        .problem("route '" + written.inline() + "' is neither a shipped route ("
                                + Spelling.advice(name, SHIPPED) + ") nor a file (" + file + ")"));
        return file.toString();
    }

    /** With the shared routes that it calls, so that a run's record holds all that it followed. */
    public static String text(String route) {
        String own = SHIPPED.contains(route) ? shipped(route) : TextFiles.read(Path.of(route));

        StringBuilder text = new StringBuilder(own);
        for (String shared : SHARED) {
            String steps = text.toString().replaceAll("(?m)(^|\\s)#.*", "");
            String endpoint = "direct:(//)?" + shared + "(?![\\w-])";
            if (has(steps, endpoint)
                    && !has(
                            steps,
                            "from[\"']?:[\\s{]*((id|description):.*\\s+)*[\"']?uri[\"']?:\\s*[\"']?" + endpoint)) {
                text.append("\n").append(shipped("shared/" + shared));
            }
        }
        return text.toString();
    }

    private static boolean has(String text, String pattern) {
        return Pattern.compile(pattern).matcher(text).find();
    }

    private static String shipped(String name) {
        try (InputStream in = Routes.class.getResourceAsStream("/org/icaflow/routes/" + name + ".yaml")) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
