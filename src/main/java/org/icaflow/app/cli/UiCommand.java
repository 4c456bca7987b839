package org.icaflow.app.cli;

import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.app.ui.UiServer;
import org.icaflow.base.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "ui", description = "Shows the store's runs, live ones too, on a local page in your browser.")
final class UiCommand implements Callable<Integer> {
    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port on 127.0.0.1. Default: 0, which takes a free one")
    private int port;

    @Mixin
    private Common common;

    /** Serves until the process is ended. */
    @Override
    public Integer call() throws InterruptedException {
        BadInputException.require(port >= 0 && port <= 0xffff, "--port must be from 0 to 65535.");
        try (UiServer server = new UiServer(common.store, port)) {
            common.print(Map.of("address", server.address()), () -> server.address() + "\n");
            common.err()
                    .println(
                            "Open that address in a browser. Its token keeps others out, so do not pass it on. Ctrl-C ends the page.");
            new CountDownLatch(1).await();
        }
        return Exits.DONE;
    }
}
