package dev.lanelight.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.batch.JobList;
import dev.lanelight.internal.bench.Chart;
import dev.lanelight.internal.bench.Sections;
import dev.lanelight.internal.bench.Session;
import dev.lanelight.internal.bench.Suite;
import dev.lanelight.internal.bench.WholeJobs;
import dev.lanelight.internal.console.Console;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.files.OutputFiles;
import dev.lanelight.internal.options.PictureOptions;
import dev.lanelight.internal.options.ThreadOption;
import dev.lanelight.internal.spec.RenderSpec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench",
        description =
                "Measure frames, stages and shading with JMH. With INPUT, measure that scene, its materials, or an HLSL function.")
final class BenchCommand implements Runnable {
    private final Console console;

    @Parameters(
            arity = "0..*",
            paramLabel = "INPUT",
            description = "Models or scenes, or one .hlsl file. The jobs suite also takes folders of models.")
    List<Path> inputs = new ArrayList<>();

    @Option(names = "--quick", description = "Make fewer and shorter runs, and skip the reference backend's frames.")
    boolean quick;

    @Option(
            names = "--suite",
            split = ",",
            paramLabel = "NAME",
            description =
                    "The suites to run: frames, stages, shading, models, materials, systems, compute, scaling, cores, memory, edits, jobs or serve. With "
                            + "INPUT the default is frames, plus materials if --material is given. Without INPUT it is the "
                            + "first four, or the first three with --quick.")
    List<Suite> suites = new ArrayList<>();

    @Option(
            names = "--function",
            paramLabel = "NAME",
            description =
                    "The function to measure in an .hlsl file. It gets random floats from 0 to 1, and random integers"
                            + " from 0 to 15.")
    @Nullable
    String function;

    @Option(
            names = "--backends",
            split = ",",
            paramLabel = "NAME",
            description =
                    "The backends to measure: simd, simd-128, simd-256, simd-512, gl or reference. Default: all that "
                            + "run here for the frames suite, and otherwise simd and gl.")
    List<String> backends = new ArrayList<>();

    @Option(
            names = "--against",
            paramLabel = "LAUNCHER",
            description = "With the jobs or serve suite: the launcher of another build, which is timed as well.")
    @Nullable
    Path against;

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    @Mixin
    ThreadOption threads = new ThreadOption();

    @Option(names = "--json", paramLabel = "FILE", description = "The file for JMH's results. Default: bench.json.")
    Path json = Path.of("bench.json");

    @Option(
            names = "--chart",
            paramLabel = "FILE.svg",
            description = "The file for an SVG chart of the results. Default: bench.svg.")
    Path chart = Path.of("bench.svg");

    @Mixin
    PictureOptions picture = new PictureOptions();

    BenchCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        OutputFiles.checkWritable(json);
        OutputFiles.checkWritable(chart);
        picture.settings();
        if (picture.region != null) {
            throw new LanelightException("bench measures whole pictures; use --size in place of --region");
        }
        if (against != null && !suites.contains(Suite.JOBS) && !suites.contains(Suite.SERVE)) {
            throw new LanelightException("--against goes with --suite jobs or serve");
        }
        if (against != null && !(Files.isRegularFile(against) && Files.isExecutable(against))) {
            throw new LanelightException(against + ": --against needs a launcher that can be run");
        }
        Session session = new Session(backends, threads.count, quick, console.err()::println);
        if (function != null
                || inputs.stream().anyMatch(input -> InputFiles.extension(input).equals("hlsl"))) {
            if (function == null || inputs.size() != 1) {
                throw new LanelightException("to measure a function, give one .hlsl file and --function NAME");
            }
            session.measure(Sections.function(inputs.getFirst(), function, picture.file.hlsl.options()));
        } else {
            List<RenderSpec> renderSpecs = (inputs.isEmpty() ? List.of(atrium()) : inputs)
                    .stream().map(picture::renderSpec).toList();
            List<Suite> chosen = suites.isEmpty() ? usualSuites() : suites;
            WholeJobs jobs = chosen.contains(Suite.JOBS) || chosen.contains(Suite.SERVE)
                    ? new WholeJobs(inputs, pictureArguments(), quick)
                    : null;
            chosen.stream()
                    .filter(suite -> suite != Suite.JOBS && suite != Suite.SERVE)
                    .map(suite -> Sections.of(suite, renderSpecs, quick))
                    .toList()
                    .forEach(session::measure);
            if (jobs != null && chosen.contains(Suite.JOBS)) {
                session.measure(jobs, against);
            }
            if (jobs != null && chosen.contains(Suite.SERVE)) {
                session.measureService(jobs, against);
            }
        }
        console.out().println(session.report().tables());
        OutputFiles.write(json, session::writeJson);
        OutputFiles.writeText(chart, Chart.svg(session.report()));
    }

    /** Returns the picture options that were given, for commands that run in another folder. */
    private List<String> pictureArguments() {
        CommandLine.Model.CommandSpec own = requireNonNull(spec);
        List<String> arguments = new ArrayList<>();
        for (CommandLine.Model.OptionSpec option :
                own.commandLine().getParseResult().matchedOptionsSet()) {
            String name = option.longestName();
            if (requireNonNull(own.mixins().get("picture")).findOption(name) != null) {
                for (String value : option.typeInfo().isBoolean() ? List.of("true") : option.originalStringValues()) {
                    arguments.add(name + "="
                            + (JobList.namesFile(name.substring(2), value)
                                    ? Path.of(value).toAbsolutePath()
                                    : value));
                }
            }
        }
        return arguments;
    }

    private List<Suite> usualSuites() {
        if (picture.sceneOptions.material != null) {
            return inputs.isEmpty() ? List.of(Suite.MATERIALS) : List.of(Suite.FRAMES, Suite.MATERIALS);
        }
        return List.of(Suite.values()).subList(0, !inputs.isEmpty() ? 1 : quick ? 3 : 4);
    }

    private static Path atrium() {
        return Path.of(System.getProperty("lanelight.home", "."), "scenes", "atrium.json");
    }
}
