package org.icaflow.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.icaflow.base.BadInputException;
import org.icaflow.base.Spelling;
import org.icaflow.io.TextFiles;
import org.icaflow.settings.Binder;
import org.icaflow.settings.Declarations;
import org.icaflow.settings.Node;

/** Finds the route that a pipeline names. */
public final class Routes {
    public static final List<String> SHIPPED =
            List.of("feature-components", "classify-table", "features", "ica", "model-order", "window-length");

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

    public static String text(String route) {
        if (!SHIPPED.contains(route)) {
            return TextFiles.read(Path.of(route));
        }
        try (InputStream in = Routes.class.getResourceAsStream("/org/icaflow/routes/" + route + ".yaml")) {
            return new String(Objects.requireNonNull(in, route).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
