package dev.lanelight.internal.meshfile;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.text.Lines;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads binary and text STL files. Normals are computed from the winding, because the stored ones are often zero. */
public final class StlReader {
    private static final int HEADER = 84;
    private static final int FACET = 50;

    private StlReader() {}

    public static SceneContent read(Path file, LoadContext loading) {
        byte[] bytes = InputFiles.read(file);
        ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long facets = bytes.length < HEADER ? -1 : Integer.toUnsignedLong(data.getInt(HEADER - 4));
        Positions positions = new Positions();
        // Binary files may start with "solid" too, so the size decides: in a text file, four letters read as a facet
        // count are always too large.
        if (facets > 0 && HEADER + FACET * facets <= bytes.length) {
            for (int corner = 0; corner < 3 * facets; corner++) {
                int at = HEADER + FACET * (corner / 3) + 12 * (1 + corner % 3);
                positions.add(data.getFloat(at), data.getFloat(at + 4), data.getFloat(at + 8));
            }
            if (hasSeveralColors(data, (int) facets)) {
                loading.warn(file + ": the colours of its facets are not drawn");
            }
        } else {
            readText(new Lines(file, InputFiles.decode(bytes)), positions);
        }
        if (positions.count() == 0) {
            throw new LanelightException(file + ": there are no triangles: the file is not STL, or is cut short");
        }
        SceneContent content = new SceneContent();
        Positions.Centred centred = positions.centred();
        MeshData mesh = new MeshData(
                Map.of(MeshData.POSITION, centred.values()),
                IntStream.range(0, positions.count()).toArray());
        content.objects.add(
                MeshObjects.object(mesh, MeshObjects.plainMaterial(false).build(), centred.origin(), file, loading));
        return content;
    }

    /** Some programs store a colour in the two spare bytes of each facet, in layouts that cannot be told apart. */
    private static boolean hasSeveralColors(ByteBuffer data, int facets) {
        return IntStream.range(1, facets)
                .anyMatch(facet ->
                        data.getShort(HEADER + FACET * facet + FACET - 2) != data.getShort(HEADER + FACET - 2));
    }

    private static void readText(Lines lines, Positions positions) {
        String last = "";
        while (lines.next()) {
            last = lines.word().toLowerCase(Locale.ROOT);
            if (last.equals("vertex")) {
                positions.add(lines.number(), lines.number(), lines.number());
            }
            if (last.equals("endloop") && positions.count() % 3 != 0) {
                throw lines.error("a facet needs three vertices");
            }
        }
        if (positions.count() % 3 != 0 || (positions.count() > 0 && !last.startsWith("end"))) {
            throw lines.error("the file is cut short");
        }
    }
}
