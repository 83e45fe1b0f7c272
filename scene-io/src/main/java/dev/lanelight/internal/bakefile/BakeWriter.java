package dev.lanelight.internal.bakefile;

import dev.lanelight.internal.bake.BakedSurface;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.scene.Bake;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes a bake file in the format that {@code docs/baking.md} describes. */
public final class BakeWriter {
    private BakeWriter() {}

    public static void write(Bake bake, SceneData scene, BakeSources sources, Path file) {
        OutputFiles.write(file, stream -> {
            DataOutputStream out = new DataOutputStream(stream);
            out.write(BakeFile.MAGIC);
            out.writeInt(BakeFile.VERSION);
            byte[] head = head(bake, scene, sources);
            out.writeInt(head.length);
            writeChecked(head, out);
            for (int page = 0; page < bake.pages().bounds().size(); page++) {
                if (!bake.pages().bounds().get(page).isEmpty()) {
                    ByteBuffer bytes = ByteBuffer.allocate(4 * Bake.PAGE_WORDS);
                    bytes.asIntBuffer().put(bake.pages().words().apply(page));
                    writeChecked(bytes.array(), out);
                }
            }
        });
    }

    private static void writeChecked(byte[] bytes, DataOutputStream out) throws IOException {
        out.write(bytes);
        out.writeInt(BakeFile.checksum(ByteBuffer.wrap(bytes)));
    }

    private static byte[] head(Bake bake, SceneData scene, BakeSources sources) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        for (long digest : Fingerprint.of(scene)) {
            out.writeLong(digest);
        }
        out.writeInt(bake.layouts().size());
        for (Bake.Layout layout : bake.layouts()) {
            out.writeInt(layout.width());
            out.writeInt(layout.height());
            writeFloats(layout.corners(), out);
        }
        writeList(
                bake.places().stream()
                        .flatMapToInt(place -> IntStream.of(place.layout(), place.x(), place.y()))
                        .toArray(),
                out);
        writeList(bake.channels(), out);
        writeReals(out, bake.scale());
        out.writeInt(bake.pages().across());
        out.writeInt(bake.pages().bounds().size());
        for (Bounds box : bake.pages().bounds()) {
            writeReals(out, box.minX(), box.minY(), box.minZ(), box.maxX(), box.maxY(), box.maxZ());
        }
        Bake.Probes probes = bake.probes();
        writeReals(
                out, probes.origin().x(), probes.origin().y(), probes.origin().z(), probes.cellSize());
        for (int[] list : List.of(probes.counts(), probes.cells(), probes.words())) {
            writeList(list, out);
        }
        writeSources(sources, out);
        writeSurfaces(bake, BakedSurface.allOf(scene), out);
        return bytes.toByteArray();
    }

    private static void writeSources(BakeSources sources, DataOutputStream out) throws IOException {
        out.writeLong(sources.description());
        out.writeInt(sources.files().size());
        for (Map.Entry<String, Long> file : sources.files().entrySet()) {
            byte[] path = file.getKey().getBytes(StandardCharsets.UTF_8);
            out.writeInt(path.length);
            out.write(path);
            out.writeLong(file.getValue());
        }
    }

    /** The objects that share a layout have the same mesh, so it is written once. */
    private static void writeSurfaces(Bake bake, List<BakedSurface> surfaces, DataOutputStream out) throws IOException {
        MeshData[] meshes = new MeshData[bake.layouts().size()];
        for (int i = 0; i < surfaces.size(); i++) {
            meshes[bake.places().get(i).layout()] = surfaces.get(i).mesh();
        }
        for (MeshData mesh : meshes) {
            for (float[] axis : mesh.attribute(MeshData.POSITION)) {
                writeFloats(axis, out);
            }
            writeList(mesh.indices(), out);
        }
        for (BakedSurface surface : surfaces) {
            writeReals(out, surface.transform().get(new double[16]));
        }
    }

    private static void writeFloats(float[] values, DataOutputStream out) throws IOException {
        out.writeInt(values.length);
        for (float value : values) {
            out.writeFloat(value);
        }
    }

    private static void writeReals(DataOutputStream out, double... values) throws IOException {
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    private static void writeList(int[] words, DataOutputStream out) throws IOException {
        out.writeInt(words.length);
        for (int word : words) {
            out.writeInt(word);
        }
    }
}
