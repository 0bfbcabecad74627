package dev.precept.dbal.connection;

/** Writes any text as a comment of one line, which nothing in the text can end. */
final class SqlComment {
    private SqlComment() {}

    static String of(String text) {
        // The space keeps a leading ! or + from making it code or a hint for MySQL.
        StringBuilder comment = new StringBuilder("/* ");
        char last = ' ';
        for (int i = 0; i < text.length(); i++) {
            char next = Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i);
            // An opening mark counts too, since PostgreSQL and H2 nest comments.
            if ((last == '*' && next == '/') || (last == '/' && next == '*')) {
                comment.append(' ');
            }
            comment.append(next);
            last = next;
        }
        return comment.append(" */").toString();
    }
}
