package dev.lanelight.internal.worker;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.animation.AnimationFile;
import dev.lanelight.internal.batch.JobList;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.options.JobOptions;
import dev.lanelight.internal.options.SceneOptions;
import dev.lanelight.internal.options.Shard;
import dev.lanelight.internal.support.Names;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The options of one picture of an upload, in the form of a URL's query, such as {@code size=512x512&look=photo}. */
public final class PictureQuery {
    /** The options that a query may have besides {@code format} and {@code name}, by their names without dashes. */
    public static final Map<String, CommandLine.Model.OptionSpec> OPTIONS = options();

    private final Map<String, String> values = new LinkedHashMap<>();

    /** The name of the model's file, or null if the query gives none. */
    public final @Nullable String name;

    /** The extension of the picture: png, jpg, webp, exr, gif or mp4. */
    public final String format;

    /** The frames to render, which all go into the one file. */
    public final List<Integer> frames;

    /** The options that decide what is read from a file, which are all that a description takes. */
    public static final Set<String> FILE_OPTIONS = Set.of("scene", "variant", "up", "units");

    /** The number of pixels in each frame. */
    public final long pixels;

    /** Parses and checks a query, so that a wrong option is refused before any work is done. */
    public PictureQuery(String query) {
        for (String pair : query.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (!pair.isEmpty()) {
                String key = decode(parts[0]);
                values.merge(
                        key,
                        parts.length == 2 ? decode(parts[1]) : "",
                        (earlier, later) -> key.matches("recolor|view") ? earlier + "," + later : later);
            }
        }
        name = values.remove("name");
        format = Objects.requireNonNullElse(values.remove("format"), "png").replace("jpeg", "jpg");
        if (!format.matches("png|jpg|webp|exr|gif|mp4")) {
            throw new LanelightException("format: expected png, jpg, webp, exr, gif or mp4, found '" + format + "'");
        }
        try {
            JobOptions options = JobList.options(arguments(Map.of()));
            frames = options.framesOf(Shard.ALL, 0);
            if (frames.size() > 1 && !options.collectsFrames()) {
                throw new LanelightException("several frames need the format gif, webp or mp4");
            }
            options.outputs("", frames.getFirst());
            options.picture.renderSpec(Path.of(""));
            Region area = options.picture.area();
            pixels = (long) area.width() * area.height() * (options.settings().eyeSeparation() > 0 ? 2 : 1);
            if (format.matches("gif|mp4")) {
                AnimationFile.check(Path.of("picture." + format), area.width(), area.height(), options.sequence.fps);
            }
        } catch (CommandLine.ParameterException e) {
            throw new LanelightException(String.valueOf(e.getMessage()).replace("'--", "'"), e);
        }
    }

    private static Map<String, CommandLine.Model.OptionSpec> options() {
        Map<String, CommandLine.Model.OptionSpec> options = new LinkedHashMap<>();
        new CommandLine(new JobOptions())
                .getCommandSpec()
                .options()
                .forEach(option -> options.put(option.longestName().substring(2), option));
        options.values().removeIf(option -> !SceneOptions.isRemote(option));
        return Collections.unmodifiableMap(options);
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new LanelightException("the query has a % that starts no escape: '" + text + "'", e);
        }
    }

    /** Returns the job that renders this picture. {@code defaults} are options that hold unless the query gives them. */
    public WorkerJob job(String input, Map<String, String> defaults, boolean allowsCode, int maxSamples) {
        return new WorkerJob(input, "", arguments(defaults), frames, WorkerJob.Source.UPLOAD, allowsCode, maxSamples);
    }

    /** Throws if the query has an option that only a picture takes. */
    public void checkOnlyFileOptions() {
        values.keySet().stream()
                .filter(key -> !FILE_OPTIONS.contains(key))
                .findFirst()
                .ifPresent(key -> {
                    throw new LanelightException(
                            "there is no option '" + key + "' for a description" + Names.suggestion(key, FILE_OPTIONS));
                });
    }

    /** Returns the job that describes the model, as {@code lanelight info} does. */
    public WorkerJob description(String input, boolean allowsCode) {
        return new WorkerJob(
                input,
                "",
                arguments(Map.of()),
                List.of(),
                WorkerJob.Source.UPLOAD,
                allowsCode,
                0,
                WorkerJob.Task.DESCRIBE);
    }

    private List<String> arguments(Map<String, String> defaults) {
        Map<String, String> all = new LinkedHashMap<>(defaults);
        all.putAll(values);
        List<String> arguments = new ArrayList<>(List.of("--output=/picture." + format));
        all.forEach((key, value) -> {
            CommandLine.Model.OptionSpec option = OPTIONS.get(key);
            if (option == null) {
                throw new LanelightException(
                        "there is no option '" + key + "' for one picture" + Names.suggestion(key, OPTIONS.keySet()));
            }
            boolean isSwitch = option.type() == SceneOptions.Switch.class;
            String spelling = value.isEmpty() && (isSwitch || option.arity().min() == 0) ? "true" : value;
            arguments.add("--" + key + "="
                    + (isSwitch ? spelling.replace("true", "on").replace("false", "off") : spelling));
        });
        return arguments;
    }
}
