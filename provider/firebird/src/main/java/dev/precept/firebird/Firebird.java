package dev.precept.firebird;

import dev.precept.dbal.spi.ConnectionRules;
import dev.precept.dbal.spi.Definitions;
import dev.precept.dbal.spi.DialectProvider;
import dev.precept.dbal.spi.ErrorCodes;
import dev.precept.dbal.spi.Grammar;
import dev.precept.dbal.spi.Identifiers;
import dev.precept.dbal.spi.KeySources;
import dev.precept.dbal.spi.Product;
import java.util.Set;

/** Assembles the dialect of Firebird 3.0.4 and later, for the Jaybird driver. */
public final class Firebird implements DialectProvider {
    private static final String RESERVED = """
            add admin all alter and any as at avg begin between bigint binary bit_length blob boolean both by case cast
            char char_length character character_length check close collate column comment commit connect constraint
            corr count covar_pop covar_samp create cross current current_connection current_date current_role
            current_time current_timestamp current_transaction current_user cursor date day dec decfloat decimal
            declare default delete deleting deterministic disconnect distinct double drop else end escape execute exists
            external extract false fetch filter float for foreign from full function gdscode global grant group having
            hour in index inner insensitive insert inserting int int128 integer into is join lateral leading left like
            local localtime localtimestamp long lower max merge min minute month national natural nchar no not null
            numeric octet_length of offset on only open or order outer over parameter plan position post_event precision
            primary procedure publication real record_version recreate recursive references regr_avgx regr_avgy
            regr_count regr_intercept regr_r2 regr_slope regr_sxx regr_sxy regr_syy release resetting return
            returning_values returns revoke right rollback row row_count rows savepoint scroll second select sensitive
            set similar smallint some sqlcode sqlstate start stddev_pop stddev_samp sum table then time timestamp
            timezone_hour timezone_minute to trailing trigger trim true unbounded union unique unknown update updating
            upper user using value values var_pop var_samp varbinary varchar variable varying view when where while
            window with without year rdb$db_key rdb$get_context rdb$record_version rdb$set_context""";

    /** Creates the provider, which the service loader does. */
    public Firebird() {}

    @Override
    public String name() {
        return "Firebird";
    }

    @Override
    public Grammar grammar(Product product) {
        Identifiers names = new Identifiers(
                '"',
                Identifiers.Folding.UPPER,
                Identifiers.Qualifiers.NONE,
                Identifiers.words(RESERVED),
                31,
                Set.of(Identifiers.Rule.ASCII_ONLY, Identifiers.Rule.LENGTH_IN_BYTES));
        return new Grammar(names, new FirebirdTypes(), new FirebirdFunctions(), new FirebirdClauses());
    }

    @Override
    public Definitions definitions(Product product) {
        return new FirebirdDefinitions();
    }

    @Override
    public ErrorCodes errors(Product product) {
        return new FirebirdErrors();
    }

    @Override
    public ConnectionRules connections(Product product) {
        return new FirebirdConnections();
    }

    @Override
    public KeySources keys(Product product, Grammar grammar) {
        return new FirebirdKeys(grammar);
    }
}
