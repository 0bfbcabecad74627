package dev.precept.manual;

import static java.util.stream.Collectors.joining;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Cuts what a page quotes out of a source file. CONTRIBUTING.md describes the references. */
final class Excerpt {

    private static final Pattern MARKS = Pattern.compile("(?m)^ *(?://|#|<!--) (?:begin|end) [\\w-]+(?: -->)?\n");

    private Excerpt() {}

    /** The text that a reference such as {@code EventsTest.java#Auditor} stands for. */
    static String of(String reference) {
        String[] fileAndParts = reference.split("#", 2);
        List<Path> files =
                Checkout.files("(persistence-samples|examples)/(?=.*src/)(.*/)?" + Pattern.quote(fileAndParts[0]));
        if (files.size() != 1) {
            throw new IllegalArgumentException(
                    "It must name one source file of persistence-samples or examples, but names "
                            + files.stream().map(Checkout::name).toList());
        }
        if (!Checkout.name(files.get(0)).matches(".*/src/(main|test)/java/.*|.*(?<!\\.java)")) {
            throw new IllegalArgumentException("The build does not compile " + Checkout.name(files.get(0)));
        }
        String source = Checkout.read(files.get(0));
        return fileAndParts.length == 1
                ? withoutMarks(source).replaceFirst("^package .*;\n\n", "")
                : cut(source, fileAndParts[1]);
    }

    static String cut(String source, String parts) {
        return Stream.of(parts.split(",")).map(name -> part(source, name)).collect(joining("\n"));
    }

    private static String part(String source, String name) {
        String mark = "^ *(?://|#|<!--) %s " + Pattern.quote(name) + "(?: -->)?\n";
        String stretches = Pattern.compile(
                        mark.formatted("begin") + "(.*?)" + mark.formatted("end"), Pattern.MULTILINE | Pattern.DOTALL)
                .matcher(source)
                .results()
                .map(stretch -> dedented(stretch.group(1)))
                .collect(joining());
        return stretches.isEmpty() ? dedented(declaration(source, name)) : stretches;
    }

    private static String dedented(String lines) {
        return withoutMarks(lines).stripTrailing().stripIndent() + "\n";
    }

    private static String withoutMarks(String text) {
        return MARKS.matcher(text).replaceAll("");
    }

    private static String declaration(String source, String name) {
        JavaFileObject file = new SimpleJavaFileObject(URI.create("text:/Source.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return source;
            }
        };
        JavacTask task = (JavacTask) ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, ignored -> {}, List.of("-proc:none"), null, List.of(file));
        CompilationUnitTree unit;
        try {
            unit = task.parse().iterator().next();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<Tree> found = new ArrayList<>();
        new TreeScanner<Void, Void>() {
            @Override
            public Void scan(Tree tree, Void nothing) {
                if (tree instanceof ClassTree type && type.getSimpleName().contentEquals(name)
                        || tree instanceof MethodTree method && method.getName().contentEquals(name)) {
                    found.add(tree);
                }
                return super.scan(tree, nothing);
            }
        }.scan(unit, null);
        if (found.size() != 1) {
            throw new IllegalArgumentException(
                    "The file has no comments 'begin %s' and 'end %s', and %d classes or methods of that name"
                            .formatted(name, name, found.size()));
        }
        SourcePositions positions = Trees.instance(task).getSourcePositions();
        int start = (int) positions.getStartPosition(unit, found.get(0));
        int end = (int) positions.getEndPosition(unit, found.get(0));
        return source.substring(source.lastIndexOf('\n', start) + 1, end);
    }
}
