package dev.lanelight.internal.bench;

import dev.lanelight.internal.frame.Device;
import dev.lanelight.internal.scene.Light;
import dev.lanelight.internal.scene.Material;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.Sky;
import dev.lanelight.internal.scenefile.Shot;
import java.util.List;

/** The workloads that need no file. */
sealed interface Synthetic extends Workload {
    int FINE = 300;
    int COARSE = 30;

    /** The vertex factory on a grid, in a picture of one pixel. */
    record Vertices(int segments) implements Synthetic {
        @Override
        public Runnable prepare(Device device) {
            return Floors.bench(device, Floors.verticesOnly(segments), Floors.textured(), List.of(), Sky.NONE, 1, 1)
                    .basePass(null, 4);
        }
    }

    /** A grid drawn with one of the pixel shaders of {@code Stages.hlsl}. */
    record Fill(int segments, String entry, int targets) implements Synthetic {
        @Override
        public Runnable prepare(Device device) {
            return Floors.bench(
                            device,
                            Floors.grid(segments),
                            Floors.plain(),
                            List.of(),
                            Sky.NONE,
                            Floors.WIDTH,
                            Floors.HEIGHT)
                    .basePass(entry, targets);
        }
    }

    /** The real base pass, with sky light. */
    record BasePass(boolean textured, boolean unlit) implements Synthetic {
        @Override
        public Runnable prepare(Device device) {
            Material material = textured ? Floors.textured() : Floors.plain();
            material.unlit = unlit;
            return Floors.bench(device, material, List.of(), Sky.STUDIO).basePass(null, 4);
        }
    }

    /** The base pass of one of a file's materials. */
    record MaterialOf(Shot shot, int index) implements Synthetic {
        static List<Material> materials(Shot shot) {
            return ((SceneData) shot.load())
                    .objects().stream().map(SceneObject::material).distinct().toList();
        }

        @Override
        public Runnable prepare(Device device) {
            return Floors.bench(device, materials(shot).get(index), List.of(), Sky.STUDIO)
                    .basePass(null, 4);
        }
    }

    /** A screen pass, repeated, over a plain floor. */
    record Pass(String name, int repeats, Light.Type type, int lights, boolean sky) implements Synthetic {
        @Override
        public Runnable prepare(Device device) {
            return Floors.bench(device, Floors.plain(), Floors.lights(type, lights), sky ? Sky.STUDIO : Sky.NONE)
                    .screenPass(name, repeats);
        }
    }

    /** A whole textured frame of a chosen size. */
    record Scaled(int segments, int width, int height, int lights) implements Synthetic {
        @Override
        public Runnable prepare(Device device) {
            return Floors.bench(
                            device,
                            Floors.grid(segments),
                            Floors.textured(),
                            Floors.lights(Light.Type.POINT, lights),
                            Sky.STUDIO,
                            width,
                            height)
                    .frame();
        }
    }
}
