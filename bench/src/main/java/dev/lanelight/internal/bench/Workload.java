package dev.lanelight.internal.bench;

import dev.lanelight.Scene;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.spec.RenderSpec;
import dev.lanelight.internal.usershader.ShaderOptions;
import dev.lanelight.internal.usershader.UserShaders;
import java.io.Serializable;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** A piece of work to time. It is serialisable so that it can be passed to the process that JMH forks. */
interface Workload extends Serializable {
    /** Loads and compiles what the workload needs, and returns the operation to time. */
    Runnable prepare(Device device);

    /** Times a whole frame, from vertices to 8-bit pixels in main memory. */
    record WholeFrame(RenderSpec renderSpec) implements Workload {
        @Override
        public Runnable prepare(Device device) {
            Scene scene = renderSpec.load();
            return new SceneOnDevice(
                            device,
                            (SceneData) scene,
                            renderSpec.camera(scene),
                            renderSpec.width(),
                            renderSpec.height(),
                            renderSpec.technique())
                    .frame();
        }
    }

    /** Times an HLSL function on rows of random arguments with a fixed seed. */
    record Call(String file, String function, ShaderOptions options) implements Workload {
        ShaderFile parse() {
            return UserShaders.parse(UserShaders.read(Path.of(file)), FileSystems.getDefault(), options, Set.of());
        }

        static final int ROWS = 1 << 16;

        @Override
        public Runnable prepare(Device device) {
            Program program = parse().compile(function, device.math());
            Random random = new Random(1);
            int[][] inputs = program.inputs().stream()
                    .map(port -> IntStream.generate(() -> switch (port.kind()) {
                                case FLOAT -> Float.floatToIntBits(random.nextFloat());
                                case INT -> random.nextInt(16);
                                case BOOL -> -random.nextInt(2);
                            })
                            .limit(ROWS)
                            .toArray())
                    .toArray(int[][]::new);
            return () -> device.evaluate(program, new Bindings(), inputs, ROWS);
        }
    }
}
