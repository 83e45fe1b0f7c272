package dev.lanelight.internal.scenefile;

import dev.lanelight.LanelightException;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.files.ZipArchive;
import dev.lanelight.internal.load.FileKind;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.load.UpAxes;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.mesh.Bounds;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;

/** Chooses which of the models in a zip archive are drawn. The caller's choice of a scene may name one, or ask for all. */
final class ArchivedModels {
    private static final String ALL = "all";
    private static final String SIDE_BY_SIDE = "side-by-side";
    /** The gap between parts that are laid out, as a share of the largest one. */
    private static final double GAP = 0.1;

    private ArchivedModels() {}

    static SceneContent read(ZipArchive archive, LoadContext loading, Function<Path, SceneContent> read) {
        List<Path> direct = FileKind.modelsIn(archive);
        List<Path> models = direct.isEmpty() ? FileKind.archivesIn(archive) : direct;
        if (models.isEmpty()) {
            throw new LanelightException("the zip archive holds no model");
        }
        List<String> names = Stream.concat(
                        Stream.of(ALL, SIDE_BY_SIDE),
                        models.stream().map(model -> model.toString().substring(1)))
                .toList();
        String chosen = loading.chooseByName(LoadContext.Choice.SCENE, names).orElse("");
        if (chosen.isEmpty() && models.size() > 1) {
            loading.warn("of the " + models.size() + " models in the archive, only " + models.getFirst()
                    + " is drawn; --scene all draws them together, and --scene side-by-side apart");
        }
        if (!chosen.equals(ALL) && !chosen.equals(SIDE_BY_SIDE)) {
            return read.apply(chosen.isEmpty() ? models.getFirst() : models.get(names.indexOf(chosen) - 2));
        }
        // An archive often holds each part in several formats.
        Set<String> stems = new HashSet<>();
        List<Path> parts = models.stream()
                .filter(model -> stems.add(stem(model))
                        || models.stream()
                                .filter(other -> stem(other).equals(stem(model)))
                                .findFirst()
                                .flatMap(FileKind::byName)
                                .equals(FileKind.byName(model)))
                .toList();
        List<SceneContent> contents = parts.stream().map(read).toList();
        List<Matrix4dc> places = chosen.equals(ALL)
                ? Collections.nCopies(parts.size(), new Matrix4d())
                : inRows(contents, Objects.requireNonNullElse(loading.up, UpAxis.Y));
        SceneContent whole = new SceneContent();
        for (int i = 0; i < parts.size(); i++) {
            String name = stem(parts.get(i));
            contents.get(i)
                    .objects
                    .replaceAll(object -> object.with(object.role().inside(name)));
            whole.add(contents.get(i), places.get(i));
        }
        return whole;
    }

    private static String stem(Path model) {
        return String.valueOf(model.getFileName()).replaceFirst("\\.[^.]*$", "");
    }

    /** Returns the translations that stand parts on one floor, in rows that make about a square. */
    private static List<Matrix4dc> inRows(List<SceneContent> parts, UpAxis up) {
        Matrix4dc upright = UpAxes.toY(up);
        List<Bounds> boxes = parts.stream()
                .map(part -> part.objects.stream().map(SceneObject::bounds).reduce(Bounds.EMPTY, Bounds::union))
                .map(box -> box.isEmpty() ? Bounds.around(new Vector3d(), 0) : box.transformed(upright))
                .toList();
        List<Vector3d> sizes =
                boxes.stream().map(box -> box.corner(7).sub(box.corner(0))).toList();
        double gap = GAP
                * sizes.stream()
                        .mapToDouble(size -> Math.max(size.x, size.z))
                        .max()
                        .orElse(0);
        double width = Math.sqrt(sizes.stream()
                .mapToDouble(size -> (size.x + gap) * (size.z + gap))
                .sum());
        List<Matrix4dc> places = new ArrayList<>();
        Vector3d next = new Vector3d();
        double depth = 0;
        for (int i = 0; i < boxes.size(); i++) {
            if (next.x >= width) {
                next.set(0, 0, depth);
            }
            places.add(new Matrix4d()
                    .translation(new Matrix4d(upright)
                            .transpose()
                            .transformDirection(
                                    new Vector3d(next).sub(boxes.get(i).corner(0)))));
            depth = Math.max(depth, next.z + sizes.get(i).z + gap);
            next.x += sizes.get(i).x + gap;
        }
        return places;
    }
}
