package dev.lanelight.internal.meshfile;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.load.FloatTable;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.Polygons;
import dev.lanelight.internal.load.Positions;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.texture.Srgb;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The vertices of a PLY file. Only the attributes that the file has take any memory. */
final class PlyVertices {
    /** The constant of the first spherical harmonic, by which a Gaussian splat's coefficients give its colour. */
    private static final double SH_CONSTANT = 0.28209479177387814;

    /** A splat's opacity is stored as a logit. One below this is under 5% opaque, and would only be noise as a solid point. */
    private static final double FAINT_LOGIT = -3;

    final Positions positions = new Positions();
    private final Map<String, FloatTable> attributes = new HashMap<>();

    /** The vertices that are not worth drawing as points. */
    final BitSet faint = new BitSet();

    void read(PlyFile ply, PlyFile.Element element, LoadContext loading) {
        int[] xyz = find(element, "x", "y", "z");
        if (IntStream.of(xyz).anyMatch(property -> property < 0) || positions.count() > 0) {
            throw new LanelightException(ply.file
                    + (positions.count() > 0 ? ": it has two vertex elements" : ": its vertices have no x, y and z"));
        }
        int[] normal = find(element, "nx", "ny", "nz");
        int[] uv = find(element, "s", "t");
        int[] color = find(element, "red", "green", "blue");
        int[] splat = find(element, "f_dc_0", "f_dc_1", "f_dc_2", "opacity");
        boolean isSplat = splat[0] >= 0 && color[0] < 0;
        if (isSplat) {
            loading.warn(ply.file + ": its Gaussian splats are drawn as coloured points");
        }
        // Points and edges are not lit, so only faces need normals.
        boolean lit =
                ply.elements.stream().anyMatch(other -> other.count() > 0 && other.indexOf("vertex_indices") >= 0);
        FloatTable normals = table(MeshData.NORMAL, 3, normal[0] >= 0 && !isSplat && lit);
        FloatTable uvs = table(MeshData.texCoord(0), 2, uv[0] >= 0);
        FloatTable colors = table(MeshData.COLOR, 3, color[0] >= 0 || isSplat);
        positions.reserve(ply.likelyCount(element));
        attributes.values().forEach(table -> table.reserve(ply.likelyCount(element)));
        for (PlyRow row = new PlyRow(ply, element, Polygons.MAX_CORNERS); row.next(); ) {
            positions.add(row.get(xyz[0]), row.get(xyz[1]), row.get(xyz[2]));
            if (normals != null) {
                normals.add((float) row.get(normal[0]), (float) row.get(normal[1]), (float) row.get(normal[2]));
            }
            if (uvs != null) {
                uvs.add((float) row.get(uv[0]), (float) (1 - row.get(uv[1])));
            }
            if (colors != null && isSplat) {
                colors.add(splatColor(row.get(splat[0])), splatColor(row.get(splat[1])), splatColor(row.get(splat[2])));
                faint.set(positions.count() - 1, row.get(splat[3]) < FAINT_LOGIT);
            } else if (colors != null) {
                colors.add(row.color(color[0]), row.color(color[1]), row.color(color[2]));
            }
        }
    }

    static int[] find(PlyFile.Element element, String... properties) {
        return Stream.of(properties).mapToInt(element::indexOf).toArray();
    }

    private @Nullable FloatTable table(String semantic, int width, boolean present) {
        return present ? attributes.computeIfAbsent(semantic, _ -> new FloatTable(width)) : null;
    }

    private static float splatColor(double coefficient) {
        return Srgb.decode(Math.clamp(Math.round((0.5 + SH_CONSTANT * coefficient) * 255), 0, 255));
    }

    /** Returns the attributes of a mesh with these vertices, whose positions are given. */
    Map<String, float[][]> attributes(float[][] centred) {
        Map<String, float[][]> all = new HashMap<>(Map.of(MeshData.POSITION, centred));
        attributes.forEach((semantic, table) -> {
            float[][] columns = table.slice(0, semantic.equals(MeshData.texCoord(0)) ? 2 : 3);
            all.put(semantic, semantic.equals(MeshData.COLOR) ? MeshObjects.withAlpha(columns) : columns);
        });
        return all;
    }
}
