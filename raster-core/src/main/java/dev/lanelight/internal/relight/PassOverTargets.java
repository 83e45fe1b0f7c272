package dev.lanelight.internal.relight;

import dev.lanelight.internal.device.Blend;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.LightList;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.Transfers;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.texture.TextureData;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Makes plans that run one shader on the surfaces of a G-buffer that lies in textures. */
record PassOverTargets(View view, Map<Target, TextureData> targets, FrameResources resources, LightVolumes lights) {
    static Target output(int number) {
        return new Target("OUTPUT" + number, Target.Format.RGBA32F);
    }

    FramePlan plan(Shader shader, int outputs, Region region) {
        Program program = resources.binder.prepare(shader);
        List<Target> inputs = program.inputs().stream()
                .filter(port -> port.component() == 0 && !port.semantic().equals(Port.POSITION))
                .map(port -> targets.keySet().stream()
                        .filter(target -> target.semantic().equals(port.semantic()))
                        .findFirst()
                        .orElseThrow())
                .toList();
        Map<Target, TextureData> loaded = new LinkedHashMap<>(targets);
        loaded.keySet().removeIf(target -> !inputs.contains(target));
        ScreenPass pass = new ScreenPass(
                "lighting",
                shader,
                ScreenPass.Coverage.SURFACES,
                inputs,
                IntStream.range(0, outputs).mapToObj(PassOverTargets::output).toList(),
                program.reads(LightList.CELL));
        return new FramePlan(
                null,
                view,
                region,
                List.of(),
                List.of(),
                List.of(pass),
                resources.bindings,
                lights,
                new Transfers(loaded, Map.of(), region.x(), region.y()),
                FramePlan.Drawing.WHOLE,
                Blend.NONE);
    }

    /** Returns four floats for each pixel of a region in each of a shader's outputs. They are zero where there is no surface. */
    List<float[]> run(Shader shader, int outputs, Region region) {
        Readback readback = new Readback();
        IntStream.range(0, outputs)
                .forEach(i -> readback.floats()
                        .put(output(i), new float[Math.multiplyExact(4 * region.width(), region.height())]));
        resources.device.render(plan(shader, outputs, region), readback);
        return List.copyOf(readback.floats().values());
    }
}
