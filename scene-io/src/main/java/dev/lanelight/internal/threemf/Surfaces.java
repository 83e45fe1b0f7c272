package dev.lanelight.internal.threemf;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.load.CornerColors;
import dev.lanelight.internal.load.FloatTable;
import dev.lanelight.internal.load.MeshObjects;
import dev.lanelight.internal.load.Positions;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Sorts the triangles of a 3MF mesh by their looks, and makes a mesh for each look. */
final class Surfaces {
    /** A mesh whose positions are relative to an origin. */
    record Surface(Look look, MeshData mesh, Vector3dc origin) {}

    private static final class Triangles {
        final FloatTable positions = new FloatTable(3);
        final IntStream.Builder colors = IntStream.builder();
        final List<FloatTable> texCoords = new ArrayList<>();
    }

    private final ObjectMesh source;
    private final SlicerProject slicer;
    private final Consumer<String> warn;
    private final Positions.Centred centred;
    private final Map<Look, Triangles> byLook = new LinkedHashMap<>();
    private final Map<Integer, Look> filaments = new HashMap<>();

    Surfaces(ObjectMesh source, SlicerProject slicer, Consumer<String> warn) {
        this.source = source;
        this.slicer = slicer;
        this.warn = warn;
        centred = source.positions.centred();
    }

    /** With {@code paints} off, no triangle is split for a slicer's painting. */
    List<Surface> build(List<SlicerProject.Volume> volumes, boolean paints) {
        List<Surface> surfaces = new ArrayList<>();
        int count = source.corners.length / 3;
        SlicerProject.Volume first = volumes.getFirst();
        boolean isUniform = source.properties.isEmpty()
                && (source.paint.isEmpty() || !paints)
                && first.firstTriangle() == 0
                && first.lastTriangle() >= count - 1
                && !(source.usual instanceof Property.Color)
                && !(source.usual instanceof Property.Layers)
                && !(source.usual instanceof Property.Texel);
        Look usual = source.usual == null ? filament(first.filament()) : Look.of(List.of(source.usual), warn);
        if (isUniform && first.isPrinted() && count > 0) {
            surfaces.add(new Surface(
                    usual,
                    new MeshData(
                            MeshObjects.withoutUnusedPositions(
                                    Map.of(MeshData.POSITION, centred.values()), source.corners),
                            source.corners),
                    centred.origin()));
        } else {
            for (SlicerProject.Volume volume : volumes) {
                for (int triangle = volume.firstTriangle();
                        volume.isPrinted() && triangle < count && triangle <= volume.lastTriangle();
                        triangle++) {
                    add(triangle, volume.filament(), paints);
                }
            }
            byLook.forEach(
                    (look, triangles) -> surfaces.add(new Surface(look, mesh(look, triangles), centred.origin())));
        }
        if (source.lattice != null && first.isPrinted() && source.lattice.mesh().triangleCount() > 0) {
            MeshData beams = source.lattice.mesh();
            int[] colors = new int[usual.hasCornerColors() ? beams.vertexCount() : 0];
            Arrays.fill(colors, source.usual == null ? 0 : Look.color(source.usual));
            surfaces.add(new Surface(
                    usual,
                    usual.hasCornerColors() ? beams.with(MeshData.COLOR, CornerColors.attribute(colors)) : beams,
                    new Vector3d()));
        }
        return surfaces;
    }

    private Look filament(int number) {
        return filaments.computeIfAbsent(
                number,
                _ -> slicer.color(number)
                        .map(argb -> Look.ofFilament(number, argb))
                        .orElse(Look.PLAIN));
    }

    private void add(int triangle, int filament, boolean paints) {
        Vector3dc a = position(3 * triangle);
        Vector3dc b = position(3 * triangle + 1);
        Vector3dc c = position(3 * triangle + 2);
        PaintTree paint = paints ? source.paint.get(triangle) : null;
        if (paint != null) {
            paint.split(
                    a, b, c, (p, q, r, painted) -> addPositions(filament(painted == 0 ? filament : painted), p, q, r));
        } else if (source.property(3 * triangle) == null) {
            addPositions(filament(filament), a, b, c);
        } else {
            List<Property> corners = IntStream.range(0, 3)
                    .mapToObj(i -> requireNonNull(source.property(3 * triangle + i)))
                    .toList();
            Triangles triangles = addPositions(Look.of(corners, warn), a, b, c);
            corners.forEach(corner -> addCorner(triangles, corner));
        }
    }

    private void addCorner(Triangles triangles, Property corner) {
        triangles.colors.add(Look.color(corner));
        List<Property.Texel> texels = Look.texels(corner);
        for (int set = 0; set < texels.size(); set++) {
            Property.Texel texel = texels.get(set);
            if (set == triangles.texCoords.size()) {
                triangles.texCoords.add(new FloatTable(2));
            }
            triangles.texCoords.get(set).add(texel.u(), texel.v());
            if (texel.image().endsAtBorder()
                    && Math.max(Math.abs(texel.u() - 0.5), Math.abs(texel.v() - 0.5)) > 0.501) {
                warn.accept("the edge of '" + texel.image().path() + "' is repeated where the texture should be clear");
            }
        }
    }

    private Vector3dc position(int corner) {
        int vertex = source.corners[corner];
        return new Vector3d(centred.values()[0][vertex], centred.values()[1][vertex], centred.values()[2][vertex]);
    }

    private Triangles addPositions(Look look, Vector3dc... corners) {
        Triangles triangles = byLook.computeIfAbsent(look, _ -> new Triangles());
        for (Vector3dc corner : corners) {
            triangles.positions.add((float) corner.x(), (float) corner.y(), (float) corner.z());
        }
        return triangles;
    }

    private static MeshData mesh(Look look, Triangles triangles) {
        Map<String, float[][]> attributes = new HashMap<>(Map.of(MeshData.POSITION, triangles.positions.slice(0, 3)));
        if (look.hasCornerColors()) {
            attributes.put(
                    MeshData.COLOR,
                    CornerColors.attribute(triangles.colors.build().toArray()));
        }
        for (int set = 0; set < triangles.texCoords.size(); set++) {
            attributes.put(MeshData.texCoord(set), triangles.texCoords.get(set).slice(0, 2));
        }
        return new MeshData(
                attributes, IntStream.range(0, triangles.positions.rows()).toArray());
    }
}
