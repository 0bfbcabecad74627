package dev.precept.dbal.ddl;

import dev.precept.dbal.schema.Name;
import dev.precept.dbal.script.SqlScanner;
import dev.precept.dbal.script.SqlSyntax;
import dev.precept.dbal.spi.Identifiers.Folding;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A stretch of SQL that is taken piece by piece. A parenthesis with all that it holds is one piece. */
public final class Phrase {
    private final String sql;
    private final SqlSyntax syntax;
    private final Folding folding;
    private final Deque<Piece> pieces = new ArrayDeque<>();

    public Phrase(String text, SqlSyntax syntax, Folding folding) {
        this.syntax = syntax;
        this.folding = folding;
        // Comments become spaces, because what is kept is written again on one line.
        StringBuilder clean = new StringBuilder();
        SqlScanner scanner = new SqlScanner(text, syntax);
        int depth = 0;
        int start = 0;
        while (scanner.next()) {
            // A plain name may hold characters that end a word elsewhere, such as a dollar sign.
            boolean goesOn = depth == 0
                    && scanner.isSignificant()
                    && !clean.isEmpty()
                    && isNamePart(clean.charAt(clean.length() - 1))
                    && isNamePart(scanner.text().charAt(0));
            start = goesOn ? pieces.removeLast().start() : depth == 0 ? clean.length() : start;
            clean.append(scanner.isSignificant() ? scanner.text() : " ");
            depth += scanner.isSymbol('(') ? 1 : scanner.isSymbol(')') ? -1 : 0;
            if (depth == 0 && scanner.isSignificant()) {
                pieces.add(new Piece(start, clean.length()));
            }
        }
        sql = clean.toString();
    }

    public boolean isEmpty() {
        return pieces.isEmpty();
    }

    /** Tells whether the next piece is this word or symbol, where "(" stands for any parenthesis. */
    public boolean isAt(String word) {
        return head().equals(word);
    }

    boolean isAt(String word, String following) {
        return isAt(word) && isFollowedBy(following);
    }

    private boolean isFollowedBy(String following) {
        return pieces.stream()
                .skip(1)
                .limit(1)
                .anyMatch(piece -> sql.substring(piece.start(), piece.end()).equalsIgnoreCase(following));
    }

    public boolean take(String word) {
        boolean there = isAt(word);
        if (there) {
            pieces.remove();
        }
        return there;
    }

    String next() {
        Piece piece = pieces.poll();
        if (piece == null) {
            throw new IllegalArgumentException("This SQL ends too early: " + sql.strip());
        }
        return sql.substring(piece.start(), piece.end());
    }

    /** Takes a name, in whichever quotes it has. */
    public Name name() {
        String text = next();
        String quote = text.substring(0, 1);
        if (text.length() > 2 && "\"'`[".contains(quote)) {
            return new Name(
                    text.substring(1, text.length() - 1).replace(quote + quote, quote), folding != Folding.NONE);
        }
        return Name.of(text);
    }

    /** Takes the text before the first of these words. */
    public String until(Set<String> words) {
        int start = isEmpty() ? 0 : pieces.element().start();
        int end = start;
        while (!isEmpty() && !words.contains(head())) {
            end = pieces.remove().end();
        }
        return sql.substring(start, end);
    }

    public String rest() {
        return until(Set.of());
    }

    /** Takes a parenthesis, and returns what it holds. */
    String inner() {
        String text = next();
        return text.substring(1, text.length() - 1).strip();
    }

    /** Takes a parenthesis, and cuts it at its commas. */
    public List<Phrase> items() {
        Phrase list = new Phrase(inner(), syntax, folding);
        List<Phrase> items = new ArrayList<>();
        do {
            items.add(new Phrase(list.until(Set.of(",")), syntax, folding));
        } while (list.take(","));
        return items;
    }

    private static boolean isNamePart(char c) {
        return c == '$' || c == '_' || c > 127 || Character.isLetterOrDigit(c);
    }

    private String head() {
        Piece piece = pieces.peek();
        if (piece == null) {
            return "";
        }
        String word = sql.substring(piece.start(), piece.end()).toLowerCase(Locale.ROOT);
        return word.startsWith("(") ? "(" : word.equals("character") && isFollowedBy("set") ? "charset" : word;
    }

    private record Piece(int start, int end) {}
}
