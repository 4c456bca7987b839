package org.icaflow.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.icaflow.custom.CustomStages;
import org.icaflow.pipeline.Job;
import org.icaflow.pipeline.Pipeline;
import org.icaflow.pipeline.Variant;
import org.icaflow.study.DataSettings;
import org.icaflow.study.Purpose;
import org.icaflow.study.Study;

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
                            Purpose.of(pipeline.segment(), pipeline.preprocess())),
                    request -> loader.load(request.data(), request.seed(), request.purpose())));
        }
        return studies;
    }
}
