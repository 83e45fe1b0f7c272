package dev.lanelight.internal.bench;

import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.settings.Settings;
import dev.lanelight.internal.spec.RenderSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The workloads that are generated in code, and need no input file. */
sealed interface Synthetic extends Workload {
    int FINE = 300;
    int COARSE = 30;
    int LIGHTS = 8;
    int ALL_TARGETS = 8;

    /** Times the vertex factory on a grid, in a picture of one pixel. */
    record Vertices(int segments) implements Synthetic {
        @Override
        public Runnable prepare(Device device) {
            return FloorScenes.bench(
                            device,
                            FloorScenes.verticesOnly(segments),
                            FloorScenes.textured(),
                            List.of(),
                            Sky.NONE,
                            1,
                            1)
                    .basePass(null, 4);
        }
    }

    /** Times a grid that is drawn with one of the pixel shaders of {@code Stages.hlsl}. */
    record Fill(int segments, String entry, int targets) implements Synthetic {
        @Override
        public Runnable prepare(Device device) {
            return FloorScenes.bench(
                            device,
                            FloorScenes.grid(segments),
                            FloorScenes.plain(),
                            List.of(),
                            Sky.NONE,
                            FloorScenes.WIDTH,
                            FloorScenes.HEIGHT)
                    .basePass(entry, targets);
        }
    }

    /** Times the real base pass under the studio environment. */
    record BasePass(boolean textured, @Nullable ShadingModel model) implements Synthetic {
        @Override
        public Runnable prepare(Device device) {
            return FloorScenes.bench(
                            device, textured ? FloorScenes.textured() : FloorScenes.of(model), List.of(), Sky.STUDIO)
                    .basePass(null, ALL_TARGETS);
        }
    }

    /** Times repeats of the light loop over a floor of one shading model. */
    record ModelLit(@Nullable ShadingModel model, int repeats) implements Synthetic {
        @Override
        public Runnable prepare(Device device) {
            return FloorScenes.bench(
                            device, FloorScenes.of(model), FloorScenes.lights(LightKind.POINT, LIGHTS), Sky.NONE)
                    .screenPass("lighting", repeats);
        }
    }

    /** Times a whole frame of a floor of one shading model, under the studio environment and one light. */
    record FrameOf(ShadingModel model) implements Synthetic {
        @Override
        public Runnable prepare(Device device) {
            return FloorScenes.bench(device, FloorScenes.of(model), FloorScenes.lights(LightKind.POINT, 1), Sky.STUDIO)
                    .frame();
        }
    }

    /** Times a whole frame of a floor with the subsurface blur on or off. */
    record Blurred(boolean blur) implements Synthetic {
        @Override
        public Runnable prepare(Device device) {
            return FloorScenes.bench(
                            device,
                            FloorScenes.of(ShadingModel.SUBSURFACE_PROFILE),
                            FloorScenes.lights(LightKind.POINT, 1),
                            Sky.NONE)
                    .with(settings -> settings.with(Settings.SUBSURFACE_BLUR, blur))
                    .frame();
        }
    }

    /** Times the light loop with many lights that each touch a few pixels. */
    record SmallLights(int count, int radius) implements Synthetic {
        @Override
        public Runnable prepare(Device device) {
            return FloorScenes.bench(device, FloorScenes.plain(), FloorScenes.smallLights(count, radius), Sky.NONE)
                    .screenPass("lighting", 1);
        }
    }

    /** Times repeats of the light loop over a floor that has one of a file's materials. */
    record MaterialLit(RenderSpec renderSpec, int index, int repeats) implements Synthetic {
        @Override
        public Runnable prepare(Device device) {
            return FloorScenes.bench(
                            device,
                            MaterialOf.materials(renderSpec).get(index),
                            FloorScenes.lights(LightKind.POINT, LIGHTS),
                            Sky.NONE)
                    .screenPass("lighting", repeats);
        }
    }

    /** Times the base pass of one of a file's materials, or the whole frame if that material is blended. */
    record MaterialOf(RenderSpec renderSpec, int index) implements Synthetic {
        static List<MaterialData> materials(RenderSpec renderSpec) {
            return ((SceneData) renderSpec.load())
                    .objects().stream().map(SceneObject::material).distinct().toList();
        }

        @Override
        public Runnable prepare(Device device) {
            MaterialData material = materials(renderSpec).get(index);
            SceneOnDevice bench = FloorScenes.bench(device, material, List.of(), Sky.STUDIO);
            return material.isBlended() ? bench.frame() : bench.basePass(null, ALL_TARGETS);
        }
    }

    /** Times repeats of a screen pass over a plain floor. */
    record Pass(String name, int repeats, LightKind type, int lights, boolean sky) implements Synthetic {
        @Override
        public Runnable prepare(Device device) {
            return FloorScenes.bench(
                            device, FloorScenes.plain(), FloorScenes.lights(type, lights), sky ? Sky.STUDIO : Sky.NONE)
                    .screenPass(name, repeats);
        }
    }

    /** Times a whole textured frame with a chosen number of triangles, pixels and lights. */
    record Scaled(int segments, int width, int height, int lights) implements Synthetic {
        @Override
        public Runnable prepare(Device device) {
            return FloorScenes.bench(
                            device,
                            FloorScenes.grid(segments),
                            FloorScenes.textured(),
                            FloorScenes.lights(LightKind.POINT, lights),
                            Sky.STUDIO,
                            width,
                            height)
                    .frame();
        }
    }
}
