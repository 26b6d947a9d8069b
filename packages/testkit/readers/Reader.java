// Prints what Properties.load finds in each file. The first argument is the encoding.
import java.io.*;
import java.util.*;
import java.util.stream.*;

class Reader {
    static String json(String text) {
        return text.chars().mapToObj(unit -> String.format("\\u%04x", unit))
            .collect(Collectors.joining("", "\"", "\""));
    }

    static String answer(String path, boolean utf8) throws IOException {
        var properties = new Properties();
        try (var stream = new FileInputStream(path)) {
            if (utf8) properties.load(new InputStreamReader(stream, "UTF-8"));
            else properties.load(stream);
        } catch (IllegalArgumentException error) {
            return json(error.getMessage());
        }
        return properties.stringPropertyNames().stream().sorted()
            .map(key -> "[null," + json(key) + "," + json(properties.getProperty(key)) + "]")
            .collect(Collectors.joining(",", "[", "]"));
    }

    public static void main(String[] arguments) throws IOException {
        var answers = new StringJoiner(",", "[", "]");
        for (var path : Arrays.copyOfRange(arguments, 1, arguments.length))
            answers.add(answer(path, arguments[0].equals("utf-8")));
        System.out.print(answers);
    }
}
