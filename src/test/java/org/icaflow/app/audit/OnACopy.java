package org.icaflow.app.audit;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test its own copy of a project that has run once. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class OnACopy {
    protected TinyStudy base;

    /** The id of that run. */
    protected String first;

    protected Path folder;
    protected TinyStudy study;

    @BeforeAll
    protected void runOnce(@TempDir Path shared) {
        base = TinyStudy.in(shared);
        first = base.run();
    }

    @BeforeEach
    protected void copy(@TempDir Path own) {
        folder = own;
        study = base.copyTo(own);
    }
}
