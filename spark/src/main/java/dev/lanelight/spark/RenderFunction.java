package dev.lanelight.spark;

import dev.lanelight.Backend;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.spark.WarmWorkers;
import dev.lanelight.internal.worker.Outcome;
import dev.lanelight.internal.worker.PictureQuery;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A DataFrame function that renders the bytes of a model which holds all its data, such as a GLB or a zip file. Its second
 * argument is options in the form of a URL's query, such as {@code size=256x256&look=photo}.
 */
public final class RenderFunction implements UDF2<byte @Nullable [], @Nullable String, Row> {
    /** The type of the result. A model that cannot be rendered has a null picture and an error, and fails no task. */
    public static final String RESULT_TYPE = "picture binary, error string, warnings array<string>";

    private static final long serialVersionUID = 1;
    private static final WarmWorkers WORKERS = new WarmWorkers(Backend.SIMD, 0, WarmWorkers.USUAL_MEGABYTES, 600);

    /** Creates the function, as {@code registerJavaFunction} does. */
    public RenderFunction() {}

    /**
     * Renders a column of models.
     *
     * @param models a binary column
     * @param options the options of every picture
     * @return a column of {@link #RESULT_TYPE}
     * @throws LanelightException if an option is wrong
     */
    public static Column render(Column models, String options) {
        var _ = new PictureQuery(options);
        // If it were deterministic, Spark could call it once for each field of its result that a query reads.
        return functions
                .udf(new RenderFunction(), StructType.fromDDL(RESULT_TYPE))
                .asNondeterministic()
                .apply(models, functions.lit(options));
    }

    @Override
    public Row call(byte @Nullable [] model, @Nullable String options) throws IOException, InterruptedException {
        byte[][] picture = new byte[1][];
        Outcome outcome;
        try {
            PictureQuery query = new PictureQuery(Objects.requireNonNullElse(options, ""));
            String name = Objects.requireNonNullElse(query.name, "model");
            outcome = WORKERS.run(query.job(name, Map.of(), true, Integer.MAX_VALUE), new WarmWorkers.TaskHost() {
                @Override
                public byte @Nullable [] file(String path) {
                    return path.equals(name) ? model : null;
                }

                @Override
                public void output(String path, byte[] bytes) {
                    picture[0] = bytes;
                }
            });
        } catch (LanelightException e) {
            outcome = Outcome.failure(Outcome.Status.BAD_INPUT, String.valueOf(e.getMessage()));
        }
        // Spark runs a task that fails again, perhaps on a sounder machine.
        if (outcome.status() == Outcome.Status.SYSTEM_FAULT) {
            throw new IOException(outcome.error());
        }
        return RowFactory.create(
                picture[0], outcome.status() == Outcome.Status.OK ? null : outcome.error(), outcome.warnings());
    }
}
