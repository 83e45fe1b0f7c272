package dev.lanelight.internal.meshfile;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.load.CornerColors;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.Positions;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.text.Lines;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
        Optional<int[]> colors = Optional.empty();
        // Binary files may start with "solid" too, so the size decides: in a text file, four letters read as a facet
        // count are always too large.
        if (facets > 0 && HEADER + FACET * facets <= bytes.length) {
            for (int corner = 0; corner < 3 * facets; corner++) {
                int at = HEADER + FACET * (corner / 3) + 12 * (1 + corner % 3);
                positions.add(data.getFloat(at), data.getFloat(at + 4), data.getFloat(at + 8));
            }
            int[] spare = IntStream.range(0, (int) facets)
                    .map(facet -> data.getChar(HEADER + FACET * facet + FACET - 2))
                    .toArray();
            colors = loading.readers.readsAllColors() ? StlColors.read(bytes, spare) : colors;
            if (colors.isEmpty() && IntStream.of(spare).anyMatch(word -> word != spare[0])) {
                loading.warn(file + ": its facets may have colours, which are not drawn");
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
        if (colors.isPresent()) {
            int[] ofFacet = colors.get();
            mesh = mesh.with(
                    MeshData.COLOR,
                    CornerColors.attribute(IntStream.range(0, positions.count())
                            .map(corner -> ofFacet[corner / 3])
                            .toArray()));
        }
        content.objects.add(MeshObjects.object(
                mesh, MeshObjects.plainMaterial(colors.isPresent()).build(), centred.origin(), file, loading));
        return content;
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
