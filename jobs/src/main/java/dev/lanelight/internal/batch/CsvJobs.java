package dev.lanelight.internal.batch;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.json.JsonWriter;
import dev.lanelight.internal.options.SceneOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Reads a job list as spreadsheets save it. The first row names the keys, and an empty cell leaves its key out. */
final class CsvJobs {
    /** Excel may start a file with a line that names the separator. */
    private static final Pattern SEPARATOR_LINE = Pattern.compile("\"?sep=(.)\"?(?=[\r\n])");

    private CsvJobs() {}

    static boolean isCsv(Path file) {
        return InputFiles.extension(file).matches("csv|tsv")
                || InputFiles.decode(InputFiles.readStart(file, 4096))
                        .lines()
                        .findFirst()
                        .orElse("")
                        .matches("(?i)(\"?[\\w -]*\"?[,;\t])*\"?input\"?([,;\t].*)?");
    }

    /** Returns the jobs as JSON Lines, each on the line on which its row starts, so that messages name the right one. */
    static List<String> asJsonLines(Path file, Map<String, CommandLine.Model.OptionSpec> options) {
        String text = InputFiles.readWesternText(file);
        Matcher stated = SEPARATOR_LINE.matcher(text);
        String header = text.strip().lines().findFirst().orElse("");
        char separator = stated.lookingAt()
                ? stated.group(1).charAt(0)
                : header.contains("\t") ? '\t' : header.contains(";") ? ';' : ',';
        List<String> lines = new ArrayList<>();
        List<String> keys = List.of();
        try (CsvReader<CsvRecord> rows = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(stated.lookingAt() ? text.substring(stated.end()) : text)) {
            for (CsvRecord row : rows) {
                if (row.getFields().stream().allMatch(String::isBlank)) {
                    continue;
                }
                if (keys.isEmpty()) {
                    keys = row.getFields().stream()
                            .map(key -> key.strip().toLowerCase(Locale.ROOT))
                            .toList();
                    if (!keys.contains("input")) {
                        throw new LanelightException(file + ":" + row.getStartingLineNumber()
                                + ": the first row must name the columns, and one of them must be 'input'");
                    }
                    continue;
                }
                Map<String, Object> job = new LinkedHashMap<>();
                for (int column = 0; column < row.getFieldCount(); column++) {
                    String key = column < keys.size() && !keys.get(column).isEmpty()
                            ? keys.get(column)
                            : "column " + (column + 1);
                    if (!row.getField(column).isBlank()) {
                        job.put(key, value(row.getField(column).strip(), options.get(key), separator));
                    }
                }
                lines.addAll(Collections.nCopies((int) row.getStartingLineNumber() - 1 - lines.size(), ""));
                lines.add(JsonWriter.toText(job, false));
            }
        } catch (IOException | CsvParseException | IllegalArgumentException e) {
            throw new LanelightException(file + ": not valid CSV: " + e.getMessage(), e);
        }
        return lines;
    }

    /** Where semicolons separate the cells, numbers have a decimal comma. */
    private static Object value(String cell, CommandLine.Model.@Nullable OptionSpec option, char separator) {
        if (option == null) {
            return cell;
        }
        if ((option.typeInfo().isBoolean() || option.type() == SceneOptions.Switch.class)
                && cell.matches("(?i)true|false|yes|no|on|off|[01]")) {
            return cell.matches("(?i)true|yes|on|1");
        }
        return separator != ',' && (option.type() == double.class || option.type() == Double.class)
                ? cell.replace(',', '.')
                : cell;
    }
}
