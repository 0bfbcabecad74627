package dev.precept.tools.switching;

import dev.precept.tools.command.Command;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.CommandException.Outcome;
import dev.precept.tools.command.Face;
import dev.precept.tools.command.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Lists what an application has from Hibernate and Precept lacks, each with its remedy.
 *
 * @param paths the application's folders, archives and files; without any, the folders of the class path
 * @param all whether to list what is accepted too
 */
public record SwitchCheck(List<Path> paths, boolean all) implements Command {

    @Override
    public void run(Workspace workspace) {
        Face face = workspace.face();
        var report = new Report();
        var parts = new Parts(report);
        List<Path> application = application(workspace);
        application.forEach(path -> parts.read(path, false));
        workspace.classpath().forEach(path -> parts.read(path, true));

        Ears.sort(parts.list(), report);
        var classes = new ClassFiles(report);
        var files = new ConfigFiles(report);
        Set<String> owners = new HashSet<>();
        for (Part part : parts.list()) {
            if (!part.library) {
                owners.addAll(classes.addOwn(part));
                part.others.forEach(files::add);
            }
        }
        // A folder of sources would pass, though none of its entities has been seen.
        if (classes.count() == 0 && report.readAll() && !application.stream().allMatch(ConfigFiles::isOne)) {
            throw new CommandException(
                    Outcome.USAGE,
                    "There is no class file in " + application
                            + ". Compile the application, and name its classes, or its jar or war.");
        }
        for (Part part : parts.list()) {
            if (part.library && !Collections.disjoint(part.owners, owners)) {
                classes.addOwn(part);
                part.others.forEach(files::add);
            } else if (part.library) {
                classes.addLibrary(part);
                part.others.stream().filter(ConfigFiles::countsInAnyJar).forEach(files::add);
            }
        }
        files.check();
        classes.check();
        report.origin.report(report);
        report.print(
                face,
                all,
                "Read " + Report.count(classes.count(), "class", "classes") + " and "
                        + Report.count(files.count(), "configuration file", "configuration files") + ".");
    }

    private List<Path> application(Workspace workspace) {
        for (Path path : paths) {
            if (!Files.exists(path)) {
                throw new CommandException(Outcome.USAGE, path + " does not exist.");
            }
        }
        List<Path> application = paths.isEmpty()
                ? workspace.classpath().stream().filter(Files::isDirectory).toList()
                : paths;
        if (application.isEmpty()) {
            throw new CommandException(
                    Outcome.USAGE,
                    "There is nothing to check. Compile the application, and name its classes, or its jar or war.");
        }
        return application;
    }
}
