package org.icaflow.app.cli.record;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.icaflow.app.audit.Crate;
import org.icaflow.app.audit.RecordText;
import org.icaflow.app.audit.Recorded;
import org.icaflow.app.cli.support.Common;
import org.icaflow.app.cli.support.Exits;
import org.icaflow.app.predict.Prediction;
import org.icaflow.base.Words;
import org.icaflow.engine.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Writes a run as an RO-Crate: pipeline, results, model and provenance, no recordings.")
public final class ExportCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "RUN", description = "A run's id, its first characters, or the word last.")
    private String run;

    @Option(names = "--out", paramLabel = "DIR", description = "A new or empty folder. Default: crates/NAME-RUN")
    private @Nullable Path out;

    @Option(names = "--license", paramLabel = "ID", description = "An SPDX id or a URL. Default: notspecified")
    private String license = "notspecified";

    @Option(names = "--no-model", description = "Leaves out the model, which holds the participants' features.")
    private boolean noModel;

    @Mixin
    private Common common;

    @Override
    public Integer call() {
        Crate.Exported crate;
        try (Store store = Store.read(common.store)) {
            Recorded recorded = Recorded.of(store, run);
            Path folder = out == null
                    ? Path.of(
                            "crates",
                            recorded.run().name() + "-" + recorded.run().id())
                    : out;
            crate = Crate.export(recorded, store, folder, license, noModel ? null : Prediction::readWholeModel);
        }
        common.print(
                crate,
                () -> "Exported run " + crate.run() + " to " + crate.folder() + ": "
                        + Words.count(crate.files().size(), "file") + ".\nTo check it elsewhere: icaflow replay "
                        + crate.folder()
                        + (crate.needed().isEmpty()
                                ? ""
                                : " --data DIR, where DIR holds "
                                        + String.join(", ", RecordText.atMost(3, crate.needed())))
                        + "\n"
                        + (crate.model()
                                ? "It carries the model, with the participants' features (--no-model leaves it out): icaflow predict "
                                        + crate.folder() + " FILE...\n"
                                : ""));
        if (!crate.notPacked().isEmpty()) {
            common.warn(
                    "The output folder no longer has this run's "
                            + String.join(", ", RecordText.atMost(4, crate.notPacked()))
                            + ", so the crate gives only hashes for them. To pack them, run the same settings again and export that run.");
        }
        return Exits.DONE;
    }
}
