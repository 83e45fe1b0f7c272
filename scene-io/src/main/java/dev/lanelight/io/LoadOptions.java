package dev.lanelight.io;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LengthUnit;
import dev.lanelight.UpAxis;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.load.LoadContext;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Options for reading a scene. They are immutable: each {@code with} method returns a changed copy. */
public final class LoadOptions {
    /** A file may refer only to files under its own folder, and a glTF file shows its default scene and materials. */
    public static final LoadOptions DEFAULT = new LoadOptions(null, null, null, null, null, null, null, null);

    final @Nullable Path root;
    final @Nullable String scene;
    final @Nullable String variant;
    final @Nullable Path material;
    final @Nullable Path bake;
    final @Nullable UpAxis up;
    final @Nullable Instant deadline;
    final @Nullable LengthUnit units;

    private LoadOptions(
            @Nullable Path root,
            @Nullable String scene,
            @Nullable String variant,
            @Nullable Path material,
            @Nullable Path bake,
            @Nullable UpAxis up,
            @Nullable Instant deadline,
            @Nullable LengthUnit units) {
        this.units = units;
        this.deadline = deadline;
        this.up = up;
        this.bake = bake;
        this.root = root;
        this.scene = scene;
        this.variant = variant;
        this.material = material;
    }

    /**
     * Widens the folder within which a file may refer to others. The default is the file's own folder.
     *
     * @param folder the folder under which all textures, buffers and includes must lie
     * @return the changed options
     */
    public LoadOptions withRoot(Path folder) {
        return new LoadOptions(requireNonNull(folder, "folder"), scene, variant, material, bake, up, deadline, units);
    }

    /**
     * Chooses one of a glTF file's scenes. For a zip archive it is the path of one of its models, or {@code all}, or {@code side-by-side}.
     *
     * @param name the scene's name or number
     * @return the changed options
     */
    public LoadOptions withScene(String name) {
        return new LoadOptions(root, requireNonNull(name, "name"), variant, material, bake, up, deadline, units);
    }

    /**
     * Chooses one of a glTF file's material variants.
     *
     * @param name the variant's name or number
     * @return the changed options
     */
    public LoadOptions withVariant(String name) {
        return new LoadOptions(root, scene, requireNonNull(name, "name"), material, bake, up, deadline, units);
    }

    /**
     * Replaces every material of the scene with one.
     *
     * @param file an {@code .hlsl} file, or a {@code .json} file that holds a material or a material graph
     * @return the changed options
     */
    public LoadOptions withMaterial(Path file) {
        return new LoadOptions(root, scene, variant, requireNonNull(file, "file"), bake, up, deadline, units);
    }

    /**
     * Names the file of baked lighting. The default is the {@code .bake} file of the same name beside the scene.
     *
     * @param file a file that {@code lanelight bake} wrote
     * @return the changed options
     */
    public LoadOptions withBake(Path file) {
        return new LoadOptions(root, scene, variant, material, requireNonNull(file, "file"), up, deadline, units);
    }

    /**
     * Says which axis of the file points up, so that its models, lights and cameras are turned to make that +Y. By default a
     * format that states its axis is turned by that, and any other is taken to have Y up.
     *
     * @param axis the up axis in the file's own coordinates, which replaces any that the file states
     * @return the changed options
     */
    public LoadOptions withUp(UpAxis axis) {
        return new LoadOptions(root, scene, variant, material, bake, requireNonNull(axis, "axis"), deadline, units);
    }

    /**
     * Gives up loading at a deadline, with a {@link dev.lanelight.DeadlineExceededException}. Give the render the same one to limit a whole request.
     *
     * @param instant the time by which the scene must be loaded
     * @return the changed options
     */
    public LoadOptions withDeadline(Instant instant) {
        return new LoadOptions(root, scene, variant, material, bake, up, requireNonNull(instant, "instant"), units);
    }

    /**
     * Returns the time of {@link #withDeadline}.
     *
     * @return the time, or nothing if loading may take any time
     */
    public Optional<Instant> deadline() {
        return Optional.ofNullable(deadline);
    }

    /**
     * Returns the folder of {@link #withRoot}.
     *
     * @return the folder, or nothing for the file's own
     */
    public Optional<Path> root() {
        return Optional.ofNullable(root);
    }

    /**
     * Returns the choice of {@link #withScene}.
     *
     * @return the name or number, or nothing for the default scene
     */
    public Optional<String> scene() {
        return Optional.ofNullable(scene);
    }

    /**
     * Returns the choice of {@link #withVariant}.
     *
     * @return the name or number, or nothing for the default materials
     */
    public Optional<String> variant() {
        return Optional.ofNullable(variant);
    }

    /**
     * Returns the file of {@link #withMaterial}.
     *
     * @return the file, or nothing if the scene keeps its materials
     */
    public Optional<Path> material() {
        return Optional.ofNullable(material);
    }

    /**
     * Returns the file of {@link #withBake}.
     *
     * @return the file, or nothing for the one beside the scene
     */
    public Optional<Path> bake() {
        return Optional.ofNullable(bake);
    }

    /**
     * Returns the axis of {@link #withUp}.
     *
     * @return the axis, or nothing for the file's own
     */
    public Optional<UpAxis> up() {
        return Optional.ofNullable(up);
    }

    /**
     * Says what a number means in a file whose format has no units, such as STL. Its model is then scaled to metres.
     *
     * @param unit the unit
     * @return the changed options
     */
    public LoadOptions withUnits(LengthUnit unit) {
        return new LoadOptions(root, scene, variant, material, bake, up, deadline, requireNonNull(unit, "unit"));
    }

    /**
     * Returns the unit of {@link #withUnits}.
     *
     * @return the unit, or nothing if such a file's numbers are taken as metres
     */
    public Optional<LengthUnit> units() {
        return Optional.ofNullable(units);
    }

    LoadContext context(Path file) {
        return context(new InputFiles(root != null ? root : InputFiles.folderOf(file)));
    }

    LoadContext context(InputFiles files) {
        LoadContext loading = new LoadContext(files, scene, variant);
        loading.up = up;
        loading.units = units;
        return loading;
    }

    private List<Optional<?>> values() {
        return List.of(root(), scene(), variant(), material(), bake(), up(), deadline(), units());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LoadOptions options && values().equals(options.values());
    }

    @Override
    public int hashCode() {
        return values().hashCode();
    }

    @Override
    public String toString() {
        return "LoadOptions[root=" + root + ", scene=" + scene + ", variant=" + variant + ", material=" + material
                + ", bake=" + bake + ", up=" + up + (deadline == null ? "" : ", deadline=" + deadline)
                + (units == null ? "" : ", units=" + units) + "]";
    }
}
