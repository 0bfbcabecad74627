package dev.precept.tools.command;

import dev.precept.dbal.SqlSession;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.url.Dsn;
import dev.precept.dbal.url.JdbcUrl;
import dev.precept.tools.command.CommandException.Outcome;

/** A URL, a user and a password that work, with the session that proved it. */
record Login(Dsn dsn, SqlSession session) {

    static Login open(LoginSources sources, ClassLoader loader, Face face) {
        String url = sources.url();
        if (url == null) {
            throw new CommandException(
                    Outcome.USAGE,
                    "No database is named. " + (sources.isChosen() ? "Give " + face.option("url") + ", set " : "Set ")
                            + sources.variable("url") + ", or put a unit that has " + sources.property("url") + " on "
                            + face.option("classpath") + ".");
        }
        Dsn dsn = sources.complete(Dsn.parse(url, loader));
        boolean standIn = MySqlStandIn.isNeededFor(url, loader);
        try {
            return connect(dsn, standIn);
        } catch (DatabaseException e) {
            if (!String.valueOf(e.getMessage()).startsWith("Cannot log in")) {
                throw e;
            }
            String password = face.askPassword(dsn.user() == null ? "Password: " : "Password for " + dsn.user() + ": ");
            if (password == null) {
                throw new CommandException(
                        Outcome.FAILED,
                        e.getMessage() + "\nThe tool takes the password from " + sources.variable("password")
                                + ", or asks for it at a terminal.",
                        e);
            }
            return connect(dsn.as(null, password), standIn);
        }
    }

    private static Login connect(Dsn dsn, boolean standIn) {
        return standIn
                ? MySqlStandIn.connect(
                        dsn.url().text(), url -> connect(new Dsn(new JdbcUrl(url), dsn.user(), dsn.password()), false))
                : tried(dsn);
    }

    private static Login tried(Dsn dsn) {
        SqlSession session = SqlSession.open(dsn.url().text(), dsn.user(), dsn.password());
        try {
            session.product();
            return new Login(dsn, session);
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
    }
}
