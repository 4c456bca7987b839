package org.icaflow.app.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.icaflow.analysis.custom.CustomStages;
import org.icaflow.analysis.pipeline.Job;
import org.icaflow.analysis.pipeline.Pipeline;
import org.icaflow.analysis.pipeline.Variant;
import org.icaflow.data.study.DataSettings;
import org.icaflow.data.study.Purpose;
import org.icaflow.data.study.Study;

/** Finds the data of a job's variants, once for all that ask for the same. */
final class Studies {
    interface Loader {
        Study load(DataSettings data, long seed, Purpose purpose);
    }

    private record Request(DataSettings data, long seed, Purpose purpose) {}

    private Studies() {}

    /** One for each variant. */
    static List<Study> of(Job job, Loader loader) {
        Map<Request, Study> loaded = new HashMap<>();
        List<Study> studies = new ArrayList<>();
        for (Variant variant : job.variants()) {
            Pipeline pipeline = variant.pipeline();
            CustomStages.requireKnown(pipeline);
            studies.add(loaded.computeIfAbsent(
                    new Request(
                            pipeline.data(),
                            pipeline.data().simulate() == null ? 0 : pipeline.seed(),
                            pipeline.purpose()),
                    request -> loader.load(request.data(), request.seed(), request.purpose())));
        }
        return studies;
    }
}
