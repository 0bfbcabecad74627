package dev.precept.jpa.monitor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * A profile as one HTML page. Every text that is not a literal of this class goes through {@link #text}.
 *
 * @param count how many statements ran, which may be more than were kept
 */
record ProfilePage(
        List<Run> runs,
        int count,
        Duration length,
        Duration inStatements,
        Duration waiting,
        int commits,
        int rollbacks) {

    private static final String STYLE = """
            :root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --ink: #1c2330; --soft: #5b6577;
              --line: #e0e4ea; --bar: #2f6fd0; --warn: #a35200; --bad: #c0262d; }
            @media (prefers-color-scheme: dark) { :root { --page: #14171c; --card: #1d2229; --ink: #e4e8ee;
              --soft: #9aa4b4; --line: #313844; --bar: #74a8f5; --warn: #f0a850; --bad: #ff8589; } }
            * { box-sizing: border-box; }
            body { margin: 0 auto; padding: 24px 20px 48px; max-width: 1180px; background: var(--page);
              color: var(--ink); font: 14px/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums; }
            h1 { margin: 0 0 16px; font-size: 22px; overflow-wrap: anywhere; }
            h2 { margin: 28px 0 10px; font-size: 16px; }
            code { font: 12.5px/1.5 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
            small { color: var(--soft); font-size: 12.5px; font-weight: normal; }
            a { color: var(--bar); text-decoration: none; }
            dl { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 10px; margin: 0; }
            dl div, section, table { background: var(--card); border: 1px solid var(--line); border-radius: 8px; }
            dl div { padding: 10px 14px; }
            dt { color: var(--soft); font-size: 12.5px; }
            dd { margin: 0; font-size: 21px; font-weight: 600; }
            dd small { display: block; }
            section { display: grid; grid-template-columns: 160px minmax(0, 1fr); gap: 4px 18px; padding: 12px 14px;
              margin-bottom: 8px; }
            section:target { outline: 2px solid var(--bar); }
            section b { font-size: 15px; }
            .total { float: right; }
            .repeated { --bar: var(--warn); }
            .failed { --bar: var(--bad); }
            .repeated b, .failed b, .failed .notes, dd.repeated { color: var(--bar); }
            .track { position: relative; display: block; height: 8px; margin: 5px 0; background: var(--line);
              border-radius: 2px; overflow: hidden; }
            .track i { position: absolute; height: 100%; min-width: 2px; background: var(--bar); }
            .caller { margin-top: 5px; color: var(--soft); }
            .caller strong { color: var(--ink); }
            summary { cursor: pointer; }
            details div { margin-left: 28px; }
            div.caller { margin-left: 14px; }
            table { width: 100%; table-layout: fixed; border-spacing: 0; }
            th, td { padding: 6px 10px; text-align: left; vertical-align: top; }
            th { color: var(--soft); font-size: 12.5px; font-weight: normal; }
            td { border-top: 1px solid var(--line); }
            tr > :nth-child(1) { width: 60px; text-align: right; color: var(--soft); }
            tr > :nth-child(2), tr > :nth-child(5) { width: 16%; }
            tr > :nth-child(3) { width: 92px; text-align: right; }
            td a, td a code { display: block; color: inherit; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
            td small { overflow-wrap: anywhere; }
            .values { display: block; color: var(--bar); }
            @media (max-width: 640px) { section { grid-template-columns: minmax(0, 1fr); }
              tr > :nth-child(2), tr > :nth-child(5) { display: none; } }
            """;

    /** A table's row shows the start of a statement, and leads to the whole. */
    private static final int LONGEST_IN_ROW = 200;

    String toHtml(String title) {
        StringBuilder page = new StringBuilder("""
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                """);
        page.append(
                "<title>" + text(title) + "</title>\n<style>\n" + STYLE + "</style>\n<h1>" + text(title) + "</h1>\n");
        List<Group<String>> groups = new ArrayList<>(Group.by(Run::sql, runs));
        groups.sort(
                Comparator.<Group<String>, Duration>comparing(Group::duration).reversed());
        summary(groups, page);
        if (runs.isEmpty()) {
            return page.append("<p>No statement ran.</p>\n</html>\n").toString();
        }
        page.append("<h2>By statement <small>most time first</small></h2>\n");
        Map<String, String> links = new HashMap<>();
        for (Group<String> group : groups) {
            String id = "s" + (links.size() + 1);
            links.put(group.key(), "<a href=\"#" + id + "\"><code>" + text(start(group.key())) + "</code></a>");
            statement(id, group, page);
        }
        page.append("<h2>In order</h2>\n<table>\n<tr><th>No.<th>When<th>Time<th>Statement<th>Line\n");
        for (int i = 0; i < runs.size(); i++) {
            row(i + 1, runs.get(i), links.getOrDefault(runs.get(i).sql(), ""), page);
        }
        return page.append("</table>\n</html>\n").toString();
    }

    private void summary(List<Group<String>> groups, StringBuilder page) {
        long failed = runs.stream().filter(run -> run.failure() != null).count();
        int repeats = runs.size() - groups.size();
        long repeated = groups.stream().filter(group -> group.runs().size() > 1).count();
        page.append("<dl>\n")
                .append(figure(
                        "Statements",
                        "",
                        Words.number(count),
                        Words.number(groups.size()) + " distinct" + (failed == 0 ? "" : ", " + failed + " failed")))
                .append(figure(
                        "Repeats",
                        repeats == 0 ? "" : "repeated",
                        Words.number(repeats),
                        "of " + Words.count(repeated, "statement")))
                .append(figure("In statements", "", Words.time(inStatements), "of " + Words.time(length) + " in all"))
                .append(figure("Waiting", "", Words.time(waiting), "for connections"))
                .append(figure("Transactions", "", Words.number(commits + rollbacks), rollbacks + " rolled back"))
                .append("</dl>\n");
        if (count > runs.size()) {
            page.append("<p>Only the first " + Words.number(runs.size()) + " statements are shown.</p>\n");
        }
    }

    private static String figure(String name, String style, String value, String note) {
        return "<div><dt>" + name + "<dd class=\"" + style + "\">" + value + "<small>" + note + "</small></div>\n";
    }

    private void statement(String id, Group<String> group, StringBuilder page) {
        int times = group.runs().size();
        long failed = group.runs().stream().filter(run -> run.failure() != null).count();
        String notes = times == 1
                ? String.join(", ", group.runs().get(0).notes())
                : Words.time(group.duration().dividedBy(times)) + " each"
                        + (failed == 0 ? "" : ", " + failed + " failed");
        page.append("<section id=\"" + id + "\" class=\"" + (failed > 0 ? "failed" : times > 1 ? "repeated" : "")
                        + "\">")
                .append("<div><b>" + Words.count(times, "run") + "</b><span class=\"total\">"
                        + Words.time(group.duration()) + "</span>")
                .append(bar(Duration.ZERO, group.duration(), inStatements))
                .append("<small class=\"notes\">" + text(notes) + "</small></div>\n")
                .append("<div><code>" + text(group.key()) + "</code>\n");
        group.runs().stream()
                .map(Run::failure)
                .filter(Objects::nonNull)
                .findFirst()
                .ifPresent(failure -> page.append("<div class=\"notes\">" + text(failure) + "</div>\n"));
        List<Group<List<String>>> paths = Group.by(Run::callers, group.runs());
        for (Group<List<String>> path : paths) {
            List<String> lines = path.key();
            String first = line(lines.get(0))
                    + (paths.size() == 1
                            ? ""
                            : " <small>" + Words.count(path.runs().size(), "run") + "</small>");
            page.append(
                    lines.size() == 1
                            ? "<div class=\"caller\">" + first + "</div>\n"
                            : lines.stream()
                                    .skip(1)
                                    .map(outer -> "<div>" + line(outer) + "</div>")
                                    .collect(Collectors.joining(
                                            "",
                                            "<details class=\"caller\"><summary>" + first + "</summary>",
                                            "</details>\n")));
        }
        page.append("</div></section>\n");
    }

    private void row(int number, Run run, String link, StringBuilder page) {
        String place = run.caller().substring(placeIn(run.caller())).replaceAll("[()]", "");
        page.append("<tr" + (run.failure() == null ? "" : " class=\"failed\"") + "><td>" + Words.number(number))
                .append("<td>" + bar(run.end().minus(run.duration()), run.duration(), length))
                .append("<td>" + Words.time(run.duration()) + "<td>" + link);
        run.values().forEach(values -> page.append("<code class=\"values\">" + text(values) + "</code>"));
        page.append("<small class=\"notes\">" + text(String.join(", ", run.notes())) + "</small>")
                .append("<td><small>" + text(place) + "</small>\n");
    }

    /** A calling line, with its file and number standing out. */
    private static String line(String caller) {
        int place = placeIn(caller);
        return "<code>" + text(caller.substring(0, place)) + "<strong>" + text(caller.substring(place))
                + "</strong></code>";
    }

    private static int placeIn(String caller) {
        return Math.max(0, caller.lastIndexOf('('));
    }

    private static String start(String sql) {
        return sql.codePointCount(0, sql.length()) > LONGEST_IN_ROW
                ? sql.substring(0, sql.offsetByCodePoints(0, LONGEST_IN_ROW)) + "..."
                : sql;
    }

    private static String bar(Duration from, Duration width, Duration whole) {
        double percent = 100.0 / Math.max(1, whole.toNanos());
        return String.format(
                Locale.ROOT,
                "<span class=\"track\"><i style=\"left:%.1f%%;width:%.1f%%\"></i></span>",
                Math.min(99.0, from.toNanos() * percent),
                width.toNanos() * percent);
    }

    private static String text(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
