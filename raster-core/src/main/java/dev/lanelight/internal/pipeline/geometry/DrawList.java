package dev.lanelight.internal.pipeline.geometry;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.Primitive;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.ir.Layout;
import dev.lanelight.internal.pipeline.cache.IdentityKey;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.scene.Bake;
import dev.lanelight.internal.scene.Decal;
import dev.lanelight.internal.scene.ObjectNumbers;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scene.settings.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * The draws of one list of objects in one pass. The list is built once, and each view culls it. */
public final class DrawList {
    /** A choice of objects that lie near a point, such as the casters of a light that has a range. */
    public record Confined(Vector3dc centre, double radius, Predicate<SceneObject> further)
            implements Predicate<SceneObject> {
        boolean excludes(Bounds box) {
            return !(box.distance(centre) < radius);
        }

        @Override
        public boolean test(SceneObject object) {
            return (object.mayStray() || !excludes(object.bounds())) && further.test(object);
        }
    }

    /** This many draws in a row are culled together first. Neighbours in a file are usually neighbours in space. */
    private static final int BLOCK = 32;

    /** The box around each block of draws, or null if some of them may be drawn outside their bounds. */
    private final List<@Nullable Bounds> blocks = new ArrayList<>();

    private final List<SceneObject> objects;
    private final List<Decal> decals;
    private final double pointSize;
    private final List<Draw> draws = new ArrayList<>();
    private long points;

    /** Returns the draws of a scene's objects in one pass. The list of the previous frame is reused if they are the same. */
    public static DrawList of(SceneData scene, Surfaces.Setup setup, FrameResources resources) {
        Surfaces surfaces = resources.cache.get(Surfaces.class, setup, () -> new Surfaces(setup, resources));
        FactoryData factories = resources.cache.get(FactoryData.class, "all meshes", FactoryData::new);
        return resources.cache.get(
                DrawList.class,
                setup,
                list -> list.isFor(scene),
                () -> new DrawList(scene, surfaces, factories, resources.device.math()));
    }

    private DrawList(SceneData scene, Surfaces surfaces, FactoryData factories, MathSource math) {
        objects = scene.objects();
        decals = scene.staticElements().decals();
        pointSize = scene.settings().get(Settings.POINT_SIZE);
        Primitive.PointSize sizes = view -> pointSize > 0 ? pointSize : automaticPointSize(view);
        Bake bake = scene.staticElements().bake();
        surfaces.startList(objects, decals);
        Map<Draw.Surface, List<Draw>> opaque = new LinkedHashMap<>();
        Map<Draw.Surface, List<Draw>> masked = new LinkedHashMap<>();
        ObjectNumbers numbers = ObjectNumbers.of(objects);
        for (int i = 0; i < objects.size(); i++) {
            SceneObject object = objects.get(i);
            if (!surfaces.draws(object)) {
                continue;
            }
            Draw.Surface surface = surfaces.of(object, decals, false);
            points += object.mesh().has(MeshData.POINTS)
                    ? (long) object.mesh().triangleCount() / 2 * object.instanceCount()
                    : 0;
            boolean mirrored = object.transform().determinant3x3() < 0;
            Layout layout = surface.pixel.program(math).layout(Primitive.NAME);
            Constants primitive = new Constants(layout)
                    .set("LocalNormalToWorld", normalMatrix(object.transform(), mirrored))
                    .set("DeterminantSign", object.isMirrored() ? -1 : 1)
                    .set("ObjectId", i + 1)
                    .set("CustomStencil", object.role().outputs().customStencil())
                    .set("LightingChannels", object.role().channels())
                    .set("ObjectSphere", sphere(object.bounds()));

            Bake.Place place = object.role().bakeOptions().place();
            if (place != null && bake != null) {
                primitive.set(
                        "LightmapPlace",
                        place.x(),
                        place.y(),
                        bake.layoutAt(place).width(),
                        bake.layoutAt(place).height());
            }
            Bindings bindings = factories.bind(object, surface.pixel.program(math), primitive, surface.bindings);
            Primitive placed = new Primitive(
                    layout, primitive.words(), object, object.mesh().has(MeshData.CORNER) ? sizes : _ -> 0);
            boolean separate = surfaces.separatesBackedTriangles(object);
            MeshData mesh = separate ? factories.part(object.mesh(), false) : factories.drawnMesh(object);
            Draw draw = new Draw(object, numbers.ids()[i], mesh, surface, bindings, placed, false);
            Map<Draw.Surface, List<Draw>> groups = surface.pixel.program(math).decidesVisibility() ? masked : opaque;
            List<Draw> group = surfaces.blends() ? draws : groups.computeIfAbsent(surface, _ -> new ArrayList<>());
            if (surfaces.blends() && object.material().twoSided) {
                group.add(draw.ofBacks());
            }
            group.add(draw);
            if (separate) {
                Draw.Surface fronts = surfaces.of(object, decals, true);
                groups.computeIfAbsent(fronts, _ -> new ArrayList<>())
                        .add(new Draw(
                                object,
                                draw.number(),
                                factories.part(object.mesh(), true),
                                fronts,
                                bindings,
                                placed,
                                false));
            }
        }
        surfaces.finishList();
        opaque.values().forEach(draws::addAll);
        masked.values().forEach(draws::addAll);
        for (int block = 0; block * BLOCK < draws.size(); block++) {
            blocks.add(boxAround(block(block)));
        }
    }

    // The lists are immutable, and comparing their contents would take a pass over the scene.
    @SuppressWarnings("ReferenceEquality")
    private boolean isFor(SceneData scene) {
        return objects == scene.objects()
                && decals == scene.staticElements().decals()
                && pointSize == scene.settings().get(Settings.POINT_SIZE);
    }

    private static double[] sphere(Bounds bounds) {
        Vector3d centre = bounds.center();
        return new double[] {centre.x, centre.y, centre.z, bounds.radius()};
    }

    /** Returns the wanted draws that may be visible in a region, with the draws of each surface together. */
    public List<Draw> seenFrom(View view, Region region, Predicate<SceneObject> wanted) {
        List<Draw> visible = new ArrayList<>();
        for (int block = 0; block < blocks.size(); block++) {
            Bounds box = blocks.get(block);
            if (box == null
                    || (view.sees(box, region) && !(wanted instanceof Confined confined && confined.excludes(box)))) {
                for (Draw draw : block(block)) {
                    SceneObject object = draw.object();
                    if ((view.sees(object.bounds(), region) || leavesBounds(object)) && wanted.test(object)) {
                        visible.add(draw);
                    }
                }
            }
        }
        return visible;
    }

    /** Lines and points reach past their bounds by their width on the screen. */
    private static boolean leavesBounds(SceneObject object) {
        return object.mayStray() || object.mesh().has(MeshData.CORNER);
    }

    private List<Draw> block(int number) {
        return draws.subList(number * BLOCK, Math.min((number + 1) * BLOCK, draws.size()));
    }

    private static @Nullable Bounds boxAround(List<Draw> block) {
        Bounds box = Bounds.EMPTY;
        for (Draw draw : block) {
            if (leavesBounds(draw.object()) || draw.bounds().isEmpty()) {
                return null;
            }
            box = box.union(draw.bounds());
        }
        return box;
    }

    /** Returns all draws, visible or not, each under an {@link IdentityKey} of its object. */
    public Map<IdentityKey, Draw> byObject() {
        return draws.stream()
                .collect(
                        Collectors.toMap(draw -> new IdentityKey(draw.object()), draw -> draw, (first, copy) -> first));
    }

    /**
     * Returns a size in pixels at which the points would cover a sixteenth of a square picture, so a sparse cloud gets larger
     * ones. It is at least 2, which survives antialiasing, and otherwise at most 1/180 of the picture.
     */
    private double automaticPointSize(View view) {
        double side = Math.min(view.width(), view.height());
        return Math.max(2, Math.rint(Math.min(side / 4 / Math.sqrt((double) points), side / 180)));
    }

    /**
     * Returns the visible draws sorted from back to front by the centres of their bounds. Draws at equal depth keep the
     * order of the file.
     */
    public List<Draw> backToFront(View view, Region region) {
        List<Draw> visible = seenFrom(view, region, object -> true);
        visible.sort(Comparator.comparingDouble(draw -> -draw.bounds()
                .center()
                .sub(view.camera().eye())
                .dot(view.camera().forward())));
        return visible;
    }

    /**
     * Returns the matrix that transforms normals. It is built from cofactors, which unlike an inverse also exist for a
     * transform that flattens the object.
     */
    private static double[] normalMatrix(Matrix4dc transform, boolean mirrored) {
        double[] rows = new double[9];
        double largest = Double.MIN_NORMAL;
        for (int row = 0; row < 3; row++) {
            Vector3d cofactor = transform
                    .getColumn((row + 1) % 3, new Vector3d())
                    .cross(transform.getColumn((row + 2) % 3, new Vector3d()));
            for (int i = 0; i < 3; i++) {
                rows[3 * row + i] = cofactor.get(i);
                largest = Math.max(largest, Math.abs(cofactor.get(i)));
            }
        }
        for (int i = 0; i < rows.length; i++) {
            rows[i] /= mirrored ? -largest : largest;
        }
        return rows;
    }
}
