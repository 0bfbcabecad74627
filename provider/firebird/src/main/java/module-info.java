/** The dialect of Firebird. It exports nothing, and is found as a service. */
module dev.precept.firebird {
    requires dev.precept.dbal;
    requires org.firebirdsql.jaybird;
    requires static org.jspecify;

    provides dev.precept.dbal.spi.DialectProvider with
            dev.precept.firebird.Firebird;
}
