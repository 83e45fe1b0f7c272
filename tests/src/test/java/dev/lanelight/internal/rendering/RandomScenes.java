package dev.lanelight.internal.rendering;

import dev.lanelight.Scene;
import dev.lanelight.internal.testing.GltfBuilder;
import dev.lanelight.internal.testing.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Makes seeded scenes that are hard to cull: walls that hide things, faces that coincide, mirrored copies, and casters out of view. */
final class RandomScenes {
    private static final String MATERIALS = """
            'materials': {'red': {'baseColor': [0.8, 0.1, 0.1]}, 'green': {'baseColor': [0.1, 0.8, 0.1], 'twoSided': true},
              'blue': {'baseColor': [0.1, 0.1, 0.8], 'metallic': 1, 'roughness': 0.3}, 'holes': {'hlsl': 'holes.hlsl', 'twoSided': true},
              'veil': {'baseColor': [0.9, 0.9, 0.2], 'blend': 'translucent', 'coverage': 0.5}, 'waves': {'hlsl': 'waves.hlsl'}},
            """;

    private final Random random;
    private final Stage stage;
    private final List<String> objects = new ArrayList<>();

    private RandomScenes(long seed, Stage stage) {
        // Small seeds give nearly the same first numbers, so the seed is scrambled.
        random = new Random(new SplittableRandom(seed).nextLong());
        this.stage = stage;
    }

    static Scene make(long seed, Stage stage) {
        return new RandomScenes(seed, stage).make();
    }

    private Scene make() {
        stage.material(
                "holes.hlsl",
                "",
                "I.BaseColor = 0.7; I.OpacityMask = frac(3 * P.TexCoords[0].x + 2 * P.TexCoords[0].y);");
        stage.material(
                "waves.hlsl",
                "",
                "I.BaseColor = 0.4; I.WorldPositionOffset = float3(0, 1.5 * sin(4 * P.WorldPosition.x), 0);");
        objects.add("{'shape': 'plane', 'size': 40, 'segments': 12, 'position': [0, -2, 0]}");
        for (int i = 0; i < 4; i++) {
            objects.add("{'shape': 'box', 'size': [%s, %s, 0.1], 'position': %s, 'rotation': [0, %s, 0]}"
                    .formatted(between(1, 5), between(1, 4), vector(3), pick("0", "90", between(0, 180))));
        }
        for (int i = 0; i < 14; i++) {
            addShape();
        }
        addInstancesAndPoints();
        return stage.scene(MATERIALS + Stage.DARK + camera() + lights()
                + pick("", "'ambientOcclusion': true, ", "'shadowFilter': 5, ") + "'objects': " + objects);
    }

    private void addShape() {
        String placed =
                "'shape': '%s', 'segments': %d, 'position': %s, 'rotation': %s, 'scale': [%s, %s, %s], 'repeat': {'count': %d, 'position': %s}"
                        .formatted(
                                pick("sphere", "torus", "cylinder", "box", "plane"),
                                4 + random.nextInt(36),
                                vector(5),
                                pick("[0, 0, 0]", vector(180)),
                                pick("-1.5", between(0.01, 0.1), between(0.5, 3)),
                                between(0.3, 3),
                                between(0.3, 3),
                                1 + random.nextInt(4),
                                pick("[0, 0, 0]", vector(2)));
        for (int copies = random.nextInt(3) == 0 ? 2 : 1; copies > 0; copies--) {
            objects.add("{%s, 'material': '%s'}"
                    .formatted(placed, pick("red", "red", "green", "green", "blue", "blue", "holes", "veil", "waves")));
        }
    }

    private void addInstancesAndPoints() {
        new GltfBuilder()
                .floats("VEC3", random.doubles(9 * 60, -0.3, 0.3).toArray())
                .floats("VEC3", random.doubles(3 * 40, -5, 5).toArray())
                .floats("VEC3", random.doubles(3 * 40, -2, 2).toArray())
                .floats("VEC3", random.doubles(3 * 1500, -5, 5).toArray())
                .write(stage.folder().resolve("copies.gltf"), """
                        'nodes': [{'mesh': 0, 'extensions': {'EXT_mesh_gpu_instancing': {'attributes': {'TRANSLATION': 1, 'SCALE': 2}}}}, {'mesh': 1}],
                        'meshes': [{'primitives': [{'attributes': {'POSITION': 0}}]}, {'primitives': [{'mode': 0, 'attributes': {'POSITION': 3}}]}]
                        """);
        objects.add("{'model': 'copies.gltf', 'scale': [%s, 1, 1]}".formatted(pick("1", "-1")));
    }

    private String camera() {
        return "'cameras': [{'eye': [%s, %s, %s], 'target': %s, %s}], "
                .formatted(
                        between(-5, 5),
                        between(-1, 3),
                        between(2, 7),
                        vector(1),
                        pick("'fov': 30", "'fov': 60", "'fov': 100", "'height': 6"));
    }

    private String lights() {
        return """
                'lights': [{'type': 'directional', 'direction': [%s, -1, %s], 'shadows': true},
                  {'type': '%s', 'position': %s, 'target': [0, -1, 0], 'intensity': 20, 'range': 12, 'shadows': true}],
                """.formatted(between(-2, 2), between(-2, 2), pick("point", "spot"), vector(4));
    }

    private String vector(double reach) {
        return "[%s, %s, %s]".formatted(between(-reach, reach), between(-reach / 2, reach / 2), between(-reach, reach));
    }

    private String between(double least, double most) {
        return Float.toString((float) random.nextDouble(least, most));
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
