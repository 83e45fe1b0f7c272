package dev.lanelight.internal.assimp;

import static java.util.Objects.requireNonNull;

import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lwjgl.assimp.AIMaterial;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIString;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** Lists what an imported scene has that Assimp's conversion to GLB loses. It runs in the importer's process. */
final class ImportNotes {
    /** A node's number and the 16 numbers of its matrix, by columns. The conversion drops a matrix that is within 0.01 of the identity. */
    static final String MATRIX = "matrix";
    /** A material's number, the kind of a texture, its file, the colour texture's file, its set of coordinates, and whether it is clamped. */
    static final String TEXTURE = "texture";
    /** The number of a material that takes no light. */
    static final String UNLIT = "unlit";

    static final String SEPARATOR = "\t";

    /** The kinds of texture that the conversion drops. */
    private static final Map<Integer, String> DROPPED_TEXTURES = new TreeMap<>(Map.of(
            Assimp.aiTextureType_SPECULAR,
            "specular",
            Assimp.aiTextureType_HEIGHT,
            "bump",
            Assimp.aiTextureType_SHININESS,
            "shininess",
            Assimp.aiTextureType_OPACITY,
            "opacity",
            Assimp.aiTextureType_DISPLACEMENT,
            "displacement",
            Assimp.aiTextureType_REFLECTION,
            "reflection"));

    private static final double DROPPED_BELOW = 0.0101;
    /** Rotations and scales that differ less than this from none are only the rounding errors of an exporter. */
    private static final double NOISE = 1e-6;

    private ImportNotes() {}

    static List<String> of(AIScene scene) {
        List<String> notes = new ArrayList<>();
        Deque<AINode> pending = new ArrayDeque<>(List.of(requireNonNull(scene.mRootNode())));
        for (int number = 0; !pending.isEmpty(); number++) {
            AINode node = pending.pop();
            FloatBuffer rows = MemoryUtil.memFloatBuffer(node.mTransformation().address(), 16);
            double[] columns = IntStream.range(0, 16)
                    .mapToDouble(i -> rows.get(i % 4 * 4 + i / 4))
                    .toArray();
            if (isLost(columns)) {
                notes.add(MATRIX
                        + SEPARATOR
                        + number
                        + SEPARATOR
                        + DoubleStream.of(columns).mapToObj(Double::toString).collect(Collectors.joining(SEPARATOR)));
            }
            for (int i = node.mNumChildren() - 1; i >= 0; i--) {
                pending.push(AINode.create(requireNonNull(node.mChildren()).get(i)));
            }
        }
        for (int i = 0; i < scene.mNumMaterials(); i++) {
            addMaterial(i, AIMaterial.create(requireNonNull(scene.mMaterials()).get(i)), notes);
        }
        return notes;
    }

    /** In an animated scene, the conversion also drops a translation of 1, 1, 1. */
    private static boolean isLost(double[] m) {
        DoubleSummaryStatistics linear = IntStream.range(0, 12)
                .mapToDouble(i -> Math.abs(m[i] - (i % 5 == 0 ? 1 : 0)))
                .summaryStatistics();
        double offset = Math.max(Math.abs(m[12]), Math.max(Math.abs(m[13]), Math.abs(m[14])));
        return (Math.max(linear.getMax(), offset) < DROPPED_BELOW && (linear.getMax() > NOISE || offset > 0))
                || IntStream.range(12, 15).allMatch(i -> Math.abs(m[i] - 1) < 2 * NOISE);
    }

    private static void addMaterial(int number, AIMaterial material, List<String> notes) {
        if (integer(material, Assimp.AI_MATKEY_SHADING_MODEL, 0) == Assimp.aiShadingMode_NoShading) {
            notes.add(UNLIT + SEPARATOR + number);
        }
        DROPPED_TEXTURES.forEach((type, kind) -> {
            String file = file(material, type);
            if (!file.isEmpty()) {
                notes.add(String.join(
                        SEPARATOR,
                        TEXTURE,
                        Integer.toString(number),
                        kind,
                        file,
                        file(material, Assimp.aiTextureType_DIFFUSE),
                        Integer.toString(integer(material, Assimp._AI_MATKEY_UVWSRC_BASE, type)),
                        Boolean.toString(integer(material, Assimp._AI_MATKEY_MAPPINGMODE_U_BASE, type)
                                == Assimp.aiTextureMapMode_Clamp)));
            }
        });
    }

    private static int integer(AIMaterial material, String key, int type) {
        int[] value = {0};
        Assimp.aiGetMaterialIntegerArray(material, key, type, 0, value, new int[] {1});
        return value[0];
    }

    /** Returns the name of a texture's file with one character for each byte, since its encoding is not known. */
    private static String file(AIMaterial material, int type) {
        try (AIString value = AIString.calloc()) {
            Assimp.aiGetMaterialString(material, Assimp._AI_MATKEY_TEXTURE_BASE, type, 0, value);
            return StandardCharsets.ISO_8859_1.decode(value.data()).toString().replace(SEPARATOR, " ");
        }
    }
}
