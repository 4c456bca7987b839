package org.icaflow.engine.walk;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;

/** Takes what a route's {@code log} steps say, from the level INFO up. Camel's own logging goes nowhere. */
final class RouteLog extends LegacyAbstractLogger {
    private final transient Consumer<String> lines;

    RouteLog(Consumer<String> lines) {
        this.lines = lines;
    }

    @Override
    protected void handleNormalizedLoggingCall(
            Level level,
            @Nullable Marker marker,
            String message,
            Object @Nullable [] arguments,
            @Nullable Throwable thrown) {
        lines.accept(message.replaceAll("\\p{Cntrl}", " "));
    }

    @Override
    protected String getFullyQualifiedCallerName() {
        return RouteLog.class.getName();
    }

    @Override
    public boolean isTraceEnabled() {
        return false;
    }

    @Override
    public boolean isDebugEnabled() {
        return false;
    }

    @Override
    public boolean isInfoEnabled() {
        return true;
    }

    @Override
    public boolean isWarnEnabled() {
        return true;
    }

    @Override
    public boolean isErrorEnabled() {
        return true;
    }
}
