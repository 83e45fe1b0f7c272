package dev.lanelight.internal.batch;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.job.Job;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.options.Converters;
import dev.lanelight.internal.options.JobOptions;
import dev.lanelight.internal.options.SceneOptions;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.scene.settings.Setting;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Reads the jobs of a batch from a folder, a JSON Lines file or a CSV file, as arguments of {@code render}. */
public final class JobList {
    /**
     * One job of a batch. {@code name} replaces {@code {name}} in its output paths, and {@code fault} says why it
     * cannot run, if it cannot. The text of this record goes into the keys of stored results, so its name and its
     * components must not change.
     */
    public record Entry(
            String id,
            Path input,
            String name,
            List<String> arguments,
            @Nullable String fault) {
        Entry failing(String why) {
            return new Entry(id, input, name, arguments, why);
        }
    }

    private static final Set<String> FILE_KEYS =
            Set.of("output", "env", "material", "bake", "root", "objects", "transforms", "gbuffer", "include");

    private static final Pattern FIRST_KINDS = Pattern.compile("(?is).*\\.(gltf|glb|obj|stl|ply|json)");

    private final BiFunction<Path, String, Path> locateBeside;
    private final JobOptions parsed = new JobOptions();
    private final CommandLine parser = parser(parsed);
    private final Map<String, List<String>> defaults = new LinkedHashMap<>();
    private final Map<String, CommandLine.Model.OptionSpec> keys = new LinkedHashMap<>();

    /** Makes a reader whose jobs take their defaults from the options that were given to {@code batch}. */
    public JobList(List<CommandLine.Model.OptionSpec> given) {
        this(given, UnaryOperator.identity(), Path::resolveSibling);
    }

    /**
     * Makes a reader for names that are not plain paths.
     *
     * @param locate turns a name on the command line into a path
     * @param locateBeside turns a name in a job list into a path
     */
    public JobList(
            List<CommandLine.Model.OptionSpec> given,
            UnaryOperator<String> locate,
            BiFunction<Path, String, Path> locateBeside) {
        this.locateBeside = locateBeside;
        parser.getCommandSpec()
                .options()
                .forEach(option -> keys.put(option.longestName().substring(2), option));
        for (CommandLine.Model.OptionSpec option : given) {
            String key = option.longestName().substring(2);
            if (keys.containsKey(key)) {
                defaults.put(
                        key,
                        option.typeInfo().isBoolean()
                                        && !option.originalStringValues().contains("false")
                                ? List.of("--" + key)
                                : option.originalStringValues().stream()
                                        .map(value -> "--" + key + "="
                                                + (namesFile(key, value) ? locate.apply(value) : value))
                                        .toList());
            }
        }
    }

    private static CommandLine parser(JobOptions options) {
        CommandLine parser = new CommandLine(options);
        Converters.register(parser);
        return parser.setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    }

    /** Parses a job's arguments into a new options object, which the job can keep. */
    public static JobOptions options(List<String> arguments) {
        JobOptions options = new JobOptions();
        parser(options).parseArgs(arguments.toArray(String[]::new));
        return options;
    }

    /**
     * Parses a job's arguments into a shared options object. That is cheaper than {@link #options}, but the next call
     * overwrites the result.
     */
    JobOptions peek(Entry entry) {
        try {
            parser.parseArgs(entry.arguments().toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            throw new LanelightException(String.valueOf(e.getMessage()), e);
        }
        return parsed;
    }

    public List<Entry> read(Path source) {
        List<Entry> entries = Files.isDirectory(source) ? folder(source) : lines(source);
        if (entries.isEmpty()) {
            throw new LanelightException(source
                    + (Files.isDirectory(source) ? ": there is no model or scene in it" : ": there is no job in it"));
        }
        return entries;
    }

    private List<Entry> folder(Path folder) {
        InputFolder found = new InputFolder(folder);
        List<Entry> entries = new ArrayList<>();
        found.unreadable.forEach((name, why) -> entries.add(new Entry(name, folder, "", List.of(), why)));
        entries.addAll(ofFiles(folder, found.files));
        return entries;
    }

    /** Returns a job for each of some files, which are named by their paths within a folder. */
    public List<Entry> ofFiles(Path folder, List<String> files) {
        List<Entry> entries = new ArrayList<>();
        // A clashing name keeps its extension, but only in the newer format, so that a file which an earlier release
        // rendered keeps its output name.
        Map<String, List<String>> byStem = files.stream().collect(Collectors.groupingBy(Job::withoutExtension));
        for (String file : files) {
            String stem = Job.withoutExtension(file);
            boolean clashes = byStem.getOrDefault(stem, List.of()).stream()
                    .anyMatch(other -> !other.equals(file)
                            && (FIRST_KINDS.matcher(other).matches()
                                    || !FIRST_KINDS.matcher(file).matches()));
            entries.add(new Entry(file, folder.resolve(file), clashes ? file : stem, arguments(defaults), null));
        }
        return entries;
    }

    private List<Entry> lines(Path file) {
        if (InputFolder.isModel(file)) {
            throw new LanelightException(
                    file + ": a batch takes a folder or a JSON Lines file; 'render' takes a model");
        }
        List<Entry> entries = new ArrayList<>();
        List<String> lines = CsvJobs.isCsv(file) ? CsvJobs.asJsonLines(file, keys) : readJsonLines(file);
        Set<String> ids = new HashSet<>();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).isBlank() || lines.get(i).strip().startsWith("//")) {
                continue;
            }
            String id = "line " + (i + 1);
            try {
                Json job = JsonReader.readLine(file, lines.get(i), i + 1);
                String wanted = job.has("id") ? job.get("id").spelling() : id;
                if (!ids.add(wanted)) {
                    throw job.get("id").error("an earlier job has this id");
                }
                id = wanted;
                entries.add(entry(id, job));
            } catch (LanelightException e) {
                entries.add(new Entry(id, file, "", List.of(), String.valueOf(e.getMessage())));
            }
        }
        return entries;
    }

    /** Returns a job list's lines. A fault that would spoil every line is reported once, by its cause. */
    private static List<String> readJsonLines(Path file) {
        byte[] bytes = InputFiles.read(file);
        String text = InputFiles.decode(bytes);
        List<String> lines = text.lines().toList();
        if (text.indexOf(0) >= 0 || !text.equals(InputFiles.decodeLegacy(bytes))) {
            int line = IntStream.range(0, lines.size())
                    .filter(i -> lines.get(i).indexOf(0) >= 0 || lines.get(i).indexOf('\uFFFD') >= 0)
                    .findFirst()
                    .orElse(0);
            throw new LanelightException(file + ":" + (line + 1) + ": the file is not UTF-8; save it as UTF-8");
        }
        String first = lines.stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("//"))
                .findFirst()
                .orElse("");
        if (first.startsWith("[") || first.equals("{")) {
            throw new LanelightException(
                    file + ": this is " + (first.startsWith("[") ? "a JSON array" : "JSON spread over several lines")
                            + ", but a job list is JSON Lines, with one whole object on each line");
        }
        return lines;
    }

    private Entry entry(String id, Json job) {
        job.allowOnly(
                Stream.concat(Stream.of("id", "input"), keys.keySet().stream()).toList());
        Map<String, List<String>> options = new LinkedHashMap<>(defaults);
        job.members().forEach((key, value) -> {
            CommandLine.Model.OptionSpec option = keys.get(key);
            if (option != null && value.isPresent()) {
                options.put(
                        key,
                        !option.typeInfo().isBoolean()
                                ? (value.isArray() && key.matches("define|include") ? value.elements() : List.of(value))
                                        .stream()
                                                .map(one -> "--" + key + "=" + spelling(key, option, one))
                                                .toList()
                                : value.flag()
                                        ? List.of("--" + key)
                                        : switchedOff(key, option, job.has("look") || defaults.containsKey("look")));
            }
        });
        Path input = beside(job.get("input"));
        Entry entry = new Entry(
                id, input, Job.withoutExtension(String.valueOf(input.getFileName())), arguments(options), null);
        job.explain(() -> peek(entry));
        return entry;
    }

    /**
     * A false flag is normally just left out of the arguments, but a look or a scene may switch a setting on. Stored results of
     * earlier releases are keyed on arguments in which the ground is switched off only under a look.
     */
    private static List<String> switchedOff(String key, CommandLine.Model.OptionSpec option, boolean hasLook) {
        return option.userObject() instanceof Setting<?> && (hasLook || !key.equals("ground"))
                ? List.of("--" + key + "=false")
                : List.of();
    }

    private String spelling(String key, CommandLine.Model.OptionSpec option, Json value) {
        if (value.isObject() && option.typeInfo().isMap()) {
            return value.members().entrySet().stream()
                    .map(member -> member.getKey() + "=" + member.getValue().string())
                    .collect(Collectors.joining(","));
        }
        if (value.isArray()) {
            String separator =
                    option.type() == Converters.Size.class ? "x" : option.type() == Converters.Range.class ? "-" : ",";
            return value.elements().stream()
                    .flatMap(row -> row.isArray() ? row.elements().stream() : Stream.of(row))
                    .map(Json::spelling)
                    .collect(Collectors.joining(separator));
        }
        if (option.type() == SceneOptions.Switch.class && !value.isString()) {
            return value.flag() ? "on" : "off";
        }
        return FILE_KEYS.contains(key) && namesFile(key, value.string())
                ? beside(value).toString()
                : value.spelling();
    }

    /** Returns whether a value of the option with this name, without its dashes, is a path. */
    public static boolean namesFile(String key, String value) {
        return FILE_KEYS.contains(key)
                && !(key.equals("env") && Sky.builtIn(value).isPresent());
    }

    private Path beside(Json name) {
        try {
            return locateBeside.apply(name.file(), name.string());
        } catch (InvalidPathException e) {
            throw name.expected("a file name");
        }
    }

    private static List<String> arguments(Map<String, List<String>> options) {
        return options.values().stream().flatMap(List::stream).toList();
    }
}
